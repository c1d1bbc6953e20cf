import { collect, combine } from "@ring3/waiter/internal";

/** Runs every one of `steps`, which call the user's callbacks, and then throws what they threw. */
export function runAll(steps: Iterable<() => void>): void {
  let errors: unknown[] | undefined;
  for (const step of steps) {
    try {
      step();
    } catch (error) {
      errors = collect(errors, error);
    }
  }
  if (errors !== undefined) throw combine(errors);
}

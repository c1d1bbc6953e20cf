import { collect, combine } from "@ring3/waiter/internal";

/**
 * Runs every step even if some throw, and then throws their errors. Steps can throw because they call users'
 * callbacks.
 */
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

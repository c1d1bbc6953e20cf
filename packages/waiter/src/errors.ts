/**
 * A failure that Linux would report as an errno.
 *
 * @example
 * ```ts
 * import { pipe } from "@ring3/epoll";
 * import { ErrnoError } from "@ring3/waiter";
 *
 * const [reader, writer] = pipe();
 * reader.close();
 * const error = await writer.write(Uint8Array.of(1)).catch((error: unknown) => error);
 * console.log(error instanceof ErrnoError && error.code); // EPIPE
 * ```
 *
 * @category Errors
 */
export class ErrnoError extends Error {
  /** The errno's name, such as `"EPIPE"`. */
  readonly code: string;

  /** The message is `code`, then `detail` if there is one. */
  constructor(code: string, detail?: string, options?: ErrorOptions) {
    super(detail === undefined ? code : `${code}: ${detail}`, options);
    this.name = "ErrnoError";
    this.code = code;
  }
}

/** Returns the error of a call on a closed source. */
export function closedError(): ErrnoError {
  return new ErrnoError("EBADF", "the source is closed");
}

/** The errors whose stacks have been extended. A source may throw one error object to many waits. */
const extended = new WeakSet<Error>();

/**
 * Rejects with `error` after `delay`, having added the async functions that await the result to its stack. An error
 * that ends a wait is made in a timer or a notification, whose stack says nothing about the caller. V8 finds the
 * callers by following the promise chain, so a wait that succeeds pays nothing for this.
 */
export async function throwToCaller(error: Error, delay: unknown): Promise<never> {
  await delay;
  // A promise that is resolved with this function's promise takes one more microtask to join the chain.
  await undefined;
  if (!extended.has(error) && typeof error.stack === "string") {
    extended.add(error);
    const here: { stack?: string } = {};
    Error.captureStackTrace?.(here, throwToCaller);
    const callers = here.stack?.split("\n").filter((line) => !/^Error|[ (]node:/.test(line)) ?? [];
    Reflect.set(error, "stack", [error.stack, ...callers].join("\n"));
  }
  throw error;
}

/** Adds `error` to what a round of callbacks has thrown. A round without errors allocates nothing. */
export function collect(errors: unknown[] | undefined, error: unknown): unknown[] {
  if (errors === undefined) return [error];
  errors.push(error);
  return errors;
}

/** Returns the error to throw at the end of a round in which callbacks threw `errors`. */
export function combine(errors: readonly unknown[]): unknown {
  return errors.length === 1 ? errors[0] : new AggregateError(errors, `${errors.length} callbacks threw`);
}

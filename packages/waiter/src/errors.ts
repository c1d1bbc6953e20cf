/** A failure that Linux would report as an errno. */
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

/** Adds `error` to what a round of callbacks has thrown. A round without errors allocates nothing. */
export function collect(errors: unknown[] | undefined, error: unknown): unknown[] {
  if (errors === undefined) return [error];
  errors.push(error);
  return errors;
}

/** What to throw at the end of a round in which callbacks threw `errors`. */
export function combine(errors: readonly unknown[]): unknown {
  return errors.length === 1 ? errors[0] : new AggregateError(errors, `${errors.length} callbacks threw`);
}

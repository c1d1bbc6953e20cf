/** An error that the command reports to its user in one line, without a stack. */
export class Failure extends Error {
  /** 1 for a problem with a file, and 2 for a problem with the command line. */
  readonly exitCode: 1 | 2;

  constructor(message: string, exitCode: 1 | 2 = 1) {
    super(message);
    this.exitCode = exitCode;
  }
}

/** The failure for a wrong command line. */
export function misuse(message: string): Failure {
  return new Failure(message, 2);
}

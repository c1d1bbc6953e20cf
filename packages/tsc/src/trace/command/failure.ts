/** Why the command stops, said to its user. */
export class Failure extends Error {
  /** 1 for a fault in a file, and 2 for one in the command line. */
  readonly exitCode: 1 | 2;

  constructor(message: string, exitCode: 1 | 2 = 1) {
    super(message);
    this.exitCode = exitCode;
  }
}

/** The failure for a wrong command line. */
export function misuse(message: string): Failure {
  return new Failure(`${message}\nTry "ring3-trace --help".`, 2);
}

/** `text` with its control characters spelled out, so that a name cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

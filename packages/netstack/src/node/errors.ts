import { getSystemErrorMap } from "node:util";
import type { Errno } from "../kernel/socket.js";

let numbers: Map<string, number> | undefined;

/** Returns libuv's negative number for an error, or 0 for none. Node makes its own error from that number. */
export function status(errno: Errno | "EAI_NONAME" | undefined): number {
  if (errno === undefined) return 0;
  numbers ??= new Map(Array.from(getSystemErrorMap(), ([number, [name]]) => [name, number]));
  return numbers.get(errno) as number;
}

/** Returns an error like the one that Node makes for a failed system call. */
export function systemError(code: Errno, syscall: string, reason = ""): Error {
  return Object.assign(new Error(`${syscall} ${code}${reason}`), { errno: status(code), code, syscall });
}

/** Returns the error for a feature that the simulated network lacks. */
export function unsupported(what: string): Error {
  const message = `${what} is not supported on a simulated network; to use the real one, call it inside hold(() => …)`;
  return Object.assign(new Error(message), { code: "ENOTSUP" });
}

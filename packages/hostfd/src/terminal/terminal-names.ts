import { libc } from "../libc.js";

function nameFrom(
  call: (fd: number, name: Uint8Array, length: number) => number,
  fd: number,
): string | undefined {
  const name = Buffer.alloc(256);
  return call(fd, name, name.length) === 0 ? name.toString("utf8", 0, name.indexOf(0)) : undefined;
}

/** Returns the path of `fd`, or undefined if it is not a terminal. */
export function terminalPath(fd: number): string | undefined {
  return nameFrom(libc().ttyname_r, fd);
}

let ptsname: ((fd: number) => string | null) | undefined;

/** Returns the path of the slave, or undefined if `fd` is not the master of a pty. */
export function slavePathOf(fd: number): string | undefined {
  const { ptsname_r, declare } = libc();
  if (ptsname_r !== undefined) return nameFrom(ptsname_r, fd);
  ptsname ??= declare<(fd: number) => string | null>("const char *ptsname(int)");
  return ptsname(fd) ?? undefined;
}

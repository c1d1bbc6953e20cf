import koffi from "koffi";

/** The descriptors of a new pipe of the kernel's, to read and to write. Linux only. */
export function kernelPipe(): [number, number] {
  const fds = new Int32Array(2);
  if (koffi.load("libc.so.6").func("int pipe(void *)")(fds) !== 0)
    throw new Error(`pipe: errno ${koffi.errno()}`);
  return [fds[0] as number, fds[1] as number];
}

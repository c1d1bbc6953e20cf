// Puts the kernel's epoll on Node's event loop.
//
// koffi.node.poll could do that, but it aborts the process if its descriptor is ready while its worker is being
// terminated. So Node's own pipe handle watches the epoll, with a read buffer of length zero. libuv then reports
// that the descriptor is readable (as UV_ENOBUFS), and reads nothing. Node closes the handle when its thread ends.
// The handle's methods are not public API, so this file checks that they exist.

import { Socket } from "node:net";
import { outside, withoutTermination } from "@ring3/ktime/internal";
import { ErrnoError } from "@ring3/waiter";
import { check, LinuxCloseOnExec, libc } from "../libc.js";
import { namingGrant } from "../permissions.js";

/** A descriptor on the event loop. It starts unreferenced. */
export interface LoopHandle {
  ref(): void;
  unref(): void;
  /** Also closes the descriptor, before it returns. */
  close(): void;
}

interface PipeHandle extends LoopHandle {
  onread: () => void;
  open(fd: number): number;
  useUserBuffer(buffer: Uint8Array): void;
  readStart(): number;
}

type PipeClass = new (type: number) => PipeHandle;

const SocketType = 0;
const emptyBuffer = new Uint8Array(0);
let Pipe: PipeClass | undefined;

/** Node does not export the class, so this takes it from a socket made on a temporary pipe. */
function findPipeClass(): PipeClass {
  const ends = new Int32Array(2);
  check("pipe2", libc().pipe2(ends, LinuxCloseOnExec));
  const [readEnd, writeEnd] = ends as unknown as [number, number];
  libc().close(writeEnd);
  let socket: Socket;
  try {
    socket = new Socket({ fd: readEnd, readable: false, writable: false });
  } catch (error) {
    libc().close(readEnd);
    throw namingGrant(error, "use a pipe handle to wait for descriptors", "--allow-net");
  }
  const handle = (socket as { _handle?: Partial<PipeHandle> })._handle;
  socket.destroy();
  if (handle?.open && handle.useUserBuffer && handle.readStart) return handle.constructor as PipeClass;
  throw new ErrnoError(
    "ENOSYS",
    `the pipe handle of Node ${process.version} is not one that @ring3/hostfd knows; set RING3_HOSTFD_BACKEND=libuv`,
  );
}

/** Hands the descriptor that `open` returns to a new pipe handle. If anything throws, nothing stays open. */
function openPipeHandle(open: () => number): { fd: number; handle: PipeHandle } {
  return outside(() => {
    Pipe ??= findPipeClass();
    const fd = open();
    const handle = new Pipe(SocketType);
    try {
      check("uv_pipe_open", handle.open(fd));
    } catch (error) {
      handle.close();
      libc().close(fd);
      throw error;
    }
    handle.unref();
    return { fd, handle };
  });
}

/** Takes over the descriptor that `open` returns. Calls `onReadable` on each turn of the loop while it is readable. */
export function openLoopHandle(
  open: () => number,
  onReadable: () => void,
): { fd: number; handle: LoopHandle } {
  const { fd, handle } = openPipeHandle(open);
  handle.useUserBuffer(emptyBuffer);
  handle.onread = onReadable;
  handle.readStart();
  return { fd, handle };
}

/**
 * Lends the descriptor that `open` returns to `wrap`, and keeps it open until the thread ends. Unlike `adopt`, this
 * also works in a worker that has `trackUnmanagedFds: false`. If anything throws, nothing stays open.
 */
export function closeWithThread<T>(open: () => number, wrap: (fd: number) => T): T {
  return withoutTermination(() => {
    const { fd, handle } = openPipeHandle(open);
    try {
      return wrap(fd);
    } catch (error) {
      handle.close();
      throw error;
    }
  });
}

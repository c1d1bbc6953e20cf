import { Socket } from "node:net";
import { outside } from "@ring3/ktime/internal";
import { ErrnoError } from "@ring3/waiter";
import { check, errnoError, libc } from "../libc.js";

// How the kernel's epoll gets onto Node's event loop.
//
// koffi.node.poll would do, but it aborts the process if its descriptor is ready while its worker is being
// terminated. So Node's own pipe handle watches the epoll, with a read buffer of no length: libuv then says
// that the descriptor is readable (as UV_ENOBUFS), and reads nothing. Node closes the handle with its thread.
// The handle's methods are not public, so their presence is checked.

/** A descriptor on the event loop. It starts unreferenced. */
export interface LoopHandle {
  ref(): void;
  unref(): void;
  /** Closes the descriptor too, at once. */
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
const noRoom = new Uint8Array(0);
let Pipe: PipeClass | undefined;

function findPipeClass(): PipeClass {
  const ends = new Int32Array(2);
  check("pipe", libc().pipe(ends));
  libc().close(ends[1] as number);
  const socket = new Socket({ fd: ends[0], readable: false, writable: false });
  const handle = (socket as { _handle?: Partial<PipeHandle> })._handle;
  socket.destroy();
  if (handle?.open && handle.useUserBuffer && handle.readStart) return handle.constructor as PipeClass;
  throw new ErrnoError("ENOSYS", "this runtime lacks Node's pipe handle; set RING3_HOSTFD_BACKEND=libuv");
}

/** Takes over the descriptor that `open` gives, and calls `onReadable` on each turn of the loop while it is so. */
export function openLoopHandle(
  open: () => number,
  onReadable: () => void,
): { fd: number; handle: LoopHandle } {
  return outside(() => {
    Pipe ??= findPipeClass();
    const fd = open();
    const handle = new Pipe(SocketType);
    const status = handle.open(fd);
    if (status !== 0) {
      handle.close();
      libc().close(fd);
      throw errnoError("uv_pipe_open", -status);
    }
    handle.useUserBuffer(noRoom);
    handle.onread = onReadable;
    handle.readStart();
    handle.unref();
    return { fd, handle };
  });
}

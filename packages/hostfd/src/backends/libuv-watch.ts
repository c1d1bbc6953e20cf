import { closeSync, fstatSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { hostSetImmediate, outside } from "@ring3/ktime/internal";
import { EventErr, EventHUp, EventIn, type EventMask, EventNVal, EventOut, EventRdHUp } from "@ring3/waiter";
import type { node } from "koffi";
import { duplicate } from "../descriptor/adopt.js";
import { fileIdentity } from "../descriptor/file-flags.js";
import { pollNow } from "../descriptor/readiness.js";
import { errnoError, libc } from "../libc.js";
import { notPollable, type Report, type Watch } from "./watch.js";

const PollHandleType = 8; // UV_POLL
const RunNoWait = 2; // UV_RUN_NOWAIT
const Lazy = 1; // RTLD_LAZY
/** libuv reports these events whether or not they are requested. */
const Unmaskable = EventErr | EventHUp;

/** Makes a function that tries `uv_poll_init` on a private event loop, and returns its status. */
function newPollProbe(): (fd: number) => number {
  const { declare } = libc();
  type Call = (...args: (Uint8Array | number | null)[]) => number;
  const loop = new Uint8Array(declare<Call>("size_t uv_loop_size()")());
  const handle = new Uint8Array(new ArrayBuffer(declare<Call>("size_t uv_handle_size(int)")(PollHandleType)));
  const openLoop = declare<Call>("int uv_loop_init(void *)");
  const openHandle = declare<Call>("int uv_poll_init(void *, void *, int)");
  const closeHandle = declare<Call>("void uv_close(void *, void *)");
  const run = declare<Call>("int uv_run(void *, int)");
  const closeLoop = declare<Call>("int uv_loop_close(void *)");
  const backendOf = declare<Call>("int uv_backend_fd(void *)");
  return (fd) => {
    let status = openLoop(loop);
    if (status !== 0) {
      // Older versions of libuv leave this descriptor open when they run out of descriptors halfway.
      if (backendOf(loop) > 2) libc().close(backendOf(loop));
      return status;
    }
    status = openHandle(loop, handle, fd);
    if (status === 0) closeHandle(handle, null);
    run(loop, RunNoWait);
    closeLoop(loop);
    return status;
  };
}

/**
 * Pins koffi in memory. Node unloads an addon along with the last worker that uses it, but after that libuv still
 * calls into koffi to free closed handles.
 */
function keepKoffiLoaded(): void {
  const open = libc().declare<(path: string, flags: number) => unknown>("void *dlopen(const char *, int)");
  for (const path of Object.keys(createRequire(import.meta.url).cache)) {
    if (path.endsWith("/koffi.node")) open(path, Lazy);
  }
}

let probe: ((fd: number) => number) | undefined;

/** Throws for a descriptor that libuv would refuse. koffi would keep the half-made handle, and crash on collecting it. */
function checkPollable(fd: number): void {
  if (!libc().platform.linux) {
    // kqueue accepts files, and macOS's poll(2) refuses some devices that it accepts.
    const stats = fstatSync(fd);
    if (stats.isFile() || stats.isDirectory() || pollNow(fd) & EventNVal) throw notPollable(fd);
  }
  if (probe === undefined) {
    keepKoffiLoaded();
    probe = newPollProbe();
  }
  const errno = -probe(fd);
  const { EPERM, EINVAL, ENODEV } = constants.errno;
  if (errno === EPERM || errno === EINVAL || errno === ENODEV) throw notPollable(fd);
  if (errno !== 0) throw errnoError("uv_poll_init", errno);
}

/**
 * A watch on libuv's poll. That poll is level-triggered, so a reported event is not requested again until it has
 * ended. Err and HUp cannot be mrequested, so polling stops altogether while either is set.
 */
export class LibuvWatch implements Watch {
  readonly #fd: number;
  /** libuv aborts if its descriptor is closed under it, and allows one handle for each number, so it gets a copy. */
  readonly #copy: number;
  readonly #report: Report;
  readonly #handle: node.PollHandle;
  #wanted: EventMask = 0;
  /** The events that are still set, and were either reported already or set before anybody listened. */
  #known: EventMask = 0;
  #requested: EventMask = 0;
  #halted = false;

  constructor(fd: number, report: Report) {
    this.#fd = fd;
    this.#report = report;
    this.#copy = duplicate(fd);
    try {
      checkPollable(fd);
    } catch (error) {
      closeSync(this.#copy);
      throw error;
    }
    this.#handle = libc().koffi.node.poll(this.#copy, this.#onPoll);
    this.#handle.stop();
    this.#handle.unref();
  }

  want(mask: EventMask, first: boolean): void {
    this.#wanted |= mask | EventRdHUp;
    if (first) this.#known = pollNow(this.#copy);
    this.#updateRequest();
  }

  poll(): EventMask {
    const events = pollNow(this.#fd);
    this.#known &= events;
    this.#updateRequest();
    return events;
  }

  transferred(spent: EventMask): void {
    this.#known &= ~spent;
    if (spent !== 0 && (this.#known & Unmaskable) === 0) {
      this.#updateRequest();
      return;
    }
    const events = this.poll();
    // Polling has stopped, so libuv would never report that there is more to transfer.
    if (this.#known & Unmaskable && events & spent & this.#wanted) this.#onPoll();
  }

  keepAlive(keep: boolean): void {
    if (keep) this.#handle.ref();
    else this.#handle.unref();
  }

  isIntact(): boolean {
    return fileIdentity(this.#fd) === fileIdentity(this.#copy);
  }

  halt(): void {
    // koffi aborts the process if it has an event to deliver while the thread shuts down.
    this.#halted = true;
    this.#handle.stop();
  }

  close(): void {
    this.#halted = true;
    this.#handle.close();
    closeSync(this.#copy);
  }

  #updateRequest(): void {
    const requested =
      this.#known & Unmaskable ? 0 : this.#wanted & ~this.#known & (EventIn | EventOut | EventRdHUp);
    if (requested === this.#requested || this.#halted) return;
    this.#requested = requested;
    const has = (event: EventMask): boolean => (requested & event) !== 0;
    if (requested === 0) this.#handle.stop();
    else
      this.#handle.start(
        { readable: has(EventIn), writable: has(EventOut), disconnect: has(EventRdHUp) },
        this.#onPoll,
      );
  }

  // koffi calls this outside Node's callback scope: promises would not run after it, and an exception would be lost.
  readonly #onPoll = (): void => {
    this.#requested = 0;
    this.#handle.stop();
    outside(() => hostSetImmediate(this.#onTurn));
  };

  readonly #onTurn = (): void => {
    if (this.#halted) return;
    const events = pollNow(this.#copy);
    const fresh = events & ~this.#known;
    // Where poll(2) has no RdHUp, the "disconnect" of libuv shows as In, and must not be requested again.
    const unseen = libc().platform.pollRdHUp === 0 && events & EventIn ? EventRdHUp : 0;
    this.#known = events | unseen;
    this.#updateRequest();
    if (fresh !== 0) this.#report(events);
  };
}

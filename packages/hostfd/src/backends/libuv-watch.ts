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
const Silencing = EventErr | EventHUp;

/** Makes a function that tries `uv_poll_init` on a loop of its own, and gives its status. */
function newTrial(): (fd: number) => number {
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
      // Older libuvs leave this open when they run out of descriptors halfway.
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

/** Node unloads an addon with the last worker that uses it, before libuv calls into koffi to free closed handles. */
function keepKoffiLoaded(): void {
  const open = libc().declare<(path: string, flags: number) => unknown>("void *dlopen(const char *, int)");
  for (const path of Object.keys(createRequire(import.meta.url).cache)) {
    if (path.endsWith("/koffi.node")) open(path, Lazy);
  }
}

let trial: ((fd: number) => number) | undefined;

/** Refuses what libuv would, because koffi keeps the half-made handle and crashes when that is collected. */
function checkPollable(fd: number): void {
  if (!libc().platform.linux) {
    // kqueue accepts files, and macOS's poll(2) refuses some devices that it accepts.
    const stats = fstatSync(fd);
    if (stats.isFile() || stats.isDirectory() || pollNow(fd) & EventNVal) throw notPollable(fd);
  }
  if (trial === undefined) {
    keepKoffiLoaded();
    trial = newTrial();
  }
  const errno = -trial(fd);
  const { EPERM, EINVAL, ENODEV } = constants.errno;
  if (errno === EPERM || errno === EINVAL || errno === ENODEV) throw notPollable(fd);
  if (errno !== 0) throw errnoError("uv_poll_init", errno);
}

/**
 * A watch on libuv's poll. That is level-triggered, so an event that has been reported is not asked for again
 * until it has lapsed. Err and HUp cannot be left out of the question, so while they hold nothing is asked.
 */
export class LibuvWatch implements Watch {
  readonly #fd: number;
  /** libuv aborts if its descriptor is closed under it, and allows one handle a number, so it gets a copy. */
  readonly #copy: number;
  readonly #report: Report;
  readonly #handle: node.PollHandle;
  #wanted: EventMask = 0;
  /** The events that have been reported, or are no news, and have not lapsed. */
  #held: EventMask = 0;
  #asked: EventMask = 0;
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
    if (first) this.#held = pollNow(this.#copy);
    this.#ask();
  }

  saw(events: EventMask): void {
    this.#held &= events;
    this.#ask();
  }

  transferred(spent: EventMask): void {
    this.#held &= ~spent;
    if (spent !== 0 && (this.#held & Silencing) === 0) {
      this.#ask();
      return;
    }
    const events = pollNow(this.#copy);
    this.saw(events);
    // libuv cannot be asked, so it would never say that there is more.
    if (this.#held & Silencing && events & spent & this.#wanted) this.#onPoll();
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

  #ask(): void {
    const asked = this.#held & Silencing ? 0 : this.#wanted & ~this.#held & (EventIn | EventOut | EventRdHUp);
    if (asked === this.#asked || this.#halted) return;
    this.#asked = asked;
    const has = (event: EventMask): boolean => (asked & event) !== 0;
    if (asked === 0) this.#handle.stop();
    else
      this.#handle.start(
        { readable: has(EventIn), writable: has(EventOut), disconnect: has(EventRdHUp) },
        this.#onPoll,
      );
  }

  // koffi calls this outside Node's callback scope: promises would not run after it, and a throw would be lost.
  readonly #onPoll = (): void => {
    this.#asked = 0;
    this.#handle.stop();
    outside(() => hostSetImmediate(this.#onTurn));
  };

  readonly #onTurn = (): void => {
    if (this.#halted) return;
    const events = pollNow(this.#copy);
    const news = events & ~this.#held;
    // Where poll(2) has no RdHUp, the "disconnect" of libuv shows as In, and must not be asked for again.
    const unseen = libc().platform.pollRdHUp === 0 && events & EventIn ? EventRdHUp : 0;
    this.#held = events | unseen;
    this.#ask();
    if (news !== 0) this.#report(events);
  };
}

import { constants } from "node:os";
import { hostSetImmediate, outside } from "@ring3/ktime/internal";
import { EventIn, type EventMask, EventOut, EventPri, EventRdHUp } from "@ring3/waiter";
import { collect, combine } from "@ring3/waiter/internal";
import { pollNow } from "../descriptor/readiness.js";
import { check, errnoError, LinuxCloseOnExec, libc } from "../libc.js";
import { type LoopHandle, openLoopHandle } from "./loop-handle.js";
import { notPollable, type Report, type Watch } from "./watch.js";

const { EBADF, EEXIST, ENOENT, EPERM } = constants.errno;

const Add = 1;
const Delete = 2;
const Modify = 3;
const EdgeTriggered = 1 << 31;
/** The events that epoll reports only on request. */
export const RequestableEvents: EventMask = EventIn | EventPri | EventOut | EventRdHUp;
/** The most events that one turn of the event loop takes. The epoll stays readable while it has more. */
const Batch = 256;

const request = new Int32Array(new ArrayBuffer(16));
const results = new Int32Array(new ArrayBuffer(16 * Batch));

/** A thread's kernel epoll. It exists while it has watches. */
class KernelEpoll {
  /** Events carry a token instead of the descriptor's number, because a callback may close and reuse the number. */
  readonly #watches = new Map<number, EpollWatch>();
  readonly #fd: number;
  readonly #handle: LoopHandle;
  /** The watches whose events have been taken from the kernel, and not yet reported. */
  #pending: EpollWatch[] = [];
  #lastToken = 0;
  #references = 0;

  constructor() {
    const open = (): number => check("epoll_create1", libc().epoll_create1(LinuxCloseOnExec));
    const { fd, handle } = openLoopHandle(open, () => {
      this.#take();
      this.#report();
    });
    this.#fd = fd;
    this.#handle = handle;
  }

  join(watch: EpollWatch): number {
    do this.#lastToken = (this.#lastToken % 0x3fff_ffff) + 1;
    while (this.#watches.has(this.#lastToken));
    this.#watches.set(this.#lastToken, watch);
    return this.#lastToken;
  }

  leave(token: number): void {
    this.#watches.delete(token);
    if (this.#watches.size > 0) return;
    current = undefined;
    this.#handle.close();
  }

  /** Calls epoll_ctl, and returns 0 or the negated errno. */
  control(operation: number, fd: number, mask: EventMask, token: number): number {
    const c = libc();
    request[0] = mask | EdgeTriggered;
    request[c.platform.epollEventWords - 2] = token;
    return c.epoll_ctl(this.#fd, operation, fd, request);
  }

  reference(change: number): void {
    this.#references += change;
    if (this.#references === 0) this.#handle.unref();
    else if (this.#references === change) this.#handle.ref();
  }

  /** Drops the events that the kernel holds for `watch`. Events of other watches, taken along with them, are reported soon. */
  discard(watch: EpollWatch): void {
    const idle = this.#pending.length === 0;
    this.#take();
    watch.events = 0;
    if (idle && this.#pending.length > 0) outside(() => hostSetImmediate(() => this.#report()));
  }

  #take(): void {
    const c = libc();
    const words = c.platform.epollEventWords;
    const count = c.epoll_wait(this.#fd, results, Batch, 0);
    for (let at = 0; at < count * words; at += words) {
      const watch = this.#watches.get(results[at + words - 2] as number);
      if (watch === undefined) continue;
      if (watch.events === 0) this.#pending.push(watch);
      watch.events |= results[at] as number;
    }
  }

  #report(): void {
    const pending = this.#pending;
    this.#pending = [];
    let errors: unknown[] | undefined;
    for (const watch of pending) {
      const { events } = watch;
      watch.events = 0;
      try {
        if (events !== 0) watch.report(events);
      } catch (error) {
        errors = collect(errors, error);
      }
    }
    if (errors !== undefined) throw combine(errors);
  }
}

let current: KernelEpoll | undefined;

/** A watch on Linux: an edge-triggered entry in the thread's epoll. */
export class EpollWatch implements Watch {
  readonly report: Report;
  /** The events that have been taken from the kernel, and not yet reported. */
  events: EventMask = 0;
  readonly #epoll: KernelEpoll;
  readonly #fd: number;
  readonly #token: number;
  /** The events requested from the kernel. The mask only grows, so that repeated waits cost no epoll_ctl. */
  #mask: EventMask = 0;

  constructor(fd: number, report: Report) {
    current ??= new KernelEpoll();
    this.report = report;
    this.#epoll = current;
    this.#fd = fd;
    this.#token = current.join(this);
    const status = current.control(Add, fd, 0, this.#token);
    if (status === 0) return;
    current.leave(this.#token);
    throw status === -EPERM ? notPollable(fd) : errnoError("epoll_ctl", -status);
  }

  want(mask: EventMask, first: boolean): void {
    const added = mask & RequestableEvents & ~this.#mask;
    if (added === 0) return;
    const status = this.#epoll.control(Modify, this.#fd, this.#mask | added, this.#token);
    check("epoll_ctl", status === -ENOENT ? -EBADF : status);
    this.#mask |= added;
    // Changing the mask makes the kernel report the current events, which an edge-triggered watcher would get twice.
    if (first) this.discardEvents();
  }

  poll(_mask: EventMask): EventMask {
    return pollNow(this.#fd);
  }

  transferred(_spent: EventMask): void {}

  halt(): void {}

  keepAlive(keep: boolean): void {
    this.#epoll.reference(keep ? 1 : -1);
  }

  isIntact(): boolean {
    // The kernel keys an entry by both the number and the open file, so only the same file gives EEXIST.
    const status = this.#epoll.control(Add, this.#fd, 0, 0);
    if (status === 0) this.#epoll.control(Delete, this.#fd, 0, 0);
    return status === -EEXIST;
  }

  close(): void {
    this.events = 0;
    this.#epoll.control(Delete, this.#fd, 0, 0);
    this.#epoll.leave(this.#token);
  }

  /** Drops the events that have happened, and have not been reported yet. */
  protected discardEvents(): void {
    this.#epoll.discard(this);
  }

  /** Removes the kernel's entry and adds it again, so that the kernel looks up the file's wait queue again. */
  protected addAgain(): void {
    this.#epoll.control(Delete, this.#fd, 0, 0);
    check("epoll_ctl", this.#epoll.control(Add, this.#fd, this.#mask, this.#token));
  }
}

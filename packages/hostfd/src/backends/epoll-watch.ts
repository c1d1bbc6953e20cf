import { constants } from "node:os";
import { hostSetImmediate, outside } from "@ring3/ktime/internal";
import { EventIn, type EventMask, EventOut, EventPri, EventRdHUp } from "@ring3/waiter";
import { collect, combine } from "@ring3/waiter/internal";
import { check, errnoError, LinuxCloseOnExec, libc } from "../libc.js";
import { type LoopHandle, openLoopHandle } from "./loop-handle.js";
import { notPollable, type Report, type Watch } from "./watch.js";

const Add = 1;
const Delete = 2;
const Modify = 3;
const EdgeTriggered = 1 << 31;
const AskedEvents = EventIn | EventPri | EventOut | EventRdHUp;
/** How many events one turn of the loop takes. The epoll stays readable while it has more. */
const Batch = 256;

const request = new Int32Array(new ArrayBuffer(16));
const results = new Int32Array(new ArrayBuffer(16 * Batch));

/** A thread's kernel epoll. It exists while it has watches. */
class KernelEpoll {
  /** Events carry a token and not the descriptor's number, which a callback may close and have reused. */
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

  /** epoll_ctl. Gives its errno, or 0. */
  control(operation: number, fd: number, mask: EventMask, token: number): number {
    const c = libc();
    request[0] = mask | EdgeTriggered;
    request[c.platform.epollEventWords - 2] = token;
    return c.epoll_ctl(this.#fd, operation, fd, request) === 0 ? 0 : c.errno();
  }

  reference(change: number): void {
    this.#references += change;
    if (this.#references === 0) this.#handle.unref();
    else if (this.#references === change) this.#handle.ref();
  }

  /** Drops the events that the kernel holds for `watch`. Those of the others are reported soon. */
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
  /** What is about to be reported. */
  events: EventMask = 0;
  readonly #epoll: KernelEpoll;
  readonly #fd: number;
  readonly #token: number;
  /** It only grows, so that a loop of waits costs no epoll_ctl. */
  #mask: EventMask = 0;

  constructor(fd: number, report: Report) {
    current ??= new KernelEpoll();
    this.report = report;
    this.#epoll = current;
    this.#fd = fd;
    this.#token = current.join(this);
    const errno = current.control(Add, fd, 0, this.#token);
    if (errno === 0) return;
    current.leave(this.#token);
    throw errno === constants.errno.EPERM ? notPollable(fd) : errnoError("epoll_ctl", errno);
  }

  want(mask: EventMask, first: boolean): void {
    const added = mask & AskedEvents & ~this.#mask;
    if (added === 0) return;
    const errno = this.#epoll.control(Modify, this.#fd, this.#mask | added, this.#token);
    if (errno !== 0)
      throw errnoError("epoll_ctl", errno === constants.errno.ENOENT ? constants.errno.EBADF : errno);
    this.#mask |= added;
    // The kernel answers a change with the events that hold, which an edge-triggered watcher would get twice.
    if (first) this.#epoll.discard(this);
  }

  saw(): void {}

  transferred(): void {}

  halt(): void {}

  keepAlive(keep: boolean): void {
    this.#epoll.reference(keep ? 1 : -1);
  }

  isIntact(): boolean {
    // An entry is keyed by number and open file together.
    const errno = this.#epoll.control(Add, this.#fd, 0, 0);
    if (errno === 0) this.#epoll.control(Delete, this.#fd, 0, 0);
    return errno === constants.errno.EEXIST;
  }

  close(): void {
    this.events = 0;
    this.#epoll.control(Delete, this.#fd, 0, 0);
    this.#epoll.leave(this.#token);
  }
}

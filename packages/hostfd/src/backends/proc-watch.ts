import { constants } from "node:fs";
import { type EventMask, EventOut, EventPri } from "@ring3/waiter";
import { accessMode } from "../descriptor/file-flags.js";
import { pollNow } from "../descriptor/readiness.js";
import { libc } from "../libc.js";
import { EpollWatch, RequestableEvents } from "./epoll-watch.js";
import type { Report } from "./watch.js";

const ProcFileSystem = 0x9fa0; // PROC_SUPER_MAGIC
const CgroupFileSystem = 0x6367_7270; // CGROUP2_SUPER_MAGIC

/** A `struct statfs`, which starts with the type of the file system. */
const statfs = new Uint32Array(new ArrayBuffer(256));

/** Whether `fd` is the kind of file that needs a {@link ProcWatch}. */
export function isConsumedByPolling(fd: number): boolean {
  const c = libc();
  if (!c.platform.linux || c.fstatfs(fd, statfs) < 0) return false;
  if (statfs[0] === ProcFileSystem) return true;
  // Of a cgroup's files, only pressure triggers behave this way. They are also the only pollable ones that are written.
  return statfs[0] === CgroupFileSystem && accessMode(fd) !== constants.O_RDONLY;
}

/**
 * A watch on a file that reports each change as Pri to one poll only, as `/proc/self/mountinfo` does.
 *
 * That one poll is usually libuv's, which checks our epoll and throws the result away. But these files are always
 * ready for In, so the kernel's wake-up still arrives as an edge. This watch treats every edge as a change, and
 * remembers the change until a caller asks for Pri.
 */
export class ProcWatch extends EpollWatch {
  #changed: boolean;

  constructor(fd: number, report: Report) {
    // Adding the file to the epoll polls it too, which would consume an earlier change.
    const changed = (pollNow(fd) & EventPri) !== 0;
    super(fd, (events) => {
      this.#changed = true;
      report(events | EventPri);
    });
    this.#changed = changed;
    // Everything is requested now, because a later change of the mask would cause an edge.
    this.want(RequestableEvents, true);
  }

  override poll(mask: EventMask): EventMask {
    const events = super.poll(mask);
    if (events & EventPri) this.#changed = true;
    if (!this.#changed || (mask & EventPri) === 0) return events;
    this.#changed = false;
    this.discardEvents();
    return events | EventPri;
  }

  override transferred(spent: EventMask): void {
    if (spent !== EventOut) return;
    // A pressure file has no wait queue until a trigger is written to it, and until then it always reports Pri.
    this.addAgain();
    this.discardEvents();
    this.#changed = false;
  }
}

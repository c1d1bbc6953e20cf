import { constants } from "node:fs";
import { constants as system } from "node:os";
import { type Duration, MaxTime, Second, type Time } from "@ring3/ktime";
import { type Alarm, hostSetImmediate, outside } from "@ring3/ktime/internal";
import { Entry, EventIn, WouldBlock } from "@ring3/waiter";
import { adopt } from "../descriptor/adopt.js";
import { HostFd } from "../descriptor/host-fd.js";
import { check, errnoError, LinuxCloseOnExec, libc } from "../libc.js";

/** TFD_TIMER_ABSTIME and TFD_TIMER_CANCEL_ON_SET. The second counts only on the realtime clock. */
const SetFlags = 0x1 | 0x2;

/** A `struct itimerspec`: the interval, which stays zero, then the deadline, as seconds and nanoseconds. */
const itimerspec = new BigInt64Array(new ArrayBuffer(32));
const expirations = new Uint8Array(new ArrayBuffer(8));

/**
 * An alarm on one timerfd. The deadline is absolute, so the kernel follows steps and suspends by itself. At rest
 * it is set for the end of time, and so still hears of steps.
 */
export class TimerFdAlarm implements Alarm {
  readonly #file: HostFd;
  readonly #ring: () => void;
  readonly #onStep: () => void;

  /** @param onStep Called from the event loop, in place of `ring`, when the clock has been set. */
  constructor(clock: number, ring: () => void, onStep: () => void) {
    const fd = check("timerfd_create", libc().timerfd_create(clock, LinuxCloseOnExec | constants.O_NONBLOCK));
    this.#ring = ring;
    this.#onStep = onStep;
    this.#file = adopt(fd, (own) => new HostFd(own));
    this.#file.eventRegister(new Entry(EventIn, () => this.#onReadable()));
    this.cancel();
  }

  arm(_delay: Duration, deadline: Time): void {
    // Zero would disarm it, and less is refused.
    const time = deadline > 0n ? deadline : 1n;
    itimerspec[2] = time / Second;
    itimerspec[3] = time % Second;
    const c = libc();
    if (c.timerfd_settime(this.#file.fd, SetFlags, itimerspec, null) === 0) return;
    // A step that had not been read yet is told here and nowhere else. The timer has been set all the same.
    if (c.errno() !== system.errno.ECANCELED) throw errnoError("timerfd_settime");
    outside(() => hostSetImmediate(this.#onStep));
  }

  cancel(): void {
    this.arm(0n, MaxTime);
    this.#file.unref();
  }

  keepAlive(keep: boolean): void {
    if (keep) this.#file.ref();
    else this.#file.unref();
  }

  #onReadable(): void {
    try {
      if (this.#file.tryRead(expirations) === WouldBlock) return;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ECANCELED") throw error;
      this.#onStep();
      return;
    }
    this.#ring();
  }
}

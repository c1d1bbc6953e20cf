import { constants } from "node:fs";
import { constants as system } from "node:os";
import { type Duration, MaxTime, Second, type Time } from "@ring3/ktime";
import { type Alarm, hostSetImmediate, outside } from "@ring3/ktime/internal";
import { Entry, EventIn, WouldBlock } from "@ring3/waiter";
import { closeWithThread } from "../backends/loop-handle.js";
import { usesEpoll } from "../backends/select.js";
import { adopt } from "../descriptor/adopt.js";
import { HostFd } from "../descriptor/host-fd.js";
import { check, LinuxCloseOnExec, libc } from "../libc.js";

/** TFD_TIMER_ABSTIME and TFD_TIMER_CANCEL_ON_SET. The second has an effect only on the realtime clock. */
const SetFlags = 0x1 | 0x2;

/** A `struct itimerspec`: the interval, which stays zero, then the deadline, as seconds and nanoseconds. */
const itimerspec = new BigInt64Array(new ArrayBuffer(32));
const expirations = new Uint8Array(new ArrayBuffer(8));

/** Opens a timerfd. Users have no way to close it, so it must be closed when its thread ends. */
function openTimerFd(clock: number): HostFd {
  const open = (): number =>
    check("timerfd_create", libc().timerfd_create(clock, LinuxCloseOnExec | constants.O_NONBLOCK));
  if (usesEpoll()) return closeWithThread(open, (fd) => new HostFd(fd, { autoClose: false }));
  return adopt(open, (fd) => new HostFd(fd));
}

/**
 * An alarm on one timerfd. The deadline is absolute, so the kernel itself accounts for clock steps and suspends.
 * An idle alarm stays armed for the latest possible time, because only an armed timerfd reports steps.
 */
export class TimerFdAlarm implements Alarm {
  readonly #file: HostFd;
  readonly #ring: () => void;
  readonly #onStep: () => void;

  /** @param onStep Called from the event loop, in place of `ring`, when the clock has been set. */
  constructor(clock: number, ring: () => void, onStep: () => void) {
    this.#ring = ring;
    this.#onStep = onStep;
    this.#file = openTimerFd(clock);
    this.#file.eventRegister(new Entry(EventIn, () => this.#onReadable()));
    this.cancel();
  }

  arm(_delay: Duration, deadline: Time): void {
    // Zero would disarm the timerfd, and the kernel refuses a negative time.
    const time = deadline > 0n ? deadline : 1n;
    itimerspec[2] = time / Second;
    itimerspec[3] = time % Second;
    const status = libc().timerfd_settime(this.#file.fd, SetFlags, itimerspec, null);
    // This is the kernel's only report of a clock step that had not been read yet. The timer is set all the same.
    if (status === -system.errno.ECANCELED) outside(() => hostSetImmediate(this.#onStep));
    else check("timerfd_settime", status);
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

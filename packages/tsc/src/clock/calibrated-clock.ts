import { ClockEventSet, type Duration, Second, type Time, WallRateClock } from "@ring3/ktime";
import { hostHrtime, unsignedScratch } from "@ring3/ktime/internal";
import { type Entry, type EventMask, EventNVal } from "@ring3/waiter";
import { collect, combine } from "@ring3/waiter/internal";
import { checkOptions } from "@ring3/waiter/internal/arguments";
import { Calibrator, describeFault } from "./calibrator.js";
import {
  attachTo,
  type CalibratedClockOptions,
  type ClockHandle,
  checkHandle,
  type Setup,
  setUp,
} from "./clock-options.js";
import { CoarseTime } from "./coarse.js";
import { Housekeeping } from "./housekeeping.js";
import { type ClockParameters, UpdateInterval } from "./parameters.js";
import { Reader, systemMillis } from "./reader.js";
import { type Sample, takeSample } from "./sample.js";
import {
  type ClockStatus,
  type ClockStatusEvent,
  type ClockStatusListener,
  StatusEmitter,
} from "./status.js";

const systemNow = hostHrtime;

/**
 * Keeps clocks with listeners or timers from being collected. A clock and its listener may refer only to each
 * other.
 */
const awaited = new Set<CalibratedClock>();

/**
 * A clock that computes the time from the CPU's counter, and follows a reference clock.
 *
 * It returns the reference's time whenever it has no fresh calibration, so it is right from its first read and never
 * blocks. With a monotonic reference it never goes back.
 *
 * @example
 * ```ts
 * import { sleep } from "@ring3/ktime";
 * import { CalibratedClock } from "@ring3/tsc";
 *
 * const clock = new CalibratedClock();
 * const start = clock.now();
 * await sleep("10ms", { clock });
 * console.log(`${clock.now() - start} ns, from ${clock.status().source}`);
 * clock.close();
 * ```
 *
 * @category Clock
 */
export class CalibratedClock extends WallRateClock {
  /** What another thread passes to {@link attach}. */
  readonly handle: ClockHandle;
  readonly #setup: Setup;
  /** @internal This field and the next use `declare`, for the reason given in {@link Reader}. */
  declare readonly reader: Reader;
  /** @internal Whether counter and reference are both the system's monotonic clock, so nothing is computed. */
  declare readonly direct: boolean;
  readonly #coarse: CoarseTime;
  /** Only the clock that owns the shared page has a calibrator. */
  readonly #calibrator: Calibrator | undefined;
  readonly #housekeeping: Housekeeping<CalibratedClock>[] = [];
  readonly #emitter = new StatusEmitter();
  /** The state that was last announced to listeners and timers. */
  #announced: { phase: ClockStatusEvent | undefined; resets: number; jumps: number };
  #closed = false;

  /**
   * Creates a clock that calibrates itself. This may load native code, so a worker that can be terminated meanwhile
   * must be a {@link GuardedWorker}.
   *
   * @throws TypeError or RangeError for a wrong option.
   */
  constructor(options?: CalibratedClockOptions) {
    super();
    const setup = setUp(options);
    const { page, kind, autoUpdate } = setup;
    this.handle = setup.handle;
    this.#setup = setup;
    this.direct = setup.systemReason !== undefined && kind === "monotonic";
    this.#calibrator = setup.isOwner && !this.direct ? new Calibrator(kind, this.#sample()) : undefined;
    // While the event loop is blocked no timer runs, so a read does the update. The timer announces it later.
    const updateIfDue = (time: Time): void => {
      if (!this.#closed && this.#calibrator?.isDue(time)) this.#calibrate();
    };
    this.reader = new Reader(page, setup.stamp, setup.reference, autoUpdate ? updateIfDue : undefined);
    if (!setup.sameCounter) this.reader.retire();
    const { resets, jumps } = this.reader.state();
    this.#announced = { phase: undefined, resets, jumps };
    this.#coarse = new CoarseTime(page);
    this.#renewCoarse();
    if (autoUpdate) CalibratedClock.#startHousekeeping(this);
  }

  /** This is static so that the timers' callbacks do not keep the clock alive. */
  static #startHousekeeping(clock: CalibratedClock): void {
    const { coarsePeriod } = clock.#setup;
    const interval = (subject: CalibratedClock): number => subject.#calibrator?.interval ?? UpdateInterval;
    clock.#housekeeping.push(new Housekeeping(clock, (subject) => subject.update(), interval));
    if (coarsePeriod >= UpdateInterval) return;
    const renew = (subject: CalibratedClock): void => subject.#renewCoarse();
    clock.#housekeeping.push(new Housekeeping(clock, renew, () => coarsePeriod));
  }

  /**
   * Returns the clock that `handle` belongs to, for use on this thread. The attached clock uses the owner's
   * calibration, and returns the reference's time while the owner is blocked or gone. A custom counter or reference
   * function cannot be sent between threads, so pass an equivalent one in `options`.
   *
   * @throws TypeError or RangeError for a wrong argument, or a counter or reference that differs from the owner's.
   */
  static attach(handle: ClockHandle, options?: CalibratedClockOptions): CalibratedClock {
    checkHandle(handle);
    checkOptions(options);
    const attaching = { ...options, [attachTo]: handle };
    return new CalibratedClock(attaching);
  }

  /** The time now, on the reference's time base. */
  now(): Time {
    return this.direct ? systemNow() : this.reader.now();
  }

  /** `Number(now()) / 1e6`, without making a bigint. */
  nowMillis(): number {
    return this.direct ? systemMillis() : this.reader.nowMillis();
  }

  /**
   * The time at which any of the clock's threads last updated or renewed it, read from the shared page. It is
   * behind by up to `coarsePeriod`, a second by default, plus the time for which all those threads are blocked.
   */
  nowCoarse(): Time {
    return this.#coarse.read();
  }

  /**
   * Compares the clock with the reference and corrects it, renews the coarse time, and announces what has
   * changed. An attached clock skips the correction, and a closed clock does nothing.
   *
   * @throws Any errors that listeners threw, after all the listeners have run.
   */
  update(): void {
    if (this.#closed) return;
    this.#calibrate();
    this.#renewCoarse();
    this.#announce();
  }

  /** Returns the clock's source, and the state of its calibration. */
  status(): ClockStatus {
    const { measured, error, resets, givenUp, frequency } = this.reader.state();
    const systemReason = this.#setup.systemReason ?? (givenUp === 0 ? undefined : describeFault(givenUp));
    if (systemReason !== undefined) {
      return { source: "system", calibrated: false, frequency: 1e9, error, resets, reason: systemReason };
    }
    const { source } = this.#setup;
    const status = { source, calibrated: this.reader.isLive(), frequency: measured, error, resets };
    if (status.calibrated) return status;
    if (this.#closed) return { ...status, reason: "the clock is closed" };
    return {
      ...status,
      reason: frequency === 0 ? "calibration is under way" : "the parameters have expired",
    };
  }

  /**
   * The parameters in use, which {@link computeTime} needs to turn a stamp into a time. Undefined while
   * uncalibrated.
   */
  parameters(): ClockParameters | undefined {
    if (!this.reader.isLive()) return undefined;
    const { baseTicks, baseTime, frequency } = this.reader.state();
    return { baseTicks, baseTime, frequency };
  }

  /**
   * Calls `listener` each time `event` happens. Listeners run inside {@link update}, never inside a read.
   *
   * @throws TypeError or RangeError for a wrong argument.
   */
  on(event: ClockStatusEvent, listener: ClockStatusListener): this {
    this.#emitter.change("on", event, listener);
    this.#holdIfAwaited();
    return this;
  }

  /** Like {@link on}, but calls `listener` only once. */
  once(event: ClockStatusEvent, listener: ClockStatusListener): this {
    this.#emitter.change("once", event, listener);
    this.#holdIfAwaited();
    return this;
  }

  /** Removes a listener that {@link on} or {@link once} added. */
  off(event: ClockStatusEvent, listener: ClockStatusListener): this {
    this.#emitter.change("off", event, listener);
    this.#holdIfAwaited();
    return this;
  }

  /**
   * The real time from `now` until `time`. It is at most a second if the reference can be stepped and this thread
   * is not the one that would notice, so that timers check again.
   */
  override wallTimeUntil(time: Time, now: Time): Duration {
    const wait = super.wallTimeUntil(time, now);
    const isWatched = this.#setup.kind === "monotonic" || (this.#setup.isOwner && !this.#closed);
    return isWatched || wait < Second ? wait : Second;
  }

  /** Starts to notify `entry` of the clock's events. */
  override eventRegister(entry: Entry): void {
    super.eventRegister(entry);
    this.#holdIfAwaited();
  }

  /** Stops notifying `entry`. */
  override eventUnregister(entry: Entry): void {
    super.eventUnregister(entry);
    this.#holdIfAwaited();
  }

  /** Returns `EventNVal` once the clock is closed, and no events before that. */
  override readiness(_mask: EventMask): EventMask {
    return this.#closed ? EventNVal : 0;
  }

  /** Stops the clock's updates. From then on it returns the reference's time, so its timers still fire. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#holdIfAwaited();
    for (const housekeeping of this.#housekeeping) housekeeping.stop();
    this.reader.retire();
    this.notify(EventNVal);
  }

  /** Closes the clock. */
  [Symbol.dispose](): void {
    this.close();
  }

  #holdIfAwaited(): void {
    const canNotify = this.#setup.autoUpdate && !this.#closed;
    if (canNotify && (this.isWatched() || this.#emitter.hasListeners())) awaited.add(this);
    else awaited.delete(this);
  }

  #sample(): Sample {
    const { stamp, reference } = this.#setup;
    return takeSample(() => {
      stamp();
      return unsignedScratch[0] as bigint;
    }, reference);
  }

  #calibrate(): void {
    if (this.#calibrator === undefined) return;
    this.#calibrator.add(this.#sample());
    this.#setup.page.publish(this.#calibrator.state);
  }

  #renewCoarse(): void {
    this.#coarse.publish(this, this.#setup.kind !== "monotonic");
  }

  #announce(): void {
    const { resets, jumps, givenUp, frequency } = this.reader.state();
    const isSystem = this.#setup.systemReason !== undefined || givenUp !== 0;
    const phase = isSystem ? "fallback" : frequency === 0 ? undefined : "calibrated";
    const previous = this.#announced;
    this.#announced = { phase, resets, jumps };
    const wasReset = resets !== previous.resets;
    let errors: unknown[] | undefined;
    try {
      if (jumps !== previous.jumps) this.notify(ClockEventSet);
    } catch (error) {
      errors = collect(errors, error);
    }
    if (wasReset) errors = this.#emitter.emit("reset", this.status(), errors);
    if (phase !== undefined && (phase !== previous.phase || (wasReset && !isSystem))) {
      errors = this.#emitter.emit(phase, this.status(), errors);
    }
    this.#holdIfAwaited();
    if (errors !== undefined) throw combine(errors);
  }
}

import { ClockEventSet, type Duration, Second, type Time, WallRateClock } from "@ring3/ktime";
import { hostHrtime, unsignedScratch } from "@ring3/ktime/internal";
import { type Entry, type EventMask, EventNVal } from "@ring3/waiter";
import { checkOptions, collect, combine } from "@ring3/waiter/internal";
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

/** Clocks that somebody waits to hear from. A waiter may be the clock's only holder, and be held only by it. */
const awaited = new Set<CalibratedClock>();

/**
 * A clock that reads a counter and follows a reference. It shows the reference whenever it has no fresh
 * calibration, so it is right from its first read and never blocks. On a monotonic reference it never goes back.
 */
export class CalibratedClock extends WallRateClock {
  /** What another thread passes to {@link attach}. */
  readonly handle: ClockHandle;
  readonly #setup: Setup;
  /** @internal Declared only, as is the next, for the reason given in {@link Reader}. */
  declare readonly reader: Reader;
  /** @internal Whether counter and reference are both the system's monotonic clock, so nothing is computed. */
  declare readonly direct: boolean;
  readonly #coarse: CoarseTime;
  /** Only the owner of the page has one. */
  readonly #calibrator: Calibrator | undefined;
  readonly #housekeeping: Housekeeping<CalibratedClock>[] = [];
  readonly #emitter = new StatusEmitter();
  /** What listeners and timers have been told. */
  #told: { phase: ClockStatusEvent | undefined; resets: number; jumps: number };
  #closed = false;

  /**
   * A clock that owns its calibration. Do not terminate a worker during this call: koffi may abort the process.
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
    this.#told = { phase: undefined, resets, jumps };
    this.#coarse = new CoarseTime(page);
    this.#renewCoarse();
    if (autoUpdate) CalibratedClock.#keep(this);
  }

  /** Static, so that the timers' callbacks do not hold the clock. */
  static #keep(clock: CalibratedClock): void {
    const { coarsePeriod } = clock.#setup;
    const interval = (subject: CalibratedClock): number => subject.#calibrator?.interval ?? UpdateInterval;
    clock.#housekeeping.push(new Housekeeping(clock, (subject) => subject.update(), interval));
    if (coarsePeriod >= UpdateInterval) return;
    const renew = (subject: CalibratedClock): void => subject.#renewCoarse();
    clock.#housekeeping.push(new Housekeeping(clock, renew, () => coarsePeriod));
  }

  /**
   * The clock that `handle` belongs to, on this thread. It uses the owner's calibration and makes none, and
   * shows the reference while the owner is blocked or gone. A counter or reference function of the owner's own
   * cannot be sent, so give its like in `options`.
   *
   * @throws TypeError or RangeError for a wrong argument, or a counter or reference unlike the owner's.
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
   * changed. On an attached clock it does the last two, and on a closed one nothing.
   *
   * @throws What listeners threw, after all have run.
   */
  update(): void {
    if (this.#closed) return;
    this.#calibrate();
    this.#renewCoarse();
    this.#announce();
  }

  /** How it is doing. */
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

  /** The parameters in use, with which {@link computeTime} dates a stamp. Undefined while there are none. */
  parameters(): ClockParameters | undefined {
    if (!this.reader.isLive()) return undefined;
    const { baseTicks, baseTime, frequency } = this.reader.state();
    return { baseTicks, baseTime, frequency };
  }

  /**
   * Calls `listener` at each such event, from {@link update} and never from a read.
   *
   * @throws TypeError or RangeError for a wrong argument.
   */
  on(event: ClockStatusEvent, listener: ClockStatusListener): this {
    this.#emitter.change("on", event, listener);
    this.#holdIfAwaited();
    return this;
  }

  /** As {@link on}, for the next such event only. */
  once(event: ClockStatusEvent, listener: ClockStatusListener): this {
    this.#emitter.change("once", event, listener);
    this.#holdIfAwaited();
    return this;
  }

  /** Undoes {@link on} or {@link once}. */
  off(event: ClockStatusEvent, listener: ClockStatusListener): this {
    this.#emitter.change("off", event, listener);
    this.#holdIfAwaited();
    return this;
  }

  /** The difference between the two, or less where nobody may be left to report a step of the reference. */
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

  /** `EventNVal` once it is closed, and none before. */
  override readiness(_mask: EventMask): EventMask {
    return this.#closed ? EventNVal : 0;
  }

  /** Ends its updates. It shows the reference from then on, so its timers still fire. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#holdIfAwaited();
    for (const housekeeping of this.#housekeeping) housekeeping.stop();
    this.reader.retire();
    this.notify(EventNVal);
  }

  /** Closes it. */
  [Symbol.dispose](): void {
    this.close();
  }

  #holdIfAwaited(): void {
    const speaks = this.#setup.autoUpdate && !this.#closed;
    if (speaks && (this.isWatched() || this.#emitter.hasListeners())) awaited.add(this);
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
    const told = this.#told;
    this.#told = { phase, resets, jumps };
    const wasReset = resets !== told.resets;
    let errors: unknown[] | undefined;
    try {
      if (jumps !== told.jumps) this.notify(ClockEventSet);
    } catch (error) {
      errors = collect(errors, error);
    }
    if (wasReset) errors = this.#emitter.emit("reset", this.status(), errors);
    if (phase !== undefined && (phase !== told.phase || (wasReset && !isSystem))) {
      errors = this.#emitter.emit(phase, this.status(), errors);
    }
    this.#holdIfAwaited();
    if (errors !== undefined) throw combine(errors);
  }
}

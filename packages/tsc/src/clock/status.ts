import type { Duration } from "@ring3/ktime";
import { collect } from "@ring3/waiter/internal";
import { checkFunction, outOfRange } from "@ring3/waiter/internal/arguments";
import { EventEmitter } from "eventemitter3";

/**
 * The source of a {@link CalibratedClock}, and the state of its calibration.
 *
 * @category Clock
 */
export interface ClockStatus {
  /** Its counter's source, or `"system"` if there is no usable counter or it has been given up. */
  source: string;
  /** Whether the time comes from the counter at present. Always false when the source is `"system"`. */
  calibrated: boolean;
  /** The source's ticks in a second, as last measured. Zero before the first calibration. */
  frequency: number;
  /** How far the clock was ahead of the reference at the last update; negative if it was behind. */
  error: Duration;
  /** How often a calibration has been thrown away. */
  resets: number;
  /** Why it is not calibrated. */
  reason?: string;
}

/**
 * The events that a {@link CalibratedClock} emits.
 *
 * - `"calibrated"`: it has begun to use the counter, for the first time or after a reset or a fallback.
 * - `"reset"`: it has thrown its calibration away, for a fault of the counter or a step of the reference.
 * - `"fallback"`: its source has become `"system"`, or was so from the start.
 *
 * @category Clock
 */
export type ClockStatusEvent = "calibrated" | "reset" | "fallback";

/**
 * A callback for a {@link ClockStatusEvent}.
 *
 * @category Clock
 */
export type ClockStatusListener = (status: ClockStatus) => void;

interface Round {
  readonly status: ClockStatus;
  errors: unknown[] | undefined;
}

/** Calls one listener, which the emitter passes as `this`. It catches errors so that the other listeners still run. */
function deliver(this: ClockStatusListener, round: Round): void {
  try {
    this(round.status);
  } catch (error) {
    round.errors = collect(round.errors, error);
  }
}

/** The listeners of one clock. */
export class StatusEmitter {
  readonly #emitter = new EventEmitter<Record<ClockStatusEvent, [Round]>>();

  change(method: "on" | "once" | "off", event: ClockStatusEvent, listener: ClockStatusListener): void {
    if (event !== "calibrated" && event !== "reset" && event !== "fallback") {
      throw outOfRange("event", '"calibrated", "reset" or "fallback"', event);
    }
    checkFunction("listener", listener);
    this.#emitter[method](event, deliver, listener);
  }

  hasListeners(): boolean {
    return this.#emitter.eventNames().length > 0;
  }

  /** Calls the listeners of `event`, and returns `errors` with anything that they threw added. */
  emit(event: ClockStatusEvent, status: ClockStatus, errors: unknown[] | undefined): unknown[] | undefined {
    const round = { status, errors };
    this.#emitter.emit(event, round);
    return round.errors;
  }
}

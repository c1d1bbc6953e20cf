import { type ClockOptions, type DurationLike, Millisecond, type Timer } from "@ring3/ktime";
import { armAfter, clockOf } from "@ring3/ktime/internal";
import {
  EventErr,
  EventHUp,
  EventIn,
  type EventMask,
  EventNVal,
  EventOut,
  EventRdHUp,
  WouldBlock,
} from "@ring3/waiter";
import { KnownEvents, outOfRange, toSpan } from "@ring3/waiter/internal/arguments";
import { Chance, type ChanceOptions } from "./chance.js";
import { eventOf, type Fault } from "./fault.js";

/**
 * The options of {@link delays}.
 *
 * @category Ready-made faults
 */
export interface DelayOptions extends ChanceOptions, ClockOptions {
  /** The shortest delay. The default is zero. */
  min?: DurationLike | undefined;
  /** The longest delay. The default is 100 ms more than `min`. */
  max?: DurationLike | undefined;
}

/**
 * Returns a fault that makes a read or write block for a while although it could go ahead. The readiness for that call
 * is hidden meanwhile. By default a quarter of the calls are delayed. Without a `clock`, the fault uses the clock that
 * is current when a target is wrapped.
 *
 * @throws TypeError or RangeError for a wrong option.
 * @example
 * ```ts
 * import { pipe } from "@ring3/epoll";
 * import { delays, withFaults } from "@ring3/epoll/testing";
 * import { simulate } from "@ring3/ktime/testing";
 *
 * await simulate(async (clock) => {
 *   const [, writer] = pipe();
 *   const slow = withFaults(writer, delays({ probability: 1, min: "1s", max: "1s" }));
 *   await slow.write(Uint8Array.of(1));
 *   console.log(clock.now()); // 1000000000n
 * });
 * ```
 * @category Ready-made faults
 */
export function delays(options?: DelayOptions): Fault {
  const chance = new Chance("delay", options, 0.25);
  const min = toSpan("min", options?.min ?? 0n);
  const max = toSpan("max", options?.max ?? min + 100n * Millisecond);
  if (max < min) throw outOfRange("max", "at least min", options?.max);
  clockOf(options);

  return (site) => {
    const clock = clockOf(options);
    /** The timer of each direction that is being delayed, keyed by In or Out. */
    const held = new Map<EventMask, Timer>();
    /** The directions that have had their delay, and have not yet made progress. */
    let delayed = 0;

    const hold = (event: EventMask): void => {
      const timer = clock.newTimer(() => {
        held.delete(event);
        delayed |= event;
        site.notify(visible(site.target.readiness(KnownEvents)) & ~((EventIn | EventOut) ^ event));
      });
      held.set(event, timer);
      armAfter(timer, min + BigInt(Math.floor(Number(max - min) * chance.fraction())));
    };

    // A hang-up is hidden too, or a level-triggered loop would spin on it and simulated time would never pass.
    const visible = (events: EventMask): EventMask => {
      let hidden = 0;
      for (const event of held.keys())
        hidden |= event | EventErr | EventHUp | (event === EventIn ? EventRdHUp : 0);
      return events & ~hidden;
    };

    return {
      before(call) {
        const event = eventOf(call);
        if (event === 0) return;
        const events = site.target.readiness(event);
        if (events & EventNVal) return;
        if (events !== 0 && !held.has(event) && (delayed & event) === 0 && chance.strikes()) hold(event);
        if (held.has(event)) call.result = WouldBlock;
      },
      after(call) {
        if (call.result !== WouldBlock) delayed &= ~eventOf(call);
        if (call.operation !== "close" || (site.target.readiness(0) & EventNVal) === 0) return;
        for (const timer of held.values()) timer.destroy();
      },
      readiness: visible,
    };
  };
}

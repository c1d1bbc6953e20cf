import { WouldBlock } from "@ring3/waiter";
import { Chance, type ChanceOptions } from "./chance.js";
import { eventOf, type Fault } from "./fault.js";

/**
 * Returns a fault that wakes the watchers after a read or write, and reports readiness although the next call would
 * block. The false readiness lasts until that call is tried, and is never reported twice in a row. By default it
 * follows a quarter of the calls.
 *
 * @throws TypeError or RangeError for a wrong option.
 * @example
 * ```ts
 * import { pipe } from "@ring3/epoll";
 * import { spuriousWakeups, withFaults } from "@ring3/epoll/testing";
 * import { EventIn, WouldBlock } from "@ring3/waiter";
 *
 * const [reader, writer] = pipe();
 * const faulty = withFaults(reader, spuriousWakeups({ probability: 1 }));
 * await writer.write(Uint8Array.of(1));
 * await faulty.read(new Uint8Array(1));
 * console.log(faulty.readiness(EventIn) === EventIn); // true
 * console.log(faulty.tryRead(new Uint8Array(1)) === WouldBlock); // also true
 * ```
 * @category Ready-made faults
 */
export function spuriousWakeups(options?: ChanceOptions): Fault {
  const chance = new Chance("wake", options, 0.25);
  return (site) => {
    let claimed = 0;
    /** The events that were claimed and then blocked. They are not claimed again until a call makes progress. */
    let disproved = 0;
    return {
      after(call) {
        const event = eventOf(call);
        disproved = call.result === WouldBlock ? disproved | (claimed & event) : disproved & ~event;
        claimed &= ~event;
        if (event === 0 || disproved & event || site.target.readiness(event) !== 0 || !chance.strikes())
          return;
        claimed |= event;
        site.notify(event);
      },
      readiness: (events) => events | claimed,
    };
  };
}

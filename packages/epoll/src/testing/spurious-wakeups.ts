import { WouldBlock } from "@ring3/waiter";
import { Chance, type ChanceOptions } from "./chance.js";
import { eventOf, type Fault } from "./fault.js";

/**
 * After a read or write, wakes the watchers and claims to be ready although the next one would block. The claim lasts
 * until that one is tried, and is never made twice in a row. By default it strikes a quarter of the time.
 *
 * @throws TypeError or RangeError for a wrong option.
 */
export function spuriousWakeups(options?: ChanceOptions): Fault {
  const chance = new Chance("wake", options, 0.25);
  return (site) => {
    let claimed = 0;
    /** The events whose claim has been found false, with no progress since. */
    let exposed = 0;
    return {
      after(call) {
        const event = eventOf(call);
        exposed = call.result === WouldBlock ? exposed | (claimed & event) : exposed & ~event;
        claimed &= ~event;
        if (event === 0 || exposed & event || site.target.readiness(event) !== 0 || !chance.strikes()) return;
        claimed |= event;
        site.notify(event);
      },
      readiness: (events) => events | claimed,
    };
  };
}

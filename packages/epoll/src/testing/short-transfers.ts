import { Chance, type ChanceOptions } from "./chance.js";
import { type Call, eventOf, type Fault } from "./fault.js";

function shortTransfers(operation: "read" | "write", options: ChanceOptions | undefined): Fault {
  const chance = new Chance(operation, options, 0.5);
  return (site) => {
    const shortened = new WeakSet<Call>();
    return {
      before(call) {
        if (call.operation !== operation || call.bytes.length < 2 || !chance.strikes()) return;
        // Each order of magnitude is as likely as the next, so small messages are split in a large buffer too.
        call.bytes = call.bytes.subarray(0, Math.floor(call.bytes.length ** chance.fraction()));
        shortened.add(call);
      },
      after(call) {
        // An edge-triggered caller may take a short count to mean that it would block, so the rest is a new edge.
        if (!shortened.has(call) || call.result !== call.bytes.length) return;
        site.notify(site.target.readiness(eventOf(call)) & eventOf(call));
      },
    };
  };
}

/**
 * Makes reads take fewer bytes than they could, and at least one. By default it strikes half of them.
 *
 * @throws TypeError or RangeError for a wrong option.
 */
export function shortReads(options?: ChanceOptions): Fault {
  return shortTransfers("read", options);
}

/**
 * Makes writes take fewer bytes than they could, and at least one. By default it strikes half of them.
 *
 * @throws TypeError or RangeError for a wrong option.
 */
export function shortWrites(options?: ChanceOptions): Fault {
  return shortTransfers("write", options);
}

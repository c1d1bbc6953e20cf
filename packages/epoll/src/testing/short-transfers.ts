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
        // An edge-triggered caller may stop after a short count, so it must be notified of the rest.
        if (!shortened.has(call) || call.result !== call.bytes.length) return;
        site.notify(site.target.readiness(eventOf(call)) & eventOf(call));
      },
    };
  };
}

/**
 * Returns a fault that makes reads return fewer bytes than they could, but at least one. By default it affects half of
 * the reads.
 *
 * @throws TypeError or RangeError for a wrong option.
 * @example
 * ```ts
 * import { pipe } from "@ring3/epoll";
 * import { shortReads, withFaults } from "@ring3/epoll/testing";
 *
 * const [reader, writer] = pipe();
 * await writer.write(new Uint8Array(100));
 * const faulty = withFaults(reader, shortReads({ probability: 1 }));
 * console.log(await faulty.read(new Uint8Array(100))); // fewer than 100
 * ```
 * @category Ready-made faults
 */
export function shortReads(options?: ChanceOptions): Fault {
  return shortTransfers("read", options);
}

/**
 * Returns a fault that makes writes accept fewer bytes than they could, but at least one. By default it affects half of
 * the writes.
 *
 * @throws TypeError or RangeError for a wrong option.
 * @example
 * ```ts
 * import { pipe } from "@ring3/epoll";
 * import { shortWrites, withFaults } from "@ring3/epoll/testing";
 *
 * const [, writer] = pipe();
 * const faulty = withFaults(writer, shortWrites({ probability: 1 }));
 * console.log(faulty.tryWrite(new Uint8Array(100))); // fewer than 100
 * ```
 * @category Ready-made faults
 */
export function shortWrites(options?: ChanceOptions): Fault {
  return shortTransfers("write", options);
}

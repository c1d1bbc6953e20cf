import { EventErr, EventHUp, EventIn, EventOut, EventRdHUp } from "@ring3/waiter";
import { checkInteger } from "@ring3/waiter/internal/arguments";
import { Chance, type ChanceOptions } from "./chance.js";
import { eventOf, type Fault } from "./fault.js";

/**
 * The options of {@link resets}.
 *
 * @category Ready-made faults
 */
export interface ResetOptions extends ChanceOptions {
  /** Resets after exactly this many bytes, counting both directions. `probability` then defaults to 0. */
  afterBytes?: number | undefined;
}

/** What Linux reports for a socket that has been reset, once the error has been taken. */
const Reset = EventIn | EventOut | EventRdHUp | EventHUp;

/**
 * Returns a fault that resets the connection. The target is closed, and one read or write fails with ECONNRESET. After
 * that, reads return 0, writes fail with EPIPE, and the wrapper is ready for HUp. By default each call has a chance of
 * one in a hundred.
 *
 * @throws TypeError or RangeError for a wrong option.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { pipe } from "@ring3/epoll";
 * import { resets, withFaults } from "@ring3/epoll/testing";
 *
 * const [, writer] = pipe();
 * const faulty = withFaults(writer, resets({ afterBytes: 10 }));
 * await assert.rejects(faulty.write(new Uint8Array(25)), { code: "ECONNRESET" });
 * ```
 * @category Ready-made faults
 */
export function resets(options?: ResetOptions): Fault {
  const afterBytes = options?.afterBytes;
  const chance = new Chance("reset", options, afterBytes === undefined ? 0.01 : 0);
  if (afterBytes !== undefined) checkInteger("afterBytes", afterBytes, 0, Number.MAX_SAFE_INTEGER);

  return (site) => {
    let left = afterBytes ?? Number.POSITIVE_INFINITY;
    let state: "open" | "unreported" | "reported" = "open";

    const reset = (): void => {
      state = "unreported";
      site.target.close();
      site.notify(Reset | EventErr);
    };

    return {
      before(call) {
        if (call.operation === "close") return;
        const movesBytes = eventOf(call) !== 0;
        if (state === "open" && movesBytes && (left === 0 || chance.strikes())) reset();
        if (state === "open") {
          if (call.bytes.length > left) call.bytes = call.bytes.subarray(0, left);
        } else if (state === "unreported" && movesBytes) {
          state = "reported";
          call.fail("ECONNRESET");
        } else if (call.operation === "write") {
          call.fail("EPIPE");
        } else {
          call.result = 0;
        }
      },
      after(call) {
        if (state !== "open" || typeof call.result !== "number" || call.result === 0) return;
        left -= call.result;
        if (left === 0) reset();
      },
      readiness: (events) => (state === "open" ? events : Reset | (state === "unreported" ? EventErr : 0)),
    };
  };
}

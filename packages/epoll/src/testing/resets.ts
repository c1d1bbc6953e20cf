import { EventErr, EventHUp, EventIn, EventOut, EventRdHUp } from "@ring3/waiter";
import { checkInteger } from "@ring3/waiter/internal";
import { Chance, type ChanceOptions } from "./chance.js";
import { eventOf, type Fault } from "./fault.js";

/** The options of {@link resets}. */
export interface ResetOptions extends ChanceOptions {
  /** Strikes once exactly this many bytes have passed, both directions together. `probability` then defaults to 0. */
  afterBytes?: number | undefined;
}

/** What Linux reports for a socket that has been reset, once the error has been taken. */
const Reset = EventIn | EventOut | EventRdHUp | EventHUp;

/**
 * Breaks the connection: the target is closed, and one read or write fails with ECONNRESET. From then on reads give the
 * end, writes fail with EPIPE, and it is ready for HUp. By default it strikes one call in a hundred.
 *
 * @throws TypeError or RangeError for a wrong option.
 */
export function resets(options?: ResetOptions): Fault {
  const afterBytes = options?.afterBytes;
  const chance = new Chance("reset", options, afterBytes === undefined ? 0.01 : 0);
  if (afterBytes !== undefined) checkInteger("afterBytes", afterBytes, 0, Number.MAX_SAFE_INTEGER);

  return (site) => {
    let left = afterBytes ?? Number.POSITIVE_INFINITY;
    let state: "whole" | "unreported" | "reported" = "whole";

    const strike = (): void => {
      state = "unreported";
      site.target.close();
      site.notify(Reset | EventErr);
    };

    return {
      before(call) {
        if (call.operation === "close") return;
        const movesBytes = eventOf(call) !== 0;
        if (state === "whole" && movesBytes && (left === 0 || chance.strikes())) strike();
        if (state === "whole") {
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
        if (state !== "whole" || typeof call.result !== "number" || call.result === 0) return;
        left -= call.result;
        if (left === 0) strike();
      },
      readiness: (events) => (state === "whole" ? events : Reset | (state === "unreported" ? EventErr : 0)),
    };
  };
}

import { checkOptions, wrongType } from "@ring3/waiter/internal";
import { currentSimulation } from "../simulation.js";
import { type Clock, checkClock } from "./clock.js";
import { monotonicClock } from "./system-clocks.js";

/** The option of everything that measures time. */
export interface ClockOptions {
  /** The clock to measure by. The default is {@link currentClock}. */
  clock?: Clock | undefined;
}

/** The simulation's clock inside one, and {@link monotonicClock} elsewhere. */
export function currentClock(): Clock {
  return currentSimulation()?.clock ?? monotonicClock;
}

/** The clock that `options` asks for. */
export function clockOf(options: ClockOptions | undefined): Clock {
  checkOptions(options);
  if (options?.clock === undefined) {
    if (options !== undefined && "newTimer" in options) throw wrongType("options", "{ clock }", options);
    return currentClock();
  }
  checkClock(options.clock);
  return options.clock;
}

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, runNode } from "../../../../test/support/node.js";

const program = `
import { afterFunc, type Clock, currentClock, monotonicClock, processCpuClock, realtimeClock } from "@ring3/ktime";
import { type SampledClock, SampledTimer, SyntheticClock, type Timer, type TimerListener } from "@ring3/ktime";

using a = new SampledTimer(monotonicClock, () => {});
using b = afterFunc("1s", () => {});
using c = currentClock().newTimer(() => {}) as Timer & Disposable;

declare const plain: Pick<Timer, "clock" | "get" | "set" | "pause" | "resume" | "destroy" | "ref" | "unref">;
const own: Clock = { now: () => 0n, newTimer: () => plain };
class Subclass extends SyntheticClock {
  override newTimer(_listener: TimerListener): Timer {
    return plain;
  }
}
// @ts-expect-error A user's timer is not known to be disposable.
using d = own.newTimer(() => {});

// A type that is inferred from one of ring3's clocks accepts a user's clock.
function withDefault(clock = currentClock()) {}
withDefault(own);
declare const sampled: SampledClock;
${["monotonicClock", "realtimeClock", "processCpuClock"].map((name) => `{ let clock = ${name}; clock = sampled; }`).join("\n")}

// The same holds for its timers, and for a replacement of its newTimer.
${["monotonicClock", "realtimeClock", "processCpuClock", "currentClock()", "new SyntheticClock()"]
  .map(
    (clock) => `{
  const clock = ${clock};
  let timer = clock.newTimer(() => {});
  timer = own.newTimer(() => {});
  [clock.newTimer(() => {})].push(plain);
  clock.newTimer = (listener) => own.newTimer(listener);
}`,
  )
  .join("\n")}
`;

test("users' own clocks and timers fit wherever ring3's do, and using accepts ring3's timers", async () => {
  const file = join(root, ".cache/timer-types.mts");
  mkdirSync(join(root, ".cache"), { recursive: true });
  writeFileSync(file, program);
  const flags =
    "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target esnext --types node".split(
      " ",
    );
  expect(
    await runNode(["node_modules/typescript/bin/tsc", ...flags, file], { timeout: 200_000 }),
  ).toMatchObject({ stdout: "", code: 0 });
});

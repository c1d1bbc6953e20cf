import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, runNode } from "../../../../test/support/node.js";

const program = `
import { type Clock, currentClock, monotonicClock, realtimeClock, type SampledClock } from "@ring3/ktime";
import { SyntheticClock, type Timer, type TimerListener } from "@ring3/ktime";

using a = monotonicClock.newTimer(() => {});
using b = realtimeClock.newTimer(() => {});
using c = currentClock().newTimer(() => {});
using d = new SyntheticClock().newTimer(() => {});

declare const plain: Pick<Timer, "clock" | "get" | "set" | "pause" | "resume" | "destroy" | "ref" | "unref">;
const own: Clock = { now: () => 0n, newTimer: () => plain };
class Subclass extends SyntheticClock {
  override newTimer(_listener: TimerListener): Timer {
    return plain;
  }
}
declare const sampled: SampledClock;
((clock = monotonicClock) => clock)(sampled);
((clock = currentClock()) => clock)(own);
// @ts-expect-error A user's timer is not known to be disposable.
using e = own.newTimer(() => {});
`;

test("using accepts ring3's timers, and users' own clocks and timers need not be disposable", async () => {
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

import { setTimeout } from "node:timers/promises";
import { type Clock, monotonicClock, TokenBucket } from "@ring3/ktime";
import { CalibratedClock, cycleCounter } from "@ring3/tsc";
import { TokenBucket as LimiterBucket } from "limiter";
import { type Row, type Rows, timed } from "../row.js";

const Calls = 300_000;
/** As among a server's clients: one bucket is always full, one mostly empty, and one slowly drains. */
const limits = [
  { rate: 1e9, burst: 1e9 },
  { rate: 1000, burst: 10 },
  { rate: 100_000, burst: 1e9 },
];

function row(work: string, clock: Clock, note: string, bound: { atMost?: number }): Row {
  const ours = limits.map((limit) => new TokenBucket({ ...limit, clock }));
  const theirs = limits.map(({ rate, burst }) => {
    const bucket = new LimiterBucket({ bucketSize: burst, tokensPerInterval: rate, interval: "second" });
    bucket.content = burst;
    return bucket;
  });
  return {
    work,
    unit: "ns",
    note,
    ours: timed("TokenBucket.tryTake", Calls, (count) => {
      let granted = 0;
      for (let call = 0; call < count; call++) if (ours[call % ours.length]?.tryTake(1)) granted++;
      return granted;
    }),
    peers: [
      {
        ...bound,
        ...timed("limiter's TokenBucket.tryRemoveTokens", Calls, (count) => {
          let granted = 0;
          for (let call = 0; call < count; call++)
            if (theirs[call % theirs.length]?.tryRemoveTokens(1)) granted++;
          return granted;
        }),
      },
    ],
  };
}

/** The token bucket beside limiter's. */
export const rows: Rows = async function* () {
  const calibrated = new CalibratedClock({ counter: cycleCounter({ force: true }) });
  for (let waited = 0; waited < 2000 && !calibrated.status().calibrated; waited += 50) await setTimeout(50);
  const { source } = calibrated.status();
  const forced = `source "${source}", by cycleCounter({ force: true }), whatever the kernel thinks of the counter`;
  yield row("try to take a token, on the calibrated clock", calibrated, forced, { atMost: 1 });
  calibrated.close();
  yield row(
    "try to take a token, on the default clock",
    monotonicClock,
    "monotonicClock reads process.hrtime.bigint()",
    {},
  );
};

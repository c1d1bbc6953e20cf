import { sleep } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import { Network } from "@ring3/netstack";
import { generate, run } from "./programs.mjs";

/** Linux delivers a loopback packet during the call that sends it, so a few turns of the event loop settle all. */
async function turns(count) {
  for (let i = 0; i < count; i++) await new Promise((resolve) => setImmediate(resolve));
}

/** Runs `count` generated programs on both networks, and returns those that differ and all that was observed. */
export async function compare(seed, count) {
  const path = `\0ring3-differential-${process.pid}`;
  const differences = [];
  const seen = new Set();
  for (const [index, program] of generate(seed, count).entries()) {
    const simulated = await simulate(
      () => {
        new Network();
        return run(program, () => sleep("1ms"), path);
      },
      // Every other program has its reads split by a seed.
      index % 2 === 0 ? {} : { seed: index },
    );
    let real = await run(program, () => turns(8), path);
    // On a busy machine the kernel may leave a packet to a background thread, so a difference must repeat.
    if (String(real) !== String(simulated))
      real = await run(program, () => sleep("20ms").then(() => turns(8)), path);
    if (String(real) !== String(simulated))
      differences.push({ program: JSON.stringify(program), real, simulated });
    for (const line of real) for (const event of line.split(", ").slice(1)) seen.add(event);
  }
  return { differences, seen };
}

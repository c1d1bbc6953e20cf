import {
  afterFunc,
  type Clock,
  type FuncTimer,
  monotonicClock,
  SyntheticClock,
  sleep,
  type Timer,
} from "@ring3/ktime";
import { createClock } from "@sinonjs/fake-timers";
import { bytesInUse, type Row, type Side, timed } from "../row.js";

const IdleMillis = 60_000;
const Idle = 60_000_000_000n;

let fired = 0;
const listeners = [(): number => fired++, (): number => ++fired, (): boolean => fired++ > 0] as const;
const listenerFor = (index: number): (() => void) => listeners[index % 3] as () => void;

/** Delays in random order, in whole milliseconds up to `count`, so that some are equal. */
function randomDelays(count: number): number[] {
  let seed = 1;
  return Array.from({ length: count }, () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return 1 + ((seed >>> 4) % count);
  });
}

function checkFired(count: number): void {
  if (fired !== count) throw new Error(`${fired} of ${count} timers fired`);
  fired = 0;
}

function arm(clock: Clock, index: number, delay: bigint): Timer {
  const timer = clock.newTimer(listenerFor(index));
  timer.set({ enabled: true, next: clock.now() + delay, period: 0n });
  return timer;
}

function armAndFire(name: string, count: number): Side {
  const delays = randomDelays(count).map((millis) => BigInt(millis) * 1_000_000n);
  return timed(name, count, () => {
    const clock = new SyntheticClock();
    for (let i = 0; i < count; i++) arm(clock, i, delays[i] as bigint);
    clock.add("1h");
    checkFired(count);
  });
}

function syntheticRow(): Row {
  const delays = randomDelays(100_000);
  const peer = timed("@sinonjs/fake-timers", delays.length, (count) => {
    const clock = createClock();
    for (let i = 0; i < count; i++) clock.setTimeout(listenerFor(i), delays[i] as number);
    clock.tick(3_600_000);
    checkFired(count);
  });
  return {
    work: "arm and fire 100,000 synthetic timers",
    unit: "ns",
    ours: armAndFire("SyntheticClock", delays.length),
    peers: [{ ...peer, atMost: 0.2, goal: 0.1 }],
    rounds: 9,
  };
}

function* idleRow(): Iterable<Row> {
  const count = 100_000;
  const order = randomDelays(count).map((delay) => delay - 1);
  const timers = order.map((_, index) => arm(monotonicClock, index, Idle));
  const replaced = order.map((_, index) => setTimeout(listenerFor(index), IdleMillis));
  const refreshed = order.map((_, index) => setTimeout(listenerFor(index), IdleMillis));
  const nodeRefresh = timed("Timeout.refresh", count, () => {
    for (const index of order) (refreshed[index] as NodeJS.Timeout).refresh();
  });
  yield {
    work: "reset 100,000 real idle timers",
    unit: "ns",
    note: "in random order",
    ours: timed("Timer.set", count, () => {
      for (const index of order) {
        (timers[index] as Timer).set({ enabled: true, next: monotonicClock.now() + Idle, period: 0n });
      }
    }),
    peers: [
      timed("clearTimeout and setTimeout", count, () => {
        for (const index of order) {
          clearTimeout(replaced[index]);
          replaced[index] = setTimeout(listenerFor(index), IdleMillis);
        }
      }),
      nodeRefresh,
    ],
  };
  for (const timer of timers) timer.destroy();

  const idleTimers = order.map((_, index) => afterFunc(Idle, listenerFor(index)));
  yield {
    work: "refresh one of 100,000 idle timers",
    unit: "ns",
    note: "in random order",
    ours: timed("afterFunc's refresh", count, () => {
      for (const index of order) (idleTimers[index] as FuncTimer).refresh();
    }),
    peers: [{ ...nodeRefresh, atMost: 0.8 }],
  };
  for (const timer of idleTimers) timer.stop();
  for (const timeout of [...replaced, ...refreshed]) clearTimeout(timeout);
}

function memoryOf<T>(
  name: string,
  count: number,
  create: (index: number) => T,
  release: (timer: T) => void,
): Side {
  return {
    name,
    measure(): number {
      const timers = new Array<T | undefined>(count).fill(undefined);
      const before = bytesInUse();
      for (let i = 0; i < count; i++) timers[i] = create(i);
      const bytes = bytesInUse() - before;
      for (const timer of timers) release(timer as T);
      return bytes / count;
    },
  };
}

function timerMemory(name: string, count: number): Side {
  return memoryOf(
    name,
    count,
    (index) => arm(monotonicClock, index, Idle),
    (timer) => timer.destroy(),
  );
}

async function abandonSleeps(count: number): Promise<number> {
  const clock = new SyntheticClock();
  const before = bytesInUse();
  for (let done = 0; done < count; done += 100) {
    const controller = new AbortController();
    const sleeps = Array.from({ length: 100 }, (_, index) =>
      sleep(index % 2 === 0 ? 1n : Idle, { clock, signal: controller.signal }).catch(() => {}),
    );
    clock.add(1n);
    await sleeps[0];
    controller.abort(0);
    await Promise.all(sleeps);
  }
  const bytes = bytesInUse() - before;
  clock.add(Idle);
  return Math.max(0, bytes) / count;
}

/** Synthetic and real timers: time, memory, and how both grow. */
export function* rows(): Iterable<Row> {
  yield syntheticRow();
  yield* idleRow();
  yield {
    work: "time for each synthetic timer, a million against 100,000",
    unit: "ns",
    ours: armAndFire("1,000,000 timers", 1_000_000),
    peers: [armAndFire("100,000 timers", 100_000)],
    rounds: 3,
  };
  yield {
    work: "memory for an armed timer",
    unit: "B",
    atMost: 250,
    ours: timerMemory("1,000,000 timers", 1_000_000),
    peers: [
      timerMemory("100,000 timers", 100_000),
      memoryOf(
        "setTimeout, 100,000",
        100_000,
        (index) => setTimeout(listenerFor(index), IdleMillis),
        clearTimeout,
      ),
    ],
    rounds: 1,
  };
  yield {
    work: "memory kept for each of a million sleeps, aborted or timed out",
    unit: "B",
    atMost: 1,
    ours: { name: "sleep", measure: () => abandonSleeps(1_000_000) },
    peers: [],
    rounds: 1,
  };
}

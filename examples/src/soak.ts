// Runs the echo server against clients that misbehave, and fails on a wrong byte, a hang or a leak.

import { readdirSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { type Duration, formatDuration, Minute, parseDuration, Second, sleep, type Time } from "@ring3/ktime";
import { CalibratedClock } from "@ring3/tsc";
import { EchoClient } from "./echo-client.js";
import { EchoServer } from "./echo-server.js";
import { readFlags, refuse } from "./flags.js";
import { dial, listen } from "./loopback.js";
import { type Behaviour, behaviours, idleTimeout, linger } from "./soak-clients.js";

const usage = `Usage: npm run soak -- [--duration 10m] [--rate 50]

  --duration TIME  how long to run
  --rate N         new connections a second, up to 200`;

/** How much the heap may grow after the first sample, for compiled code and spare buffers. */
const AllowedGrowth = 2 * 1024 * 1024;
/** How many connections last for the whole run, to reveal memory that grows with the use of one connection. */
const Residents = 10;

const flags = readFlags(usage, {
  duration: { type: "string", default: "10m" },
  rate: { type: "string", default: "50" },
});
const duration = durationFlag(flags.duration);
const rate = Number(flags.rate);
if (!Number.isInteger(rate) || rate < 1 || rate > 200) refuse("--rate must be from 1 to 200", usage);

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

const clock = new CalibratedClock();
const { listener, port } = await listen(0, { linger });
const closes = new Map<string, number>();
const behaviourCounts = new Map<string, number>();
const server = new EchoServer(listener, { clock, idleTimeout, onClose: (reason) => count(closes, reason) });
let clients = 0;
let checked = 0;
let running = true;

const residents = await Promise.all(Array.from({ length: Residents }, (_, id) => connectResident(-1 - id)));
const chatter = residents.map(keepTalking);

console.log(row("time", "connections", "MB checked", "heap kB", "descriptors"));
const descriptors = await settle(Number.POSITIVE_INFINITY);
const periods = BigInt(Math.max(2, Math.round(Number(duration) / Number(Minute / 2n))));
const began = clock.now();
const heaps: number[] = [];
for (let period = 1n; period <= periods; period++) {
  await runClientsUntil(began + (duration * period) / periods);
  const open = await settle(descriptors);
  const heap = heapInUse();
  heaps.push(heap);
  const time = formatDuration(((clock.now() - began) / Second) * Second);
  console.log(row(time, clients, Math.round(checked / 1e6), Math.round(heap / 1e3), open));
  if (open > descriptors) fail(`${open - descriptors} descriptors have leaked`);
}

running = false;
await Promise.all(chatter);
server.close();
for (const { connection } of residents) connection.close();

const growth = (heaps.at(-1) as number) - (heaps[0] as number);
console.log(`\nclients: ${listOf(behaviourCounts)}\nclosed by the server: ${listOf(closes)}`);
if (growth > AllowedGrowth) fail(`the heap grew by ${Math.round(growth / 1e3)} kB`);
console.log(`passed: every byte right, no descriptor leaked, heap growth ${Math.round(growth / 1e3)} kB`);

/** Starts clients at the given rate, and waits for the last of them. */
async function runClientsUntil(end: Time): Promise<void> {
  const started: Promise<void>[] = [];
  for (let next = clock.now(); started.length === 0 || next < end; next += Second / BigInt(rate)) {
    await sleep(next - clock.now());
    started.push(runClient(clients++));
  }
  await Promise.all(started);
}

async function runClient(id: number): Promise<void> {
  // The first clients take the behaviours in order, so that even a short run has them all.
  const behaviour = behaviours[id] ?? (behaviours.find(({ every }) => id % every === 0) as Behaviour);
  const watchdog = setTimeout(() => fail(`client ${id} (${behaviour.name}) hangs`), 60_000);
  const connection = await dial(port);
  const client = new EchoClient(connection, id);
  await behaviour
    .run(client, connection)
    .catch((error) => fail(`client ${id} (${behaviour.name}): ${error.message}`));
  connection.close();
  clearTimeout(watchdog);
  checked += client.checked;
  count(behaviourCounts, behaviour.name);
}

async function connectResident(id: number): Promise<EchoClient> {
  const client = new EchoClient(await dial(port), id);
  await client.roundTrip(1);
  return client;
}

async function keepTalking(client: EchoClient): Promise<void> {
  while (running) {
    await client.roundTrip(1000);
    checked += 1000;
    await sleep("100ms");
  }
}

/** Returns the number of open descriptors, after allowing the server some seconds to get down to `expected`. */
async function settle(expected: number): Promise<number> {
  for (let tries = 0; ; tries++) {
    await sleep("50ms");
    const open = readdirSync("/dev/fd").length;
    if (open <= expected || tries === 100) return open;
  }
}

function heapInUse(): number {
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function durationFlag(text: string): Duration {
  try {
    const value = parseDuration(text);
    if (value <= 0n) throw new RangeError("--duration must be more than zero");
    return value;
  } catch (error) {
    return refuse((error as Error).message, usage);
  }
}

function fail(problem: string): never {
  console.error(`FAILED: ${problem}`);
  process.exit(1);
}

function count(counts: Map<string, number>, name: string): void {
  counts.set(name, (counts.get(name) ?? 0) + 1);
}

function listOf(counts: Map<string, number>): string {
  return Array.from(counts, ([name, number]) => `${name} ${number}`).join("; ");
}

function row(...cells: (string | number)[]): string {
  return cells.map((cell) => cell.toLocaleString("en").padStart(13)).join("");
}

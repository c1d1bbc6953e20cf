// What `npm start` runs. First comes one echo server, on real sockets and then in memory on synthetic time. Then a
// search over seeds finds a bug in a lease service, on a simulated network.

import { MemoryListener } from "@ring3/epoll";
import {
  type Duration,
  formatDuration,
  Hour,
  Microsecond,
  Millisecond,
  Minute,
  SyntheticClock,
  sleep,
} from "@ring3/ktime";
import { CalibratedClock, cycleCounter } from "@ring3/tsc";
import { EchoClient } from "./echo-client.js";
import { EchoServer } from "./echo-server.js";
import { readFlags, refuse } from "./flags.js";
import { SecondsPerSeed, search } from "./lease-search.js";
import { dial, host, listen } from "./loopback.js";

const usage = `Usage: npm start -- [--serve] [--port N] [--force-counter]

  --serve          afterwards, keep serving on ${host} until Ctrl-C
  --port N         the port for --serve; any free one by default
  --force-counter  read the CPU's cycle counter even if the kernel has rejected it`;

const Connections = 1000;
const MessageSizes = [1, 64, 512, 4096, 16384];
const idleTimeout = Hour;
const LeaseSeeds = 50;

const flags = readFlags(usage, {
  serve: { type: "boolean" },
  port: { type: "string" },
  "force-counter": { type: "boolean" },
});
const servePort = Number(flags.port ?? 0);
if (!/^\d+$/.test(flags.port ?? "0") || servePort > 65535) refuse("--port must be from 0 to 65535", usage);
if (flags.port !== undefined && !flags.serve) refuse("--port needs --serve", usage);

// A reader that has seen enough, as in `npm start | head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const clock = new CalibratedClock({ counter: cycleCounter({ force: flags["force-counter"] }) });

await waitForCalibration();
await onSockets();
await onSyntheticTime();
await onSimulatedNetwork();
if (flags.serve) await keepServing();

/** The clock works at once, but it shows the system clock until it has measured its counter. */
async function waitForCalibration(): Promise<void> {
  for (let tries = 0; tries < 40; tries++) {
    const { calibrated, source } = clock.status();
    if (calibrated || source === "system") return;
    await sleep("50ms");
  }
}

async function onSockets(): Promise<void> {
  const limit = descriptorLimit();
  // Both ends of each connection are in this process, and Node needs some descriptors of its own.
  const atOnce = Math.max(1, Math.min(Connections, Math.floor((limit - 48) / 2)));
  const { listener, port } = await listen();
  const server = new EchoServer(listener, { clock, idleTimeout });
  const latencies: Duration[] = [];
  let checked = 0;

  const talk = async (client: EchoClient): Promise<void> => {
    for (const size of MessageSizes) await client.roundTrip(size);
    client.connection.closeWrite();
    await client.expectEnd();
    client.connection.close();
    checked += client.checked;
  };

  const began = clock.now();
  for (let id = 0; id < Connections; ) {
    const clients: EchoClient[] = [];
    while (clients.length < atOnce && id < Connections) clients.push(new EchoClient(await dial(port), id++));
    // Latency is measured one client at a time, so that it includes no waiting behind the others.
    for (const client of clients) {
      const sent = clock.now();
      await client.roundTrip(64);
      latencies.push(clock.now() - sent);
    }
    await Promise.all(clients.map(talk));
  }
  const took = clock.now() - began;
  server.close();
  await server.done;

  latencies.sort((a, b) => Number(a - b));
  const percentile = (share: number): string =>
    rounded(latencies[Math.floor(latencies.length * share)] ?? 0n);
  const waves = atOnce < Connections ? `${atOnce} at a time (ulimit -n is ${limit})` : "all open at once";
  // The error is measured at each update, and the first may not have come yet.
  clock.update();
  const { source, calibrated, frequency, error, reason } = clock.status();
  printTable(`Echo server on ${host}, on one edge-triggered EventPoll`, {
    connections: `${latencies.length.toLocaleString("en")}, ${waves}`,
    "bytes checked": `${checked.toLocaleString("en")} in ${rounded(took)}`,
    "round trip": `median ${percentile(0.5)}, p99 ${percentile(0.99)}`,
    "clock source": reason === undefined ? source : `${source} (${reason})`,
    "clock frequency": `${(frequency / 1e6).toFixed(3)} MHz${calibrated ? ", measured" : ""}`,
    "clock error": calibrated
      ? `${formatDuration(error)} from the system clock`
      : "none: it shows the system clock",
  });
  if (source === "system" && cycleCounter({ force: true }).source !== "system" && !flags["force-counter"]) {
    console.log("To read the cycle counter all the same: npm start -- --force-counter\n");
  }
}

async function onSyntheticTime(): Promise<void> {
  const began = clock.now();
  const synthetic = new SyntheticClock();
  const listener = new MemoryListener();
  const server = new EchoServer(listener, { clock: synthetic, idleTimeout });
  const client = new EchoClient(await listener.connect(), 0);
  await client.roundTrip(64);

  const closedAt = client.expectEnd().then(() => synthetic.now());
  await synthetic.advance(idleTimeout + Minute);
  printTable("The same server in memory, on a SyntheticClock", {
    "idle client": `closed after ${formatDuration(await closedAt)}`,
    "real time": rounded(clock.now() - began),
  });
  server.close();
}

async function onSimulatedNetwork(): Promise<void> {
  console.log("A lease service and two workers, in plain node:http and fetch, on a simulated network");
  for (const fencing of [false, true]) {
    const began = clock.now();
    const { finding, writes } = await search({ fencing, runs: LeaseSeeds });
    const title = `  ${fencing ? "With" : "Without"} fencing tokens`;
    if (finding === undefined) {
      const tried = `${LeaseSeeds} seeds of ${SecondsPerSeed} simulated seconds, in ${rounded(clock.now() - began)}`;
      console.log(`${title}, none of ${writes} writes is lost (${tried}).\n`);
    } else {
      const story = finding.story.slice(-12).map((line) => `  ${line}`);
      console.log(`${title}, seed ${finding.seed} has two workers writing at once:\n${story.join("\n")}\n`);
    }
  }
}

async function keepServing(): Promise<void> {
  const { listener, port } = await listen(servePort).catch((error: Error) => refuse(error.message, usage));
  console.log(`Serving until Ctrl-C. Try: nc ${host} ${port}`);
  await new EchoServer(listener, { clock, idleTimeout }).done;
}

/** Node raises the soft limit to the hard limit at start-up, so this is low only if the hard limit is. */
function descriptorLimit(): number {
  const report = process.report.getReport() as { userLimits?: { open_files?: { soft: number | string } } };
  return Number(report.userLimits?.open_files?.soft) || Number.POSITIVE_INFINITY;
}

function rounded(duration: Duration): string {
  return formatDuration(duration - (duration % (duration < Millisecond ? Microsecond : 100n * Microsecond)));
}

function printTable(title: string, rows: Record<string, string>): void {
  const lines = Object.entries(rows).map(([name, value]) => `  ${name.padEnd(17)}${value}`);
  console.log(`${title}\n${lines.join("\n")}\n`);
}

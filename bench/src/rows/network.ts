import { once } from "node:events";
import { Agent, createServer, get, type Server } from "node:http";
import { type AddressInfo, connect, createServer as createTcpServer } from "node:net";
import { simulate } from "@ring3/ktime/testing";
import { Network } from "@ring3/netstack";
import { SecondsPerSeed, search } from "../../../examples/dist/lease-search.js";
import { bytesInUse, type Row, type Rows, type Side, timed } from "../row.js";

const Requests = 2000;

/** Sends `count` requests to `url`, one after the other, on a connection that is kept alive. */
type Client = (url: string, count: number) => Promise<void>;

const clients: Record<string, Client> = {
  async "http.get"(url, count): Promise<void> {
    const agent = new Agent({ keepAlive: true });
    for (let i = 0; i < count; i++) {
      await new Promise((resolve) => get(url, { agent }, (response) => response.resume().on("end", resolve)));
    }
    agent.destroy();
  },
  async fetch(url, count): Promise<void> {
    for (let i = 0; i < count; i++) await (await fetch(url)).text();
  },
};

const helloServer = (): Server => createServer((_, response) => response.end("hello"));
const echoServer = (): unknown => createTcpServer((socket) => socket.pipe(socket)).listen(7);

/** Connects, and waits for the echo of one byte. The connection stays open. */
async function echoOnce(host: string): Promise<void> {
  const socket = connect(7, host);
  socket.write("x");
  await once(socket, "data");
}

/** Adds `count` of something to a network. */
type Grow = (network: Network, count: number) => Promise<unknown>;

const addHosts: Grow = async (network, count) => {
  for (let i = 0; i < count; i++) await network.host(`host-${i}`, echoServer);
  await Promise.all(Array.from({ length: count }, (_, i) => echoOnce(`host-${i}`)));
};

const addConnections: Grow = async (network, count) => {
  await network.host("server", echoServer);
  await Promise.all(Array.from({ length: count }, () => echoOnce("server")));
};

/** The rows that show whether the cost of each host or connection stays level from `count` to ten times as many. */
function* scaling(things: string, each: string, count: number, grow: Grow): Generator<Row> {
  const name = (size: number): string => `${size.toLocaleString("en")} ${things}`;
  // Both sides make the same number in all, so that they pay for about the same garbage collection.
  const time = (size: number): Side =>
    timed(name(size), 10 * count, async (total) => {
      for (let made = 0; made < total; made += size) await simulate(() => grow(new Network(), size));
    });
  const memory = (size: number): Side => ({
    name: name(size),
    async measure(): Promise<number> {
      // The previous simulation frees its native objects in immediates, and some only after a collection.
      for (let turn = 0; turn < 3; turn++) {
        await simulate(() => addConnections(new Network(), 1));
        await new Promise((resolve) => setImmediate(resolve));
        bytesInUse();
      }
      return await simulate(async () => {
        const network = new Network();
        const before = bytesInUse();
        await grow(network, size);
        return (bytesInUse() - before) / size;
      });
    },
  });
  for (const [what, unit, side] of [
    ["time", "ns", time],
    ["memory", "bytes", memory],
  ] as const) {
    yield {
      work: `${what} for each simulated ${each}`,
      unit,
      rounds: 5,
      ours: side(10 * count),
      peers: [{ ...side(count), atMost: 1.5 }],
      note: "the cost for each of 1,000 hosts or 10,000 connections, against a tenth as many",
    };
  }
}

/** The simulated network beside real loopback, and how it scales. */
export const rows: Rows = async function* (): AsyncGenerator<Row> {
  const real = helloServer();
  await once(real.listen(0, "127.0.0.1"), "listening");
  const realUrl = `http://127.0.0.1:${(real.address() as AddressInfo).port}/`;
  for (const [name, client] of Object.entries(clients)) {
    const onNetwork = (count: number): Promise<void> =>
      simulate(async () => {
        await new Network().host("api", () => helloServer().listen(80));
        await client("http://api/", count);
      });
    yield {
      work: `HTTP requests in sequence, with ${name}`,
      unit: "ns",
      ours: timed("between two simulated hosts", Requests, onNetwork),
      peers: [{ ...timed("real loopback", Requests, (count) => client(realUrl, count)), atMost: 1 }],
      note: "both sides have the client and the server in one thread of a process that has run a simulation",
    };
  }
  real.close().closeAllConnections();

  const runs = 50;
  const seeds = timed("with fencing tokens", runs, () => search({ fencing: true, runs }));
  yield {
    work: "search the lease example",
    unit: "seeds/s",
    rounds: 5,
    ours: { name: seeds.name, measure: async () => 1e9 / (await seeds.measure()) },
    peers: [],
    note: `a seed is four hosts for ${SecondsPerSeed} simulated seconds`,
  };

  yield* scaling("hosts", "host, with a server and one connection", 100, addHosts);
  yield* scaling("connections", "connection, with one round trip", 1000, addConnections);
};

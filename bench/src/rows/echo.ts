import { fork } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { Hour } from "@ring3/ktime";
import { CalibratedClock } from "@ring3/tsc";
import { EchoServer } from "../../../examples/dist/echo-server.js";
import { host, listen } from "../../../examples/dist/loopback.js";
import type { Row, Rows, Side } from "../row.js";
import type { Load } from "../support/echo-load.js";

const loads = [
  { label: "64 bytes, 1 connection", connections: 1, size: 64, messages: 2000, atLeast: 0.95 },
  { label: "64 bytes, 100 connections", connections: 100, size: 64, messages: 100 },
  { label: "4 KiB, 100 connections", connections: 100, size: 4096, messages: 60 },
  { label: "256 KiB, 10 connections", connections: 10, size: 256 * 1024, messages: 40 },
];

/** The example server beside a plain echo server. */
export const rows: Rows = async function* (): AsyncGenerator<Row> {
  const clients = fork(new URL("../support/echo-load.js", import.meta.url), { execArgv: [] });
  const { listener, port } = await listen();
  const ours = new EchoServer(listener, { clock: new CalibratedClock(), idleTimeout: Hour });
  const plain = createServer({ noDelay: true }, (socket) => socket.pipe(socket));
  await once(plain.listen({ host, port: 0 }), "listening");

  const side = (name: string, load: Load): Side => ({
    name,
    async measure(): Promise<number> {
      clients.send(load);
      const [seconds] = await once(clients, "message");
      return (load.connections * load.messages) / seconds;
    },
  });

  for (const { label, atLeast = 0.9, ...load } of loads) {
    const plainPort = (plain.address() as AddressInfo).port;
    yield {
      work: `echo ${label}`,
      unit: "messages/s",
      ours: side("the example server", { ...load, port }),
      peers: [{ ...side("node:net, socket.pipe(socket)", { ...load, port: plainPort }), atLeast }],
      note: "Over loopback, on open connections, with the clients in another process. Only the example server has idle timeouts.",
    };
  }
  clients.disconnect();
  ours.close();
  plain.close();
};

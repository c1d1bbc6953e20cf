// The clients of the echo rows, in a process of their own. Each sends a message, waits for all of it to come back,
// and sends the next.

import { once } from "node:events";
import { connect, type Socket } from "node:net";

/** One round of load. The answer is the seconds that it took. */
export interface Load {
  port: number;
  connections: number;
  size: number;
  /** For each connection. */
  messages: number;
}

const buffer = Buffer.alloc(64 * 1024);

async function open(port: number): Promise<(message: Buffer, count: number) => Promise<void>> {
  let onBytes = (_count: number): boolean => true;
  // Reading into one buffer keeps the clients cheaper than either server, so that the server sets the pace.
  const onread = { buffer, callback: (count: number) => onBytes(count) };
  const socket: Socket = connect({ host: "127.0.0.1", port, noDelay: true, onread });
  await once(socket, "connect");
  return async (message, count) => {
    let received = 0;
    onBytes = (bytes) => {
      received += bytes;
      if (received === count * message.length) socket.end();
      else if (received % message.length === 0) socket.write(message);
      return true;
    };
    socket.write(message);
    await once(socket, "close");
    if (received !== count * message.length) throw new Error(`${received} bytes came back`);
  };
}

process.on("message", async ({ port, connections, size, messages }: Load) => {
  const message = Buffer.alloc(size, "ring3");
  const clients = await Promise.all(Array.from({ length: connections }, () => open(port)));
  const start = performance.now();
  await Promise.all(clients.map((talk) => talk(message, messages)));
  process.send?.((performance.now() - start) / 1000);
});

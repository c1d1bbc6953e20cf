// The clients of the echo rows, in a process of their own. Each sends a message, waits for all of it to come back,
// and sends the next.

import { once } from "node:events";
import { connect, type Socket } from "node:net";

/** One round of load. The reply is the number of seconds that it took. */
export interface Load {
  port: number;
  connections: number;
  size: number;
  /** The number of messages on each connection. */
  messages: number;
}

const buffer = Buffer.alloc(64 * 1024);

interface Client {
  readonly socket: Socket;
  talk(message: Buffer, count: number): Promise<void>;
}

function open(port: number): Client {
  let onBytes = (_count: number): boolean => true;
  // Reading into one buffer keeps the clients cheaper than either server, so that the server sets the pace.
  const onread = { buffer, callback: (count: number) => onBytes(count) };
  const socket = connect({ host: "127.0.0.1", port, noDelay: true, onread });
  const talk = (message: Buffer, count: number): Promise<void> =>
    new Promise((resolve) => {
      let received = 0;
      onBytes = (bytes) => {
        received += bytes;
        if (received === count * message.length) resolve();
        else if (received % message.length === 0) socket.write(message);
        return true;
      };
      socket.write(message);
    });
  return { socket, talk };
}

process.on("message", async ({ port, connections, size, messages }: Load) => {
  const message = Buffer.alloc(size, "ring3");
  const clients = Array.from({ length: connections }, () => open(port));
  // A first echo shows that the server has accepted, so that only messages are timed.
  await Promise.all(clients.map(({ talk }) => talk(message, 1)));
  const start = performance.now();
  await Promise.all(clients.map(({ talk }) => talk(message, messages)));
  const seconds = (performance.now() - start) / 1000;
  await Promise.all(clients.map(({ socket }) => once(socket.end(), "close")));
  process.send?.(seconds);
});

// The ways in which the clients of the soak behave. Each gets a new connection, and throws if the server misbehaves.

import { poll } from "@ring3/epoll";
import type { SocketConnection } from "@ring3/epoll/node";
import { type Duration, Second, sleep } from "@ring3/ktime";
import { ErrnoError, EventOut } from "@ring3/waiter";
import type { EchoClient } from "./echo-client.js";

/** The soaked server's idle timeout. It is short, so that silent clients reach it. */
export const idleTimeout: Duration = 2n * Second;
/** How long the soaked server's closed connections may go on sending. */
export const linger: Duration = Second;

/** One way for a client to behave. */
export interface Behaviour {
  readonly name: string;
  /** One client in this many behaves in this way, unless an earlier entry applies to it. */
  readonly every: number;
  run(client: EchoClient, connection: SocketConnection): Promise<void>;
}

/** Returns a size from one byte to 128 KiB, with each order of magnitude as likely as the next. */
const anySize = (): number => Math.ceil(2 ** (17 * Math.random()));

/** Sends without reading, until every buffer on the way there and back is full. */
async function flood(client: EchoClient): Promise<void> {
  const writable = [{ source: client.connection, mask: EventOut }];
  while ((await poll(writable, { timeout: "100ms" }))[0] !== 0) await client.send(64 * 1024);
}

/** The ways in which the soak's clients behave. */
export const behaviours: readonly Behaviour[] = [
  {
    name: "stall, then read",
    every: 97,
    async run(client) {
      await flood(client);
      client.connection.closeWrite();
      await client.expectEnd();
    },
  },
  {
    name: "stall until dropped",
    every: 89,
    async run(client) {
      await flood(client);
      await sleep(idleTimeout + linger + Second / 4n);
      // The server has given up by now, and what it did send must still be right.
      try {
        if (await client.receive()) await client.expectEnd();
      } catch (error) {
        if (!(error instanceof ErrnoError)) throw error;
      }
    },
  },
  {
    name: "fall silent",
    every: 7,
    async run(client) {
      await client.roundTrip(anySize());
      await client.expectEnd();
    },
  },
  {
    name: "reset",
    every: 5,
    async run(client, connection) {
      await client.roundTrip(anySize());
      await client.send(anySize());
      connection.socket.resetAndDestroy();
    },
  },
  {
    name: "half-close",
    every: 2,
    async run(client) {
      await client.send(anySize());
      client.connection.closeWrite();
      await client.expectEnd();
    },
  },
  {
    name: "talk, then close",
    every: 1,
    async run(client) {
      for (let messages = 0; messages < 5; messages++) await client.roundTrip(anySize());
    },
  },
];

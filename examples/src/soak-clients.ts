// The ways in which the clients of the soak behave. Each gets a new connection, and throws if the server does wrong.

import { poll } from "@ring3/epoll";
import type { SocketConnection } from "@ring3/epoll/node";
import { type Duration, Second, sleep } from "@ring3/ktime";
import { ErrnoError, EventOut } from "@ring3/waiter";
import type { EchoClient } from "./echo-client.js";

/** The soaked server's idle time-out: short, so that silent clients meet it. */
export const idleTimeout: Duration = 2n * Second;
/** How long the soaked server's closed connections may go on sending. */
export const linger: Duration = Second;

/** One way for a client to behave. */
export interface Habit {
  readonly name: string;
  /** One client in this many has it, unless it has an earlier one. */
  readonly every: number;
  run(client: EchoClient, connection: SocketConnection): Promise<void>;
}

/** From one byte to 128 KiB, with each order of magnitude as likely as the next. */
const anySize = (): number => Math.ceil(2 ** (17 * Math.random()));

/** Sends without reading, until every buffer on the way there and back is full. */
async function flood(client: EchoClient): Promise<void> {
  const writable = [{ source: client.connection, mask: EventOut }];
  while ((await poll(writable, { timeout: "100ms" }))[0] !== 0) await client.send(64 * 1024);
}

/** The ways in which the soak's clients behave. */
export const habits: readonly Habit[] = [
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

// A chat server with rate limits, idle timeouts and graceful shutdown. docs/chat-tutorial.md explains it.

import type { Connection, Listener } from "@ring3/epoll";
import { afterFunc, TokenBucket } from "@ring3/ktime";
import { Channel, TaskGroup } from "@ring3/sync";
import { ErrnoError, EventIn, WouldBlock } from "@ring3/waiter";
import { BufferedReader } from "@ring3/waiter/io";

/** Each member's unsent lines, and its connection. */
type Room = Map<Channel<string>, Connection>;

/** Serves until `signal` aborts, and resolves when every client has gone. */
export async function serveChat(listener: Listener, signal: AbortSignal): Promise<void> {
  const room: Room = new Map();
  const tasks = new TaskGroup({ signal });
  tasks.go(async (stop) => {
    using _listening = listener;
    for (let id = 1; ; id++) {
      const connection = await listener.accept({ signal: stop });
      tasks.go(() => attend(connection, `guest${id}`, room, stop).catch(throwIfBug));
    }
  });
  await tasks.wait().catch((error) => {
    if (error !== signal.reason) throw error;
  });
}

async function attend(connection: Connection, name: string, room: Room, signal: AbortSignal): Promise<void> {
  using reader = new BufferedReader(connection, { limit: 1024 });
  const outbox = new Channel<string>(1000);
  const sending = send(outbox, connection).catch(() => connection.close());
  const bucket = new TokenBucket({ rate: 5, burst: 10 });
  room.set(outbox, connection);
  try {
    for await (const line of reader.lines({ signal, timeout: "5m" })) {
      await bucket.take(1, { signal });
      for (const [other, peer] of room) if (other.trySend(`${name}: ${line}`) === WouldBlock) peer.close();
    }
  } catch (error) {
    if (!signal.aborted) throwIfBug(error);
    outbox.trySend(`bye: ${signal.aborted ? "shutdown" : (error as ErrnoError).code}`);
  }
  room.delete(outbox);
  outbox.close();
  using _grace = afterFunc("5s", () => connection.close());
  // Closing with bytes unread would reset the connection, and could lose the last lines.
  for await (const _unread of reader);
  await sending;
}

async function send(outbox: Channel<string>, connection: Connection): Promise<void> {
  for await (let text of outbox) {
    // Many tasks fill the outbox at once. Writing one line at a time would fall behind them, even for a fast client.
    while (outbox.readiness(EventIn) & EventIn) text += `\n${String(outbox.tryReceive())}`;
    await connection.write(Buffer.from(`${text}\n`));
  }
  connection.closeWrite();
}

/** A client's broken connection must not stop the server. A bug should. */
function throwIfBug(error: unknown): void {
  if (!(error instanceof ErrnoError)) throw error;
}

// The server of chat-server.ts on plain node:net, for comparison. The same tests on TCP run against both.

import { once } from "node:events";
import type { Server, Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

type Room = Set<Socket>;

/** Serves until `signal` aborts, and resolves when every client has gone. `server` needs `allowHalfOpen`. */
export async function serveChat(server: Server, signal: AbortSignal): Promise<void> {
  const room: Room = new Set();
  let id = 0;
  server.on("connection", (socket) => attend(socket, `guest${++id}`, room, signal));
  if (!signal.aborted) await once(signal, "abort");
  for (const socket of room) leave(socket, room, "shutdown");
  await once(server.close(), "close");
}

async function attend(socket: Socket, name: string, room: Room, signal: AbortSignal): Promise<void> {
  const idle = setTimeout(() => leave(socket, room, "ETIMEDOUT"), 300_000);
  const take = tokenBucket(5, 10);
  socket.on("error", () => room.delete(socket));
  room.add(socket);
  try {
    for await (const line of lines(socket, 1024)) {
      if (room.has(socket)) await take(signal);
      if (!room.has(socket)) break;
      idle.refresh();
      for (const peer of room) {
        if (peer.writableLength > 1000 * 1024) peer.destroy();
        else peer.write(`${name}: ${line}\n`);
      }
    }
    leave(socket, room);
  } catch (error) {
    leave(socket, room, (error as NodeJS.ErrnoException).code);
  }
  clearTimeout(idle);
  // Closing with bytes unread would reset the connection, and could lose the last lines.
  socket.resume();
}

function leave(socket: Socket, room: Room, reason?: string): void {
  if (!room.delete(socket) || socket.destroyed) return;
  socket.end(reason === undefined ? "" : `bye: ${reason}\n`);
  const grace = setTimeout(() => socket.destroy(), 5000);
  socket.once("close", () => clearTimeout(grace));
}

/** `node:readline` has no limit on a line, so one client could use up the server's memory. */
async function* lines(socket: Socket, limit: number): AsyncGenerator<string> {
  let rest = Buffer.alloc(0);
  for await (const chunk of socket.iterator({ destroyOnReturn: false })) {
    rest = Buffer.concat([rest, chunk]);
    for (let end = rest.indexOf("\n"); end >= 0 && end <= limit; end = rest.indexOf("\n")) {
      yield rest.toString("utf8", 0, end).replace(/\r$/, "");
      rest = rest.subarray(end + 1);
    }
    if (rest.length > limit) throw Object.assign(new Error("line too long"), { code: "EMSGSIZE" });
  }
  if (rest.length > 0) yield rest.toString();
}

function tokenBucket(rate: number, burst: number): (signal: AbortSignal) => Promise<void> {
  let tokens = burst;
  let last = performance.now();
  return async (signal) => {
    const now = performance.now();
    tokens = Math.min(burst, tokens + ((now - last) * rate) / 1000) - 1;
    last = now;
    if (tokens < 0) await sleep((-tokens * 1000) / rate, undefined, { signal });
  };
}

import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EventErr, EventHUp, EventIn, EventOut, EventRdHUp, formatEvents, WouldBlock } from "@ring3/waiter";
import { onTestFinished } from "vitest";

export const AllEvents = EventIn | EventOut | EventRdHUp | EventErr | EventHUp;
export const eventsOf = (source) => formatEvents(source.readiness(AllEvents));
export const bytesOf = (text) => Buffer.from(text);

/** Closes `thing` when the test ends. */
export function closing(thing) {
  onTestFinished(() => void (thing.destroy ?? thing.close).call(thing));
  return thing;
}

/** Makes `server` listen on loopback, and returns the options that connect to it. */
export async function listenOnTcp(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { host: "127.0.0.1", port: server.address().port };
}

export async function listenOnPath(server) {
  const folder = mkdtempSync(join(tmpdir(), "ring3-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "socket");
  await once(server.listen(path), "listening");
  return { path };
}

/** Two of Node's sockets that are joined to each other. */
export async function socketPair() {
  const server = closing(createServer({ allowHalfOpen: true }));
  const client = closing(connect({ ...(await listenOnTcp(server)), allowHalfOpen: true }));
  const [[accepted]] = await Promise.all([once(server, "connection"), once(client, "connect")]);
  return [client, closing(accepted)];
}

const psk = randomBytes(32);
/** TLS options that need no certificate. */
export const tlsServerOptions = { ciphers: "PSK+HIGH", pskCallback: () => psk };
export const tlsClientOptions = {
  ciphers: "PSK+HIGH",
  pskCallback: () => ({ psk, identity: "test" }),
  checkServerIdentity: () => undefined,
};

/** Reads to the end. */
export async function readAll(reader, size = 70_000) {
  const chunks = [];
  const buffer = new Uint8Array(size);
  for (let count = await reader.read(buffer); count > 0; count = await reader.read(buffer)) {
    chunks.push(buffer.slice(0, count));
  }
  return Buffer.concat(chunks);
}

export async function readText(reader) {
  const buffer = Buffer.alloc(1024);
  return buffer.toString("utf8", 0, await reader.read(buffer));
}

/** Writes `block` again and again from one array, which it overwrites after each write, until that would block. */
export function fill(writer, block) {
  const taken = [];
  for (const scratch = Buffer.from(block); taken.length < 10_000; scratch.set(block)) {
    const count = writer.tryWrite(scratch);
    scratch.fill(0);
    if (count === WouldBlock) return Buffer.concat(taken);
    taken.push(block.subarray(0, count));
  }
  throw new Error("the writer never blocked");
}

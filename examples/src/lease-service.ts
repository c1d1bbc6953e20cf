// A lease service, a store, and workers that take turns to update it. This is plain node:http and fetch: nothing here
// knows about ring3. lease-search.ts runs it on a simulated network.

import { createServer, type Server } from "node:http";
import { setTimeout as delay } from "node:timers/promises";

const LeaseMillis = 3000;

/** Receives a line for each thing that a service does. */
export type Log = (line: string) => void;

/** Grants one lease at a time. Each lease has a higher token than the one before. */
export function leaseServer(log: Log): Server {
  let token = 0;
  let expiry = 0;
  return createServer((request, response) => {
    if (performance.now() < expiry) {
      response.writeHead(409).end();
      return;
    }
    expiry = performance.now() + LeaseMillis;
    log(`${request.headers["x-worker"]} gets lease ${++token}`);
    response.end(String(token));
  });
}

/** The options of {@link storeServer}. */
export interface StoreOptions {
  /** Whether to refuse a request whose token is older than one that the store has already seen. */
  fencing: boolean;
  onWrite(write: { worker: string; token: number; value: number }): void;
}

/** Holds one number: GET reads it, and PUT /N sets it. */
export function storeServer({ fencing, onWrite }: StoreOptions): Server {
  let value = 0;
  let newestToken = 0;
  return createServer((request, response) => {
    const token = Number(request.headers["x-token"]);
    if (fencing && token < newestToken) {
      response.writeHead(409).end();
      return;
    }
    newestToken = token;
    if (request.method === "PUT") {
      value = Number(request.url?.slice(1));
      onWrite({ worker: String(request.headers["x-worker"]), token, value });
    }
    response.end(String(value));
  });
}

/** Takes the lease whenever it can, and adds one to the stored number while it holds it. Never returns. */
export async function work(worker: string): Promise<never> {
  const call = async (method: string, url: string, token = 0): Promise<number> => {
    const response = await fetch(url, { method, headers: { "x-worker": worker, "x-token": String(token) } });
    const body = await response.text();
    if (!response.ok) throw new Error(`${method} ${url}: ${response.status}`);
    return Number(body);
  };

  for (;;) {
    try {
      // The worker is careful: it counts the lease from before it asked, and keeps a margin.
      const safeUntil = performance.now() + LeaseMillis - 500;
      const token = await call("POST", "http://leases/");
      const value = await call("GET", "http://store/", token);
      await delay(300);
      // That is not enough. The worker can be paused after this check, and the network can hold up its write.
      if (performance.now() < safeUntil) await call("PUT", `http://store/${value + 1}`, token);
    } catch {
      // Another worker has the lease, or a server could not be reached.
    }
    await delay(1500 + Math.random() * 1000);
  }
}

import { asyncWrapProviders } from "node:async_hooks";
import crypto from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import { buffer } from "node:stream/consumers";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import zlib from "node:zlib";
import { hold, simulate, simulateSeeds } from "@ring3/ktime/testing";
import { jwtVerify, SignJWT } from "jose";
import { expect, test } from "vitest";
import { root } from "../../../../../test/support/node.ts";

const { subtle } = crypto.webcrypto;
const bytes = crypto.randomBytes(200_000);
const emptyModule = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0);
const wasmResponse = () => new Response(emptyModule, { headers: { "content-type": "application/wasm" } });
const pair = crypto.generateKeyPairSync("ed25519");
const pbkdf2 = promisify(crypto.pbkdf2);

async function withPorts(use) {
  const { port1, port2 } = new MessageChannel();
  await use(port1, port2);
  port1.close();
}

const jobs = {
  randomBytes: () => promisify(crypto.randomBytes)(16),
  randomInt: () => promisify(crypto.randomInt)(1000),
  pbkdf2: () => pbkdf2("a", "b", 5000, 32, "sha256"),
  scrypt: () => promisify(crypto.scrypt)("a", "b", 32, { N: 1024 }),
  hkdf: () => promisify(crypto.hkdf)("sha256", "a", "b", "c", 32),
  generateKeyPair: () => promisify(crypto.generateKeyPair)("ec", { namedCurve: "P-256" }),
  generatePrime: () => promisify(crypto.generatePrime)(64),
  sign: () => promisify(crypto.sign)(null, bytes, pair.privateKey),
  digest: () => subtle.digest("SHA-256", bytes),
  async "Web Crypto that fails"() {
    const key = await subtle.generateKey({ name: "AES-GCM", length: 128 }, true, ["decrypt"]);
    await expect(subtle.decrypt({ name: "AES-GCM", iv: new Uint8Array(12) }, key, bytes)).rejects.toThrow();
  },
  "synchronous crypto and zlib": () => zlib.gzipSync(crypto.pbkdf2Sync("a", "b", 1, 8, "sha1")),
  async "gzip and back"() {
    expect((await promisify(zlib.gunzip)(await promisify(zlib.gzip)(bytes))).equals(bytes)).toBe(true);
  },
  brotli: () => promisify(zlib.brotliCompress)(bytes.subarray(0, 5000)),
  "zlib that fails": () => expect(promisify(zlib.gunzip)(bytes)).rejects.toThrow("incorrect header"),
  async "zlib that is destroyed in the middle"() {
    const gzip = zlib.createGzip();
    gzip.write(bytes);
    await once(gzip.destroy(), "close");
  },
  CompressionStream: () => buffer(new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"))),
  "WebAssembly.compile": () => WebAssembly.compile(emptyModule),
  "WebAssembly.instantiate": () => WebAssembly.instantiate(emptyModule),
  "WebAssembly.compileStreaming": () => WebAssembly.compileStreaming(wasmResponse()),
  "WebAssembly that fails": () =>
    expect(WebAssembly.compile(bytes)).rejects.toThrow(WebAssembly.CompileError),
  "a blob": () => new Blob([bytes, "text"]).text(),
  "a file's blob": async () => (await fs.openAsBlob(`${root}/pnpm-lock.yaml`)).text(),
  "a rally between two ports": () =>
    withPorts(async (near, far) => {
      far.on("message", (count) => far.postMessage(count));
      for (let count = 0; count < 20; count++) {
        near.postMessage(count);
        await once(near, "message");
      }
    }),
  "a flood of messages": () =>
    withPorts((near, far) => {
      for (let count = 1; count <= 8000; count++) near.postMessage(count);
      return new Promise((resolve) => far.on("message", (count) => count === 8000 && resolve()));
    }),
  "a port that closes": () =>
    withPorts((near, far) =>
      once(
        far.on("message", () => {}),
        "close",
        near.close(),
      ),
    ),
  async "a BroadcastChannel"() {
    const [near, far] = [new BroadcastChannel("work"), new BroadcastChannel("work")];
    near.postMessage(1);
    await once(far, "message");
    near.close();
    far.close();
  },
};

test.for(Object.keys(jobs))("time stands still for %s, and then goes on", (name) =>
  simulateSeeds(
    async () => {
      setInterval(() => {}, 1);
      await delay(5);
      await jobs[name]();
      expect(performance.now()).toBe(5);
      await delay(5);
    },
    { runs: 3 },
  ),
);

test("a message that waited for its listener still beats a timer", () =>
  simulate(() =>
    withPorts(async (near, far) => {
      near.postMessage("early");
      await delay(10);
      expect(await Promise.race([once(far, "message"), delay(1)])).toEqual(["early"]);
    }),
  ));

test("a WebAssembly response may take simulated time to arrive", () =>
  simulate(async () => {
    expect(await WebAssembly.compileStreaming(delay(1000).then(wasmResponse))).toBeInstanceOf(
      WebAssembly.Module,
    );
  }));

test("jobs of the thread pool finish in the order in which they began", () =>
  simulate(async () => {
    const order = [];
    await Promise.all([
      pbkdf2("a", "b", 50_000, 32, "sha256").then(() => order.push("slow")),
      subtle.digest("SHA-1", emptyModule).then(() => order.push("quick")),
      new Promise(setImmediate).then(() => order.push("immediate")),
    ]);
    expect(order).toEqual(["immediate", "slow", "quick"]);
  }));

test("a job may be held, and one that outlives its simulation still finishes", async () => {
  const [job] = await simulate(async () => {
    await hold(jobs.pbkdf2());
    return [Promise.all([jobs.pbkdf2(), jobs["gzip and back"]()])];
  });
  expect((await job)[0]).toHaveLength(32);
});

test("a JWT that has just been signed has not expired", () =>
  simulateSeeds(
    async () => {
      setInterval(() => {}, 60_000);
      const key = new Uint8Array(32);
      const token = await new SignJWT({})
        .setProtectedHeader({ alg: "HS256" })
        .setExpirationTime("5s")
        .sign(key);
      await jwtVerify(token, key);
      await delay(6000);
      await expect(jwtVerify(token, key)).rejects.toMatchObject({ code: "ERR_JWT_EXPIRED" });
    },
    { runs: 20 },
  ));

test("the guide has a decision for every type of async resource that this Node has", () => {
  const guide = fs.readFileSync(`${root}/docs/real-work.md`, "utf8");
  const patterns = [...guide.matchAll(/`([A-Z0-9_*]+)`/g)].map(
    ([, name]) => new RegExp(`^${name.replace("*", ".*")}$`),
  );
  const types = Object.keys(asyncWrapProviders).filter((type) => type !== "NONE");
  expect(types.filter((type) => !patterns.some((pattern) => pattern.test(type)))).toEqual([]);
});

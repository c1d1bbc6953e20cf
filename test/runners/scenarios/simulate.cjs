const assert = require("node:assert/strict");
const crypto = require("node:crypto");
const { once } = require("node:events");
const http = require("node:http");
const timers = require("node:timers/promises");
const { inspect, promisify } = require("node:util");
const zlib = require("node:zlib");
const { LRUCache } = require("lru-cache");

const NotedDate = Date;
const delay = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

module.exports = (test, { ktime, testing, epoll }) => {
  const { hold, simulate, simulateSeeds } = testing;

  test("timers and clocks follow the simulation, and the code around it keeps real time", async () => {
    const simulated = simulate(async () => {
      await delay(1000);
      await timers.setTimeout(1000);
      await ktime.sleep("1s");
      await new Promise((resolve) => AbortSignal.timeout(1000).addEventListener("abort", resolve));
      clearTimeout(Number(setTimeout(assert.fail, 1)));
      await delay(1000);
      return [new Date().toISOString(), performance.now(), process.hrtime()[0]].join();
    });
    assert.ok(new Date().getUTCFullYear() > 2020);
    assert.equal(await simulated, "2000-01-01T00:00:05.000Z,5000,5");
    await delay(1);
  });

  test("Date keeps its identity", async () => {
    const look = () =>
      `${Date === NotedDate} ${new Date().constructor === NotedDate} ${inspect(new Date(0))}`;
    assert.equal(await simulate(look), "true true 1970-01-01T00:00:00.000Z");
    assert.equal(look(), "true true 1970-01-01T00:00:00.000Z");
  });

  test("time waits for crypto, zlib and WebAssembly", () =>
    simulate(async () => {
      setInterval(() => {}, 1);
      await promisify(crypto.pbkdf2)("a", "b", 1000, 32, "sha256");
      await crypto.webcrypto.subtle.digest("SHA-256", Buffer.alloc(8));
      await promisify(zlib.gzip)(Buffer.alloc(1000));
      await WebAssembly.compile(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
      assert.equal(performance.now(), 0);
    }));

  test("a background failure names its seed, and does not reach the runner", async () => {
    for (const start of [(check) => ktime.sleep("1s").then(check), (check) => process.nextTick(check)]) {
      const search = simulateSeeds(async (_, seed) => {
        start(() => assert.notEqual(seed, 3));
        await delay(2000);
      });
      await assert.rejects(search, { seed: 3 });
    }
  });

  test("random values follow the seed", () =>
    simulateSeeds(() => [Math.random(), crypto.randomUUID(), crypto.webcrypto.randomUUID()].join(), {
      random: true,
      replay: true,
      runs: 3,
    }));

  test("a warning reaches the listeners of process", async () => {
    const warned = once(process, "warning");
    await simulate(async () => {
      const timer = setTimeout(() => {}, 1000);
      await hold(() => timer.refresh());
    });
    assert.equal((await warned)[0].code, "RING3_SHARED_TIMER");
  });

  test("lru-cache expires its entries", () =>
    simulate(
      async () => {
        const cache = new LRUCache({ max: 1, ttl: 1000 });
        cache.set("key", 1);
        await delay(1001);
        assert.equal(cache.get("key"), undefined);
      },
      { uptime: "1s" },
    ));

  test("a wait times out and is aborted, in a simulation and outside", async () => {
    const check = async () => {
      const [reader] = epoll.pipe();
      await assert.rejects(reader.read(new Uint8Array(1), { timeout: "2ms" }), { code: "ETIMEDOUT" });
      const controller = new AbortController();
      const reading = reader.read(new Uint8Array(1), { signal: controller.signal });
      controller.abort(new Error("stop"));
      await assert.rejects(reading, /stop/);
    };
    await simulate(check);
    await check();
  });

  test("a server that one simulation starts answers after it", async () => {
    const server = await simulate(async () => {
      const server = http.createServer((_, response) => delay(2).then(() => response.end()));
      await once(server.listen(0, "127.0.0.1"), "listening");
      return server;
    });
    const ask = () =>
      once(http.get({ host: "127.0.0.1", port: server.address().port, agent: false }), "response");
    const [response] = await simulate(() => hold(ask));
    assert.equal(response.resume().statusCode, 200);
    server.close();
  });
};

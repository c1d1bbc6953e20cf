// Unmodified libraries on the simulated network.

const assert = require("node:assert/strict");
const { once } = require("node:events");
const http = require("node:http");
const net = require("node:net");
const express = require("express");
const Redis = require("ioredis");

/** Speaks enough of the Redis protocol for GET and SET. A command may arrive in any number of pieces. */
function redisServer(store) {
  return net.createServer((socket) => {
    const lines = [];
    let rest = "";
    socket.on("error", () => {});
    socket.on("data", (data) => {
      lines.push(...(rest + data).split("\r\n"));
      rest = lines.pop();
      while (lines.length > 0 && lines.length > 2 * Number(lines[0].slice(1))) {
        const [, , command, , key, , value] = lines.splice(0, 1 + 2 * Number(lines[0].slice(1)));
        const name = command.toLowerCase();
        if (name === "set") store.set(key, value);
        if (name === "get") socket.write(`$${store.get(key).length}\r\n${store.get(key)}\r\n`);
        else socket.write(name === "hello" ? "-ERR unknown command 'HELLO'\r\n" : "+OK\r\n");
      }
    });
  });
}

function expressApp() {
  return express()
    .use(express.json())
    .post("/sum", (request, response) => response.json({ sum: request.body.a + request.body.b }))
    .get("/slow", (_, response) => setTimeout(() => response.send("done"), 3_600_000));
}

module.exports = (test, { netstack, testing, ktime, runner }) => {
  /** Runs `body` without a seed, and with some that split the writes. */
  const scenario = (name, body) =>
    test(name, async () => {
      for (const seed of [undefined, 1, 2]) {
        await testing.simulate((clock) => body(new netstack.Network({ latency: "10ms" }), clock), { seed });
      }
    });

  scenario("ioredis reconnects after a crash, and sends its command again", async (network, clock) => {
    const store = new Map();
    const server = await network.host("redis", () => redisServer(store).listen(6379));
    const redis = new Redis({ host: "redis", enableReadyCheck: false, maxRetriesPerRequest: null });
    redis.on("error", () => {});
    assert.equal(await redis.set("key", "value"), "OK");
    server.crash();
    setTimeout(() => server.restart(), 60_000);
    assert.equal(await redis.get("key"), "value");
    assert.ok(clock.now() > ktime.Minute);
    redis.disconnect();
  });

  scenario("node:http calls Express", async (network) => {
    await network.host("api", () => expressApp().listen(80));
    const [response] = await once(http.get("http://api/nothing"), "response");
    assert.equal(response.statusCode, 404);
  });

  // Jest's jsdom environment loads the browser builds of axios and ws, and lacks globals that undici needs.
  if (runner === "jest-jsdom") return;
  const axios = require("axios");
  const fastify = require("fastify");
  const undici = require("undici");
  const ws = require("ws");

  // Under jsdom, axios would use XMLHttpRequest. A proxy from the environment is not on the simulated network.
  const client = () => axios.create({ adapter: "http", proxy: false });

  scenario("axios calls Express, and times out on simulated time", async (network, clock) => {
    await network.host("api", () => expressApp().listen(80));
    assert.equal((await client().post("http://api/sum", { a: 1, b: 2 })).data.sum, 3);
    assert.equal(clock.now(), 40n * ktime.Millisecond);
    await assert.rejects(client().get("http://api/slow", { timeout: 30_000 }), { code: "ECONNABORTED" });
    assert.equal(clock.now() / ktime.Second, 30n);
  });

  scenario("undici calls Fastify, and rides out a restart", async (network) => {
    let boots = 0;
    const api = await network.host("api", () => {
      const boot = ++boots;
      return fastify()
        .get("/boot", async () => ({ boot }))
        .listen({ port: 80, host: "0.0.0.0" });
    });
    const dispatcher = new undici.Agent();
    const ask = async () =>
      (await (await undici.request("http://api/boot", { dispatcher })).body.json()).boot;
    assert.equal(await ask(), 1);
    api.kill();
    await ktime.sleep("1s");
    await assert.rejects(ask(), { code: "ECONNREFUSED" });
    await api.restart();
    assert.equal(await ask(), 2);
    await dispatcher.close();
  });

  scenario("undici's own timeouts run on simulated time", async (network, clock) => {
    const api = await network.host("api", () => expressApp().listen(80));
    const dispatcher = new undici.Agent({ headersTimeout: 20_000, connectTimeout: 5000 });
    await assert.rejects(
      undici.request("http://api/slow", { dispatcher }),
      undici.errors.HeadersTimeoutError,
    );
    assert.equal(clock.now() / ktime.Second, 20n);
    api.crash();
    await assert.rejects(undici.request("http://api/", { dispatcher }), undici.errors.ConnectTimeoutError);
    assert.equal(clock.now() / ktime.Second, 25n);
  });

  // A DOM environment may have a fetch of its own, which follows a browser's rules.
  if (typeof fetch === "function" && typeof window === "undefined") {
    scenario("the built-in fetch calls Express, and gives up on a silent server", async (network, clock) => {
      await network.host("api", () => expressApp().listen(80));
      const options = {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: '{"a":1,"b":2}',
      };
      const response = await fetch("http://api/sum", options);
      assert.equal(await response.text(), '{"sum":3}');
      assert.equal(response.headers.get("date"), "Sat, 01 Jan 2000 00:00:00 GMT");
      await assert.rejects(fetch("http://api/slow"), ({ cause }) => cause.code === "UND_ERR_HEADERS_TIMEOUT");
      assert.equal(clock.now() / ktime.Second, 300n);
    });
  }

  scenario("ws keeps its messages through a partition, and sees the server die", async (network) => {
    const chat = await network.host("chat", () =>
      new ws.WebSocketServer({ port: 80, perMessageDeflate: { threshold: 0 } }).on("connection", (peer) => {
        const year = new Date().getUTCFullYear();
        peer.on("message", (message) => peer.send(`${message} from ${year}`));
      }),
    );
    const socket = new ws.WebSocket("ws://chat/");
    await once(socket, "open");
    network.partition("local", chat);
    setTimeout(() => network.heal(), 10_000);
    socket.send("hello");
    assert.equal(String((await once(socket, "message"))[0]), "hello from 2000");
    chat.kill();
    assert.equal((await once(socket, "close"))[0], 1006);
  });
};

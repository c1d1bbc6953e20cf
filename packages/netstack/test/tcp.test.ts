import { once } from "node:events";
import net from "node:net";
import { buffer, text } from "node:stream/consumers";
import { sleep } from "@ring3/ktime";
import { expect, test } from "vitest";
import { connectedPair, dial, echoServer, errorOf, ignore, now, onNetwork } from "./support.ts";

const instant = { latency: 0n };

test("an unanswered connect times out after 131 s", () =>
  onNetwork(async (network) => {
    (await network.host("api")).crash();
    await expect(dial(80, "api")).rejects.toMatchObject({ code: "ETIMEDOUT", syscall: "connect" });
    expect(now()).toBe(131_000);
  }));

test("data that a partition holds up is sent again from 200 ms, doubling", () =>
  onNetwork(async (network) => {
    const { client, server } = await connectedPair(network);
    network.partition("local", "server");
    client.write("late");
    await sleep("2s");
    network.heal();
    expect([String(await once(server, "data")), now()]).toEqual(["late", 3000]);
    const drops = network.history().filter(({ type }) => type === "drop");
    expect(drops.map(({ timeMillis }) => timeMillis)).toEqual([0, 200, 600, 1400]);
  }, instant));

test("unacknowledged data fails the connection after 924.6 s, and an idle one notices nothing", () =>
  onNetwork(async (network) => {
    const { client, server } = await connectedPair(network);
    network.partition("local", "server");
    client.write("lost");
    expect(await errorOf(client)).toMatchObject({ code: "ETIMEDOUT", syscall: "read" });
    expect(now()).toBe(924_600);
    await sleep("100h");
    expect(server.readyState).toBe("open");
    network.heal();
    server.write("still there?");
    expect((await errorOf(server)).code).toBe("ECONNRESET");
  }, instant));

test("a one-way partition delivers data once, though its sender never hears so", () =>
  onNetwork(async (network) => {
    const { client, server } = await connectedPair(network);
    network.partition("server", "local", { oneWay: true });
    let received = "";
    server.on("data", (data) => (received += data));
    client.write("once");
    expect((await errorOf(client)).code).toBe("ETIMEDOUT");
    expect(received).toBe("once");
  }));

test("keep-alive finds a crashed peer with ten probes a second apart, however long it was idle", () =>
  onNetwork(async (network) => {
    const { host, client } = await connectedPair(network);
    client.setKeepAlive(true, 5000);
    // Far more probes than the simulation's limit on timers, if they were all sent.
    await sleep("10000h");
    await sleep("2s");
    const crashedAt = now();
    host.crash();
    expect((await errorOf(client)).code).toBe("ETIMEDOUT");
    expect(now() - crashedAt).toBe(3000 + 10_000);
  }, instant));

test("keep-alive rides out a short partition, and gets a reset from a rebooted peer", () =>
  onNetwork(async (network) => {
    const { host, client } = await connectedPair(network);
    client.setKeepAlive(true, 5000);
    network.partition("local", "server");
    await sleep("12s");
    network.heal();
    await sleep("1h");
    expect(client.readyState).toBe("open");
    host.crash();
    await host.restart();
    expect((await errorOf(client)).code).toBe("ECONNRESET");
  }));

test("a reader that does not read stops the writer at 2 MiB, for as long as it likes", () =>
  onNetwork(async (network) => {
    const { client, server } = await connectedPair(network, { pauseOnConnect: true });
    let accepted = 0;
    for (let i = 0; i < 64; i++)
      await Promise.race([write(client, 1 << 16).then(() => accepted++), sleep("1s")]);
    expect(accepted).toBeGreaterThanOrEqual(31);
    expect(accepted).toBeLessThanOrEqual(32);
    await sleep("1000h");
    client.end();
    expect((await buffer(server)).length).toBe(64 << 16);
  }));

test("a writer that waits for room times out once the peer has crashed", () =>
  onNetwork(async (network) => {
    const { host, client } = await connectedPair(network, { pauseOnConnect: true });
    client.write(Buffer.alloc(3 << 20));
    await sleep("1h");
    host.crash();
    expect((await errorOf(client)).code).toBe("ETIMEDOUT");
    expect(now() - 3_600_000).toBeGreaterThan(924_000);
  }));

const write = (socket, size) => new Promise((resolve) => socket.write(Buffer.alloc(size), resolve));

test("a paused server queues one connection more than its backlog, and the others retry", () =>
  onNetwork(async (network) => {
    const api = await network.host("api", () => echoServer().listen({ port: 7, backlog: 2 }));
    api.pause();
    const sockets = [];
    for (let i = 0; i < 5; i++) {
      sockets.push(net.connect(7, "api"));
      await sleep("10ms");
    }
    expect(sockets.map(({ connecting }) => connecting)).toEqual([false, false, false, true, true]);
    api.resume();
    expect(await Promise.all(sockets.map((socket) => text(socket.end("x"))))).toEqual(Array(5).fill("x"));
    expect(now()).toBeGreaterThan(1000);
  }));

test("a running server takes a burst far beyond its backlog without delay", () =>
  onNetwork(async (network) => {
    await network.host("api", () => echoServer().listen({ port: 7, backlog: 2 }));
    await Promise.all(Array.from({ length: 100 }, () => text(net.connect(7, "api").end("x"))));
    expect(now()).toBe(4);
  }));

test("connections that were never accepted are reset when the server dies", () =>
  onNetwork(async (network) => {
    const api = await network.host("api", () => echoServer().listen(7));
    api.pause();
    const socket = await dial(7, "api");
    await sleep("1s");
    api.kill();
    expect((await errorOf(socket)).code).toBe("ECONNRESET");
  }));

test.each([{}, { bandwidth: 300_000 }])(
  "loss and jitter delay a stream and never damage it, with %j",
  async (link) => {
    const data = Buffer.from(Array.from({ length: 20_000 }, (_, index) => index).join());
    for (let seed = 1; seed <= 8; seed++) {
      await onNetwork(
        async (network) => {
          await network.host("api", () => echoServer().listen(7));
          const socket = await dial(7, "api");
          for (let at = 0; at < data.length; at += 3000) socket.write(data.subarray(at, at + 3000));
          expect((await buffer(socket.end())).equals(data)).toBe(true);
          expect(network.history().some(({ detail }) => detail === "loss")).toBe(true);
        },
        { seed, loss: 0.2, jitter: "30ms", ...link },
      );
    }
  },
);

test("a seed splits and joins writes, and without one a read takes all that has arrived", async () => {
  const readsWith = (seed) =>
    onNetwork(
      async (network) => {
        const { client, server } = await connectedPair(network);
        const reads = [];
        server.on("data", (data) => reads.push(String(data)));
        client.write("abc");
        client.end("def");
        await once(server, "end");
        return reads.join("|");
      },
      { seed },
    );
  expect(await readsWith(undefined)).toBe("abcdef");
  const seen = new Set();
  for (let seed = 1; seed <= 40; seed++) seen.add(await readsWith(seed));
  expect([...seen]).toEqual(expect.arrayContaining(["abcdef", "abc|def", expect.stringMatching(/^ab?\|/)]));
  expect(new Set([...seen].map((reads) => reads.replaceAll("|", "")))).toEqual(new Set(["abcdef"]));
});

test("connections share the bandwidth of their link, and other links are not slowed", () =>
  onNetwork(async (network) => {
    const serve = () => net.createServer((socket) => socket.end(Buffer.alloc(100_000))).listen(7);
    for (const name of ["slow", "fast"]) await network.host(name, serve);
    network.link("local", "slow", { bandwidth: 50_000 });
    await sleep("1m");
    const download = (host) => buffer(net.connect(7, host)).then(() => now() - 60_000);
    const [first, second, fast] = await Promise.all(["slow", "slow", "fast"].map(download));
    expect(first).toBeGreaterThan(3900);
    expect(second).toBeCloseTo(4004, 0);
    expect(fast).toBe(4);
  }));

test("closing with bytes unread resets the peer, even if the first reset overtakes lost data", () =>
  onNetwork(async (network) => {
    const { client, server } = await connectedPair(network, { pauseOnConnect: true });
    client.on("data", ignore).write("unread");
    await sleep("1s");
    network.partition("server", "local", { oneWay: true });
    server.write("lost");
    network.heal();
    server.destroy();
    expect((await errorOf(client)).code).toBe("ECONNRESET");
  }));

import { once } from "node:events";
import http from "node:http";
import net from "node:net";
import { text } from "node:stream/consumers";
import { EventFd } from "@ring3/epoll";
import { sleep } from "@ring3/ktime";
import { DeadlockError, hold, simulate } from "@ring3/ktime/testing";
import { Network } from "@ring3/netstack";
import { expect, test } from "vitest";
import {
  connectedPair,
  dial,
  echoServer,
  errorOf,
  fetchText,
  get,
  ignore,
  now,
  onNetwork,
  textServer,
} from "./support.ts";

test("a killed host closes its sockets and refuses connections, until it restarts", () =>
  onNetwork(async (network) => {
    let boots = 0;
    const api = await network.host("api", () => textServer(`boot ${++boots}`).listen(80));
    const idle = await dial(80, "api");
    expect(await fetchText("http://api/")).toBe("boot 1");
    api.kill();
    expect(await text(idle)).toBe("");
    await expect(dial(80, "api")).rejects.toMatchObject({ code: "ECONNREFUSED" });
    await expect(api.run(ignore)).rejects.toThrow('host "api" is down');
    await api.restart();
    expect(await fetchText("http://api/")).toBe("boot 2");
    await api.restart();
    expect(await text(await get("http://api/"))).toBe("boot 3");
  }));

test("what a killed host had written still arrives, and what a crashed host had not sent is lost", async () => {
  const received = (fault) =>
    onNetwork(async (network) => {
      const { host, client, server } = await connectedPair(network);
      network.partition("local", host);
      server.write("last words");
      host[fault]();
      network.heal(host);
      return Promise.race([text(client), sleep("1h").then(() => "silence")]);
    });
  expect([await received("kill"), await received("crash")]).toEqual(["last words", "silence"]);
});

test.each(["kill", "crash"])("after %s a host runs nothing", (fault) =>
  onNetwork(async (network) => {
    const ran = [];
    const note = (what) => () => ran.push(what);
    const event = new EventFd();
    const { host, client, server } = await connectedPair(network);
    client.on("error", ignore);
    for (const name of ["data", "end", "error", "close", "timeout"]) server.on(name, note(name));
    host.run(() => {
      server.setTimeout(10).write(Buffer.alloc(4 << 20), note("write"));
      setTimeout(note("timer"), 1);
      setImmediate(note("immediate"));
      sleep("1ms").then(note("sleep"));
      event.read().then(note("wait"));
      net.connect(7, "server", note("connect")).on("error", note("error"));
    });
    client.write("x");
    host[fault]();
    event.tryWrite(1n);
    await sleep("1h");
    expect(ran).toEqual([]);
  }),
);

test("a host can kill itself in the middle of a request", () =>
  onNetwork(async (network) => {
    await network.host("api", (host) =>
      textServer("too late")
        .prependListener("request", () => host.kill())
        .listen(80),
    );
    await expect(fetch("http://api/")).rejects.toMatchObject({ cause: { code: "UND_ERR_SOCKET" } });
  }));

test("a paused host accepts and buffers, and its timers and tasks are late", () =>
  onNetwork(async (network) => {
    const times = {};
    const api = await network.host("api", () => {
      setTimeout(() => (times.timer = now()), 1000);
      echoServer().listen(7);
    });
    api.pause();
    api.run(() => (times.task = now()));
    setTimeout(() => api.resume(), 30_000);
    const socket = await dial(7, "api");
    expect(now()).toBe(2);
    expect(await text(socket.end("kept"))).toBe("kept");
    expect({ ...times, echo: now() }).toEqual({ timer: 30_000, task: 30_000, echo: 30_001 });
  }));

test("setDate steps one host's wall clock, also across a restart", () =>
  onNetwork(async (network) => {
    const [a, b] = [await network.host("a"), await network.host("b")];
    a.setDate("2030-01-01T00:00:00Z");
    await a.restart();
    network.local.setDate("2020-01-01T00:00:00Z");
    const year = () => new Date().getUTCFullYear();
    expect([await a.run(year), await b.run(year), year()]).toEqual([2030, 2000, 2020]);
  }));

test("a boot that throws rejects, and leaves the host down", () =>
  onNetwork(async (network) => {
    const boot = () => {
      echoServer().listen(7);
      throw new Error("no config");
    };
    await expect(network.host("api", boot)).rejects.toThrow("no config");
    await expect(dial(7, "api")).rejects.toMatchObject({ code: "ECONNREFUSED" });
  }));

test.each([
  ["a request handler", () => http.createServer(() => JSON.parse("{"))],
  ["an async request handler", () => http.createServer(async () => JSON.parse("{"))],
  ["a data listener", () => net.createServer((socket) => socket.on("data", () => JSON.parse("{")))],
  ["a connection listener", () => net.createServer(() => JSON.parse("{"))],
])(
  "an error in %s fails the simulation, and names the host, the seed and the last events",
  async (_, create) => {
    const body = async (network) => {
      await network.host("api", () => create().listen(80));
      await fetch("http://api/");
    };
    const error = await onNetwork(body, { seed: 7 }).catch((error) => error);
    expect(error.name).toBe("SyntaxError");
    expect(error.message).toMatch(/host "api", with seed 7.*The last events.*establish local:\d+ -> api:80/s);
  },
);

test("a deadlock report lists the sockets that are waiting, even with keep-alive on", async () => {
  const error = await onNetwork(async (network) => {
    const { client } = await connectedPair(network);
    const other = await network.host("other");
    other.run(() => sleep("1h"));
    other.kill();
    await once(client.setKeepAlive(true, 1000), "data");
  }).catch((error) => error);
  expect(error).toBeInstanceOf(DeadlockError);
  expect(error.waits.map(({ what }) => what.replace(/\d{5}/, "N"))).toEqual([
    "read on the socket from local:N to server:7",
    "accept on server:7",
    "read on the socket from server:7 to local:N",
    'a task on host "other", which died before the task finished',
  ]);
});

test("a write to the socket of a dead host fails, and says why", () =>
  onNetwork(async (network) => {
    const { host, server } = await connectedPair(network);
    host.kill();
    server.write("x");
    expect((await errorOf(server)).message).toMatch(
      /EPIPE: the socket belongs to host "server", which is down/,
    );
  }));

test("links and partitions apply between the hosts that they name", () =>
  onNetwork(async (network) => {
    const names = ["a", "b", "c"];
    const hosts = await Promise.all(names.map((name) => network.host(name, () => echoServer().listen(7))));
    const connectTime = (name) => {
      const start = now();
      return Promise.race([dial(7, name).then(() => now() - start), sleep("500ms").then(() => "cut")]);
    };
    const times = () => Promise.all(names.map(connectTime));
    network.link(network.local, ["a", hosts[1]], { latency: "50ms" });
    network.link("a", "local", { loss: 0 });
    expect(await times()).toEqual([100, 100, 2]);
    network.partition("local", ["local", ...names]);
    expect(await times()).toEqual(["cut", "cut", "cut"]);
    network.heal("c", "local");
    network.heal("A");
    expect(await times()).toEqual([100, "cut", 2]);
  }));

test("a Network needs a simulation, and only one fits", async () => {
  expect(() => new Network()).toThrow("a Network needs a running simulation");
  await simulate(async () => {
    await expect(hold(() => new Network())).rejects.toThrow("needs a running simulation");
    expect(() => new Network({ loss: 2 })).toThrow("loss must be a number from 0 to 1; got the number 2");
    new Network();
    expect(() => new Network()).toThrow("already has a Network");
  });
});

test("a wrong argument gets a clear error, and changes nothing", async () => {
  const stranger = await onNetwork((network) => network.host("api"));
  await expect(stranger.run(ignore)).rejects.toThrow("has ended");
  await onNetwork(async (network) => {
    const api = await network.host("api", () => echoServer().listen(7));
    const before = network.history();
    for (const [call, message] of [
      [() => network.host("API"), "name must be a name that no other host has"],
      [() => network.host("localhost"), "the loopback of every host"],
      [() => network.host("10.0.0.1"), "name must be a host name"],
      [() => network.host("a b"), "name must be a host name"],
      [() => network.host(7), "name must be a host name"],
      [() => network.host("db", "boot"), "boot must be a function"],
      [
        () => network.partition("local", ["api", "db"]),
        'b must be a host of this network; got the text "db"',
      ],
      [() => network.partition("local", stranger), "b must be a host of this network"],
      [() => network.partition("local"), "b must be a host"],
      [() => network.partition("api", api), "needs two different hosts"],
      [() => network.partition("local", "api", { oneWay: 1 }), "oneWay must be a boolean"],
      [() => network.heal("db"), "a must be a host of this network"],
      [() => network.link("local", "api"), "options must be an object"],
      [() => network.link("local", "api", { latency: "1h", loss: Number.NaN }), "loss must be"],
      [() => network.link("local", "api", { latency: 10 }), "latency must be"],
      [() => network.link("local", "api", { jitter: "-1s" }), "jitter must be"],
      [() => network.link("local", "api", { bandwidth: 0 }), "bandwidth must be"],
      [() => network.toPcap(), "capture: true"],
      [() => network.local.kill(), "cannot die"],
      [() => api.run(), "task must be a function"],
      [() => api.setDate("soon"), "date"],
    ]) {
      await expect(async () => call()).rejects.toThrow(message);
    }
    expect(network.history()).toEqual(before);
    await dial(7, "api");
    expect(now()).toBe(2);
  });
});

test("a misspelt option is refused, and the error lists the right names", () =>
  onNetwork(async (network) => {
    await network.host("api");
    expect(() => new Network({ latncy: "1s" })).toThrow(/one of latency, .*capture; got the text "latncy"/);
    expect(() => network.link("local", "api", { los: 1 })).toThrow('"los"');
    expect(() => network.partition("local", "api", { oneway: true })).toThrow("one of oneWay");
    expect(network.history().map(({ type }) => type)).not.toContain("partition");
  }));

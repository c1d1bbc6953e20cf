import { createHook } from "node:async_hooks";
import dgram from "node:dgram";
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import http from "node:http";
import http2 from "node:http2";
import https from "node:https";
import net from "node:net";
import { hostname, networkInterfaces } from "node:os";
import { text } from "node:stream/consumers";
import { sleep } from "@ring3/ktime";
import { hold } from "@ring3/ktime/testing";
import { Agent, MockAgent, request } from "undici";
import { expect, onTestFinished, test, vi } from "vitest";
import { runScript } from "../../../test/support/node.ts";
import { certificate, dial, fetchText, get, ignore, onNetwork, textServer } from "./support.ts";

const sharedAgent = new http.Agent({ keepAlive: true });
const sharedDispatcher = new Agent();

/** Asks `url` through each kind of connection pool. */
const askEveryWay = async (url) => [
  await fetchText(url),
  await get(url).then(text),
  await get(url, { agent: sharedAgent }).then(text),
  await (await request(url, { dispatcher: sharedDispatcher })).body.text(),
];

test("the real world, hold, and each simulation and host keep their own sockets and pools", async () => {
  let realConnections = 0;
  const real = textServer("real").on("connection", () => realConnections++);
  await once(Object.assign(real, { keepAliveTimeout: 60_000 }).listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => real.close().closeAllConnections());
  const { port } = real.address();
  const url = `http://127.0.0.1:${port}/`;
  expect(await askEveryWay(url)).toEqual(Array(4).fill("real"));

  const simulation = (name) =>
    onNetwork(async (network) => {
      const other = await network.host("other", () => textServer(`${name} other`).listen(port));
      textServer(name).listen(port);
      for (let round = 0; round < 2; round++) {
        expect(await askEveryWay(url)).toEqual(Array(4).fill(name));
        expect(await other.run(() => askEveryWay(url))).toEqual(Array(4).fill(`${name} other`));
        expect(await hold(() => askEveryWay(url))).toEqual(Array(4).fill("real"));
        await other.restart();
      }
      sharedAgent.destroy();
    });
  await Promise.all([simulation("one"), simulation("two")]);

  const before = realConnections;
  expect(await askEveryWay(url)).toEqual(Array(4).fill("real"));
  expect(realConnections).toBe(before);
  for (const { sockets, freeSockets } of [http.globalAgent, sharedAgent]) {
    expect(Object.keys({ ...sockets, ...freeSockets })).toEqual([`127.0.0.1:${port}:`]);
  }
});

test("undici's MockAgent still intercepts", () =>
  onNetwork(async () => {
    const dispatcher = new MockAgent();
    dispatcher.get("http://mocked").intercept({ path: "/" }).reply(200, "mock");
    expect(await (await request("http://mocked/", { dispatcher })).body.text()).toBe("mock");
  }));

test.skipIf(process.platform !== "linux")(
  "no descriptor is opened, and no real socket or lookup is made",
  async () => {
    const credentials = certificate("api");
    const descriptors = () => readdirSync("/proc/self/fd").length;
    const resources = new Set();
    const hook = createHook({ init: (_, type) => void resources.add(type) });
    await onNetwork(async (network) => {
      const before = descriptors();
      hook.enable();
      await network.host("api", () => {
        textServer("").listen(80);
        https.createServer(credentials, (_, response) => response.end()).listen(443, "api");
        dgram.createSocket("udp4").bind(53);
      });
      await Promise.all([
        fetchText("http://api/"),
        get("https://api/", { ca: credentials.cert }, https),
        lookup("api"),
      ]);
      await dial(1, "localhost").catch(ignore);
      hook.disable();
      expect(descriptors()).toBeLessThanOrEqual(before);
    });
    expect([...resources].filter((type) => /TCP|PIPE|GETADDR|QUERY/.test(type))).toEqual([]);
  },
);

test("a request that the body leaves behind never reaches the real network", async () => {
  const resources = [];
  const hook = createHook({
    init: (_, type) => void (/TCP|GETADDR/.test(type) && resources.push(type)),
  }).enable();
  await onNetwork(async (network) => {
    await network.host("api.invalid");
    const later = async () => {
      for (let i = 0; i < 50; i++) await null;
      await fetch("http://localhost:1234/");
    };
    later().catch(ignore);
    hold(() => sleep("5ms")).then(() => dial(80, "api.invalid").catch(ignore));
  });
  await sleep("30ms");
  hook.disable();
  expect(resources).toEqual([]);
});

test("a server can listen in one simulation after another, and be closed afterwards", async () => {
  const server = textServer("ok");
  for (let i = 0; i < 2; i++) {
    expect(await onNetwork(() => fetchText(`http://localhost:${server.listen(0).address().port}/`))).toBe(
      "ok",
    );
  }
  await sleep("1ms");
  await new Promise((resolve) => server.close(resolve).closeAllConnections());
  expect(server.listening).toBe(false);
});

test("on a Node whose internals have moved, a Network fails clearly and patches nothing", async () => {
  const output = await runScript(`
    import dgram from "node:dgram";
    import http from "node:http";
    import net from "node:net";
    import { simulate } from "@ring3/ktime/testing";
    import { Network } from "@ring3/netstack";
    await simulate(() => {
      const methods = () => [net.Socket.prototype.connect, net.Server.prototype._listen2, dgram.Socket.prototype.bind];
      const before = methods();
      const { _storeHeader } = http.OutgoingMessage.prototype;
      delete http.OutgoingMessage.prototype._storeHeader;
      try { new Network(); } catch (error) { console.log(error.message); }
      console.log(methods().map((method, index) => method === before[index]).join());
      Object.assign(http.OutgoingMessage.prototype, { _storeHeader });
      console.log(new Network().local.name);
    });`);
  expect(output).toMatch(
    /cannot run on this runtime.*_storeHeader is missing or has changed.*\ntrue,true,true\nlocal$/,
  );
});

test.each([
  ["upgrade", { headers: { connection: "upgrade", upgrade: "test" } }, http],
  ["upgrade", { headers: { connection: "upgrade", upgrade: "test" } }, https],
  ["connect", { method: "CONNECT" }, http],
])("a server's %s listener runs on its host (%#)", (event, options, client) =>
  onNetwork(async (network) => {
    const credentials = certificate("api");
    const server = client.createServer(credentials);
    await network.host("api", () => server.listen(80));
    const seen = new Promise((resolve) =>
      server.on(event, () => setTimeout(() => resolve([hostname(), new Date().getUTCFullYear()]), 1)),
    );
    client.request({ host: "api", port: 80, ca: credentials.cert, ...options }).end();
    expect(await seen).toEqual(["api", 2000]);
  }),
);

test("a request that waits for maxTotalSockets is sent by its own host, or on the real network", async () => {
  const real = textServer("real").listen(0, "127.0.0.1");
  onTestFinished(() => real.close());
  await once(real, "listening");
  const agent = new http.Agent({ maxTotalSockets: 1 });
  let realAnswer: Promise<string> | undefined;
  await onNetwork(async (network) => {
    await network.host("api", () =>
      http.createServer(({ socket }, response) => response.end(socket.remoteAddress)).listen(80, "0.0.0.0"),
    );
    const hosts = [await network.host("a"), await network.host("b")];
    const answers = hosts.map((host) => host.run(() => get("http://api/", { agent }).then(text)));
    await hold(async () => {
      realAnswer = get(`http://127.0.0.1:${real.address().port}/`, { agent }).then(text);
    });
    expect(await Promise.all(answers)).toEqual(hosts.map(({ address }) => address));
    await sleep("1s");
  });
  expect(await realAnswer).toBe("real");
});

test.each([
  ["a socket", () => net.connect(80, "api").on("error", ignore), (socket) => socket.write("x")],
  [
    "an HTTP/2 session",
    () => http2.connect("http://api"),
    (session) => session.request().on("error", ignore),
  ],
])("using %s of another running simulation is an error", (_, connect, use) =>
  onNetwork(async (network) => {
    await network.host("api", () => net.createServer().listen(80));
    const shared = connect();
    await once(shared, "connect");
    const borrower = hold(() => onNetwork(() => void use(shared)));
    await expect(borrower).rejects.toThrow(/used a connection that belongs to another simulation/);
  }),
);

test("a host that writes to another host's connection gets a warning, and the test's own code gets none", () =>
  onNetwork(async (network) => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(ignore);
    onTestFinished(() => warn.mockRestore());
    await network.host("api", () => net.createServer().listen(80));
    const [a, b] = [await network.host("a"), await network.host("b")];
    const shared = await a.run(() => dial(80, "api"));
    await a.run(() => shared.write("own"));
    shared.write("test");
    expect(warn).not.toHaveBeenCalled();
    await b.run(() => shared.write("borrowed"));
    expect(warn).toHaveBeenCalledExactlyOnceWith(
      expect.stringMatching(/^Host "b" used a connection that belongs to host "a".*isolation\.test\.ts/s),
      { type: "SimulationWarning", code: "RING3_SHARED_SOCKET" },
    );
  }));

test("a network is refused under fake timers that hold its callbacks back, and the next one works", async () => {
  const printed = await runScript(`
    import { simulate } from "@ring3/ktime/testing";
    import { Network } from "@ring3/netstack";
    import FakeTimers from "@sinonjs/fake-timers";
    const boot = () => simulate(async () => (await new Network().host("api")).name);
    const fakes = FakeTimers.install();
    const refusal = await boot().catch((error) => error.message);
    fakes.uninstall();
    console.log(refusal, await boot());`);
  expect(printed).toMatch(/^a Network cannot run under fake timers.* api$/);
});

test("os shows each host its own name and address, and code outside the real ones", () => {
  const describe = () => [hostname(), networkInterfaces()];
  const real = describe();
  return onNetwork(async (network) => {
    const api = await network.host("api");
    expect(await api.run(describe)).toMatchObject([
      "api",
      {
        lo: [{ address: "127.0.0.1" }, { address: "::1" }],
        eth0: [{ address: api.address, internal: false }],
      },
    ]);
    expect(hostname()).toBe("local");
    expect(await hold(async () => describe())).toEqual(real);
  });
});

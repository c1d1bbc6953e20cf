import { AsyncLocalStorage } from "node:async_hooks";
import { once } from "node:events";
import { existsSync } from "node:fs";
import http from "node:http";
import http2 from "node:http2";
import https from "node:https";
import net from "node:net";
import { buffer, text } from "node:stream/consumers";
import tls from "node:tls";
import { sleep } from "@ring3/ktime";
import { expect, test } from "vitest";
import { WebSocketServer } from "ws";
import {
  certificate,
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

const credentials = certificate("api");
const ca = credentials.cert;

test("a TCP round trip takes the latency each way, and both ends see the right addresses", () =>
  onNetwork(
    async (network) => {
      let peer: unknown;
      const server = echoServer().on("connection", (socket) => {
        peer = [socket.remoteAddress, socket.remotePort, socket.remoteFamily];
      });
      const api = await network.host("api", () => server.listen(7));
      const socket = await dial(7, "api");
      expect(now()).toBe(20);
      expect([socket.localAddress, socket.remoteAddress]).toEqual(["198.18.0.1", "198.18.0.2"]);
      expect(api.address).toBe("198.18.0.2");
      const { localPort } = socket;
      expect(await text(socket.end("hello"))).toBe("hello");
      expect(now()).toBe(40);
      expect(peer).toEqual(["::ffff:198.18.0.1", localPort, "IPv6"]);
      expect([socket.bytesWritten, socket.bytesRead]).toEqual([5, 5]);
    },
    { latency: "10ms" },
  ));

test("listen(0) and a request to localhost need no other set-up", () =>
  onNetwork(async () => {
    const { port, address } = textServer("hi").listen(0).address();
    expect(address).toBe("::");
    for (const host of [
      "localhost",
      "127.0.0.1",
      "127.0.0.9",
      "[::1]",
      "0.0.0.0",
      "local",
      "[::ffff:7f00:1]",
    ]) {
      expect(await fetchText(`http://${host}:${port}/`)).toBe("hi");
    }
  }));

test("localhost reaches a server that is bound only to ::1", () =>
  onNetwork(async () => {
    await once(echoServer().listen(7, "::1"), "listening");
    expect((await dial(7, "localhost")).remoteAddress).toBe("::1");
    await expect(dial(7, "127.0.0.1")).rejects.toMatchObject({ code: "ECONNREFUSED" });
  }));

test("when a lookup returns several addresses, a slow one is given up for the next", () =>
  onNetwork(async (network) => {
    const hosts = [await network.host("down"), await network.host("up", () => echoServer().listen(7))];
    hosts[0].crash();
    const lookup = (_name, _options, done) =>
      done(
        null,
        hosts.map(({ address }) => ({ address, family: 4 })),
      );
    const socket = await dial(7, "service", { lookup, autoSelectFamilyAttemptTimeout: 300 });
    expect([socket.remoteAddress, now()]).toEqual([hosts[1].address, 302]);
  }));

test("each host has its own ports and loopback", () =>
  onNetwork(async (network) => {
    const a = await network.host("a", () => textServer("a").listen(80, "127.0.0.1"));
    const b = await network.host("b", () => textServer("b").listen(80, "localhost"));
    expect(await a.run(() => fetchText("http://localhost/"))).toBe("a");
    expect(await b.run(() => fetchText("http://localhost/"))).toBe("b");
    await expect(dial(80, "a")).rejects.toMatchObject({ message: "connect ECONNREFUSED 198.18.0.2:80" });
    await expect(dial(80, "localhost")).rejects.toMatchObject({ code: "ECONNREFUSED" });
  }));

test("an address outside the network is unreachable, and a name outside it is not found", () =>
  onNetwork(async () => {
    await expect(dial(80, "192.0.2.1")).rejects.toMatchObject({ code: "ENETUNREACH" });
    await expect(dial(80, "198.18.9.9")).rejects.toMatchObject({ code: "EHOSTUNREACH" });
    await expect(dial(80, "nowhere.invalid")).rejects.toMatchObject({
      message: "getaddrinfo ENOTFOUND nowhere.invalid",
      code: "ENOTFOUND",
      hostname: "nowhere.invalid",
    });
    expect((await errorOf(net.createServer().listen(80, "198.18.9.9"))).code).toBe("EADDRNOTAVAIL");
  }));

test("a Unix path belongs to its host, and is no file", () =>
  onNetwork(async (network) => {
    const socketPath = "/ring3-test.sock";
    const server = textServer("unix");
    const api = await network.host("api", () => server.listen(socketPath));
    expect(server.address()).toBe(socketPath);
    expect(await api.run(async () => text(await get("http://any/", { socketPath })))).toBe("unix");
    expect((await errorOf(net.connect(socketPath))).code).toBe("ENOENT");
    expect((await api.run(() => errorOf(net.createServer().listen(socketPath)))).code).toBe("EADDRINUSE");
    expect(existsSync(socketPath)).toBe(false);
  }));

test.each([undefined, 1, 2])("TLS carries a large stream intact, with seed %s", (seed) =>
  onNetwork(
    async (network) => {
      await network.host("api", () =>
        tls.createServer(credentials, (socket) => socket.pipe(socket)).listen(443),
      );
      const data = Buffer.alloc(3_000_000, "0123456789abc");
      const socket = tls.connect({ host: "api", port: 443, ca });
      expect((await buffer(socket.end(data))).equals(data)).toBe(true);
      expect(socket.authorized).toBe(true);
      expect(now()).toBeLessThan(50);
    },
    { seed },
  ),
);

test("TLS can start on an open connection, and hears of a reset", () =>
  onNetwork(async (network) => {
    const api = await network.host("api", () => tls.createServer(credentials, ignore).listen(443));
    const socket = tls.connect({ socket: await dial(443, "api"), servername: "api", ca });
    await once(socket, "secureConnect");
    await sleep("1s");
    api.crash();
    await api.restart();
    socket.write("anyone?");
    expect(await errorOf(socket)).toMatchObject({ code: "ECONNRESET", syscall: "read" });
  }));

test("https works through the global agent, and checks the certificate", () =>
  onNetwork(async (network) => {
    await network.host("api", () =>
      https.createServer(credentials, (_, response) => response.end("safe")).listen(443),
    );
    expect(await text(await get("https://api/", { ca }, https))).toBe("safe");
    await expect(fetch("https://api/")).rejects.toMatchObject({
      cause: { code: "DEPTH_ZERO_SELF_SIGNED_CERT" },
    });
  }));

test.each(["http", "https"])("HTTP/2 over %s takes no more time than its packets and timers", (scheme) =>
  onNetwork(
    async (network) => {
      const handler = (_, response) => setTimeout(() => response.end("two"), 100);
      const server =
        scheme === "http" ? http2.createServer(handler) : http2.createSecureServer(credentials, handler);
      await network.host("api", () => server.listen(8000));
      // Far timers that time would jump to, if a native write were overlooked.
      for (let i = 1; i < 300; i++) setTimeout(ignore, i * 1000);
      const session = http2.connect(`${scheme}://api:8000`, { ca });
      expect(await text(session.request())).toBe("two");
      expect(now()).toBe(scheme === "http" ? 140 : 160);
      await sleep("10ms");
      const start = now();
      expect(await text(session.request())).toBe("two");
      expect(now() - start).toBe(120);
      await new Promise((resolve) => session.close(resolve));
    },
    { latency: "10ms" },
  ),
);

test("fetch streams a large body each way, and reuses its connection", () =>
  onNetwork(async (network) => {
    await network.host("api", () =>
      http.createServer((request, response) => request.pipe(response)).listen(80),
    );
    const body = "x".repeat(500_000);
    for (let i = 0; i < 3; i++) {
      expect((await fetchText("http://api/", { method: "POST", body })).length).toBe(body.length);
      await sleep("100ms");
    }
    expect(network.history().filter(({ type }) => type === "connect")).toHaveLength(1);
  }));

test.skipIf(globalThis.WebSocket === undefined)(
  "the global WebSocket talks to a server on another host",
  () =>
    onNetwork(async (network) => {
      await network.host("api", () =>
        new WebSocketServer({ port: 80 }).on("connection", (peer) =>
          peer.on("message", (data) => peer.send(`${data}!`)),
        ),
      );
      const socket = new WebSocket("ws://api/");
      await once(socket, "open");
      socket.send("hi");
      expect((await once(socket, "message"))[0].data).toBe("hi!");
      socket.close(1000);
      expect((await once(socket, "close"))[0].code).toBe(1000);
    }),
);

test("the onread option gets every byte through its own buffer", () =>
  onNetwork(async (network) => {
    await network.host("api", () => net.createServer((socket) => socket.end("0123456789")).listen(7));
    const reads = [];
    const callback = (count, bytes) => void reads.push(bytes.toString("latin1", 0, count));
    await once(net.connect({ port: 7, host: "api", onread: { buffer: Buffer.alloc(4), callback } }), "end");
    expect(reads).toEqual(["0123", "4567", "89"]);
  }));

test("socket callbacks keep the user's async context", () =>
  onNetwork(async (network) => {
    await network.host("api", () => echoServer().listen(7));
    const storage = new AsyncLocalStorage();
    const seen = [];
    const socket = storage.run("mine", () => net.connect(7, "api").end("x"));
    for (const event of ["lookup", "connect", "data", "close"])
      socket.on(event, () => seen.push(storage.getStore()));
    await once(socket, "close");
    expect(seen).toEqual(["mine", "mine", "mine", "mine"]);
  }));

test("a socket can connect again after it has closed", () =>
  onNetwork(async (network) => {
    await network.host("api", () => net.createServer((socket) => socket.end("hi")).listen(7));
    const socket = new net.Socket();
    let received = "";
    socket.on("data", (data) => (received += data));
    for (let i = 0; i < 2; i++) await once(socket.connect(7, "api"), "close");
    expect(received).toBe("hihi");
  }));

test("the history leaves out the sizes of TLS data that a proxy passes on", () =>
  onNetwork(async (network) => {
    await network.host("api", () => tls.createServer(credentials, (socket) => socket.end("ok")).listen(443));
    await network.host("proxy", () =>
      net.createServer((socket) => socket.pipe(net.connect(443, "api")).pipe(socket)).listen(443),
    );
    expect(await text(tls.connect({ host: "proxy", port: 443, servername: "api", ca }))).toBe("ok");
    const relayed = network
      .history()
      .filter(({ type, from }) => type === "deliver" && from.startsWith("proxy"));
    expect(relayed.length).toBeGreaterThan(1);
    expect(relayed.filter((event) => "bytes" in event)).toEqual([]);
  }));

import { once } from "node:events";
import http from "node:http";
import http2 from "node:http2";
import https from "node:https";
import net from "node:net";
import { text } from "node:stream/consumers";
import tls from "node:tls";
import { sleep } from "@ring3/ktime";
import { expect, test } from "vitest";
import {
  certificate,
  connectedPair,
  dial,
  fetchText,
  get,
  ignore,
  now,
  onNetwork,
  textServer,
} from "./support.ts";

const credentials = certificate("api");
const instant = { latency: 0n };

test("socket.setTimeout counts from the last activity, and can be turned off", () =>
  onNetwork(async (network) => {
    const { client, server } = await connectedPair(network);
    const times = [];
    client.setTimeout(5000).on("timeout", () => times.push(now()));
    client.resume();
    await sleep("3s");
    server.write("x");
    await sleep("1m");
    client.write("y");
    await sleep("10s");
    client.write("z");
    client.setTimeout(0);
    await sleep("1m");
    expect(times).toEqual([8000, 68_000]);
    expect(() => client.setTimeout(-1)).toThrow(expect.objectContaining({ code: "ERR_OUT_OF_RANGE" }));
  }, instant));

test("the timeout option of a request also covers connecting", () =>
  onNetwork(async (network) => {
    (await network.host("api")).crash();
    await once(http.get("http://api/", { timeout: 2500 }).on("error", ignore), "timeout");
    expect(now()).toBe(2500);
  }));

test("a server closes an idle keep-alive connection", () =>
  onNetwork(async (network) => {
    await network.host("api", () => Object.assign(textServer("ok"), { keepAliveTimeout: 20_000 }).listen(80));
    const socket = await dial(80, "api");
    socket.write("GET / HTTP/1.1\r\nHost: api\r\n\r\n");
    expect(await text(socket)).toMatch(/ok$/);
    // Node adds a second of its own.
    expect(now()).toBe(21_000);
  }, instant));

test.each([
  ["headersTimeout", "", 90_000],
  ["headersTimeout", "GET / HTTP/1.1\r\nHost:", 90_000],
  ["requestTimeout", "POST / HTTP/1.1\r\nHost: api\r\nContent-Length: 9\r\n\r\nabc", 330_000],
])("%s answers %j with 408 at Node's next check", (_, request, time) =>
  onNetwork(async (network) => {
    await network.host("api", () => http.createServer(ignore).listen(80));
    await sleep("1s");
    const socket = await dial(80, "api");
    socket.write(request);
    expect(await text(socket)).toMatch(/^HTTP\/1.1 408 /);
    expect(now()).toBe(time);
  }, instant),
);

test("headersTimeout starts again with each request, and spares a slow handler", () =>
  onNetwork(async (network) => {
    const options = {
      ...credentials,
      headersTimeout: 2000,
      requestTimeout: 4000,
      connectionsCheckingInterval: 500,
    };
    const handler = (_, response) => setTimeout(() => response.end("slow"), 60_000);
    await network.host("api", () => https.createServer(options, handler).listen(443));
    const socket = tls.connect({ host: "api", port: 443, ca: credentials.cert });
    socket.write("GET / HTTP/1.1\r\nHost: api\r\n\r\n");
    expect(String(await once(socket, "data"))).toMatch(/^HTTP\/1.1 200 /);
    socket.write("GET /");
    expect(await text(socket)).toMatch(/HTTP\/1.1 408 /);
    expect(now()).toBe(62_500);
  }, instant));

test("a TLS server gives up on a handshake", () =>
  onNetwork(async (network) => {
    const server = tls.createServer(credentials);
    await network.host("api", () => server.listen(443));
    await dial(443, "api");
    expect((await once(server, "tlsClientError"))[0].code).toBe("ERR_TLS_HANDSHAKE_TIMEOUT");
    expect(now()).toBe(120_000);
  }, instant));

test("HTTP/2 streams, sessions and servers time out", () =>
  onNetwork(async (network) => {
    await network.host("api", () => http2.createServer(ignore).setTimeout(30_000).listen(80));
    const session = http2.connect("http://api");
    const stream = session.request().on("error", ignore);
    const times = {};
    stream.setTimeout(1000, () => (times.stream = now()));
    session.setTimeout(7000, () => (times.session = now()));
    await new Promise((resolve) => session.on("close", resolve));
    expect({ ...times, server: now() }).toEqual({ stream: 1000, session: 7000, server: 30_000 });
  }, instant));

test("an HTTP/2 server drops a client that does not speak it", () =>
  onNetwork(async (network) => {
    const server = http2.createSecureServer(credentials);
    await network.host("api", () => server.listen(443));
    tls.connect({ host: "api", port: 443, ca: credentials.cert, allowHalfOpen: true });
    const [socket] = await once(server, "secureConnection");
    await once(socket, "close");
    expect(now()).toBe(10_000);
  }, instant));

test.each([
  ["UND_ERR_CONNECT_TIMEOUT", 10_000, (_socket) => {}],
  ["UND_ERR_HEADERS_TIMEOUT", 300_000, (_socket) => {}],
  [
    "UND_ERR_BODY_TIMEOUT",
    300_000,
    (socket) => socket.write("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nabc"),
  ],
])("fetch fails with %s after %d ms", (code, time, answer) =>
  onNetwork(async (network) => {
    const server = net.createServer((socket) => socket.once("data", () => answer(socket)));
    const api = await network.host("api", () => server.listen(80));
    if (code.includes("CONNECT")) api.crash();
    await expect(fetchText("http://api/")).rejects.toMatchObject({ cause: { code } });
    expect(now()).toBe(time);
  }, instant),
);

test("the Date header shows the date of the host, unless the handler sets or removes it", () =>
  onNetwork(async (network) => {
    const handler = (request, response) => {
      if (request.url === "/own") response.setHeader("date", "mine");
      if (request.url === "/none") response.sendDate = false;
      response.end();
    };
    const api = await network.host("api", () => {
      http.createServer(handler).listen(80);
      http2.createServer(handler).listen(81);
    });
    const session = http2.connect("http://api:81");
    const dates = async (path) => [
      (await get(`http://api${path}`)).resume().headers.date,
      (await once(session.request({ ":path": path }).resume(), "response"))[0].date,
    ];
    expect(await dates("/")).toEqual(Array(2).fill("Sat, 01 Jan 2000 00:00:00 GMT"));
    api.setDate("2031-05-06T07:08:09Z");
    await sleep("2s");
    expect(await dates("/")).toEqual(Array(2).fill("Tue, 06 May 2031 07:08:11 GMT"));
    expect(await dates("/own")).toEqual(["mine", "mine"]);
    expect(await dates("/none")).toEqual([undefined, undefined]);
  }));

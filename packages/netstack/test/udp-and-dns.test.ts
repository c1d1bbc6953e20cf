import dgram from "node:dgram";
import dns from "node:dns";
import { lookup, lookupService, Resolver } from "node:dns/promises";
import { once } from "node:events";
import net from "node:net";
import { promisify } from "node:util";
import { sleep } from "@ring3/ktime";
import { expect, test } from "vitest";
import { now, onNetwork } from "./support.ts";

/** Taken before any network exists, as a library would. */
const earlyLookup = promisify(dns.lookup);

/** Sends `count` numbered datagrams to another host, and returns the numbers that arrive. */
const sendNumbers = (count, options, prepare = (_host) => {}) =>
  onNetwork(async (network) => {
    const received = [];
    const listen = () => dgram.createSocket("udp4", (data) => received.push(Number(data))).bind(53);
    const host = await network.host("api", listen);
    prepare(host);
    const socket = dgram.createSocket("udp4");
    for (let i = 0; i < count; i++) socket.send(String(i), 53, "api");
    await sleep("1s");
    host.resume();
    await sleep("1s");
    return received;
  }, options);

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

test("datagrams keep their order on a clean link", async () => {
  expect(await sendNumbers(400, { seed: 1 })).toEqual(upTo(400));
});

test("jitter reorders datagrams, and loss drops its share", async () => {
  const reordered = await sendNumbers(50, { jitter: "10ms" });
  expect(reordered).not.toEqual(upTo(50));
  expect(reordered.toSorted((a, b) => a - b)).toEqual(upTo(50));
  const { length } = await sendNumbers(400, { loss: 0.25 });
  expect(Math.abs(length - 300)).toBeLessThan(35);
});

test("a paused host keeps only the datagrams that fit its buffer", async () => {
  expect(await sendNumbers(400, {}, (host) => host.pause())).toEqual(upTo(256));
});

test("a datagram is answered at its sender's address, after the link has carried it", () =>
  onNetwork(
    async (network) => {
      await network.host("api", () => {
        const server = dgram.createSocket("udp4").bind(7);
        server.on("message", (data, { port, address }) => server.send(data, port, address));
      });
      const socket = dgram.createSocket("udp4");
      socket.send(Buffer.alloc(500), 7, "api");
      expect((await once(socket, "message"))[1]).toEqual({
        address: "198.18.0.2",
        family: "IPv4",
        port: 7,
        size: 500,
      });
      expect(now()).toBe(1002);
    },
    { bandwidth: 1000 },
  ));

test("what is not supported throws a clear error", () =>
  onNetwork(async () => {
    const socket = dgram.createSocket("udp4");
    expect(() => socket.addMembership("239.0.0.1")).toThrow(
      "multicast is not supported on a simulated network",
    );
    await once(socket.bind(0), "listening");
    expect(() => socket.setBroadcast(true)).toThrow("broadcast is not supported");
    expect(() => dgram.createSocket("udp4").bind({ fd: 99 })).toThrow("descriptor");
    expect(() => net.createServer().listen({ fd: 99 })).toThrow("descriptor");
    if (net.BoundSocket) expect(() => new net.BoundSocket({ host: "127.0.0.1" })).toThrow("not supported");
  }));

test("every kind of lookup knows the hosts, and nothing else", () =>
  onNetwork(async (network) => {
    const { address } = await network.host("db-1.internal");
    for (const find of [lookup, earlyLookup]) {
      expect(await find("DB-1.internal.")).toEqual({ address, family: 4 });
      expect(await find("localhost", { family: 6 })).toEqual({ address: "::1", family: 6 });
      expect(await find("localhost", { all: true })).toHaveLength(2);
      await expect(find("db-2.invalid")).rejects.toMatchObject({ code: "ENOTFOUND", syscall: "getaddrinfo" });
    }
    for (const find of [lookupService, promisify(dns.lookupService)]) {
      expect(await find(address, 5432)).toEqual({ hostname: "db-1.internal", service: "5432" });
    }
  }));

test("resolvers answer from the hosts too", () =>
  onNetwork(async (network) => {
    const { address } = await network.host("db");
    const resolver = new Resolver();
    expect(await promisify(dns.resolve4)("db")).toEqual([address]);
    expect(await resolver.resolve4("db", { ttl: true })).toEqual([{ address, ttl: 60 }]);
    expect(await resolver.resolveAny("db")).toEqual([{ address, ttl: 60, type: "A" }]);
    expect(await resolver.reverse(address)).toEqual(["db"]);
    await expect(resolver.resolveMx("db")).rejects.toMatchObject({ code: "ENODATA" });
    await expect(resolver.resolve("x.invalid")).rejects.toMatchObject({
      message: "queryA ENOTFOUND x.invalid",
    });
    const cancelled = resolver.resolve4("db");
    resolver.cancel();
    await expect(cancelled).rejects.toMatchObject({ code: "ECANCELLED" });
  }));

// Each scenario runs on real loopback and on the simulated network, and must return the same.

import dgram from "node:dgram";
import { once } from "node:events";
import net from "node:net";
import { buffer } from "node:stream/consumers";
import { setTimeout as delay } from "node:timers/promises";
import { expect, test } from "vitest";
import { dial, errorOf, ignore, onNetwork } from "./support.ts";

const listen = async (options, onConnection = ignore) => {
  const server = net.createServer({ pauseOnConnect: true }, onConnection);
  await once(server.listen(options), "listening");
  return server;
};

/** The parts of an error that must match, with `port` taken out. */
const shape = (error, port) => JSON.stringify({ ...error, message: error.message }).replaceAll(port, "PORT");

const udp = async (type = "udp4", address = "127.0.0.1") => {
  const socket = dgram.createSocket(type);
  await once(socket.bind(0, address), "listening");
  return socket;
};

/** For scenarios that need a port to be free. Test files that run beside this one get theirs from 32768 up. */
const quietPort = 20_417;

const scenarios = {
  async "which pairs of addresses conflict on one port"() {
    const places = ["127.0.0.1", "127.0.0.2", "0.0.0.0", "::1", "::"].map((host) => ({
      host,
      ipv6Only: false,
    }));
    places.push({ host: "::", ipv6Only: true });
    const results = [];
    for (const first of places) {
      for (const second of places) {
        const server = await listen({ ...first, port: quietPort });
        const outcome = listen({ ...second, port: quietPort }).then((other) => other.close() && "free");
        results.push(await outcome.catch((error) => shape(error, quietPort)));
        server.close();
      }
    }
    return results;
  },

  async "a refused connection"() {
    (await listen({ host: "127.0.0.1", port: quietPort })).close();
    return shape(await errorOf(net.connect(quietPort, "127.0.0.1")), quietPort);
  },

  async "the addresses that a dual-stack server sees"() {
    const server = await listen({ port: 0 });
    const results = [];
    for (const host of ["127.0.0.1", "127.0.0.7", "::1", "::ffff:127.0.0.1"]) {
      const [client, [peer]] = await Promise.all([
        dial(server.address().port, host),
        once(server, "connection"),
      ]);
      for (const end of [client, peer]) results.push([end.localAddress, end.remoteAddress, end.remoteFamily]);
      for (const end of [client, peer]) end.destroy();
    }
    server.close();
    return results;
  },

  async "a write that blocks, and then finds the peer gone"() {
    const server = await listen({ host: "127.0.0.1", port: 0 });
    const [client, [peer]] = await Promise.all([
      dial(server.address().port, "127.0.0.1"),
      once(server, "connection"),
    ]);
    server.close();
    let written = false;
    client.write(Buffer.alloc(32 << 20), () => (written = true));
    await delay(20);
    const wasBlocked = !written;
    peer.destroy();
    return [wasBlocked, (await errorOf(client)).code];
  },

  async "an end that waits behind a blocked write"() {
    const server = await listen({ host: "127.0.0.1", port: 0 });
    const client = net.connect(server.address().port, "127.0.0.1").end(Buffer.alloc(12 << 20));
    const [peer] = await once(server, "connection");
    server.close();
    await delay(20);
    return [client.writableFinished, (await buffer(peer)).length];
  },

  async "datagrams: their sender, size limit and refusal"() {
    const [a, b] = [await udp(), await udp("udp6", "::")];
    const { port } = b.address();
    a.send(["one ", Buffer.from("datagram")], port, "127.0.0.1");
    const [data, sender] = await once(b, "message");
    const tooLong = await new Promise((resolve) => a.send(Buffer.alloc(65_508), port, "127.0.0.1", resolve));
    const inUse = await errorOf(dgram.createSocket("udp4").unref().bind(port));
    b.close();
    await new Promise((resolve) => a.connect(port, "127.0.0.1", resolve));
    a.send("anyone?");
    const refused = await errorOf(a);
    const results = [
      String(data),
      shape({ ...sender, message: "" }, a.address().port),
      shape(a.remoteAddress(), port),
    ];
    a.close();
    return [...results, ...[tooLong, inUse, refused].map((error) => shape(error, port))];
  },
};

test.skipIf(process.platform !== "linux").each(Object.keys(scenarios))("%s", async (name) => {
  expect(await onNetwork(scenarios[name])).toEqual(await scenarios[name]());
});

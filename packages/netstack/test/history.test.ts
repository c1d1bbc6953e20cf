import { execFileSync, spawnSync } from "node:child_process";
import dgram from "node:dgram";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import http2 from "node:http2";
import net from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { sleep } from "@ring3/ktime";
import { simulateSeeds } from "@ring3/ktime/testing";
import { Network } from "@ring3/netstack";
import { expect, onTestFinished, test } from "vitest";
import { certificate, connectedPair, fetchText, get, ignore, onNetwork, textServer } from "./support.ts";

async function busyDay(network) {
  const api = await network.host("api", () => textServer("x".repeat(Math.random() * 100)).listen(80));
  setTimeout(() => api.restart(), Math.random() * 100);
  const clients = [() => fetchText("http://api/"), () => get("http://api/").then(text)];
  await Promise.all(
    clients.map(async (request) => [await request().catch(ignore), await request().catch(ignore)]),
  );
  return network.history();
}

const faulty = { jitter: "20ms", loss: 0.1 };

// This test must stay the first in its file: the first simulation of a process is the one that loads fetch.
test("one seed gives one history, whether it runs first, last or beside fifty others", async () => {
  const run = (seed) => onNetwork(busyDay, { seed, ...faulty });
  const first = await run(1);
  const together = await Promise.all(Array.from({ length: 51 }, (_, index) => run(1 + (index % 17))));
  expect(together[0]).toEqual(first);
  expect(together.slice(17, 34)).toEqual(together.slice(0, 17));
  expect(together[1]).not.toEqual(first);
  expect(await run(1)).toEqual(first);
  await simulateSeeds(() => busyDay(new Network(faulty)), { runs: 3, replay: true });
});

test("TLS and HTTP/2 give one history too, though their bytes are random", async () => {
  const credentials = certificate("api");
  const download = async (network) => {
    const handler = (_, response) => response.end(Buffer.alloc(100_000));
    await network.host("api", () => http2.createSecureServer(credentials, handler).listen(443));
    await text(http2.connect("https://api", { ca: credentials.cert }).request());
    return network.history();
  };
  const histories = await Promise.all([1, 2, 3, 4].map(() => onNetwork(download, { seed: 4, ...faulty })));
  expect(histories).toEqual(Array(4).fill(await onNetwork(download, { seed: 4, ...faulty })));
});

test("the history tells of connections, deliveries and faults, as plain data", () =>
  onNetwork(async (network) => {
    const api = await network.host("api", () => net.createServer((socket) => socket.write("hi")).listen(7));
    const socket = net.connect(7, "api");
    await sleep("10ms");
    const from = `local:${socket.localPort}`;
    network.partition(api, "local", { oneWay: true });
    api.kill();
    expect(JSON.parse(JSON.stringify(network.history()))).toEqual([
      { timeMillis: 0, type: "boot", from: "api" },
      { timeMillis: 0, type: "listen", from: "api:7" },
      { timeMillis: 0, type: "connect", from, to: "api:7" },
      { timeMillis: 3, type: "establish", from, to: "api:7" },
      { timeMillis: 4, type: "deliver", from: "api:7", to: from, bytes: 2 },
      { timeMillis: 10, type: "partition", from: "api", to: "local", detail: "one way" },
      { timeMillis: 10, type: "kill", from: "api" },
      { timeMillis: 10, type: "drop", from: "api:7", to: from, bytes: 0, detail: "partition" },
    ]);
  }));

test("the history keeps the last 10,000 events", () =>
  onNetwork(async (network) => {
    const { host } = await connectedPair(network);
    for (let i = 0; i < 10_000; i++) network.heal();
    host.pause();
    const types = network.history().map(({ type }) => type);
    expect([types.length, types[0], types.at(-1)]).toEqual([10_000, "heal", "pause"]);
  }));

const hasTshark = spawnSync("which", ["tshark"]).status === 0;

test.skipIf(!hasTshark)("tshark decodes the capture, with the right hosts, times and checksums", async () => {
  const network = await onNetwork(
    async (network) => {
      await network.host("api", () => textServer("x".repeat(200_000)).listen(80));
      await fetchText("http://api/hello");
      textServer("six").listen(80);
      await fetchText("http://[::1]/six");
      dgram.createSocket("udp4").send("ping", 9999, "api");
      await sleep("1s");
      return network;
    },
    { capture: true, latency: "10ms", date: "2024-01-01T00:00:00Z" },
  );
  const folder = mkdtempSync(join(tmpdir(), "ring3-pcap-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "test.pcap"), network.toPcap());

  const checks = ["ip", "tcp", "udp"].flatMap((protocol) => ["-o", `${protocol}.check_checksum:TRUE`]);
  const filter = "http || udp || _ws.malformed || _ws.expert.severity >= warning";
  const fields =
    "frame.time_epoch ip.src ipv6.src ip.dst http.request.method http.response.code udp.checksum.status";
  const columns = ["-T", "fields", ...fields.split(" ").flatMap((field) => ["-e", field])];
  const output = execFileSync("tshark", ["-n", "-r", "test.pcap", ...checks, "-Y", filter, ...columns], {
    cwd: folder,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
  });
  expect(
    output
      .trim()
      .split(/\s*\n/)
      .map((line) => line.replace(/\s+/g, " ")),
  ).toEqual([
    "1704067200.020000000 198.18.0.1 198.18.0.2 GET",
    "1704067200.030000000 198.18.0.2 198.18.0.1 200",
    "1704067200.040000000 ::1 GET",
    "1704067200.040000000 ::1 200",
    "1704067200.040000000 198.18.0.1 198.18.0.2 1",
  ]);
});

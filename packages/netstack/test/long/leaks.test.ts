import { expect, test } from "vitest";
import { runScript } from "../../../../test/support/node.ts";
import { certificate } from "../support.ts";

/** Runs `body` in `count` simulations. Returns how many networks survive, and the growth of the heap for each. */
async function leftBehind(count, body) {
  const output = await runScript(
    `import { once } from "node:events";
    import { simulate } from "@ring3/ktime/testing";
    import { Network } from "@ring3/netstack";
    import { liveBytes } from "./test/support/heap.mjs";
    const [dgram, http, http2, net, tls] = ["dgram", "http", "http2", "net", "tls"].map(process.getBuiltinModule);
    const credentials = ${JSON.stringify(certificate("api"))};
    let alive = 0;
    const registry = new FinalizationRegistry(() => alive--);
    async function heapAfter(count) {
      for (let seed = 0; seed < count; seed++) {
        await simulate(async () => {
          const network = new Network();
          alive++;
          registry.register(network.local);
          ${body}
        }, { seed });
      }
      for (let i = 0; i < 5; i++) await new Promise((resolve) => setTimeout(resolve, 20, gc()));
      return liveBytes();
    }
    const before = await heapAfter(${Math.ceil(count / 20)});
    const bytes = ((await heapAfter(${count})) - before) / ${count};
    console.log(JSON.stringify({ alive, bytes }));`,
    { flags: ["--expose-gc"], timeout: 500_000 },
  );
  return JSON.parse(output);
}

// Each body ends with its sockets open, and with requests and writes under way. Node's caches may hold a few
// networks, and its tables grow a little at first. A real timer or socket would keep the script from exiting.

test("ten thousand simulations leave nothing behind", async () => {
  const { alive, bytes } = await leftBehind(
    10_000,
    `await network.host("api", () => http.createServer((_, response) => response.write("x")).listen(80));
    await (seed % 2 ? fetch("http://api/") : once(http.get("http://api/"), "response"));`,
  );
  expect(alive).toBeLessThan(5);
  expect(bytes).toBeLessThan(80);
});

test.each([
  [
    "blocked writes and datagrams",
    `await network.host("api", () => net.createServer({ pauseOnConnect: true }).listen(7));
    dgram.createSocket("udp4").send("x", 7, "api");
    await once(net.connect(7, "api").end(Buffer.alloc(3 << 20)), "connect");`,
  ],
  [
    "TLS",
    `await network.host("api", () => tls.createServer(credentials).listen(7));
    const socket = tls.connect({ host: "api", port: 7, ca: credentials.cert });
    await once(socket, "secureConnect");
    socket.end("x");`,
  ],
  [
    "upgraded connections",
    `const server = http.createServer();
    await network.host("api", () => server.listen(80));
    http.get("http://api/", { headers: { connection: "upgrade", upgrade: "test" } });
    await once(server, "upgrade");`,
  ],
  [
    "HTTP/2",
    `await network.host("api", () => http2.createServer((_, response) => response.write("x")).listen(80));
    await once(http2.connect("http://api").request(), "response");`,
  ],
])("nothing is left behind by %s", async (_, body) => {
  expect((await leftBehind(40, body)).alive).toBeLessThan(5);
});

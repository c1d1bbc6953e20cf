import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import http2 from "node:http2";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as delay } from "node:timers/promises";
import { afterAll, expect, test } from "vitest";
import { ignore, now, onNetwork } from "./support.ts";

const folder = mkdtempSync(join(tmpdir(), "ring3-http2-"));
const path = join(folder, "file");
const content = "0123456789".repeat(20_000);
writeFileSync(path, content);
const descriptor = openSync(path, "r");
const fileHandle = await open(path);
afterAll(async () => {
  closeSync(descriptor);
  await fileHandle.close();
  rmSync(folder, { recursive: true });
});

const serve = (respond) => http2.createServer().on("stream", (stream) => respond(stream.on("error", ignore)));

/** Resolves with all that the client sees of one request. */
async function ask(url) {
  const session = http2.connect(url);
  const seen = {};
  const request = session.request();
  request.on("response", ({ date, ...headers }) => Object.assign(seen, { headers, hasDate: Boolean(date) }));
  request.on("trailers", (trailers) => Object.assign(seen, { trailers: { ...trailers } }));
  seen.body = await text(request).catch((error) => error.code);
  session.destroy();
  return seen;
}

function refuse(stream, text) {
  stream.respond({ ":status": 404 });
  stream.end(text);
}

test.each(
  Object.entries({
    "a whole file": (stream) => stream.respondWithFile(path, { "x-kind": "file" }),
    "a range": (stream) => stream.respondWithFile(path, {}, { offset: 3, length: 4 }),
    "a range past the end": (stream) => stream.respondWithFile(path, {}, { offset: 199_998, length: 9 }),
    "no date": (stream) => stream.respondWithFile(path, {}, { length: 1, sendDate: false }),
    "a descriptor": (stream) => stream.respondWithFD(descriptor),
    "a range of a FileHandle": (stream) => stream.respondWithFD(fileHandle, {}, { offset: 5, length: 2 }),
    "headers from statCheck": (stream) =>
      stream.respondWithFile(
        path,
        {},
        { statCheck: ({ size }, headers) => Object.assign(headers, { size }) },
      ),
    "a statCheck that answers": (stream) =>
      stream.respondWithFile(path, {}, { statCheck: () => refuse(stream, "unchanged") }),
    "a missing file": (stream) =>
      stream.respondWithFile(`${path}.no`, {}, { onError: ({ code }) => refuse(stream, code) }),
    "a folder": (stream) =>
      stream.respondWithFile(folder, {}, { onError: ({ code }) => refuse(stream, code) }),
    "a forbidden header": (stream) => stream.respondWithFile(path, { connection: "close" }),
    trailers: (stream) =>
      stream
        .on("wantTrailers", () => stream.sendTrailers({ sum: "1" }))
        .respondWithFile(path, {}, { length: 3, waitForTrailers: true }),
  }),
)("a file response is the same as on real loopback: %s", async (_, respond) => {
  const server = serve(respond).listen(0, "127.0.0.1");
  await once(server, "listening");
  const real = await ask(`http://127.0.0.1:${server.address().port}`);
  server.close();
  const simulated = await onNetwork(async (network) => {
    await network.host("api", () => serve(respond).listen(80));
    return ask("http://api");
  });
  expect(simulated).toEqual(real);
});

test("reading the file of a response takes no simulated time", () =>
  onNetwork(
    async (network) => {
      setInterval(ignore, 1000);
      await network.host("api", () =>
        serve((stream) => stream.respondWithFile(path, {}, { length: 9 })).listen(80),
      );
      expect((await ask("http://api")).body).toBe("012345678");
      expect(now()).toBe(40);
    },
    { latency: "10ms" },
  ));

test("responding with a device is an error", () =>
  onNetwork(async (network) => {
    const server = serve((stream) => stream.respondWithFile("/dev/null"));
    await network.host("api", () => server.listen(80));
    const failure = new Promise((resolve) => server.on("stream", (stream) => stream.on("error", resolve)));
    expect((await ask("http://api")).body).toBe("ERR_HTTP2_STREAM_ERROR");
    expect(await failure).toMatchObject({ code: "ENOTSUP" });
  }));

test("ping and settings report the simulated round trip", () =>
  onNetwork(
    async (network) => {
      await network.host("api", () => http2.createServer().listen(80));
      const session = http2.connect("http://api");
      await once(session, "localSettings");
      expect(await new Promise((resolve) => session.ping((_, millis) => resolve(millis)))).toBe(500);
      expect(await new Promise((resolve) => session.settings({}, (...all) => resolve(all[2])))).toBe(500);
    },
    { latency: "250ms" },
  ));

// Node 20 has no option for the limit.
test.skipIf(process.version.startsWith("v20."))(
  "cancelling 20 requests a second is not taken for a flood",
  () =>
    onNetwork(async (network) => {
      let received = 0;
      await network.host("api", () => serve(() => received++).listen(80));
      const session = http2.connect("http://api");
      for (let sent = 0; sent < 1500; sent++) {
        const request = session.request().on("error", ignore);
        await delay(50);
        request.close(http2.constants.NGHTTP2_CANCEL);
      }
      expect(received).toBe(1500);
    }),
);

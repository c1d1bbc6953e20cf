// A stream reads before its consumer asks, so it can meet an error or a close that the consumer has not reached.

import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { duplexPair } from "@ring3/epoll";
import { toDuplex, toReadable } from "@ring3/epoll/node";
import { resets, withFaults } from "@ring3/epoll/testing";
import { describe, expect, test } from "vitest";
import { turn } from "../../../../test/support/node.ts";
import { bytesOf, eventsOf } from "./support.ts";

/** Unlike `events.once`, this adds no "error" listener. Vitest fails the run on an error that nobody handles. */
const closed = (stream) => new Promise((resolve) => stream.once("close", resolve));

describe.each([
  ["toReadable", toReadable],
  ["toDuplex", toDuplex],
])("closing the connection under a stream from %s", (_name, toStream) => {
  test("is no uncaught error after a readline loop was left", async () => {
    const [near, far] = duplexPair();
    await far.write(bytesOf("quit\n"));
    const input = toStream(near);
    for await (const line of createInterface({ input })) if (line === "quit") break;
    near.close();
    await closed(input);
    expect(input.errored.code).toBe("EBADF");
  });

  test("is no uncaught error when the stream is paused with bytes unread", async () => {
    const [near, far] = duplexPair();
    await far.write(bytesOf("unread"));
    const stream = toStream(near);
    stream.read(0);
    await turn();
    near.close();
    await closed(stream);
    expect(stream.errored.code).toBe("EBADF");
  });

  test("fails a consumer that is still waiting", async () => {
    const [near, far] = duplexPair();
    const all = text(toStream(far));
    const line = createInterface({ input: toStream(near) })
      [Symbol.asyncIterator]()
      .next();
    near.close();
    far.close();
    await Promise.all([all, line].map((wait) => expect(wait).rejects.toMatchObject({ code: "EBADF" })));
  });
});

describe("a stream from toReadable whose reader fails", () => {
  async function failingAfter(bytes) {
    const [near, far] = duplexPair();
    await far.write(bytesOf(`${bytes}lost`));
    return [toReadable(withFaults(near, resets({ afterBytes: bytes.length }))), near];
  }

  test("delivers the earlier bytes to a slow loop, then fails and closes the reader", async () => {
    const [stream, reader] = await failingAfter("goodbye");
    stream.read(0);
    await turn();
    let received = "";
    await expect(async () => {
      for await (const chunk of stream) received += chunk;
    }).rejects.toMatchObject({ code: "ECONNRESET" });
    expect([received, eventsOf(reader)]).toEqual(["goodbye", "NVAL"]);
  });

  test("delivers the earlier bytes when it is resumed", async () => {
    const [stream] = await failingAfter("goodbye");
    const events = [];
    stream.on("data", (chunk) => events.push(String(chunk))).pause();
    stream.on("error", (error) => events.push(error.code));
    stream.read(0);
    await turn();
    await closed(stream.resume());
    expect(events).toEqual(["goodbye", "ECONNRESET"]);
  });

  test("fails a consumer that waits for more bytes than are left", async () => {
    const [stream] = await failingAfter("goodbye");
    const events = [];
    stream.on("readable", () => {
      for (let record = stream.read(4); record !== null; record = stream.read(4)) events.push(String(record));
    });
    stream.on("error", (error) => events.push(error.code));
    await closed(stream);
    expect(events).toEqual(["good", "ECONNRESET"]);
  });
});

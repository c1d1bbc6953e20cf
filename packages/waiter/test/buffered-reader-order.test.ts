import { Readable } from "node:stream";
import { pipe } from "@ring3/epoll";
import { simulate } from "@ring3/ktime/testing";
import { Network } from "@ring3/netstack";
import { BufferedReader } from "@ring3/waiter/io";
import { expect, test } from "vitest";
import { turn } from "../../../test/support/node.js";

function open() {
  const [source, writer] = pipe();
  return { reader: new BufferedReader(source), writer, send: (text) => writer.tryWrite(Buffer.from(text)) };
}

test("a later read does not pass those that are waiting", async () => {
  const { reader, send } = open();
  const into = new Uint8Array(1);
  const reads = [reader.readLine(), reader.readExactly(1), reader.read(into)];
  send("o");
  await turn();
  send("ne\nABtwo\n");
  expect(await Promise.all([...reads, reader.readLine()])).toEqual(["one", Uint8Array.of(65), 1, "two"]);
  expect(into[0]).toBe(66);
});

test("a read that gives up lets the next take the buffered bytes", async () => {
  const { reader, send } = open();
  const controller = new AbortController();
  send("a\n");
  const [record, line] = [reader.readExactly(9, { signal: controller.signal }), reader.readLine()];
  controller.abort("enough");
  await expect(record).rejects.toBe("enough");
  expect(await line).toBe("a");
});

test("overlapping calls of next get every line in order, before the end", async () => {
  const { reader, writer, send } = open();
  const iterator = reader.lines()[Symbol.asyncIterator]();
  const seen = [];
  async function pull() {
    for (let done = false; !done; ) {
      const result = await iterator.next();
      seen.push(result.value);
      done = result.done;
    }
  }
  const pulling = [pull(), pull(), pull()];
  // There are enough lines to make the reader yield to the event loop on the way.
  const lines = Array.from({ length: 3000 }, (_, index) => String(index));
  for (const line of lines) await writer.write(Buffer.from(`${line}\n`));
  send("last");
  writer.close();
  await Promise.all(pulling);
  expect(seen).toEqual([...lines, "last", undefined, undefined, undefined]);
});

test.each([
  ["lines", (reader) => reader.lines()],
  ["chunks", (reader) => reader],
])("destroying a stream of %s leaves the next bytes in the reader", async (_name, iterableOf) => {
  const { reader, send } = open();
  const stream = Readable.from(iterableOf(reader)).resume();
  await turn();
  stream.destroy();
  send("kept\n");
  await turn();
  expect(reader.tryReadLine()).toBe("kept");
});

test("an iterator that waits behind another read can be ended", async () => {
  const { reader, send } = open();
  const line = reader.readLine();
  const iterator = reader.lines()[Symbol.asyncIterator]();
  const pending = iterator.next();
  await iterator.return();
  expect((await pending).done).toBe(true);
  send("a\n");
  expect(await line).toBe("a");
});

test("a second loop over the same lines goes on where the first one left", async () => {
  const { reader, send } = open();
  send("head\nbody\n");
  const lines = reader.lines();
  const seen = [];
  for (const _loop of [1, 2]) {
    for await (const line of lines) {
      seen.push(line);
      break;
    }
  }
  expect(seen).toEqual(["head", "body"]);
});

test("the read of a dead host does not hold up the others", () =>
  simulate(async () => {
    const host = await new Network().host("worker");
    const { reader, send } = open();
    await host.run(() => void reader.readLine());
    const line = reader.readLine();
    host.kill();
    send("a\n");
    expect(await line).toBe("a");
  }));

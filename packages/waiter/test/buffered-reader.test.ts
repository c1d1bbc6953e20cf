import { duplexPair, EventPoll, pipe } from "@ring3/epoll";
import { currentClock, Second, sleep } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import { AlwaysReady, Entry, EventIn, EventNVal, EventOut, WouldBlock } from "@ring3/waiter";
import { BufferedReader } from "@ring3/waiter/io";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { errnoOf } from "../../../test/support/node.js";

const text = (bytes) => Buffer.from(bytes).toString();

/** A source that delivers `content` in reads of the given sizes, over and over. A size of 0 is WouldBlock. */
function scripted(content, sizes = [Infinity]) {
  const bytes = Buffer.from(content);
  let reads = 0;
  return {
    ...AlwaysReady,
    position: 0,
    close() {},
    tryRead(into) {
      const size = sizes[reads++ % sizes.length];
      if (size === 0) return WouldBlock;
      const count = bytes.copy(into, 0, this.position, Math.min(this.position + size, bytes.length));
      this.position += count;
      return count;
    },
  };
}

function connected(options) {
  const [client, server] = duplexPair();
  const send = (content) => client.tryWrite(Buffer.from(content));
  return { client, server, send, reader: new BufferedReader(server, options) };
}

async function collect(iterable) {
  const values = [];
  for await (const value of iterable) values.push(value);
  return values;
}

test.each([
  ["", []],
  ["\n\r\n", ["", ""]],
  ["a\nb\r\nc", ["a", "b", "c"]],
  ["a\rb\r\r\nc\r", ["a\rb\r", "c\r"]],
  ["é😀\n\ufeffx\n\0\u2028", ["é😀", "\ufeffx", "\0\u2028"]],
  [Buffer.of(0xe2, 0x82, 10, 0xff, 97), ["\ufffd", "\ufffda"]],
])("the lines of %j are %j, whole or a byte at a time", async (content, lines) => {
  for (const sizes of [[Infinity], [1]]) {
    expect(await collect(new BufferedReader(scripted(content, sizes)).lines())).toEqual(lines);
  }
});

test("any mix of lines, records and reads agrees with a plain model", () => {
  const piece = fc.constantFrom(
    "\n",
    "\r\n",
    "\r",
    "a",
    "é",
    "😀",
    "x\n".repeat(900),
    "y".repeat(3000),
    [0xe2],
  );
  const step = fc.tuple(fc.constantFrom("lines", "record", "read"), fc.nat(400));
  const sizes = fc.array(fc.constantFrom(0, 1, 7, 500, Infinity), { maxLength: 4 });
  const limits = fc.constantFrom(400, 3000, 3001, 100_000);
  const property = fc.property(
    fc.array(piece, { size: "medium" }),
    fc.array(step, { size: "medium" }),
    sizes,
    limits,
    (pieces, steps, someSizes, limit) => {
      let rest = Buffer.concat(pieces.map((one) => Buffer.from(one)));
      const reader = new BufferedReader(scripted(rest, [...someSizes, 300]), { limit });
      const outcome = (attempt) => {
        try {
          for (;;) {
            const result = attempt();
            if (result !== WouldBlock) return result;
          }
        } catch (error) {
          return error.code;
        }
      };
      const consume = (count) => {
        const taken = rest.subarray(0, count);
        rest = rest.subarray(count);
        return taken;
      };
      const modelLine = () => {
        if (rest.length === 0) return undefined;
        const lf = rest.indexOf(10);
        const length = lf === -1 ? rest.length : lf - Number(rest[lf - 1] === 13);
        if (length > limit) return "EMSGSIZE";
        return consume(lf === -1 ? length : lf + 1).toString("utf8", 0, length);
      };
      for (const [kind, count] of steps) {
        if (kind === "lines") {
          for (let i = 0; i < count; i++) {
            const line = modelLine();
            if (outcome(() => reader.tryReadLine()) !== line) return false;
            if (line === "EMSGSIZE") break;
          }
        } else if (kind === "record") {
          const record = outcome(() => reader.tryReadExactly(count));
          if (count > rest.length) expect(record).toBe(rest.length === 0 ? undefined : "ENODATA");
          else expect(consume(count).equals(record)).toBe(true);
        } else {
          const into = new Uint8Array(count + 1);
          const read = outcome(() => reader.tryRead(into));
          expect(read === 0).toBe(rest.length === 0);
          expect(consume(read).equals(into.subarray(0, read))).toBe(true);
        }
      }
      return true;
    },
  );
  fc.assert(property, { seed: 12, numRuns: 100 });
});

test("a timeout or an abort in the middle of a line or a record loses nothing", async () => {
  const { reader, send } = connected();
  send([0x61, 0xc3]);
  await expect(reader.readLine({ timeout: "1ms" })).rejects.toMatchObject({ code: "ETIMEDOUT" });
  await expect(reader.readExactly(4, { timeout: "1ms" })).rejects.toMatchObject({ code: "ETIMEDOUT" });
  const controller = new AbortController();
  const aborted = reader.readLine({ signal: controller.signal });
  send([0xa9, 0x0a]);
  controller.abort("stop");
  await expect(aborted).rejects.toBe("stop");
  expect(await reader.readLine()).toBe("aé");
});

test("the timeout of lines() is for each line, and a trickle of bytes does not extend it", () =>
  simulate(async () => {
    const { reader, send } = connected();
    const start = currentClock().now();
    const sending = (async () => {
      for (const part of ["a\n", "b\n", "c", "d", "e\n"]) {
        await sleep("4s");
        send(part);
      }
    })();
    const lines = [];
    const reading = (async () => {
      for await (const line of reader.lines({ timeout: "9s" })) lines.push(line);
    })();
    await expect(reading).rejects.toMatchObject({ code: "ETIMEDOUT" });
    expect([lines, currentClock().now() - start]).toEqual([["a", "b"], 17n * Second]);
    expect(await reader.readLine()).toBe("cde");
    await sending;
  }));

test("an abort ends lines() even while lines are buffered, and leaving the loop keeps the rest", async () => {
  const { reader, send } = connected();
  send("a\nb\nc\nd\n");
  for await (const _ of reader.lines()) break;
  const controller = new AbortController();
  const reading = (async () => {
    for await (const line of reader.lines({ signal: controller.signal })) controller.abort(line);
  })();
  await expect(reading).rejects.toBe("b");
  expect(await reader.readLine()).toBe("c");
});

test("a line may be as long as the limit, and a longer one fails without waiting for its end", async () => {
  const { reader, send } = connected({ limit: 4 });
  send("1234\r");
  expect(reader.tryReadLine()).toBe(WouldBlock);
  send("\n12345");
  expect(await reader.readLine()).toBe("1234");
  await expect(reader.readLine()).rejects.toThrow(
    "EMSGSIZE: the line is longer than the reader's limit of 4",
  );
  expect(text(await reader.readExactly(4))).toBe("1234");
});

test("an endless line is refused after about the default limit of 1 MiB", async () => {
  const source = scripted(Buffer.alloc(2 ** 23, "x"));
  await expect(new BufferedReader(source).readLine()).rejects.toThrow("1048576 bytes");
  expect(source.position).toBeLessThanOrEqual(2 ** 21);
});

test("a line that arrives a byte at a time is scanned once, and copied a bounded number of times", () => {
  const length = 20_000;
  const reader = new BufferedReader(scripted(`${"x".repeat(length)}\n`, [1, 0]));
  const { indexOf, set, copyWithin } = Uint8Array.prototype;
  let touched = 0;
  const counting = (method, cost) =>
    function (...args) {
      touched += cost(this, ...args);
      return method.apply(this, args);
    };
  const spies = {
    indexOf: counting(indexOf, (bytes, _, from = 0) => bytes.length - from),
    set: counting(set, (_, from) => from.length),
    copyWithin: counting(copyWithin, (_, __, from, to) => to - from),
  };
  let line = WouldBlock;
  Object.assign(Uint8Array.prototype, spies);
  try {
    while (line === WouldBlock) line = reader.tryReadLine();
  } finally {
    for (const name of Object.keys(spies)) delete Uint8Array.prototype[name];
  }
  expect(line).toHaveLength(length);
  expect(touched).toBeGreaterThan(length);
  expect(touched).toBeLessThan(5 * length);
});

test("lines that alternate with records are not decoded over and over", () => {
  const content = "$3\r\nabc".repeat(2000);
  const reader = new BufferedReader(scripted(content));
  const decode = vi.spyOn(TextDecoder.prototype, "decode");
  while (reader.tryReadLine() !== undefined) reader.tryReadExactly(3);
  const decoded = decode.mock.calls.reduce((sum, [bytes]) => sum + bytes.length, 0);
  decode.mockRestore();
  expect(decoded).toBe(4 * 2000);
});

test("a cut record is an error that leaves its bytes, and a clean end is undefined", async () => {
  const reader = new BufferedReader(scripted("abcde"));
  const first = await reader.readExactly(3);
  await expect(reader.readExactly(3)).rejects.toThrow("ENODATA: the stream ended after 2 of the record's 3");
  expect([text(await reader.readExactly(2)), text(first)]).toEqual(["de", "abc"]);
  expect([await reader.readExactly(1), await reader.readExactly(0)]).toEqual([undefined, new Uint8Array(0)]);
});

test("a source's error comes after the whole lines, and a cut line is not passed off as the last", async () => {
  const { reader, client, server, send } = connected();
  send("whole\ncu");
  server.tryWrite(Uint8Array.of(1));
  client.close();
  expect(await reader.readLine()).toBe("whole");
  await expect(reader.readLine()).rejects.toMatchObject({ code: "ECONNRESET" });
});

test("for await yields the remaining bytes in chunks that the caller may keep", async () => {
  const body = "0123456789".repeat(3000);
  const reader = new BufferedReader(scripted(`a\nb\nc\n${body}`, [1000]), { limit: 10 });
  for (const line of "abc") expect(await reader.readLine()).toBe(line);
  expect(text(Buffer.concat(await collect(reader)))).toBe(body);
});

test("a reply can be written after the peer has half-closed and the lines have ended", async () => {
  const { reader, client, server, send } = connected();
  send("ping\n");
  client.closeWrite();
  await server.write(Buffer.from((await collect(reader.lines())).join()));
  expect(text(await new BufferedReader(client).readExactly(4))).toBe("ping");
});

test("concurrent calls each get one line", async () => {
  const { reader, send } = connected();
  const lines = Promise.all([reader.readLine(), reader.readLine(), reader.readLine()]);
  send("a\nb\nc\n");
  expect(await lines).toEqual(["a", "b", "c"]);
});

test("an epoll sees buffered bytes as In", () => {
  const { reader, send } = connected();
  const epoll = new EventPoll();
  epoll.add(reader, EventIn);
  send("a\nb\nc\n");
  const ready = [1, 2, 3].map(() => reader.tryReadLine() && epoll.readEvents().length);
  expect(ready).toEqual([1, 1, 0]);
});

test("closing closes the source, drops the buffer and fails pending reads", async () => {
  const { reader, server, send } = connected();
  send("a\nb\nc\nd\n");
  for (const line of "ab") expect(reader.tryReadLine()).toBe(line);
  const idle = connected().reader;
  const pending = idle.readLine();
  for (const one of [reader, reader, idle]) one[Symbol.dispose]();
  await expect(pending).rejects.toMatchObject({ code: "EBADF" });
  const calls = [
    () => reader.tryReadLine(),
    () => reader.tryReadExactly(0),
    () => reader.tryRead(Buffer.of(0)),
  ];
  expect(calls.map(errnoOf)).toEqual(["EBADF", "EBADF", "EBADF"]);
  expect([reader.readiness(EventIn), server.readiness(0)]).toEqual([EventNVal, EventNVal]);
});

test("a watcher that closes the reader during a read makes that read fail with EBADF", () => {
  const [source, writer] = pipe({ capacity: 4096 });
  const reader = new BufferedReader(source);
  writer.tryWrite(Buffer.alloc(4096, "x\n"));
  writer.eventRegister(new Entry(EventOut, () => reader.close()));
  expect(errnoOf(() => reader.tryReadLine())).toBe("EBADF");
});

test("wrong arguments are refused", async () => {
  const { reader, server } = connected({ limit: 8 });
  expect(() => new BufferedReader(process.stdout)).toThrow("reader must be a ByteReader");
  expect(() => new BufferedReader(server, 100)).toThrow(TypeError);
  for (const limit of [0, 1.5, Infinity])
    expect(() => new BufferedReader(server, { limit })).toThrow(RangeError);
  for (const count of [-1, 0.5, 9, NaN]) await expect(reader.readExactly(count)).rejects.toThrow(RangeError);
  await expect(reader.readExactly("4")).rejects.toThrow(TypeError);
  await expect(collect(reader.lines({ timeout: 250 }))).rejects.toThrow("timeout must be");
});

import { randomBytes } from "node:crypto";
import { duplexPair, EventPoll, pipe } from "@ring3/epoll";
import { delays, resets, shortReads, shortWrites, spuriousWakeups, withFaults } from "@ring3/epoll/testing";
import { SyntheticClock } from "@ring3/ktime";
import { pendingTimers, simulate } from "@ring3/ktime/testing";
import { EventIn, EventOut, WouldBlock } from "@ring3/waiter";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errnoOf, watch } from "../../../../test/support/node.ts";
import { bytesOf, eventsOf, readAll, readText } from "../node/support.ts";

function readSizes(options) {
  const [reader, writer] = pipe();
  writer.tryWrite(new Uint8Array(60_000));
  const faulty = withFaults(reader, shortReads(options));
  return Array.from({ length: 400 }, () => faulty.tryRead(new Uint8Array(100)));
}

test("short reads depend on the seed alone, and strike as often as asked", () => {
  expect(readSizes({ seed: 1 })).toEqual(readSizes({ seed: 1 }));
  expect(readSizes({ seed: 1 })).not.toEqual(readSizes({ seed: 2 }));
  const shortShare = (probability) => readSizes({ probability }).filter((size) => size < 100).length / 400;
  expect([shortShare(0), shortShare(1)]).toEqual([0, 1]);
  expect(shortShare(0.3)).toBeCloseTo(0.3, 1);
  expect(Math.min(...readSizes({ probability: 1 }))).toBe(1);
});

test("a short write takes a part, and the room that is left is a new edge", async () => {
  const [reader, writer] = pipe();
  const faulty = withFaults(writer, shortWrites({ probability: 1 }));
  const poll = new EventPoll();
  poll.add(faulty, EventOut, { edge: true });
  poll.readEvents();
  const count = faulty.tryWrite(bytesOf("abcdefgh"));
  expect(count).toBeLessThan(8);
  expect(await readText(reader)).toBe("abcdefgh".slice(0, count));
  expect(poll.readEvents()).toHaveLength(1);
});

test("a spurious wake-up is an event with nothing to read, and a loop on it ends", () => {
  const faulty = withFaults(pipe()[0], spuriousWakeups({ probability: 1 }));
  const poll = new EventPoll();
  poll.add(faulty, EventIn);
  expect(faulty.tryRead(new Uint8Array(1))).toBe(WouldBlock);
  expect(poll.readEvents()).toMatchObject([{ events: EventIn }]);
  expect(faulty.tryRead(new Uint8Array(1))).toBe(WouldBlock);
  expect(poll.readEvents()).toEqual([]);
});

test("a delay hides bytes and a hang-up for its length, and not the other direction", async () => {
  const clock = new SyntheticClock();
  const [near, far] = duplexPair();
  const faulty = withFaults(near, delays({ probability: 1, min: "1s", max: "1s", clock }));
  far.tryWrite(bytesOf("late"));
  far.close();
  const reading = watch(readText(faulty));
  await clock.advance("999ms");
  expect([reading.settled, eventsOf(faulty)]).toEqual([false, "OUT"]);
  await clock.advance("1ms");
  expect(reading.value).toBe("late");
});

test("closing during a delay fails the wait, and leaves no timer", async () => {
  const clock = new SyntheticClock();
  const faulty = withFaults(pipe()[1], delays({ probability: 1, min: "1s", clock }));
  const writing = faulty.write(bytesOf("x"));
  expect(pendingTimers(clock)).toHaveLength(1);
  faulty.close();
  await expect(writing).rejects.toMatchObject({ code: "EBADF" });
  expect(pendingTimers(clock)).toEqual([]);
});

test("a reset after so many bytes lets exactly those pass, and then behaves as a reset socket", async () => {
  const [near, far] = duplexPair();
  const faulty = withFaults(near, resets({ afterBytes: 5 }));
  const poll = new EventPoll();
  poll.add(faulty, 0, { edge: true });
  expect(faulty.tryWrite(bytesOf("abcdefgh"))).toBe(5);
  expect([poll.readEvents().length, eventsOf(faulty)]).toEqual([1, "IN|OUT|ERR|HUP|RDHUP"]);
  await expect(readText(faulty)).rejects.toMatchObject({ code: "ECONNRESET" });
  expect([eventsOf(faulty), await readText(faulty)]).toEqual(["IN|OUT|HUP|RDHUP", ""]);
  expect(errnoOf(() => faulty.tryWrite(bytesOf("x")))).toBe("EPIPE");
  expect(String(await readAll(far))).toBe("abcde");
  faulty.close();
  expect([poll.size, eventsOf(faulty)]).toEqual([0, "NVAL"]);
});

test("a reset by chance strikes at the same call for the same seed", () => {
  const callsUntilReset = (seed) => {
    const faulty = withFaults(duplexPair()[0], resets({ seed }));
    let calls = 0;
    while (errnoOf(() => faulty.tryWrite(bytesOf("x"))) !== "ECONNRESET") calls++;
    return calls;
  };
  const counts = [1, 2, 3].map(callsUntilReset);
  expect([1, 2, 3].map(callsUntilReset)).toEqual(counts);
  expect(new Set(counts).size).toBe(3);
});

/** Moves `sent` on one epoll. With `stopsWhenShort`, it takes a short count to mean that it would block. */
async function copy(writer, reader, sent, { edge, stopsWhenShort }) {
  const poll = new EventPoll();
  poll.add(writer, EventOut, { edge });
  poll.add(reader, EventIn, { edge });
  const received = Buffer.alloc(sent.length + 1);
  let [written, read] = [0, 0];
  while (read < sent.length) {
    for (const { source } of await poll.wait()) {
      for (let more = true; more; ) {
        const bytes =
          source === writer ? sent.subarray(written, written + 3000) : received.subarray(read, read + 2000);
        const count = source === writer ? writer.tryWrite(bytes) : reader.tryRead(bytes);
        if (count === WouldBlock) break;
        if (source === writer) written += count;
        else read += count;
        if (source === writer && written === sent.length) writer.close();
        more = count > 0 && (source === writer ? written : read) < sent.length;
        more &&= !stopsWhenShort || count === bytes.length;
      }
    }
  }
  return received.subarray(0, read);
}

test("no stack of harmless faults loses a byte or a wake-up", async () => {
  const fault = fc.tuple(
    fc.constantFrom(shortReads, shortWrites, spuriousWakeups, delays),
    fc.record({ seed: fc.integer(), probability: fc.constantFrom(0.1, 0.5, 1) }),
  );
  const style = fc.record({ edge: fc.boolean(), stopsWhenShort: fc.boolean() });
  const sent = randomBytes(10_000);
  const property = fc.asyncProperty(fc.array(fault, { maxLength: 4 }), style, (stack, loop) =>
    simulate(async () => {
      const faults = stack.map(([make, options]) => make(options));
      const [reader, writer] = pipe({ capacity: 4096 }).map((end) => withFaults(end, ...faults));
      expect((await copy(writer, reader, sent, loop)).equals(sent)).toBe(true);
    }),
  );
  await fc.assert(property, { seed: 3, numRuns: 150 });
});

test("wrong options are refused", () => {
  expect(() => shortReads(7)).toThrow(/options must be an object/);
  expect(() => shortWrites({ probability: 50 })).toThrow(/probability must be a number from 0 to 1/);
  expect(() => spuriousWakeups({ seed: 0.5 })).toThrow(/seed must be an integer/);
  expect(() => delays({ max: 250 })).toThrow(/max must be a bigint/);
  expect(() => delays({ min: "2s", max: "1s" })).toThrow(/max must be at least min/);
  expect(() => resets({ afterBytes: -1 })).toThrow(/afterBytes must be an integer/);
});

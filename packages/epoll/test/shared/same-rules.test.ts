// The shared sources run the same programs as EventFd and pipe(), which are themselves held to the kernel.

import { EventFd, EventPoll, pipe } from "@ring3/epoll";
import { SharedEventFd, sharedPipe } from "@ring3/epoll/shared";
import { EventIn, EventOut, WouldBlock } from "@ring3/waiter";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { watch } from "../../../../test/support/node.js";
import { delivered } from "./workers.js";

const Max = 2n ** 64n - 2n;

function outcome(action) {
  try {
    return action();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

/** Watches `sources` by edge and by level. The function that it returns collects both kinds of event. */
function watchAll(sources) {
  const polls = [true, false].map((edge) => {
    const poll = new EventPoll();
    for (const [data, source] of sources.entries()) poll.add(source, EventIn | EventOut, { edge, data });
    return poll;
  });
  return () =>
    polls.map((poll) =>
      poll
        .readEvents()
        .map(({ data, events }) => `${data}:${events}`)
        .sort(),
    );
}

/** Runs `program`, and returns the result, the readiness and the events after each step. */
async function history(sources, program, settle) {
  const events = watchAll(sources);
  const steps = [events()];
  for (const step of program) {
    const result = outcome(() => step(...sources));
    await settle?.();
    steps.push([result, sources.map((source) => source.readiness(EventIn | EventOut)), events()]);
  }
  for (const source of sources) source.close();
  return steps;
}

const named = (name, step) => Object.assign(step, { toString: () => name });
const weighted = (weight, arbitrary) => ({ weight, arbitrary });

const count = fc.constantFrom(undefined, 0n, 1n, 2n, Max - 1n, Max, Max + 1n, Max + 2n, -1n, 1, "1", null);
const fdStep = fc.oneof(
  weighted(
    10,
    count.map((n) => named(`write ${n}`, (fd) => fd.tryWrite(n))),
  ),
  weighted(10, fc.constant(named("read", (fd) => fd.tryRead()))),
  weighted(1, fc.constant(named("close", (fd) => fd.close()))),
);
const fdOptions = fc.record({ initial: fc.constantFrom(undefined, 1n, Max), semaphore: fc.boolean() });

test("a SharedEventFd has the results, errors and events of an EventFd", async () => {
  const property = fc.asyncProperty(
    fdOptions,
    fc.array(fdStep, { maxLength: 30 }),
    async (options, program) => {
      expect(await history([new SharedEventFd(options)], program)).toEqual(
        await history([new EventFd(options)], program),
      );
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 300 });
});

test("what is done through another attachment causes the same events, once each", async () => {
  const program = fc.array(
    fc.tuple(
      fc.boolean(),
      fdStep.filter((step) => `${step}` !== "close"),
    ),
    { maxLength: 20 },
  );
  const property = fc.asyncProperty(fdOptions, program, async (options, steps) => {
    const fd = new SharedEventFd(options);
    const other = SharedEventFd.attach(fd.handle);
    const mixed = steps.map(
      ([here, step]) =>
        () =>
          step(here ? fd : other),
    );
    const plain = steps.map(([, step]) => step);
    expect(await history([fd], mixed, delivered)).toEqual(await history([new EventFd(options)], plain));
  });
  await fc.assert(property, { seed: 6, numRuns: 100 });
});

// In whole pages, where counting bytes and counting slots agree.
const pages = fc.integer({ min: 0, max: 5 });
const pipeStep = fc.oneof(
  weighted(
    10,
    fc.tuple(pages, fc.nat(255)).map(([n, byte]) =>
      named(`write ${n}`, (reader, writer) => {
        // On Linux a write that would block is an edge for the reader. Here it is not.
        if (writer.readiness(EventOut) === 0) return "full";
        return [writer.tryWrite(new Uint8Array(n * 4096).fill(byte)), outcome(() => reader.available)];
      }),
    ),
  ),
  weighted(
    10,
    pages.map((n) =>
      named(`read ${n}`, (reader) => {
        const into = Buffer.alloc(n * 4096);
        return [reader.tryRead(into), into.toString("latin1")];
      }),
    ),
  ),
  weighted(1, fc.constant(named("read text", (reader) => reader.tryRead("text")))),
  weighted(1, fc.constant(named("write text", (_, writer) => writer.tryWrite("text")))),
  weighted(1, fc.constant(named("close reader", (reader) => reader.close()))),
  weighted(1, fc.constant(named("close writer", (_, writer) => writer.close()))),
);

test("a shared pipe has the results, errors and events of pipe()", async () => {
  const sizes = fc.constantFrom(1, 8192, 9000);
  const property = fc.asyncProperty(
    sizes,
    fc.array(pipeStep, { maxLength: 25, size: "max" }),
    async (capacity, program) => {
      expect(await history(sharedPipe({ capacity }), program, delivered)).toEqual(
        await history(pipe({ capacity }), program),
      );
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 150 });
});

test("both refuse the same options in the same words", () => {
  for (const options of [
    5,
    null,
    { initial: 1 },
    { initial: -1n },
    { initial: Max + 1n },
    { semaphore: 1 },
  ]) {
    expect(outcome(() => new SharedEventFd(options))).toBe(outcome(() => new EventFd(options)));
  }
  for (const capacity of [undefined, 0, -1, 1, 1.5, 4097, 2 ** 24, 2 ** 24 + 1, "1", Number.NaN]) {
    expect(outcome(() => sharedPipe({ capacity })[0].capacity)).toBe(
      outcome(() => pipe({ capacity })[0].capacity),
    );
  }
});

describe.each([
  ["pipe", pipe],
  ["sharedPipe", sharedPipe],
])("%s", (_name, make) => {
  test("a write of up to 4,096 bytes is whole or nothing", () => {
    const [reader, writer] = make({ capacity: 4096 });
    expect(writer.tryWrite(new Uint8Array(4000))).toBe(4000);
    expect(writer.tryWrite(new Uint8Array(97))).toBe(WouldBlock);
    expect(writer.tryWrite(new Uint8Array(96))).toBe(96);
    expect(reader.available).toBe(4096);
  });

  test("a waiting reader gets the last bytes, then the end", async () => {
    const [reader, writer] = make();
    const reads = [reader.read(new Uint8Array(9)), reader.read(new Uint8Array(9))];
    writer.tryWrite(Uint8Array.of(1, 2));
    writer.close();
    expect(await Promise.all(reads)).toEqual([2, 0]);
  });

  test.each([
    [0, "EPIPE"],
    [1, "EBADF"],
  ])("closing end %i fails a waiting writer with %s", async (end, code) => {
    const ends = make();
    const writing = watch(ends[1].write(new Uint8Array(100_000)));
    ends[end].close();
    await delivered();
    expect(writing.error).toMatchObject({ code });
  });

  test("waiting writes finish in order", async () => {
    const [reader, writer] = make({ capacity: 4096 });
    const writes = [1, 2, 3].map((byte) => writer.write(new Uint8Array(5000).fill(byte)));
    const all = new Uint8Array(15_000);
    for (let length = 0; length < all.length; ) length += await reader.read(all.subarray(length));
    await Promise.all(writes);
    expect(all.every((byte, i) => byte === 1 + Math.floor(i / 5000))).toBe(true);
  });
});

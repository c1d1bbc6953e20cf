import * as library from "@ring3/epoll";
import { describe, expect, test } from "vitest";
import { perform } from "./linux/calls.mjs";
import { findDifference } from "./linux/compare.mjs";
import { noKernel, onKernel } from "./linux/kernel.mjs";
import { KernelMachine, Ring3Machine } from "./linux/machines.mjs";
import { recorded, replay } from "./linux/replay.mjs";

/** Answers that only a program in an unusual state gets. */
const rareAnswers = {
  "a cycle or a long chain": /^\["add".* = ELOOP/,
  "an exclusive interest": /^\["add".*"exclusive".* = ok/,
  "a refused exclusive interest": /^\["add".*"exclusive".* = EINVAL/,
  "a third id": /^\["modify".*"id":2.* = ok/,
  "a duplicate": /= EEXIST/,
  "a missing interest": /= ENOENT/,
  "a closed file": /= EBADF/,
  "a full eventfd": /^\["give",\d+,"1"\] = EAGAIN/,
  "the largest count": /= 18446744073709551614/,
  "a full pipe": /^\["write",\d+,1,.* = EAGAIN/,
  "a short write into the last slot": /^\["write",\d+,409[78],.* = [12]$/,
  "a broken pipe": /= EPIPE/,
  "a refused resize": /= EBUSY/,
  "a hang-up with bytes left": /:IN\|HUP/,
  "five events at once": /^\["wait".* = \[(\S+ ){4}/,
};

describe.skipIf(noKernel)(onKernel("on the running kernel"), () => {
  test("programs over eventfds, pipes and nested epolls get Linux's answers, in rare states too", () => {
    const unseen = new Map(Object.entries(rareAnswers));
    const onLines = (lines) => {
      for (const [name, pattern] of unseen) if (lines.some((line) => pattern.test(line))) unseen.delete(name);
    };
    expect(findDifference(library, { seed: 20_001, runs: 1500, onLines })).toBeUndefined();
    expect([...unseen.keys()]).toEqual([]);
  });

  test.each(["fifo", "socket"])("%s programs get Linux's answers", (kind) => {
    expect(findDifference(library, { kind, seed: 20_002, runs: 400 })).toBeUndefined();
  });

  test.each([
    [2, 500],
    [3, 100],
    [4, 50],
    [5, 10],
  ])("a source under a chain of %i epolls is refused after %i paths", (length, limit) => {
    const answers = [new KernelMachine(), new Ring3Machine(library)].map((machine) => {
      for (let epoll = 0; epoll < length; epoll++) machine.epoll();
      machine.eventfd(0, false);
      for (let epoll = 1; epoll < length; epoll++) machine.add(epoll - 1, epoll, 1, {});
      const adds = Array.from({ length: limit + 1 }, (_, id) =>
        perform(machine, ["add", length - 1, length, 1, { id }]),
      );
      machine.destroy();
      return adds.slice(-2);
    });
    expect(answers).toEqual(Array(2).fill(["ok", "EINVAL"]));
  });
});

test("every call in the recorded set gets the answer that Linux gave", () => {
  expect(replay(library)).toEqual(recorded);
});

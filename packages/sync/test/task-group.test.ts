import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import { EventEmitter, getEventListeners, getMaxListeners, once } from "node:events";
import { sleep } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import { TaskGroup } from "@ring3/sync";
import fc from "fast-check";
import { test } from "vitest";
import { turn } from "../../../test/support/node.js";

const forever = (signal: AbortSignal) => sleep("1000h", { signal });

test("a group starts, cancels and reports its tasks as the model does", () => {
  const task = fc.record({
    length: fc.integer({ min: 1, max: 9 }),
    fails: fc.nat(5).map((n) => n === 0),
    obeys: fc.boolean(),
  });
  const property = fc.asyncProperty(
    fc.array(task),
    fc.integer({ min: 1, max: 5 }),
    fc.nat(30),
    (plans, limit, cancelSecond) =>
      simulate(async () => {
        // Each task's length has its own power of two, so that nothing happens at the same time.
        const tasks = plans.map((plan, index) => ({
          ...plan,
          length: plan.length * 4096 + 2 ** (index + 1),
        }));
        const cancelAt = cancelSecond * 4096 + 1;
        const slots = new Array<number>(limit).fill(0);
        const schedule = tasks.map((each, index) => {
          const start = Math.min(...slots);
          slots[slots.indexOf(start)] = start + each.length;
          return { ...each, index, start, end: start + each.length };
        });
        const stopAt = Math.min(cancelAt, ...schedule.filter(({ fails }) => fails).map(({ end }) => end));
        const started = schedule.filter(({ start }) => start < stopAt);
        const finished = started
          .filter(({ obeys, end }) => !obeys || end <= stopAt)
          .sort((a, b) => a.end - b.end);

        const group = new TaskGroup({ limit });
        const starts: number[] = [];
        setTimeout(() => group.cancel(), cancelAt);
        for (const [index, { length, fails, obeys }] of tasks.entries()) {
          group.go(async (signal) => {
            starts.push(performance.now());
            await sleep(`${length}ms`, obeys ? { signal } : {});
            if (fails) throw index;
          });
        }
        assert.equal(await group.wait().catch((error) => error), finished.find(({ fails }) => fails)?.index);
        assert.deepEqual(
          starts,
          started.map(({ start }) => start),
        );
        assert.equal(
          performance.now(),
          Math.max(0, ...started.map(({ obeys, end }) => (obeys ? Math.min(end, stopAt) : end))),
        );
      }),
  );
  return fc.assert(property, { seed: 1 });
});

test("a task that throws at once fails the group, with its error as the signal's reason", async () => {
  const group = new TaskGroup();
  const error = new Error("broken");
  group.go(forever);
  group.go(() => {
    throw error;
  });
  assert.equal(group.signal.reason, error);
  await assert.rejects(group.wait(), error);
});

test("wait includes tasks that tasks add, and its timeout leaves them running", () =>
  simulate(async () => {
    const group = new TaskGroup({ limit: 1 });
    group.go(() => sleep("1s").then(() => group.go((signal) => sleep("1s", { signal }))));
    await assert.rejects(group.wait({ timeout: "1500ms" }), { code: "ETIMEDOUT" });
    await group.wait();
    assert.equal(performance.now(), 2000);
  }));

test("a plain cancel is no failure, but a reason or an aborted parent is", async () => {
  const start = (signal?: AbortSignal) => {
    const group = new TaskGroup({ signal });
    group.go((signal) => once(new EventEmitter(), "never", { signal }));
    return group;
  };
  const parent = new AbortController();
  const [plain, withReason, child] = [start(), start(), start(parent.signal)];
  plain.cancel();
  withReason.cancel("why");
  parent.abort("late");
  await plain.wait();
  await assert.rejects(withReason.wait(), { cause: "why" });
  await assert.rejects(child.wait(), { cause: "late" });
});

test("disposing cancels, waits for the cleanup, and refuses more tasks", () =>
  simulate(async () => {
    const group = new TaskGroup();
    group.go((signal) => forever(signal).finally(() => sleep("1s")));
    await group[Symbol.asyncDispose]();
    assert.equal(performance.now(), 1000);
    assert.throws(() => group.go(() => {}), { code: "EBADF" });
  }));

test("disposing throws a failure only if wait has not", async () => {
  const [unseen, seen] = [new TaskGroup(), new TaskGroup()];
  for (const group of [unseen, seen]) group.go(() => Promise.reject(new Error("broken")));
  await turn();
  await assert.rejects(unseen[Symbol.asyncDispose](), /broken/);
  await assert.rejects(seen.wait(), /broken/);
  await seen[Symbol.asyncDispose]();
});

test("a finished group leaves no listener on its parent, and follows it again when it is reused", async () => {
  const parent = new AbortController();
  const groups = [0, 1, 2].map(() => new TaskGroup({ signal: parent.signal }));
  for (const group of groups) group.go(turn);
  for (const group of groups) await group.wait();
  assert.equal(getEventListeners(parent.signal, "abort").length, 0);
  groups[0].go(forever);
  const sleeping = forever(groups[1].signal);
  await groups[1].wait();
  parent.abort(new Error("stop"));
  await Promise.all([assert.rejects(groups[0].wait(), /stop/), assert.rejects(sleeping, /stop/)]);
  assert.equal(groups[2].signal.reason, parent.signal.reason);
});

test("a task that waited for the limit runs in the async context of its go", async () => {
  const storage = new AsyncLocalStorage<number>();
  const group = new TaskGroup({ limit: 1 });
  const seen: unknown[] = [];
  for (const id of [1, 2, 3]) storage.run(id, () => group.go(() => seen.push(storage.getStore())));
  await group.wait();
  assert.deepEqual(seen, [1, 2, 3]);
});

test("wrong arguments are refused", () => {
  assert.throws(() => new TaskGroup({ limit: 0 }), /limit must be an integer from 1/);
  assert.throws(() => new TaskGroup(new AbortController().signal as never), /options must be { signal }/);
  assert.throws(() => new TaskGroup().go(Promise.resolve() as never), /task must be a function/);
});

test("any number of tasks can listen to the signal without Node's leak warning", () => {
  assert.equal(getMaxListeners(new TaskGroup().signal), Infinity);
});

test("an option that a group lacks is refused, and so is a generator, which would never run", () => {
  assert.throws(() => new TaskGroup({ timeout: "1s" }), /one of signal, limit; got .*timeout/);
  for (const task of [function* () {}, async function* () {}]) {
    assert.throws(() => new TaskGroup().go(task), /must not be a generator/);
  }
});

import { getEventListeners } from "node:events";
import {
  AlwaysReady,
  block,
  EventErr,
  EventHUp,
  EventIn,
  EventOut,
  NeverReady,
  WouldBlock,
  waitFor,
} from "@ring3/waiter";
import { expect, test } from "vitest";
import { runScript, turn, watch } from "../../../test/support/node.js";
import { Flag } from "./flag.js";

test("waitFor returns the wanted events that hold, and Err and HUp unasked", async () => {
  expect(await waitFor(AlwaysReady, EventOut)).toBe(EventOut);
  const flag = new Flag();
  const wait = watch(waitFor(flag, EventIn));
  flag.raise(EventOut);
  flag.notify(EventIn);
  await turn();
  expect(wait.settled).toBe(false);
  flag.raise(EventErr | EventHUp);
  await turn();
  expect(wait.value).toBe(EventErr | EventHUp);
  expect(flag.isEmpty()).toBe(true);
});

test("an event between the first attempt and the registration is not lost", async () => {
  const flag = new Flag();
  const attempt = () => {
    if (flag.state !== 0) return "done";
    flag.raise(EventIn);
    return WouldBlock;
  };
  expect(await block(flag, EventIn, attempt)).toBe("done");
});

test("an event during a later attempt is not lost", async () => {
  const flag = new Flag();
  let attempts = 0;
  const attempt = () => {
    if (++attempts === 5) return attempts;
    flag.notify(EventIn);
    return WouldBlock;
  };
  expect(await block(flag, EventIn, attempt)).toBe(5);
});

test.each([
  ["a result", (flag) => flag.raise(EventIn), { value: 7 }],
  ["a throw", (flag) => flag.raise(EventErr), { error: new Error("failed") }],
  ["an abort", (_, controller) => controller.abort("why"), { error: "why" }],
  ["a close", (flag) => flag.close(), { error: { code: "EBADF" } }],
])("%s leaves nothing registered", async (_, end, outcome) => {
  const flag = new Flag();
  const controller = new AbortController();
  const attempt = () => {
    if (flag.state & EventErr) throw new Error("failed");
    return flag.state & EventIn ? 7 : WouldBlock;
  };
  const wait = watch(block(flag, EventIn, attempt, { signal: controller.signal }));
  expect(flag.isEmpty()).toBe(false);
  end(flag, controller);
  await turn();
  expect(wait).toMatchObject(outcome);
  expect(flag.isEmpty()).toBe(true);
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
});

test("a closed source is EBADF from the start", async () => {
  const flag = new Flag();
  flag.close();
  await expect(waitFor(flag, EventIn)).rejects.toMatchObject({ code: "EBADF", name: "ErrnoError" });
  await expect(block(flag, EventIn, () => WouldBlock)).rejects.toMatchObject({ code: "EBADF" });
});

test("an aborted wait takes nothing", async () => {
  const flag = new Flag();
  let taken = 0;
  const take = () => (flag.state ? ++taken : WouldBlock);
  const controller = new AbortController();
  const wait = block(flag, EventIn, take, { signal: controller.signal });
  flag.raise(EventIn);
  controller.abort("late");
  await expect(wait).rejects.toBe("late");
  await expect(block(flag, EventIn, take, { signal: controller.signal })).rejects.toBe("late");
  expect(taken).toBe(0);
});

test("an attempt that aborts its own signal still returns what it took", async () => {
  const flag = new Flag();
  const controller = new AbortController();
  const attempt = () => {
    if (flag.state === 0) return WouldBlock;
    controller.abort();
    return "taken";
  };
  const wait = block(flag, EventIn, attempt, { signal: controller.signal });
  flag.raise(EventIn);
  expect(await wait).toBe("taken");
});

test("a first attempt that aborts its own signal ends the wait", async () => {
  const controller = new AbortController();
  const attempt = () => {
    controller.abort("stop");
    return WouldBlock;
  };
  await expect(block(NeverReady, EventIn, attempt, { signal: controller.signal })).rejects.toBe("stop");
});

test("many waits on one signal share one listener", async () => {
  const controller = new AbortController();
  const waits = Array.from({ length: 100 }, () =>
    waitFor(NeverReady, EventIn, { signal: controller.signal }),
  );
  expect(getEventListeners(controller.signal, "abort")).toHaveLength(1);
  controller.abort("all");
  expect(await Promise.allSettled(waits)).toEqual(waits.map(() => ({ status: "rejected", reason: "all" })));
});

test("wrong arguments reject with a TypeError that names them", async () => {
  await expect(waitFor({}, EventIn)).rejects.toThrow(/^source must be a Waitable/);
  await expect(waitFor(AlwaysReady)).rejects.toThrow(/^mask must be/);
  await expect(waitFor(AlwaysReady, EventIn, 250)).rejects.toThrow(
    /^options must be an object; got the number 250/,
  );
  await expect(waitFor(AlwaysReady, EventIn, { signal: new AbortController() })).rejects.toThrow(
    "signal must be an AbortSignal; got an instance of AbortController",
  );
  await expect(block(AlwaysReady, EventIn)).rejects.toThrow(TypeError);
});

test("a signal passed in place of the options is refused, not ignored", async () => {
  await expect(waitFor(AlwaysReady, EventIn, AbortSignal.abort())).rejects.toThrow(/\{ signal \}/);
});

test("a loop on an always-ready source lets the event loop turn", async () => {
  let turned = false;
  setImmediate(() => {
    turned = true;
  });
  let rounds = 0;
  for (; !turned && rounds < 1e5; rounds++) await waitFor(AlwaysReady, EventIn);
  expect(rounds).toBeLessThan(2000);
});

test("two loops that wake each other let the event loop turn", async () => {
  const flags = [new Flag(), new Flag()];
  let turned = false;
  let rounds = 0;
  setImmediate(() => {
    turned = true;
  });
  const play = async (mine, other) => {
    while (!turned && rounds++ < 1e5) {
      other.raise(EventIn);
      await waitFor(mine, EventIn);
      mine.state = 0;
    }
    other.raise(EventIn);
  };
  await Promise.all([play(flags[0], flags[1]), play(flags[1], flags[0])]);
  expect(rounds).toBeLessThan(3000);
});

test("ten thousand waits that one event wakes all end in that turn, in order", async () => {
  await turn();
  const flag = new Flag();
  const ended = [];
  for (let id = 0; id < 10_000; id++) waitFor(flag, EventIn).then(() => ended.push(id));
  flag.raise(EventIn);
  await turn();
  expect(ended).toEqual(Array.from({ length: 10_000 }, (_, id) => id));
});

test("aborted waits retain nothing", async () => {
  const bytes = await runScript(
    `
    import { Queue, waitFor } from "@ring3/waiter";
    import { liveBytes } from "./test/support/heap.mjs";
    const source = Object.assign(new Queue(), { readiness: () => 0 });
    const run = async (count) => {
      for (let i = 0; i < count; i += 100) {
        const controller = new AbortController();
        const waits = Array.from({ length: 100 }, () => waitFor(source, 1, controller).catch(() => {}));
        controller.abort(0);
        await Promise.all(waits);
      }
      return liveBytes();
    };
    const before = await run(10_000);
    console.log((await run(200_000)) - before, source.isEmpty());`,
  );
  expect(Number.parseInt(bytes, 10)).toBeLessThan(400_000);
  expect(bytes).toMatch(/true$/);
});

test("a long loop of waits ends, even if fake timers were installed before the package loaded", async () => {
  const printed = await runScript(`
    globalThis.setImmediate = globalThis.setTimeout = () => {};
    const { AlwaysReady, EventIn, waitFor } = await import("@ring3/waiter");
    let waits = 0;
    for (; waits < 3000; waits++) await waitFor(AlwaysReady, EventIn);
    console.log(waits);`);
  expect(printed).toBe("3000");
});

import { EventEmitter as NodeEmitter } from "node:events";
import { EventHUp, EventIn, EventNVal, EventOut, waitFor } from "@ring3/waiter";
import { fromEmitter, toEmitter } from "@ring3/waiter/emitter";
import { EventEmitter } from "eventemitter3";
import { describe, expect, test } from "vitest";
import { errnoOf, turn } from "../../../test/support/node.js";
import { Flag } from "./flag.js";

describe.each([
  ["eventemitter3", EventEmitter],
  ["node:events", NodeEmitter],
])("an emitter of %s", (_, Emitter) => {
  test("holds an event from when it is emitted until it is taken", async () => {
    const emitter = new Emitter();
    const end = Symbol("end");
    const source = fromEmitter(emitter, { data: EventIn, [end]: EventHUp });
    const wait = waitFor(source, EventIn);
    emitter.emit("data");
    expect(await wait).toBe(EventIn);
    emitter.emit(end);
    expect(source.take(EventIn)).toBe(EventIn);
    expect(source.readiness(EventIn)).toBe(EventHUp);
    expect([source.take(), source.take()]).toEqual([EventHUp, 0]);
  });

  test("takes its readiness from a function, if given one", () => {
    const items = [1];
    const source = fromEmitter(
      new Emitter(),
      { push: EventIn },
      { readiness: () => (items.length ? EventIn : 0) },
    );
    expect(source.readiness(EventIn)).toBe(EventIn);
    items.pop();
    expect(source.readiness(EventIn)).toBe(0);
  });

  test("is let go on closing, and its waiters get EBADF", async () => {
    const emitter = new Emitter();
    const source = fromEmitter(emitter, { data: EventIn });
    const wait = waitFor(source, EventIn);
    source[Symbol.dispose]();
    source.close();
    await expect(wait).rejects.toMatchObject({ code: "EBADF" });
    expect([emitter.listenerCount("data"), source.readiness(EventIn)]).toEqual([0, EventNVal]);
    expect(errnoOf(() => source.take())).toBe("EBADF");
  });

  test("gets no listener from a refused call", () => {
    const emitter = new Emitter();
    expect(() => fromEmitter(emitter, { data: EventIn, end: "HUP" })).toThrow(TypeError);
    expect(() => fromEmitter(emitter, "data")).toThrow(/^events must be/);
    expect(emitter.eventNames()).toEqual([]);
  });
});

function listening(source, mask) {
  const emitter = toEmitter(source, mask);
  const heard = [];
  for (const name of ["in", "out", "hup", "nval"]) emitter.on(name, () => heard.push(name));
  return { emitter, heard };
}

test("a source emits each wanted event once, those that held already too", async () => {
  const flag = new Flag();
  flag.raise(EventIn);
  const { emitter, heard } = listening(flag, EventIn);
  flag.raise(EventOut | EventHUp);
  await turn();
  expect(emitter).toBeInstanceOf(EventEmitter);
  expect(heard).toEqual(["hup", "in"]);
});

test("the emitter leaves the source when either is closed", () => {
  const flag = new Flag();
  const [early, late] = [listening(flag, EventIn), listening(flag, EventIn)];
  early.emitter.close();
  flag.close();
  expect([early.heard, late.heard, flag.isEmpty()]).toEqual([[], ["nval"], true]);
});

test("a listener that throws does not hide the other events", () => {
  const flag = new Flag();
  const { emitter, heard } = listening(flag, EventIn);
  emitter.on("in", () => {
    throw new Error("listener");
  });
  expect(() => flag.raise(EventIn | EventHUp)).toThrow("listener");
  expect(heard).toEqual(["in", "hup"]);
});

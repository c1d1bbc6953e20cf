// A scope is stopped while its simulated host is paused or dead. These tests stop one by hand.

import assert from "node:assert/strict";
import { Channel, Mutex, type Permit } from "@ring3/sync";
import { WouldBlock } from "@ring3/waiter";
import { processScope, type Scope, trackScopes } from "@ring3/waiter/internal";
import { test } from "vitest";
import { turn } from "../../../test/support/node.js";
import { track } from "./support.js";

let current: Scope | undefined;
function enter(scope: Scope | undefined, action: () => void) {
  const outer = current;
  current = scope;
  action();
  current = outer;
}
trackScopes({ current: () => current, enter });

/** Starts a wait in a new scope, and then stops that scope. */
function stopAfter(call: () => Promise<unknown>) {
  const held: (() => void)[] = [];
  const scope = { ...processScope, stopped: false, deliver: (callback: () => void) => held.push(callback) };
  let outcome!: { state: unknown };
  enter(scope, () => (outcome = track(call())));
  scope.stopped = true;
  const resume = async () => {
    await turn();
    scope.stopped = false;
    for (const callback of held) callback();
    await turn();
  };
  return { outcome, resume };
}

test("a value goes past a stopped receiver, which waits again when it resumes", async () => {
  const channel = new Channel<number>();
  const { outcome, resume } = stopAfter(() => channel.receive());
  const running = channel.receive();
  channel.trySend(1);
  assert.equal(await running, 1);
  assert.equal(channel.trySend(2), WouldBlock);
  const sent = channel.send(3);
  await resume();
  await sent;
  assert.deepEqual(outcome.state, { value: 3 });
});

test("a stopped sender sends nothing, and learns of a close when it resumes", async () => {
  const channel = new Channel<number>();
  const { outcome, resume } = stopAfter(() => channel.send(1));
  assert.equal(channel.tryReceive(), WouldBlock);
  channel.close();
  await turn();
  assert.equal(outcome.state, "pending");
  await resume();
  assert.deepEqual(outcome.state, { error: "EPIPE" });
});

test("a lock is not handed to a stopped waiter", async () => {
  const mutex = new Mutex();
  const held = mutex.tryLock() as Permit;
  const { outcome, resume } = stopAfter(() => mutex.lock().then(() => "locked"));
  const running = mutex.lock();
  held.release();
  const permit = await running;
  await resume();
  assert.equal(outcome.state, "pending");
  permit.release();
  await turn();
  assert.deepEqual(outcome.state, { value: "locked" });
});

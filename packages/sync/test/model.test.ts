// Random programs, run on the real objects and on models made of arrays. Steps are taken in bursts with no `await`
// between them, so aborts, timeouts and hand-overs race.

import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { Second, type SyntheticClock } from "@ring3/ktime";
import { simulate } from "@ring3/ktime/testing";
import { Channel, type Permit, Semaphore, select } from "@ring3/sync";
import { EventHUp, EventIn, EventOut, type WaitOptions, WouldBlock } from "@ring3/waiter";
import fc from "fast-check";
import { test } from "vitest";
import { turn } from "../../../test/support/node.js";
import { track } from "./support.js";

/** A call that may wait: what it really did, and what the model says. */
interface Call {
  actual?: { state: unknown };
  expected: unknown;
  readonly options: WaitOptions | undefined;
  readonly deadline: number;
}

/** Makes calls with signals and timeouts, and ends them in the model. Signals are shared between calls. */
class Calls<Details> {
  readonly all: (Call & Details)[] = [];
  readonly #controllers = [new AbortController(), new AbortController()];
  readonly #clock: SyntheticClock | undefined;
  #now = 0;

  constructor(clock: SyntheticClock | undefined) {
    this.#clock = clock;
  }

  get pending() {
    return this.all.filter((call) => call.expected === "pending");
  }

  add(limit: number, details: Details) {
    const signal = this.#controllers[limit % 4]?.signal;
    const seconds = this.#clock && limit >= 4 ? limit >> 2 : undefined;
    const options = signal || seconds ? { signal, timeout: seconds ? `${seconds}s` : undefined } : undefined;
    const call: Call & Details = {
      ...details,
      expected: "pending",
      options,
      deadline: this.#now + (seconds ?? 1e9),
    };
    this.all.push(call);
    return call;
  }

  abort(index: number) {
    const controller = this.#controllers[index] as AbortController;
    for (const call of this.pending)
      if (call.options?.signal === controller.signal) call.expected = { error: "stop" };
    this.#controllers[index] = new AbortController();
    controller.abort("stop");
  }

  /** Lets a second pass. Calls time out in order of arrival, and `onTimeout` follows each. */
  async tick(onTimeout = () => {}) {
    this.#now++;
    this.#clock?.add(Second);
    for (const call of this.all) {
      if (call.expected !== "pending" || call.deadline > this.#now) continue;
      call.expected = { error: "ETIMEDOUT" };
      onTimeout();
    }
    await this.check();
  }

  async check() {
    await turn();
    assert.deepEqual(
      this.all.map((call) => call.actual?.state),
      this.all.map((call) => call.expected),
    );
    for (const { signal } of this.#controllers) {
      const isAwaited = this.pending.some((call) => call.options?.signal === signal);
      assert.equal(getEventListeners(signal, "abort").length, Number(isAwaited));
    }
  }
}

/** Runs `program` on real time, where plain waits take a shorter path, and in a simulation, which adds timeouts. */
async function inBothWorlds(program: (clock: SyntheticClock | undefined) => Promise<void>) {
  await program(undefined);
  await simulate((clock) => program(clock));
}

function outcomeOf(attempt: () => unknown) {
  try {
    const value = attempt();
    return value === WouldBlock ? "pending" : { value };
  } catch (error) {
    return { error: (error as { code: string }).code };
  }
}

const limit = fc.nat(11);
const runs = { seed: 1, numRuns: 80 };

/** Sends `value` on a channel, or receives from it if there is no value. */
interface Move {
  readonly on: number;
  readonly value?: number;
}

test("channels and selects do what the model does", () => {
  const action = fc.constantFrom(
    ...(["send", "send", "receive", "receive", "select", "select", "select"] as const),
    ...(["trySend", "tryReceive", "abort", "tick", "check"] as const),
  );
  const step = fc.tuple(
    fc.oneof({ arbitrary: action, weight: 30 }, { arbitrary: fc.constant("close"), weight: 1 }),
    fc.nat(15),
    limit,
  );
  const property = fc.asyncProperty(
    fc.tuple(fc.nat(1), fc.nat(3)),
    fc.array(step, { minLength: 20, maxLength: 50 }),
    (capacities, steps) =>
      inBothWorlds(async (clock) => {
        const channels = capacities.map((capacity) => new Channel<number>(capacity));
        const models = capacities.map((capacity) => ({ capacity, buffer: [] as number[], closed: false }));
        const calls = new Calls<{ moves: Move[]; isSelect: boolean }>(clock);
        const waiting = (on: number, sends: boolean) =>
          calls.pending.flatMap((call) =>
            call.moves
              .filter((move) => call.actual && move.on === on && "value" in move === sends)
              .map((move) => ({ call, move })),
          );
        const finish = (
          { call, move }: ReturnType<typeof waiting>[0],
          outcome: { value?: unknown; error?: string },
        ) => {
          const key = String(call.moves.indexOf(move));
          if (!call.isSelect || (outcome.error && "value" in move)) call.expected = outcome;
          else
            call.expected = { value: outcome.error ? { key, done: true } : { key, done: false, ...outcome } };
        };
        const isReady = (move: Move) => {
          const { buffer, capacity, closed } = models[move.on];
          const sends = "value" in move;
          return (
            closed ||
            waiting(move.on, !sends).length > 0 ||
            (sends ? buffer.length < capacity : buffer.length > 0)
          );
        };
        /** Makes a move that is ready, in the model. */
        const make = (move: Move) => {
          const { buffer, closed } = models[move.on];
          const [peer] = waiting(move.on, move.value === undefined);
          if (closed && (move.value !== undefined || buffer.length === 0)) return { error: "EPIPE" };
          if (peer) finish(peer, { value: move.value });
          if (move.value === undefined) {
            if (peer) buffer.push(peer.move.value as number);
            return { value: buffer.shift() };
          }
          if (!peer) buffer.push(move.value);
          return { value: undefined };
        };

        for (const [value, [action, bits, limit]] of steps.entries()) {
          const on = bits & 1;
          const channel = channels[on];
          const move = action === "send" || action === "trySend" ? { on, value } : { on };
          if (action === "abort") calls.abort(on);
          else if (action === "tick") await calls.tick();
          else if (action === "check") await calls.check();
          else if (action === "close") {
            channel.close();
            models[on].closed = true;
            for (const sends of [false, true]) {
              while (waiting(on, sends).length > 0) finish(waiting(on, sends)[0], { error: "EPIPE" });
            }
          } else if (action === "trySend" || action === "tryReceive") {
            assert.deepEqual(
              outcomeOf(() => channel[action](value)),
              isReady(move) ? make(move) : "pending",
            );
          } else if (action === "select") {
            const moves = [
              bits & 4 ? { on, value } : { on },
              bits & 8 ? { on: (bits >> 1) & 1, value: -value } : { on: (bits >> 1) & 1 },
            ];
            // Two cases in one line would be served in a random order.
            if (moves[0].on === moves[1].on && "value" in moves[0] === "value" in moves[1]) moves.pop();
            const call = calls.add(limit, { moves, isSelect: true });
            const cases = moves.map((each) =>
              each.value === undefined ? channels[each.on] : channels[each.on].sending(each.value),
            );
            const promise = select(Object.fromEntries(cases.entries()), call.options);
            const ready = moves.filter(isReady);
            let chosen = ready[0];
            // The choice is free, so the model follows it. Only a send on a closed channel rejects.
            if (ready.length > 1) {
              chosen = await promise.then(
                ({ key }) => moves[Number(key)],
                () => moves.find((each) => "value" in each && models[each.on].closed) as Move,
              );
            }
            if (chosen) finish({ call, move: chosen }, make(chosen));
            call.actual = track(promise);
          } else {
            const call = calls.add(limit, { moves: [move], isSelect: false });
            if (isReady(move)) call.expected = make(move);
            call.actual = track(
              action === "send" ? channel.send(value, call.options) : channel.receive(call.options),
            );
          }
          const { buffer, closed } = models[on];
          const events = closed
            ? EventHUp | (buffer.length > 0 ? EventIn : 0)
            : (isReady({ on }) ? EventIn : 0) | (isReady({ on, value }) ? EventOut : 0);
          assert.equal(channel.readiness(EventIn | EventOut), events);
        }
        await calls.check();
      }),
  );
  return fc.assert(property, runs);
});

test("a semaphore does what the model does", () => {
  const action = fc.constantFrom(
    "acquire",
    "acquire",
    "acquire",
    "try",
    "release",
    "release",
    "abort",
    "tick",
  );
  const steps = fc.array(fc.tuple(action, fc.nat(1000), limit), { minLength: 20, maxLength: 50 });
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 4 }), steps, (size, steps) =>
    inBothWorlds(async (clock) => {
      const semaphore = new Semaphore(size);
      const calls = new Calls<{ count: number }>(clock);
      // Permits stay here after their release, so some are released twice.
      const held: { permit: Permit; count: number }[] = [];
      let free = size;
      const serve = () => {
        for (const call of calls.pending) {
          if (call.count > free) return;
          free -= call.count;
          call.expected = { value: "granted" };
        }
      };
      for (const [action, pick, limit] of steps) {
        const count = 1 + (pick % size);
        if (action === "acquire") {
          const call = calls.add(limit, { count });
          const acquired = semaphore.acquire(count, call.options);
          call.actual = track(acquired.then((permit) => held.push({ permit, count }) && "granted"));
        } else if (action === "try") {
          const permit = semaphore.tryAcquire(count);
          assert.equal(permit !== WouldBlock, count <= free && calls.pending.length === 0);
          if (permit === WouldBlock) continue;
          free -= count;
          held.push({ permit, count });
        } else if (action === "release") {
          const holder = held.at(-1 - (pick % 3));
          if (holder === undefined) continue;
          holder.permit.release();
          free += holder.count;
          holder.count = 0;
        } else if (action === "abort") calls.abort(pick % 2);
        else await calls.tick(serve);
        serve();
      }
      await calls.check();
    }),
  );
  return fc.assert(property, runs);
});

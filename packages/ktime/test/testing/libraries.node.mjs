import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { setTimeout as delay } from "node:timers/promises";
import { simulate } from "@ring3/ktime/testing";
import { proofs } from "./libraries.mjs";

describe("public libraries", { concurrency: true, timeout: 30_000 }, () => {
  for (const [name, proof] of proofs) test(name, proof);
});

test("the timeout of a subtest inside a simulation stays real", (t) =>
  simulate(async () => {
    await t.test("a day", { timeout: 30_000 }, () => delay(86_400_000));
    assert.equal(performance.now(), 86_400_000);
  }));

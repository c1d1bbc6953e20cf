// `require` and `import` give the same objects, for every entry point.

import assert = require("node:assert/strict");
import waiter = require("@ring3/waiter");

async function compare(names: readonly string[]): Promise<void> {
  for (const name of names) {
    const required: object = require(`@ring3/${name}`);
    assert.deepStrictEqual({ ...required }, { ...(await import(`@ring3/${name}`)) }, name);
  }
  assert.strictEqual(waiter.Queue, (await import("@ring3/waiter")).Queue);
}

assert.ok(process.argv.length > 2, "name the entry points");
void compare(process.argv.slice(2));

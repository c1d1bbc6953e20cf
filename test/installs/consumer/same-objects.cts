// `require` and `import` return the same objects, for every entry point named on the command line.

import assert = require("node:assert/strict");
import waiter = require("@ring3/waiter");

async function compare(names: readonly string[]): Promise<void> {
  for (const name of names) {
    const specifier = "@ring3/".concat(name);
    const required: Record<string, unknown> = require(specifier);
    for (const [key, value] of Object.entries(await import(specifier))) {
      assert.strictEqual(required[key], value, `${name}: ${key}`);
    }
  }
  // A bundler resolves these two. Their types are the same as well.
  const imported: typeof waiter.Queue = (await import("@ring3/waiter")).Queue;
  assert.strictEqual(waiter.Queue, imported);
}

assert.ok(process.argv.length > 2, "name the entry points");
void compare(process.argv.slice(2));

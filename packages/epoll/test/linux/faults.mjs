// Faults to plant in a copy of the built package. Each is a mistake that an emulation of epoll could well make.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

const dist = new URL("../../dist/", import.meta.url);
const { resolve } = createRequire(import.meta.url);

/** For each: what goes wrong, the file, its text, and the text to put in its place. */
export const faults = [
  ["an edge is reported again", "ready-list", "(item.flags & Edge) === 0", "true"],
  ["a one-shot is never spent", "ready-list", "item.flags |= Spent", "item.flags |= 0"],
  [
    "a queued interest does not wake the outer epoll",
    "ready-list",
    "item.flags |= Notified;",
    "if (item.flags & Queued) return;",
  ],
  ["readiness trusts a stale interest", "ready-list", "this.#asking > 0", "this.head !== null"],
  [
    "an interest that has been queued before is not looked at by modify",
    "interest-table",
    "if (events !== 0 &&",
    "if (item.scan === 0 && events !== 0 &&",
  ],
  ["ids are notified oldest first", "source-watch", "items[index]", "items[items.length - 1 - index]"],
  ["a chain is counted only downward", "nesting", "(table) => watchersOf(table.owner)", "() => []"],
  ["paths are not limited", "nesting", "500, 100, 50, 10]", "1e9, 1e9, 1e9, 1e9]"],
  [
    "a write of zero is silent",
    "event-fd",
    "this.#count = sum;",
    "this.#count = sum; if (count === 0n) return;",
  ],
  ["an eventfd holds one too few", "event-fd", "sum > MaxCount", "sum >= MaxCount"],
  ["a slot is never filled to its last byte", "pipe-buffer", "odd <= SlotSize", "odd < SlotSize"],
  ["every read wakes the writers", "pipe-ends", "wasFull && !buffer.full", "!buffer.full"],
  [
    "a write that would block is silent",
    "pipe-ends",
    "readers.notify(EventIn);",
    "if (count > 0) readers.notify(EventIn);",
  ],
  ["bytes that wrap around are lost", "byte-ring", "buffer.set(bytes.subarray(first, count))", "void 0"],
];

/** Copies the package's main entry point into `folder` with one of the {@link faults}, and loads the copy. */
export function plant(folder, [, name, text, replacement]) {
  const copy = join(folder, "dist");
  mkdirSync(copy, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  const files = readdirSync(dist, { recursive: true }).filter(
    (file) => file.endsWith(".js") && !/^(cjs|node|shared|testing)\b/.test(file),
  );
  if (!files.some((file) => basename(file) === `${name}.js`))
    throw new Error(`the package has no ${name}.js`);
  for (const file of files) {
    let code = readFileSync(new URL(file, dist), "utf8");
    if (basename(file) === `${name}.js`) {
      if (code.split(text).length !== 2) throw new Error(`${file} must have "${text}" exactly once`);
      code = code.replace(text, replacement);
    }
    code = code.replace(
      /from "(@ring3\/.+)"/g,
      (_, specifier) => `from "${pathToFileURL(resolve(specifier))}"`,
    );
    mkdirSync(dirname(join(copy, file)), { recursive: true });
    writeFileSync(join(copy, file), code);
  }
  return import(pathToFileURL(join(copy, "index.js")).href);
}

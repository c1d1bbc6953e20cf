import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Tracer } from "@ring3/tsc/trace";

/** The `ring3-trace` command. */
export const bin = fileURLToPath(new URL("../../bin/ring3-trace.js", import.meta.url));

/** `[tag, start, stop]` triples in the binary format, written without the package's help. */
export function binaryOf(triples) {
  const bytes = Buffer.alloc(triples.length * 24);
  for (const [index, value] of triples.flat().entries()) bytes.writeBigUInt64LE(BigInt(value), index * 8);
  return bytes;
}

export function triplesOf(spans) {
  return Array.from(spans, ({ tag, start, stop }) => [tag, start, stop]);
}

/** A binary trace like a busy server's: requests of nineteen steps each, in sixteen tags, with uneven lengths. */
export function busyTrace(count) {
  const tracer = new Tracer({ capacity: count });
  let seed = 1;
  const below = (limit) => {
    seed = (seed * 48_271) % 0x7fff_ffff;
    return seed % limit;
  };
  let now = 2n ** 54n;
  let requestStart = now;
  for (let done = 1; done <= count; done++) {
    const start = now + BigInt(below(200));
    now = start + BigInt(50 + below(done % 7 === 0 ? 40_000 : 900));
    if (done % 20 !== 0) {
      tracer.insert(1 + below(15), start, now);
    } else {
      tracer.insert(0, requestStart, now);
      requestStart = now += BigInt(below(30_000));
    }
  }
  return tracer.toBinary();
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The browser that CHROME_BIN names, or else one on the PATH. */
export const browserPath =
  process.env.CHROME_BIN ||
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find(isExecutable);

export const noBrowser = "no Chromium on the PATH, and CHROME_BIN is not set";

export async function launchBrowser() {
  if (browserPath === undefined) throw new Error(noBrowser);
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath: browserPath });
}

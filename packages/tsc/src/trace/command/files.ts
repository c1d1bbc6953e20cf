import { createReadStream, createWriteStream, openSync, rmSync, type Stats } from "node:fs";
import { readFile, realpath, rename, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { getSystemErrorMap } from "node:util";
import { shorten } from "@ring3/waiter/internal/arguments";
import { TraceFormatError } from "../format-error.js";
import { Failure, misuse } from "./failure.js";

/** The size past which an input is refused unread, and what to tell the user. */
export interface SizeLimit {
  readonly bytes: number;
  readonly refusal: string;
}

/** The most that Node reads into one buffer. The largest ring, of 64 million spans, fits. */
const traceLimit: SizeLimit = {
  bytes: 2 ** 31 - 1,
  refusal: "an input must be under 2 GiB; split it, and give the parts",
};
const MaxShownPath = 300;

/** Adds the file's name to a format error or a system error. Any other error is a bug, and keeps its stack. */
function withFileName(name: string, error: unknown): unknown {
  if (error instanceof TraceFormatError) return new Failure(`${name}: ${error.message}`);
  const [, cause] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return cause === undefined ? error : new Failure(`${name}: ${cause}`);
}

function statOf(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}

async function readAll(path: string, limit: SizeLimit): Promise<Uint8Array> {
  const tooLarge = new Failure(`${labelOf(path)}: ${limit.refusal}`);
  const stats = path === "-" ? undefined : await stat(path);
  if (stats?.isFile()) {
    if (stats.size > limit.bytes) throw tooLarge;
    return readFile(path);
  }
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
    size += chunk.length;
    if (size > limit.bytes) throw tooLarge;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** What an input is called in messages. */
export function labelOf(path: string): string {
  return path === "-" ? "standard input" : shorten(path, MaxShownPath);
}

/** Reads a file, or standard input for "-", and returns what `read` parses from it. */
export async function readInput<T>(
  path: string,
  read: (bytes: Uint8Array) => T,
  limit: SizeLimit = traceLimit,
): Promise<T> {
  try {
    return read(await readAll(path, limit));
  } catch (error) {
    throw withFileName(labelOf(path), error);
  }
}

/** Refuses to write over a file that is to be read, under whatever name. */
export async function checkApart(output: string, inputs: readonly string[]): Promise<void> {
  const target = output === "-" ? undefined : await statOf(output);
  if (!target?.isFile()) return;
  for (const input of inputs) {
    const source = await statOf(input);
    if (source?.dev === target.dev && source.ino === target.ino) {
      throw misuse(`the output would replace the input ${labelOf(input)}; give --output another name`);
    }
  }
}

/** The file appears whole or not at all, because a trace that is cut between two spans looks valid. */
async function replaceFile(
  path: string,
  pieces: Iterable<string | Uint8Array>,
  mode?: number,
): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  const interrupted = (signal: NodeJS.Signals): void => {
    rmSync(partial, { force: true });
    process.kill(process.pid, signal);
  };
  process.once("SIGINT", interrupted).once("SIGTERM", interrupted);
  try {
    await pipeline(pieces, createWriteStream(partial, { fd: openSync(partial, "w", mode) }));
    await rename(partial, path);
  } finally {
    rmSync(partial, { force: true });
    process.off("SIGINT", interrupted).off("SIGTERM", interrupted);
  }
}

/** Writes a file, or standard output for "-". */
export async function writeOutput(path: string, pieces: Iterable<string | Uint8Array>): Promise<void> {
  try {
    if (path === "-") return await pipeline(pieces, process.stdout, { end: false });
    const existing = await statOf(path);
    if (existing?.isFile() === false) return await pipeline(pieces, createWriteStream(path));
    await replaceFile(existing === undefined ? path : await realpath(path), pieces, existing?.mode);
  } catch (error) {
    // The reader closed the pipe early, as `head` does. That is not an error.
    if ((error as NodeJS.ErrnoException).code === "EPIPE") return;
    throw withFileName(path === "-" ? "standard output" : labelOf(path), error);
  }
}

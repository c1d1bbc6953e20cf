import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { onTestFinished } from "vitest";

const entry = new URL("../../dist/shared/index.js", import.meta.url);

/** Runs `body` in a worker that has the entry point's exports, `parentPort` and `data` in scope. */
export function startWorker(body, data) {
  const source = `
    import { parentPort, workerData as data } from "node:worker_threads";
    import { SharedEventFd, SharedPipeReader, SharedPipeWriter } from "${entry}";
    ${body}`;
  const worker = new Worker(new URL(`data:text/javascript,${encodeURIComponent(source)}`), {
    workerData: data,
  });
  onTestFinished(async () => void (await worker.terminate()));
  return worker;
}

/** The next message from `worker`. */
export const message = async (worker) => (await once(worker, "message"))[0];

/** Wakes everyone who sleeps on the memory of `source`, and returns how many did. */
export function wakeSleepers(source) {
  const words = new Int32Array(source.handle.buffer, 0, 48);
  return words.reduce((sum, _, index) => sum + Atomics.notify(words, index), 0);
}

/** Resolves once all that was rung in this thread so far has been heard: wake-ups arrive in order. */
export async function delivered() {
  const word = new Int32Array(new SharedArrayBuffer(4));
  await new Promise((resolve) => setImmediate(resolve));
  const { value } = Atomics.waitAsync(word, 0, 0);
  Atomics.notify(word, 0);
  await value;
  await new Promise((resolve) => setImmediate(resolve));
}

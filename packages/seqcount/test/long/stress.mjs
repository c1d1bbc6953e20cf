// Writers compete for one record, across the wrap-around of its sequence, and are terminated at random, while this
// thread checks every value that it loads. Then two threads count under a bare SeqCount.
// node packages/seqcount/test/long/stress.mjs [terminations]

import assert from "node:assert/strict";
import { once } from "node:events";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { SeqCount, SeqRecord } from "@ring3/seqcount";

const layout = { n: "uint32", negated: "int32", third: "float64", spread: "uint64", below: "int64" };
const valuesOf = (n) => ({
  n,
  negated: -n | 0,
  third: n / 3,
  spread: BigInt(n) * 0x1_0000_0001n,
  below: -BigInt(n),
});
const Increments = 50_000;

async function start(job, buffer, first) {
  const worker = new Worker(new URL(import.meta.url), { workerData: { job, buffer, first } });
  await once(worker, "message");
  return worker;
}

async function stressRecord(terminations) {
  const record = new SeqRecord(layout);
  const sequence = new Int32Array(record.buffer, 0, 1);
  sequence[0] = 2 ** 31 - 1000;
  const counts = { loads: 0, diedInMidStore: 0 };
  const check = () => {
    const values = record.load();
    assert.deepEqual(values, valuesOf(values.n));
    counts.loads++;
  };
  for (let round = 0; round < terminations / 2; round++) {
    const writers = await Promise.all([0, 1].map((index) => start("store", record.buffer, index << 30)));
    for (const writer of writers) {
      for (let count = 0; count < 1000 + 4000 * Math.random(); count++) check();
      await writer.terminate();
    }
    counts.diedInMidStore += sequence[0] & 1;
    check();
    record.store(valuesOf(round));
    assert.equal(record.load().n, round);
  }
  return counts;
}

/** Adds one to both numbers, as a transaction, `Increments` times. */
function count(buffer) {
  const seq = new SeqCount(buffer);
  const pair = new Int32Array(buffer, 4, 2);
  for (let done = 0; done < Increments; ) {
    const epoch = seq.beginRead();
    const [a, b] = [Atomics.load(pair, 0), Atomics.load(pair, 1)];
    if (seq.readOk(epoch)) assert.equal(a, b);
    if (!seq.beginWriteOk(epoch)) continue;
    Atomics.store(pair, 0, a + 1);
    Atomics.store(pair, 1, b + 1);
    seq.endWrite();
    done++;
  }
}

async function stressCount() {
  const words = new Int32Array(new SharedArrayBuffer(12));
  words[0] = 2 ** 31 - Increments;
  const exited = once(await start("count", words.buffer), "exit");
  count(words.buffer);
  await exited;
  assert.deepEqual([words[1], words[2]], [2 * Increments, 2 * Increments]);
}

if (isMainThread) {
  const counts = await stressRecord(Number(process.argv[2] ?? 400));
  await stressCount();
  console.log(JSON.stringify(counts));
} else if (workerData.job === "count") {
  parentPort.postMessage("started");
  count(workerData.buffer);
} else {
  const record = new SeqRecord(layout, workerData.buffer);
  parentPort.postMessage("started");
  for (let n = 0; ; n = (n + 1) % 2 ** 30) record.store(valuesOf(workerData.first + n));
}

// The worker of one-wait.ts: plain synchronous code, which never returns to its event loop.

import { workerData } from "node:worker_threads";
import { SharedPipeWriter } from "@ring3/epoll/shared";

function isPrime(n: number): boolean {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return true;
}

const output = SharedPipeWriter.attach(workerData);
let count = 0;
for (let n = 2; n <= 1_000_000; n++) {
  if (isPrime(n)) count++;
  if (n % 250_000 === 0) output.writeSync(Buffer.from(`${count} primes up to ${n}\n`));
}

import { execFileSync } from "node:child_process";
import { closeSync, constants, mkdtempSync, openSync, readSync, rmSync } from "node:fs";
import { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { HostFd, hostClock } from "@ring3/hostfd";
import { sleep } from "@ring3/ktime";
import { median, type Row, type Side } from "../row.js";
import { type EpollClass, loadNpmEpoll } from "../support/npm-epoll.js";

const WakeUps = 400;
const Sleeps = 200;

const microsSince = (time: bigint): number => Number(process.hrtime.bigint() - time) / 1000;

/** Passes each timestamp from `fd` to `onStamp`, until that returns true. Then closes `fd`. */
type Reader = (fd: number, onStamp: (stamp: bigint) => boolean) => Promise<void>;

const withHostFd: Reader = async (fd, onStamp) => {
  const fifo = new HostFd(fd);
  const buffer = Buffer.alloc(8);
  do await fifo.read(buffer);
  while (!onStamp(buffer.readBigInt64LE()));
  fifo.close();
};

const withSocket: Reader = (fd, onStamp) =>
  new Promise((resolve) => {
    const socket = new Socket({ fd, readable: true, writable: false }).on("close", () => resolve());
    socket.on("data", (chunk: Buffer) => {
      for (let at = 0; at < chunk.length; at += 8) if (onStamp(chunk.readBigInt64LE(at))) socket.destroy();
    });
  });

function withNpmEpoll(Epoll: EpollClass): Reader {
  return (fd, onStamp) =>
    new Promise((resolve) => {
      const buffer = Buffer.alloc(8);
      const poller = new Epoll(() => {
        readSync(fd, buffer);
        if (!onStamp(buffer.readBigInt64LE())) return;
        poller.remove(fd);
        closeSync(fd);
        resolve();
      });
      poller.add(fd, Epoll.EPOLLIN);
    });
}

function wakeUps(name: string, read: Reader, path: string, writer: Worker): Side {
  return {
    name,
    async measure(): Promise<number> {
      const delays: number[] = [];
      const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
      const writeEnd = openSync(path, constants.O_WRONLY);
      const reading = read(fd, (stamp) => delays.push(microsSince(stamp)) === WakeUps);
      writer.postMessage({ fd: writeEnd, count: WakeUps });
      await reading;
      closeSync(writeEnd);
      return median(delays);
    },
  };
}

function lateness(name: string, wait: () => Promise<unknown>): Side {
  return {
    name,
    async measure(): Promise<number> {
      const late: number[] = [];
      for (let i = 0; i < Sleeps; i++) {
        const start = process.hrtime.bigint();
        await wait();
        late.push(microsSince(start) - 250);
      }
      return median(late);
    },
  };
}

/** How soon a descriptor or a host timer wakes its waiter. */
export function* rows(): Iterable<Row> {
  if (process.platform !== "linux") return;
  const clock = hostClock("monotonic");
  yield {
    work: "how late a 250 µs sleep ends",
    unit: "µs",
    ours: lateness("hostClock", () => sleep(250_000n, { clock })),
    peers: [
      { ...lateness("setTimeout", () => new Promise((resolve) => setTimeout(resolve, 0.25))), atMost: 0.25 },
    ],
  };

  const directory = mkdtempSync(join(tmpdir(), "ring3-"));
  const path = join(directory, "fifo");
  const writer = new Worker(new URL("../support/fifo-writer.js", import.meta.url));
  try {
    execFileSync("mkfifo", [path]);
    const Epoll = loadNpmEpoll();
    const built = Epoll === undefined ? [] : [wakeUps("npm epoll", withNpmEpoll(Epoll), path, writer)];
    yield {
      work: "wake a sleeping reader of a FIFO",
      unit: "µs",
      ours: wakeUps("await HostFd.read", withHostFd, path, writer),
      peers: [...built, wakeUps("net.Socket", withSocket, path, writer)],
      note: `From another thread's write until the reader has the bytes.${Epoll ? "" : " The npm package epoll did not build."}`,
    };
  } finally {
    void writer.terminate();
    rmSync(directory, { recursive: true });
  }
}

// One EventPoll serves a TCP socket, a worker, a child on a pty and a timer. Linux only.
//
// A peer sends commands over TCP, which are typed into a shell. Meanwhile a worker counts primes, and a timer ticks.

import { spawn } from "node:child_process";
import { Worker } from "node:worker_threads";
import { EventPoll, TimerFd } from "@ring3/epoll";
import { hangUpOnExit, sharedPipe } from "@ring3/epoll/shared";
import { hostClock, openPty } from "@ring3/hostfd";
import { Millisecond, sleep } from "@ring3/ktime";
import { type ByteReader, EventIn, WouldBlock } from "@ring3/waiter";
import { dial, listen } from "./loopback.js";

const clock = hostClock("monotonic");
const start = clock.now();

function log(source: string, text: string): void {
  console.log(`${String((clock.now() - start) / Millisecond).padStart(5)} ms  ${source.padEnd(6)}  ${text}`);
}

/** The data of each source is the function to call when that source is ready. */
const poll = new EventPoll<() => unknown>();

/** Logs the lines of `reader` and passes them to `onLine`. Closes the reader when it ends. */
function watchLines(name: string, reader: ByteReader, onLine?: (line: string) => Promise<void>): void {
  const chunk = new Uint8Array(4096);
  const decoder = new TextDecoder();
  let unfinished = "";
  const data = async (): Promise<void> => {
    const count = reader.tryRead(chunk);
    if (count === WouldBlock) return;
    if (count === 0) {
      log(name, `${unfinished}(end)`);
      reader.close(); // Closing also removes it from the poll.
      return;
    }
    const lines = (unfinished + decoder.decode(chunk.subarray(0, count), { stream: true })).split("\n");
    unfinished = lines.pop() ?? "";
    for (const line of lines) {
      log(name, line);
      await onLine?.(line);
    }
  };
  poll.add(reader, EventIn, { data });
}

// The child. `detached` gives it a session, and the first terminal that it opens becomes its controlling terminal.
const { master, slavePath } = openPty();
master.resize({ rows: 24, columns: 100 });
master.disableEcho();
master.clearOnlcr();
const env = { PATH: process.env.PATH, PS1: "" };
spawn("sh", ["-c", 'exec sh <>"$0" >&0 2>&0', slavePath], { detached: true, stdio: "ignore", env });
watchLines("pty", master);

// The worker. Its pipe hangs up when it ends, however that happens.
const [results, resultWriter] = sharedPipe();
const worker = new Worker(new URL("./one-wait-worker.js", import.meta.url), {
  workerData: resultWriter.handle,
});
hangUpOnExit(worker, resultWriter.handle);
watchLines("worker", results);

// The socket. Its lines are run as commands, so we read from the end that we dialled ourselves. Any local process
// could connect to the listener, so an accepted connection is not safe to take commands from.
const { listener, port } = await listen();
const connection = await dial(port);
const peer = await listener.accept();
listener.close();
watchLines("socket", connection, (line) => master.write(Buffer.from(`${line}\n`)));

// The timer.
const timer = new TimerFd({ clock });
timer.set("100ms", { interval: "100ms" });
poll.add(timer, EventIn, { data: () => log("timer", `${String(timer.tryRead())} elapsed`) });

async function sendCommands(): Promise<void> {
  for (const command of ["tty", "stty size", "echo $((6 * 7)); exit"]) {
    await sleep("80ms", { clock });
    await peer.write(Buffer.from(`${command}\n`));
  }
  peer.close();
}
void sendCommands();

// The one wait. It ends when only the timer is left.
while (poll.size > 1) {
  for (const { data: onReady } of await poll.wait()) await onReady();
}
timer.close();
poll.close();

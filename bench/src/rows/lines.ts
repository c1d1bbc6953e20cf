import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { createInterface } from "node:readline";
import { fromSocket } from "@ring3/epoll/node";
import type { WaitOptions } from "@ring3/waiter";
import { BufferedReader } from "@ring3/waiter/io";
import { type Row, type Side, timed } from "../row.js";

const Lines = 200_000;

/** Reads a socket to its end, and returns the total length of its lines. */
type Reader = (socket: Socket) => Promise<number>;

async function withBufferedReader(socket: Socket, options?: WaitOptions): Promise<number> {
  const reader = new BufferedReader(fromSocket(socket));
  let length = 0;
  for await (const line of reader.lines(options)) length += line.length;
  reader.close();
  return length;
}

async function withReadlineIterator(input: Socket): Promise<number> {
  let length = 0;
  for await (const line of createInterface({ input, crlfDelay: Infinity })) length += line.length;
  return length;
}

async function withReadlineEvents(input: Socket): Promise<number> {
  let length = 0;
  const lines = createInterface({ input, crlfDelay: Infinity });
  lines.on("line", (line) => {
    length += line.length;
  });
  await once(lines, "close");
  return length;
}

async function* linesRow(work: string, line: string, options?: WaitOptions): AsyncGenerator<Row> {
  const content = Buffer.from(`${line}\n`.repeat(Lines));
  const server = createServer((socket) => socket.end(content)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  const side = (name: string, read: Reader): Side =>
    timed(name, Lines, async () => {
      if ((await read(connect(port, "127.0.0.1"))) !== Lines * line.length)
        throw new Error(`${name} lost text`);
    });
  yield {
    work,
    unit: "ns",
    note: "For each line, on loopback. The sender is in the same process, and its time counts on every side.",
    ours: side("BufferedReader.lines", (socket) => withBufferedReader(socket, options)),
    peers: [
      { ...side("readline, with for await", withReadlineIterator), atMost: 1 },
      side('readline, with "line" events', withReadlineEvents),
    ],
  };
  server.close();
}

/** Lines of text from a TCP socket, beside `node:readline`. */
export async function* rows(): AsyncGenerator<Row> {
  const line = "alice: the quick brown fox jumps over the lazy dog, once again";
  yield* linesRow("lines from a socket", line);
  yield* linesRow("lines from a socket, with a timeout for each", line, { timeout: "30s" });
  yield* linesRow(
    "lines from a socket, not all ASCII",
    "zoë: der flinke Fuchs springt über den müden Hund → 🦊",
  );
}

// Descriptors for the tests. The raw ones are made without the code under test.

import { execFileSync } from "node:child_process";
import { closeSync, constants, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { HostFd } from "@ring3/hostfd";
import { WouldBlock } from "@ring3/waiter";
import koffi from "koffi";
import { afterEach, beforeEach, describe, onTestFinished, vi } from "vitest";
import { turn } from "../../../test/support/node.js";

const library = koffi.load(null);
const CloseOnExec = 0x80000;

export const c = {
  pipe2: library.func("int pipe2(void *, int)"),
  socketpair: library.func("int socketpair(int, int, int, void *)"),
  socket: library.func("int socket(int, int, int)"),
  connect: library.func("int connect(int, void *, int)"),
  bind: library.func("int bind(int, void *, int)"),
  listen: library.func("int listen(int, int)"),
  accept4: library.func("int accept4(int, void *, void *, int)"),
  getsockname: library.func("int getsockname(int, void *, void *)"),
  send: library.func("long send(int, void *, size_t, int)"),
  shutdown: library.func("int shutdown(int, int)"),
  dup: library.func("int dup(int)"),
  dup2: library.func("int dup2(int, int)"),
};

function ok(result) {
  if (result < 0) throw new Error(`errno ${koffi.errno()}`);
  return result;
}

/** The read and write ends of a blocking kernel pipe. */
export function rawPipe() {
  const ends = new Int32Array(2);
  ok(c.pipe2(ends, CloseOnExec));
  return [...ends];
}

export const Stream = 1;
export const Datagram = 2;

export function rawSocketPair(type = Stream) {
  const ends = new Int32Array(2);
  ok(c.socketpair(1, type | CloseOnExec, 0, ends));
  return [...ends];
}

/** Both ends of a TCP connection on loopback. */
export function rawTcpPair() {
  const address = Uint8Array.of(2, 0, 0, 0, 127, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0);
  const listener = ok(c.socket(2, Stream | CloseOnExec, 0));
  ok(c.bind(listener, address, 16));
  ok(c.listen(listener, 1));
  ok(c.getsockname(listener, address, Int32Array.of(16)));
  const client = ok(c.socket(2, Stream | CloseOnExec, 0));
  ok(c.connect(client, address, 16));
  const server = ok(c.accept4(listener, null, null, CloseOnExec));
  closeSync(listener);
  return [client, server];
}

export function wrap(fds) {
  const files = fds.map((fd) => new HostFd(fd));
  onTestFinished(() => {
    for (const file of files) file.close();
  });
  return files;
}

export function fill(writer) {
  while (writer.tryWrite(new Uint8Array(4096)) !== WouldBlock);
}

export function makeFifo() {
  const directory = mkdtempSync(join(tmpdir(), "ring3-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  execFileSync("mkfifo", [join(directory, "fifo")]);
  return join(directory, "fifo");
}

export const fdinfo = (fd) => readFileSync(`/proc/self/fdinfo/${fd}`, "utf8");
const flagsOf = (fd) => Number.parseInt(/flags:\s*(\d+)/.exec(fdinfo(fd))[1], 8);
export const isNonBlocking = (fd) => (flagsOf(fd) & constants.O_NONBLOCK) !== 0;
export const isCloseOnExec = (fd) => (flagsOf(fd) & CloseOnExec) !== 0;
export const descriptorCount = () => readdirSync("/proc/self/fd").length;

export const bytes = (text) => new TextEncoder().encode(text);

export async function readText(reader) {
  const buffer = Buffer.alloc(65536);
  return buffer.toString("utf8", 0, await reader.read(buffer));
}

export async function readToEnd(reader) {
  let all = "";
  for (let text = await readText(reader); text !== ""; text = await readText(reader)) all += text;
  return all;
}

export async function turns(count = 10) {
  for (let i = 0; i < count; i++) await turn();
}

/** How often the event loop is woken by a descriptor in `count` turns, as seen from calls to the C library. */
export async function wakeUpsIn(count) {
  const { libc } = await import("../dist/libc.js");
  const spies = [vi.spyOn(libc(), "epoll_wait"), vi.spyOn(libc(), "poll")];
  await turns(count);
  const calls = spies[0].mock.calls.length + spies[1].mock.calls.length;
  for (const spy of spies) spy.mockRestore();
  return calls;
}

/** Runs a suite once on each back end. Child processes inherit the choice. */
export function onEachBackend(suite) {
  describe.skipIf(process.platform !== "linux").each(["epoll", "libuv"])("on %s", (backend) => {
    beforeEach(() => void vi.stubEnv("RING3_HOSTFD_BACKEND", backend === "libuv" ? backend : ""));
    afterEach(() => void vi.unstubAllEnvs());
    suite(backend);
  });
}

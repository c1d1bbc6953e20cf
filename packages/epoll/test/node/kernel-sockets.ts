// Runs generated programs on a pair of kernel sockets, and again with `fromSocket` on one or both of the pair.

import { Socket } from "node:net";
import { fromSocket } from "@ring3/epoll/node";
import { formatEvents, WouldBlock } from "@ring3/waiter";
import fc from "fast-check";
import { turn } from "../../../../test/support/node.ts";
import { NonBlocking, noKernel, pollOne, sys } from "../linux/kernel.mjs";
import { AllEvents } from "./support.ts";

const libc = noKernel ? undefined : (await import("koffi")).default.load("libc.so.6");

function bind(prototype) {
  const call = libc?.func(prototype);
  return (...args) => {
    const result = call(...args);
    if (result < 0) throw new Error(`${prototype} failed`);
    return result;
  };
}

const net = {
  socket: bind("int socket(int, int, int)"),
  bind: bind("int bind(int, void *, int)"),
  listen: bind("int listen(int, int)"),
  getsockname: bind("int getsockname(int, void *, void *)"),
  connect: bind("int connect(int, void *, int)"),
  accept4: bind("int accept4(int, void *, void *, int)"),
  setsockopt: bind("int setsockopt(int, int, int, void *, int)"),
};
const [AF_UNIX, AF_INET, SOCK_STREAM, SHUT_WR, F_SETFL, IPPROTO_TCP, TCP_NODELAY] = [1, 2, 1, 1, 4, 6, 1];

const descriptorPairs = {
  TCP() {
    // A sockaddr_in for 127.0.0.1, on a port that the kernel chooses.
    const address = Uint8Array.of(AF_INET, 0, 0, 0, 127, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0);
    const [listener, client] = [0, 1].map(() => net.socket(AF_INET, SOCK_STREAM, 0));
    net.bind(listener, address, address.length);
    net.listen(listener, 1);
    net.getsockname(listener, address, Int32Array.of(address.length));
    net.connect(client, address, address.length);
    sys.fcntl(client, F_SETFL, NonBlocking);
    const pair = [client, net.accept4(listener, null, null, NonBlocking)];
    sys.close(listener);
    for (const fd of pair) net.setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, Int32Array.of(1), 4);
    return pair;
  },
  Unix() {
    const pair = new Int32Array(2);
    sys.socketpair(AF_UNIX, SOCK_STREAM | NonBlocking, 0, pair);
    return [...pair];
  },
};

/** A descriptor with the methods of a Connection. */
function kernelEnd(fd) {
  return {
    tryRead: (into) => sys.read(fd, into, into.length),
    tryWrite: (bytes) => sys.write(fd, bytes, bytes.length),
    readiness: (mask) => pollOne(fd, mask),
    closeWrite() {
      try {
        sys.shutdown(fd, SHUT_WR);
      } catch (error) {
        if (error.code !== "ENOTCONN") throw error;
      }
    },
    close: () => sys.close(fd),
  };
}

export const adaptedEnd = (fd) => fromSocket(new Socket({ fd }));

/** The kinds of socket, and which ends of the pair are adapters. */
export const setups = ["TCP", "Unix"].flatMap((kind) => [[0], [0, 1]].map((adapted) => ({ kind, adapted })));

const call = fc.record({
  end: fc.constantFrom(0, 1),
  name: fc.constantFrom("write", "write", "read", "read", "read", "poll", "poll", "closeWrite", "close"),
  size: fc.constantFrom(1, 3, 100, 5000),
});
const programs = fc.array(call, { minLength: 4, maxLength: 24, size: "max" });

function perform(end, { name, size }, index) {
  const bytes = Buffer.alloc(size, `${index},`);
  try {
    if (name === "poll") return formatEvents(end.readiness(AllEvents));
    if (name === "closeWrite" || name === "close") {
      end[name]();
      return "ok";
    }
    const count = name === "read" ? end.tryRead(bytes) : end.tryWrite(bytes);
    if (count === WouldBlock) return "EAGAIN";
    if (name === "write" || count === 0) return String(count);
    return `${count} bytes with sum ${bytes.subarray(0, count).reduce((sum, byte) => sum + byte)}`;
  } catch (error) {
    if (error.code === undefined) throw error;
    return error.code;
  }
}

/** Lets Node read what has arrived, and finish its shutdowns and closes. */
async function settle() {
  for (let turns = 0; turns < 5; turns++) await turn();
}

/** Returns each call of `program` that was made, with its answer. Calls on a closed end are left out. */
async function run(program, ends) {
  const steps = [];
  const unread = [0, 0];
  const open = new Set([0, 1]);
  for (const [index, call] of program.entries()) {
    if (!open.has(call.end)) continue;
    // One end's closing calls follow its other calls at once, as they do in programs. So do all of the calls of a
    // kernel end, which is how bytes and a reset come to arrive together.
    const isAtOnce =
      call.end === steps.at(-1)?.end && (!ends[call.end].socket || call.name.startsWith("close"));
    if (!isAtOnce && ends.some((end) => end.socket)) await settle();
    const answer = perform(ends[call.end], call, index);
    const count = Number.parseInt(answer, 10) || 0;
    if (call.name === "write") unread[1 - call.end] += count;
    if (call.name === "read") unread[call.end] -= count;
    steps.push({ ...call, answer, resets: call.name === "close" && unread[call.end] > 0 });
    if (call.name === "close") open.delete(call.end);
  }
  for (const index of open) ends[index].close();
  return steps;
}

const isFailure = (answer) => answer === "EPIPE" || answer === "ECONNRESET";
const without = (events, ...names) =>
  events
    .split("|")
    .filter((name) => !names.includes(name))
    .join("|");

/**
 * Returns the entry under "Differences from a kernel socket" in docs/sockets.md that explains why an end returned
 * `answer` where the kernel returned `step.answer`, or undefined if none does. After a difference that `diverges`, the
 * two pairs are in different states, so the rest of the program is not compared.
 */
function knownDifference({ kind, adapted, earlier, step, answer }) {
  const [self, peer] = [step.end, 1 - step.end];
  const did = (end, name) => earlier.some((other) => other.end === end && other.name === name);
  const differsOnlyIn = (...names) =>
    step.name === "poll" && without(step.answer, ...names) === without(answer, ...names);
  const missesReset = step.answer === "ECONNRESET" && answer === "0";
  if (!did(peer, "close")) return undefined;

  if (kind === "Unix" && adapted.includes(peer)) {
    const name = "a Unix socket cannot be reset";
    if (missesReset || differsOnlyIn("ERR", ...(adapted.includes(self) ? ["HUP"] : []))) return { name };
  }
  if (!adapted.includes(self)) return undefined;

  const writeFailed = earlier.some(
    (other) => other.end === self && other.name === "write" && isFailure(other.answer),
  );
  if (writeFailed && (differsOnlyIn("ERR") || (step.answer === "0" && answer === "ECONNRESET"))) {
    return { name: "a write leaves the error for the next read" };
  }
  if (kind === "Unix" && step.name === "write" && step.answer === "EPIPE" && answer === "ECONNRESET") {
    return { name: "a write to a reset Unix socket fails as it does on TCP" };
  }
  // Unless its close was a reset, the peer has sent an end, and Node has stopped watching the socket.
  const canReset = kind === "TCP" || !adapted.includes(peer);
  const isUnwatched = earlier.some(
    (other) => other.end === peer && other.name.startsWith("close") && !(other.resets && canReset),
  );
  if (isUnwatched && (differsOnlyIn("ERR", "HUP") || (kind === "Unix" && missesReset))) {
    return { name: "after the peer's end, only a write notices a close or a reset" };
  }
  if (
    isUnwatched &&
    step.name === "write" &&
    isFailure(step.answer) &&
    !isFailure(answer) &&
    !did(self, "closeWrite")
  ) {
    return { name: "a write does not report its own failure", diverges: true };
  }
  return undefined;
}

/**
 * Runs `runs` programs. Returns the shortest one found whose answers differ from the kernel's in a way that is not
 * documented, as lines of text, or undefined. `onAnswer` is called with each equal answer, and with the name of each known difference.
 */
export async function findDifference({ kind, adapted, seed, runs, wrap = adaptedEnd, onAnswer }) {
  async function differ(program) {
    const expected = await run(program, descriptorPairs[kind]().map(kernelEnd));
    const ends = descriptorPairs[kind]().map((fd, end) => (adapted.includes(end) ? wrap : kernelEnd)(fd));
    const actual = await run(program, ends);
    const lines = [];
    for (const [index, step] of expected.entries()) {
      const { answer } = actual[index];
      lines.push(
        `${adapted.includes(step.end) ? "adapter" : "kernel"} ${step.end}: ${step.name}(${step.size}) = ${step.answer}`,
      );
      if (answer === step.answer) {
        onAnswer?.(`${step.name} ${answer}`);
        continue;
      }
      const known = knownDifference({ kind, adapted, earlier: expected.slice(0, index), step, answer });
      if (known === undefined) return [...lines, `but with ring3: ${answer}`];
      onAnswer?.(known.name);
      if (known.diverges) break;
    }
    return undefined;
  }
  // A busy kernel can deliver a loopback packet late, so a difference counts only if it repeats.
  const agrees = async (program) => !((await differ(program)) && (await differ(program)));
  const { counterexample, errorInstance, failed } = await fc.check(fc.asyncProperty(programs, agrees), {
    seed,
    numRuns: runs,
  });
  return failed ? ((await differ(counterexample[0])) ?? [String(errorInstance)]) : undefined;
}

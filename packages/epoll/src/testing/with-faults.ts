import { type ByteReader, type ByteWriter, EventIn, type Waitable, WouldBlock } from "@ring3/waiter";
import { blockAs, readSome, writeAll } from "@ring3/waiter/internal";
import { checkWaitable, wrongType } from "@ring3/waiter/internal/arguments";
import { acceptAll } from "../connection/accept-all.js";
import type { Connection, Listener } from "../connection/connection.js";
import { hasMethods } from "../methods.js";
import type { Fault } from "./fault.js";
import { checkHooks, FaultyEnd } from "./faulty-end.js";

type End = ByteReader | ByteWriter;

/** Returns the methods that every wrapper has. */
function facade(inner: Waitable & { close(): void }): Waitable & Disposable & { close(): void } {
  return {
    readiness: (mask) => inner.readiness(mask),
    eventRegister: (entry) => inner.eventRegister(entry),
    eventUnregister: (entry) => inner.eventUnregister(entry),
    close: () => inner.close(),
    [Symbol.dispose]: () => inner.close(),
  };
}

/** The wrapper has only the operations that `target` has, so that a wrapped reader is not mistaken for a writer. */
function wrapEnd(target: End, fault: Fault): End {
  const end = new FaultyEnd(target, fault);
  const wrapper = facade(end) as Connection;
  if (hasMethods(target, "tryRead")) {
    wrapper.tryRead = (into) => end.transfer("read", into);
    wrapper.read = (into, options) => readSome(wrapper, into, options);
  }
  if (hasMethods(target, "tryWrite")) {
    wrapper.tryWrite = (bytes) => end.transfer("write", bytes);
    wrapper.write = (bytes, options) => writeAll(wrapper, bytes, options);
  }
  if (hasMethods(target, "closeWrite")) wrapper.closeWrite = () => end.closeWrite();
  return wrapper;
}

function wrapListener(listener: Listener, faults: Fault[]): Listener & AsyncIterable<Connection> {
  const tryAccept = (): Connection | typeof WouldBlock => {
    const connection = listener.tryAccept();
    return connection === WouldBlock ? WouldBlock : withFaults(connection, ...faults);
  };
  const accept: Listener["accept"] = (options) => blockAs("accept", listener, EventIn, tryAccept, options);
  const wrapper = { ...facade(listener), tryAccept, accept };
  return { ...wrapper, [Symbol.asyncIterator]: () => acceptAll(wrapper) };
}

/**
 * Wraps a connection so that its operations pass through `faults` on their way to `target`. The first fault is the
 * outermost. From then on, use the wrapper in place of the target.
 *
 * @throws TypeError for a wrong argument.
 * @example
 * ```ts
 * import { duplexPair } from "@ring3/epoll";
 * import { shortReads, shortWrites, withFaults } from "@ring3/epoll/testing";
 *
 * const [near, far] = duplexPair();
 * const faulty = withFaults(near, shortReads({ seed: 7 }), shortWrites({ seed: 7 }));
 * await faulty.write(Buffer.from("in pieces"));
 * console.log(far.tryRead(new Uint8Array(16))); // 9
 * ```
 * @category Applying faults
 */
export function withFaults(target: Connection, ...faults: Fault[]): Connection;
/**
 * Wraps a listener so that each connection that it accepts has `faults`. The wrapper works with `for await`.
 *
 * @category Applying faults
 */
export function withFaults(target: Listener, ...faults: Fault[]): Listener & AsyncIterable<Connection>;
/**
 * Wraps an object that is both a reader and a writer, so that its operations pass through `faults`.
 *
 * @category Applying faults
 */
export function withFaults(target: ByteReader & ByteWriter, ...faults: Fault[]): ByteReader & ByteWriter;
/**
 * Wraps a reader so that its operations pass through `faults`.
 *
 * @category Applying faults
 */
export function withFaults(target: ByteReader, ...faults: Fault[]): ByteReader;
/**
 * Wraps a writer so that its operations pass through `faults`.
 *
 * @category Applying faults
 */
export function withFaults(target: ByteWriter, ...faults: Fault[]): ByteWriter;
export function withFaults(target: End | Listener, ...faults: Fault[]): End | Listener {
  checkWaitable("target", target);
  for (const fault of faults) if (typeof fault !== "function") checkHooks(fault);
  if (hasMethods(target, "tryAccept")) return wrapListener(target as Listener, faults);
  if (!hasMethods(target, "tryRead") && !hasMethods(target, "tryWrite")) {
    throw wrongType("target", "a ByteReader, a ByteWriter or a Listener", target);
  }
  return faults.reduceRight(wrapEnd, target as End);
}

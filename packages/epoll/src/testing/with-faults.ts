import { type ByteReader, type ByteWriter, EventIn, type Waitable, WouldBlock } from "@ring3/waiter";
import { blockAs, checkWaitable, readSome, writeAll, wrongType } from "@ring3/waiter/internal";
import type { Connection, Listener } from "../connection/connection.js";
import { hasMethods } from "../methods.js";
import type { Fault } from "./fault.js";
import { checkHooks, FaultyEnd } from "./faulty-end.js";

type End = ByteReader | ByteWriter;

/** What every wrapper has. */
function facade(inner: Waitable & { close(): void }): Waitable & Disposable & { close(): void } {
  return {
    readiness: (mask) => inner.readiness(mask),
    eventRegister: (entry) => inner.eventRegister(entry),
    eventUnregister: (entry) => inner.eventUnregister(entry),
    close: () => inner.close(),
    [Symbol.dispose]: () => inner.close(),
  };
}

/** The wrapper has only the operations that `target` has, so that it passes for the same kind of thing. */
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

function wrapListener(listener: Listener, faults: Fault[]): Listener {
  const tryAccept = (): Connection | typeof WouldBlock => {
    const connection = listener.tryAccept();
    return connection === WouldBlock ? WouldBlock : withFaults(connection, ...faults);
  };
  const accept: Listener["accept"] = (options) => blockAs("accept", listener, EventIn, tryAccept, options);
  return { ...facade(listener), tryAccept, accept };
}

/**
 * A connection whose operations pass through `faults`, the first outermost, on their way to `target`. Use the wrapper in
 * place of the target from then on.
 *
 * @throws TypeError for a wrong argument.
 */
export function withFaults(target: Connection, ...faults: Fault[]): Connection;
/** A listener that puts `faults` on each connection that it accepts. */
export function withFaults(target: Listener, ...faults: Fault[]): Listener;
/** A reader and writer whose operations pass through `faults`. */
export function withFaults(target: ByteReader & ByteWriter, ...faults: Fault[]): ByteReader & ByteWriter;
/** A reader whose operations pass through `faults`. */
export function withFaults(target: ByteReader, ...faults: Fault[]): ByteReader;
/** A writer whose operations pass through `faults`. */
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

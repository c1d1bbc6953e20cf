import {
  type ByteReader,
  type ByteWriter,
  Entry,
  ErrnoError,
  type EventMask,
  EventNVal,
  Queue,
  type Waitable,
  WouldBlock,
} from "@ring3/waiter";
import {
  checkBytes,
  checkFunction,
  checkInteger,
  closedError,
  KnownEvents,
  UnaskedEvents,
  wrongType,
} from "@ring3/waiter/internal/arguments";
import type { Connection } from "../connection/connection.js";
import { runAll } from "../run-all.js";
import type { Call, Fault, FaultHooks } from "./fault.js";

const noBytes = new Uint8Array(0);

/** Throws a TypeError unless `hooks` has at least one hook, and each is a function. */
export function checkHooks(hooks: FaultHooks): void {
  const given = (["before", "after", "readiness"] as const).filter((name) => hooks?.[name] !== undefined);
  // A fault without a hook is probably a misspelling, and would let a test pass without testing anything.
  if (given.length === 0) {
    throw wrongType("fault", "hooks named before, after or readiness, or a call such as shortReads()", hooks);
  }
  for (const name of given) checkFunction(`fault.${name}`, hooks[name]);
}

/** One target wrapped in one fault. It keeps the wrapper's watchers, and runs the hooks around each operation. */
export class FaultyEnd implements Waitable {
  readonly #target: ByteReader | ByteWriter;
  readonly #hooks: FaultHooks;
  readonly #watchers = new Queue();
  /** Forwards the target's events. It is registered only while there are watchers, for every event that they have asked for. */
  #relay: Entry | undefined;
  #closed = false;

  constructor(target: ByteReader | ByteWriter, fault: Fault) {
    this.#target = target;
    const notify = (events: EventMask): void => this.#watchers.notify(events);
    this.#hooks = typeof fault === "function" ? fault({ target, notify }) : fault;
    checkHooks(this.#hooks);
  }

  readiness(mask: EventMask): EventMask {
    if (this.#closed) return EventNVal;
    const events = this.#target.readiness(KnownEvents);
    const shown = this.#hooks.readiness?.(events) ?? events;
    return shown & EventNVal ? EventNVal : shown & (mask | UnaskedEvents);
  }

  eventRegister(entry: Entry): void {
    this.#watchers.eventRegister(entry);
    this.#updateRelay();
  }

  eventUnregister(entry: Entry): void {
    this.#watchers.eventUnregister(entry);
    this.#updateRelay();
  }

  transfer(operation: "read" | "write", bytes: Uint8Array): number | typeof WouldBlock {
    checkBytes(operation === "read" ? "into" : "bytes", bytes);
    const target = this.#target as Connection;
    const { result } = this.#run(operation, bytes, (call) => {
      call.result = operation === "read" ? target.tryRead(call.bytes) : target.tryWrite(call.bytes);
    });
    if (result === WouldBlock) return WouldBlock;
    checkInteger("the result that a fault leaves", result as number, 0, bytes.length);
    return result as number;
  }

  closeWrite(): void {
    this.#run("closeWrite", noBytes, () => (this.#target as Connection).closeWrite());
  }

  close(): void {
    if (this.#closed) return;
    this.#run("close", noBytes, () => {
      this.#closed = true;
      runAll([() => this.#target.close(), () => this.#watchers.notify(EventNVal)]);
    });
  }

  #run(operation: Call["operation"], bytes: Uint8Array, perform: (call: Call) => void): Call {
    if (this.#closed) throw closedError();
    const fail = (code: string): void => {
      if (typeof code !== "string") throw wrongType("code", 'the name of an errno, such as "EIO"', code);
      call.error = new ErrnoError(code, `a fault failed the ${operation}`);
    };
    const call: Call = { operation, bytes, result: undefined, error: undefined, fail };
    this.#hooks.before?.(call);
    try {
      if (call.result === undefined && call.error === undefined) perform(call);
    } catch (error) {
      call.error = error;
    }
    this.#hooks.after?.(call);
    if (call.error !== undefined) throw call.error;
    return call;
  }

  #updateRelay(): void {
    const old = this.#relay;
    const wanted = this.#watchers.isEmpty() ? undefined : this.#watchers.events() | (old?.mask ?? 0);
    if (wanted === old?.mask) return;
    this.#relay = wanted === undefined ? undefined : new Entry(wanted, this.#onEvents);
    if (this.#relay !== undefined) this.#target.eventRegister(this.#relay);
    if (old !== undefined) this.#target.eventUnregister(old);
  }

  readonly #onEvents = (events: EventMask): void => {
    if (this.#closed) return;
    // A fault may close the target, and keep the wrapper open.
    this.#watchers.notify(events & EventNVal ? this.readiness(0) & EventNVal : events);
  };
}

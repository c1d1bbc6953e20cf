import type { MessagePort } from "node:worker_threads";
import {
  ErrnoError,
  EventHUp,
  EventIn,
  type EventMask,
  type Waitable,
  type WaitOptions,
  WouldBlock,
} from "@ring3/waiter";
import { blockAs } from "@ring3/waiter/internal";
import { checkMethods } from "../methods.js";
import { Mailbox } from "./mailbox.js";

/**
 * A source of the messages that arrive at a `MessagePort`. It is ready for In while a message is waiting, and for HUp once the channel has closed.
 *
 * @category Signals and ports
 */
export interface PortReceiver<T = unknown> extends Waitable, Disposable {
  /**
   * Takes the oldest message.
   *
   * @throws ErrnoError EPIPE after the last message of a closed channel; EBADMSG in place of a message that could not
   * be deserialized; EBADF if it is closed.
   */
  tryReceive(): T | typeof WouldBlock;
  /** Waits for a message, and takes it as {@link tryReceive} does. */
  receive(options?: WaitOptions): Promise<T>;
  /** Closes the port, and drops the messages not yet taken. Closing again does nothing. */
  close(): void;
}

/** Whether `port` has already emitted "close". Node has no flag for that, but a closed port can no longer be ref'd. */
function hasClosed(port: MessagePort & { hasRef?(): boolean }): boolean {
  if (port.hasRef?.() !== false) return false;
  port.ref();
  const isOpen = port.hasRef();
  port.unref();
  return !isOpen;
}

class PortMailbox<T> extends Mailbox<T> implements PortReceiver<T> {
  readonly #port: MessagePort;
  #hungUp = false;

  constructor(port: MessagePort) {
    super();
    this.#port = port;
    port.on("message", (value: T) => this.deliver({ value }));
    port.on("messageerror", (cause) => {
      this.deliver(new ErrnoError("EBADMSG", "a message could not be deserialized", { cause }));
    });
    port.on("close", () => {
      this.#hungUp = true;
      this.notify(EventHUp);
    });
    this.#hungUp = hasClosed(port);
  }

  tryReceive(): T | typeof WouldBlock {
    const message = this.take();
    if (message === WouldBlock && this.#hungUp) throw new ErrnoError("EPIPE", "the channel has closed");
    return message;
  }

  receive(options?: WaitOptions): Promise<T> {
    return blockAs("receive", this, EventIn, () => this.tryReceive(), options);
  }

  protected override events(): EventMask {
    return super.events() | (this.#hungUp ? EventHUp : 0);
  }

  protected release(): void {
    this.takeAll();
    this.#port.close();
  }
}

/**
 * Turns the messages that arrive at a `MessagePort` into a waitable source. To send, use the port itself. Like any
 * "message" listener, the receiver keeps the process alive until the channel closes, unless you call `port.unref()`
 * afterwards.
 *
 * @throws TypeError if `port` is not a MessagePort.
 * @example
 * ```ts
 * import { MessageChannel } from "node:worker_threads";
 * import { fromPort } from "@ring3/epoll/node";
 *
 * const { port1, port2 } = new MessageChannel();
 * const jobs = fromPort<string>(port1);
 * port2.postMessage("resize");
 * console.log(await jobs.receive()); // resize
 * jobs.close();
 * ```
 * @category Signals and ports
 */
export function fromPort<T = unknown>(port: MessagePort): PortReceiver<T> {
  checkMethods("port", "a MessagePort", port, "on", "postMessage", "start", "close");
  return new PortMailbox<T>(port);
}

import { EventNVal, type Waitable, type WaitOptions } from "@ring3/waiter";
import { interruptible } from "@ring3/waiter/internal";
import type { Connection } from "./connection.js";

/**
 * Yields the connections of `listener` until it is closed. This is the `[Symbol.asyncIterator]` of every listener.
 * Leaving the loop does not close the listener, and no connection is accepted before the loop asks for it.
 */
export function acceptAll<T extends Connection>(
  listener: Waitable & { accept(options?: WaitOptions): Promise<T> },
): AsyncGenerator<T, void, undefined> {
  return interruptible(async function* (signal) {
    for (;;) {
      let connection: T;
      try {
        connection = await listener.accept({ signal });
      } catch (error) {
        const closed = (error as { code?: unknown } | undefined)?.code === "EBADF";
        if (signal.aborted || (closed && listener.readiness(0) & EventNVal)) return;
        throw error;
      }
      yield connection;
    }
  });
}

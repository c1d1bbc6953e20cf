import { EventNVal, type Waitable } from "@ring3/waiter";
import type { Connection } from "./connection.js";

/**
 * Yields the connections of `listener` until it is closed. This is the `[Symbol.asyncIterator]` of every listener.
 * Leaving the loop does not close the listener, and no connection is accepted before the loop asks for it.
 */
export async function* acceptAll<T extends Connection>(
  listener: Waitable & { accept(): Promise<T> },
): AsyncGenerator<T, void, undefined> {
  for (;;) {
    let connection: T;
    try {
      connection = await listener.accept();
    } catch (error) {
      const closed = (error as { code?: unknown } | undefined)?.code === "EBADF";
      if (closed && listener.readiness(0) & EventNVal) return;
      throw error;
    }
    yield connection;
  }
}

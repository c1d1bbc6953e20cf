import type { ByteReader, ByteWriter, Waitable, WaitOptions, WouldBlock } from "@ring3/waiter";

/**
 * A two-way stream of bytes, on a socket or in memory. It is ready for RdHUp once the peer will write no more.
 *
 * @category Connections
 */
export interface Connection extends ByteReader, ByteWriter, Disposable {
  /**
   * Half-closes, as `shutdown(SHUT_WR)` does: the peer reads what was written, then the end. This end can still read.
   */
  closeWrite(): void;
}

/**
 * A source of connections, ready for In while one is waiting. The listeners that ring3 makes also work with
 * `for await`. Their type is `Listener & AsyncIterable<Connection>`, so your own listeners need no iterator.
 *
 * @category Connections
 */
export interface Listener extends Waitable, Disposable {
  /** Returns the connection that has waited longest. */
  tryAccept(): Connection | typeof WouldBlock;
  /** Waits for a connection, then acts like {@link tryAccept}. */
  accept(options?: WaitOptions): Promise<Connection>;
  /** Stops listening, and drops the connections not yet accepted. Closing again does nothing. */
  close(): void;
}

// What the kernel's sockets look like to Node's handles.

/** A system call fails by returning one of these. */
export type Errno =
  | "EACCES"
  | "EADDRINUSE"
  | "EADDRNOTAVAIL"
  | "EAGAIN"
  | "EALREADY"
  | "EBADF"
  | "ECANCELED"
  | "ECONNREFUSED"
  | "ECONNRESET"
  | "EHOSTUNREACH"
  | "EINVAL"
  | "EISCONN"
  | "EMSGSIZE"
  | "ENETUNREACH"
  | "ENOENT"
  | "ENOTCONN"
  | "EPIPE"
  | "ETIMEDOUT";

/** A TCP or Unix connection. No call blocks. */
export interface StreamSocket {
  /** Called by kernel code whenever a call might have a new result. It must not call back into the socket. */
  onChange: (() => void) | undefined;
  /** Names both ends, for a deadlock report. */
  readonly label: string;
  /** How many bytes can be read. */
  readonly available: number;
  /** Whether no more bytes will arrive. */
  readonly ended: boolean;
  /** Whether both directions are shut: Linux's POLLHUP. */
  readonly hungUp: boolean;
  /** Removes `count` of the available bytes, and returns them. */
  read(count: number): Uint8Array;
  /** Returns the error that a read reports after the last byte, if there is one. Each error is reported once. */
  readError(): Errno | undefined;
  /** Takes as many of `bytes` as fit, and returns their number. The caller must not change them afterwards. */
  write(bytes: Uint8Array): number | Errno;
  /**
   * Leaves the sizes of this end's writes out of the history. The lengths of TLS signatures and session tickets
   * depend on real randomness, so they would make two runs of one seed differ.
   */
  markEncrypted(): void;
  /** Closes the sending direction. */
  shutdown(): void;
  close(): void;
}

/** A listening TCP or Unix socket. */
export interface Listener {
  /** Called by kernel code when a connection can be accepted. */
  onChange: (() => void) | undefined;
  readonly label: string;
  accept(): StreamSocket | undefined;
  close(): void;
}

/** The default of `net.core.somaxconn`: Linux cuts a longer backlog to this. */
export const MaxBacklog = 4096;

import type { Socket } from "node:net";
import { hostSetImmediate, outside } from "@ring3/ktime/internal";
import { type Boot, currentBoot, type Resource } from "../boot.js";
import { NoBytes } from "../kernel/packet.js";
import type { Errno, StreamSocket } from "../kernel/socket.js";
import { status, systemError } from "./errors.js";
import { newWakeUp } from "./handle.js";
import { JSStream, ownerOf } from "./js-stream.js";
import { freeProtocolState, hasHttp2Session } from "./protocol-state.js";

/** Node's request to connect, write or shut down. */
export interface Request {
  oncomplete?: ((...results: unknown[]) => void) | undefined;
}

/** The size of the buffer that libuv reads into. */
const ReadSize = 65_536;

/**
 * Before version 1.52, libuv takes a short read on a socket that has hung up for the end of the stream. So a reset
 * that arrives together with data is seen as an ordinary end.
 */
const EndsAfterShortRead = Number(process.versions.uv?.split(".")[1]) < 52;

/**
 * Plays the part of libuv for a simulated connection: it turns the calls of a `net.Socket` into system calls, and
 * the kernel's readiness into callbacks. `TcpHandle` and `UnixHandle` add the ways to connect.
 */
export abstract class StreamHandle extends JSStream implements Resource {
  readonly boot: Boot;
  /** The TLS socket on top of this handle, if there is one. It is the one that hears of read errors. */
  tlsSocket: Socket | undefined;
  /** Asks for a call of `#step`. */
  protected readonly wakeUp: () => void;
  protected socket: StreamSocket | undefined;
  protected connectRequest: Request | undefined;
  #state: "open" | "closing" | "closed" = "open";
  #isReading = false;
  #sawEnd = false;
  #ignoresError = false;
  #readSize = ReadSize;
  /** The write that Node is waiting for, and its bytes that the kernel has not taken yet. */
  #writeRequest: Request | undefined;
  #unwritten: Uint8Array = NoBytes;
  #writeError: Errno | undefined;
  /** Whether the write comes straight from a `net.Socket`, and not from native TLS or HTTP/2. */
  #isDirectWrite = false;
  #shutdownRequest: Request | undefined;
  #onClosed: (() => void) | undefined;
  #stopTurns: (() => void) | undefined;

  constructor(boot: Boot) {
    super();
    this.boot = boot;
    this.wakeUp = newWakeUp(boot, () => this.#step());
    if (!boot.dead) boot.resources.add(this);
  }

  /** Returns the simulated handle under a socket, if it has one. */
  static of(socket: unknown): StreamHandle | undefined {
    const handle = (socket as { _handle?: { _parent?: unknown } } | null | undefined)?._handle;
    const bottom = handle?._parent ?? handle;
    return bottom instanceof StreamHandle ? bottom : undefined;
  }

  /** Returns the outcome of the connect request: undefined while it is not known, and 0 for success. */
  protected abstract connectResult(): Errno | 0 | undefined;

  /** Makes `socket` the kernel's end of this handle. */
  attach(socket: StreamSocket): void {
    this.socket = socket;
    socket.onChange = () => this.#wakeIfReady();
  }

  // Called by the native half.

  isClosing(): boolean {
    return this.#state !== "open";
  }

  onreadstart(): number {
    this.#isReading = true;
    this.#wakeIfReady();
    return 0;
  }

  onreadstop(): number {
    this.#isReading = this.#ignoresError = false;
    return 0;
  }

  onwrite(request: Request, buffers: Uint8Array[]): number {
    if (this.boot.dead) return status("EPIPE");
    if (this.socket === undefined || this.#state !== "open") return status("EBADF");
    // The buffers are copies that belong to this handle.
    const bytes = buffers.length === 1 ? (buffers[0] as Uint8Array) : Buffer.concat(buffers);
    if (this.tlsSocket !== undefined || startsTlsHandshake(bytes)) this.socket.markEncrypted();
    const written = this.socket.write(bytes);
    if (typeof written === "string") return status(written);
    this.#writeRequest = request;
    this.#unwritten = written === bytes.length ? NoBytes : bytes.subarray(written);
    if (!this.#isDirectWrite) {
      // TLS and HTTP/2 go on in native immediates, which only a whole turn of the event loop runs.
      const { simulation } = this.boot.process;
      this.#stopTurns ??= simulation.requestTurns();
      simulation.requestTurn();
      process.nextTick(() => this.boot.process.deliver(() => this.#finishWriteIfDone()));
    }
    return 0;
  }

  onshutdown(request: Request): number {
    if (this.socket === undefined || this.boot.dead) return status("ENOTCONN");
    this.#shutdownRequest = request;
    this.wakeUp();
    return 0;
  }

  // Called by net.Socket.

  /**
   * Runs a write of the socket, and completes it at once if the kernel took all of it. libuv does the same, and
   * programs rely on it: two writes and then `destroy` lose nothing.
   */
  writeDirectly(write: () => unknown): void {
    this.#isDirectWrite = true;
    try {
      write();
    } finally {
      this.#isDirectWrite = false;
    }
    this.#finishWriteIfDone();
  }

  get writeQueueSize(): number {
    return this.#unwritten.length;
  }

  hasPendingRead(): boolean {
    return this.socket !== undefined && (this.socket.available > 0 || this.socket.ended);
  }

  override useUserBuffer(buffer: Uint8Array): void {
    // One read must fit, or the native half would go on after the user has asked for a pause.
    this.#readSize = Math.max(1, Math.min(buffer.length, ReadSize));
    super.useUserBuffer(buffer);
  }

  close(callback?: () => void): void {
    if (this.#state === "open") {
      this.#state = "closing";
      this.#onClosed = callback;
      this.socket?.close();
      this.wakeUp();
    }
    // Clean-up code may close the sockets of a dead host, and wait for that.
    if (this.boot.dead && callback !== undefined && currentBoot() !== this.boot) process.nextTick(callback);
  }

  // For the boot.

  describeWait(): string | undefined {
    if (this.socket === undefined) return undefined;
    if (this.#unwritten.length > 0) return `write on the socket from ${this.socket.label}`;
    return this.#isReading && !this.#sawEnd ? `read on the socket from ${this.socket.label}` : undefined;
  }

  release(): void {
    if (this.#state === "open") {
      this.socket?.close();
      leaveServer(ownerOf(this));
    }
    this.#state = "closed";
    this.#stopTurns?.();
    const { simulation } = this.boot.process;
    const socket = this.tlsSocket ?? ownerOf<Socket>(this);
    // This waits for an immediate, because a host can be killed from inside its own parser.
    const free = (): unknown => outside(() => hostSetImmediate(() => this.#freeNativeObjects(socket)));
    // HTTP/2 calls back what it cancels, so it is freed only at the end: a dead host must run nothing.
    if (socket !== undefined && hasHttp2Session(socket) && !simulation.ended) simulation.onEnd(free);
    else free();
  }

  #freeNativeObjects(socket: Socket | undefined): void {
    for (const request of [this.#writeRequest, this.#shutdownRequest]) {
      if (request !== undefined) request.oncomplete = () => {};
    }
    this.boot.process.run(() => {
      if (socket !== undefined) freeProtocolState(socket);
      this.#cancelRequests();
    });
  }

  get #canRead(): boolean {
    return this.#isReading && !this.#sawEnd && this.hasPendingRead();
  }

  get #canShutDown(): boolean {
    return this.#shutdownRequest !== undefined && this.#writeRequest === undefined;
  }

  #wakeIfReady(): void {
    if (this.connectRequest !== undefined || this.#canRead || this.#unwritten.length > 0) this.wakeUp();
  }

  /** Makes at most one callback to Node, and asks for another step if there may be more to do. */
  #step(): void {
    if (this.#state === "closing") this.#finishClose();
    else if (this.#state === "closed") return;
    else if (this.connectRequest !== undefined) this.#finishConnect(this.connectRequest);
    else if (this.#canShutDown) this.#finishShutdown();
    else if (this.#canRead) this.#read(this.socket as StreamSocket);
    else if (this.#unwritten.length > 0) this.#continueWrite(this.socket as StreamSocket);
  }

  #finishConnect(request: Request): void {
    const result = this.connectResult();
    if (result === undefined) return;
    this.connectRequest = undefined;
    // An HTTP/2 session that starts here sends its first frame from a native immediate.
    this.boot.process.simulation.requestTurn();
    request.oncomplete?.(result && status(result), this, request, result === 0, result === 0);
    this.#wakeIfReady();
  }

  #read(socket: StreamSocket): void {
    if (socket.available > 0) {
      const count = this.boot.machine.wire.readSize(Math.min(socket.available, this.#readSize));
      this.#ignoresError = EndsAfterShortRead && socket.hungUp && count < this.#readSize;
      this.readBuffer(socket.read(count));
    } else {
      this.#sawEnd = true;
      const error = this.#ignoresError ? undefined : socket.readError();
      // A JSStream cannot report a read error, so this does what Node's own read callback would do.
      if (error !== undefined) (this.tlsSocket ?? ownerOf<Socket>(this))?.destroy(systemError(error, "read"));
      else this.emitEOF();
    }
    this.#wakeIfReady();
  }

  #continueWrite(socket: StreamSocket): void {
    const written = socket.write(this.#unwritten);
    if (typeof written === "string") this.#writeError = written;
    this.#unwritten = typeof written === "string" ? NoBytes : this.#unwritten.subarray(written);
    this.#finishWriteIfDone();
  }

  #finishWriteIfDone(): void {
    const request = this.#writeRequest;
    if (request === undefined || this.#unwritten.length > 0) return;
    const error = this.#writeError;
    this.#writeRequest = this.#writeError = undefined;
    if (this.#shutdownRequest !== undefined) this.wakeUp();
    this.finishWrite(request, status(error));
  }

  #finishShutdown(): void {
    const request = this.#shutdownRequest as Request;
    this.#shutdownRequest = undefined;
    this.socket?.shutdown();
    this.finishShutdown(request, 0);
    this.#wakeIfReady();
  }

  #finishClose(): void {
    this.#state = "closed";
    this.boot.resources.delete(this);
    this.#stopTurns?.();
    this.#stopTurns = undefined;
    this.#cancelRequests();
    this.#onClosed?.();
  }

  #cancelRequests(): void {
    const write = this.#writeRequest;
    const shutdown = this.#shutdownRequest;
    const writeStatus = this.#unwritten.length > 0 ? status("ECANCELED") : 0;
    this.#writeRequest = this.#shutdownRequest = this.connectRequest = undefined;
    this.#unwritten = NoBytes;
    if (write !== undefined) this.finishWrite(write, writeStatus);
    if (shutdown !== undefined) this.finishShutdown(shutdown, status("ECANCELED"));
  }
}

/** Recognises TLS on a socket that has no TLS of its own, such as one of a proxy or a tunnel. */
function startsTlsHandshake(bytes: Uint8Array): boolean {
  return bytes[0] === 0x16 && bytes[1] === 3 && (bytes[2] === 1 || bytes[2] === 3);
}

/** Takes a socket out of its server's count, so that a later `server.close()` does not wait for it. */
function leaveServer(socket: { _server?: { _connections: number } | null } | undefined): void {
  if (!socket?._server) return;
  socket._server._connections--;
  socket._server = null;
}

import type { Connection } from "@ring3/epoll";

/** The server sent a wrong byte, or closed too soon. */
export class EchoError extends Error {}

/** Sends bytes that depend on their offset and on the client's id, and checks each one that comes back. */
export class EchoClient {
  readonly connection: Connection;
  readonly #id: number;
  sent = 0;
  checked = 0;

  constructor(connection: Connection, id: number) {
    this.connection = connection;
    this.#id = id;
  }

  /** Writes the next `count` bytes. */
  send(count: number): Promise<void> {
    const bytes = new Uint8Array(count);
    for (let index = 0; index < count; index++) bytes[index] = this.#byteAt(this.sent++);
    return this.connection.write(bytes);
  }

  /** Reads until all that was sent has come back, and returns true. Returns false if the server closes first. */
  async receive(): Promise<boolean> {
    const buffer = new Uint8Array(Math.min(this.sent - this.checked, 64 * 1024));
    while (this.checked < this.sent) {
      const count = await this.connection.read(buffer);
      if (count === 0) return false;
      for (let index = 0; index < count; index++, this.checked++) {
        if (this.checked >= this.sent || buffer[index] !== this.#byteAt(this.checked)) {
          throw new EchoError(`client ${this.#id} got a wrong byte at offset ${this.checked}`);
        }
      }
    }
    return true;
  }

  /** Sends `count` bytes and reads them back. It does both at once, because `count` may be more than the buffers hold. */
  async roundTrip(count: number): Promise<void> {
    const [, complete] = await Promise.all([this.send(count), this.receive()]);
    if (!complete) throw new EchoError(`client ${this.#id} got ${this.checked} of ${this.sent} bytes back`);
  }

  /** Reads the rest of the echo, and then waits for the server to close. */
  async expectEnd(): Promise<void> {
    if (!(await this.receive())) throw new EchoError(`client ${this.#id} lost bytes at the end`);
    if ((await this.connection.read(new Uint8Array(1))) > 0) {
      throw new EchoError(`client ${this.#id} got more than it sent`);
    }
  }

  #byteAt(offset: number): number {
    const bits = Math.imul(offset + Math.imul(this.#id, 0x9e3779b1), 0x85ebca6b);
    return Math.imul(bits ^ (bits >>> 15), 0xc2b2ae35) >>> 24;
  }
}

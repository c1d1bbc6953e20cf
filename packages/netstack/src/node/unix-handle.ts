import type { Errno } from "../kernel/socket.js";
import { UnixListener } from "../kernel/unix-socket.js";
import { type Request, StreamHandle } from "./stream-handle.js";

/** The handle of a simulated Unix connection. */
export class UnixHandle extends StreamHandle {
  #result: Errno | 0 = 0;

  connect(request: Request, path: string): number {
    if (this.boot.dead) return 0;
    const result = this.socket === undefined ? UnixListener.connect(this.boot.machine, path) : "EISCONN";
    if (typeof result === "string") this.#result = result;
    else this.attach(result);
    this.connectRequest = request;
    this.wakeUp();
    return 0;
  }

  protected connectResult(): Errno | 0 {
    return this.#result;
  }
}

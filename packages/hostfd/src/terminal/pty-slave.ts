import { closeSync, constants } from "node:fs";
import { EventIn } from "@ring3/waiter";
import { openFile } from "../descriptor/adopt.js";
import { pollNow } from "../descriptor/readiness.js";
import { isTerminal } from "./termios.js";

/** Opens a terminal without waiting for a carrier, and without making it the controlling terminal. */
export function openTerminal(path: string): number {
  return openFile(path, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
}

/**
 * The slave of a pty, as its master uses it. The master keeps the slave open in two cases:
 *
 * - With `waitForPeer`, for good. While the slave is open the master sees no hang-up, on any system.
 * - On macOS, until another process is seen to use it. There a master refuses terminal controls unless the slave is
 *   open, and closing the slave would reset its settings and give the master an end of file.
 */
export class PtySlave {
  readonly #path: string;
  readonly #master: number;
  readonly #waitForPeer: boolean;
  readonly #masterTakesControls: boolean;
  #fd: number | undefined;

  constructor(master: number, path: string, waitForPeer: boolean) {
    this.#path = path;
    this.#master = master;
    this.#waitForPeer = waitForPeer;
    this.#masterTakesControls = isTerminal(master);
    if (waitForPeer || !this.#masterTakesControls) this.#fd = openTerminal(path);
  }

  /** Calls `action` with a descriptor that accepts the pty's terminal controls. */
  control<T>(action: (fd: number) => T): T {
    if (this.#masterTakesControls) return action(this.#master);
    const fd = this.#fd ?? openTerminal(this.#path);
    try {
      return action(fd);
    } finally {
      if (fd !== this.#fd) closeSync(fd);
    }
  }

  /** Called when the master has read bytes. They show that there is a peer, unless they may be the echo of unread input. */
  onOutput(): void {
    if (this.#fd !== undefined && !this.#waitForPeer && (pollNow(this.#fd) & EventIn) === 0) this.close();
  }

  /** Stops keeping the slave open. */
  close(): void {
    if (this.#fd !== undefined) closeSync(this.#fd);
    this.#fd = undefined;
  }
}

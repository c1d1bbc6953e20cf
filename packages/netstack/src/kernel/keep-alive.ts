import { type Duration, Second, type Time } from "@ring3/ktime";
import { Alarm } from "./scheduler.js";
import type { TcpSocket } from "./tcp-socket.js";

/** When keep-alive probes are sent, and how many may go unanswered. */
export interface KeepAliveSettings {
  readonly idle: Duration;
  readonly interval: Duration;
  readonly probes: number;
}

/** What Linux uses for a socket that has not set its own values. */
export const DefaultKeepAlive: KeepAliveSettings = {
  idle: 7200n * Second,
  interval: 75n * Second,
  probes: 9,
};

/** Probes an idle TCP connection, and fails it if the peer does not answer. */
export class KeepAlive {
  readonly settings: KeepAliveSettings;
  readonly #socket: TcpSocket;
  readonly #alarm: Alarm;
  #lastHeard: Time;
  #unanswered = 0;

  constructor(socket: TcpSocket, settings: KeepAliveSettings) {
    const { scheduler } = socket.wire;
    this.settings = settings;
    this.#socket = socket;
    this.#lastHeard = scheduler.now();
    this.#alarm = new Alarm(scheduler, () => this.#onAlarm());
    this.#alarm.after(settings.idle);
  }

  /** Notes that a segment has arrived. An armed alarm is left alone: it fires early, and is set again. */
  heard(): void {
    const { wire } = this.#socket;
    this.#lastHeard = wire.scheduler.now();
    if (this.#unanswered > 0 || (!this.#alarm.armed && wire.unpark(this.#resume))) {
      this.#alarm.after(this.settings.idle);
    }
    this.#unanswered = 0;
  }

  /** Starts to probe again, if the probes have been put off. */
  wake(): void {
    if (this.#socket.wire.unpark(this.#resume)) this.#resume();
  }

  stop(): void {
    this.#alarm.cancel();
    this.#socket.wire.unpark(this.#resume);
  }

  /** Goes on as if every probe that was left out had been answered. */
  readonly #resume = (): void => {
    const now = this.#socket.wire.scheduler.now();
    this.#lastHeard = now - ((now - this.#lastHeard) % this.settings.idle);
    this.#alarm.at(this.#lastHeard + this.settings.idle);
  };

  #onAlarm(): void {
    const socket = this.#socket;
    const { idle, interval, probes } = this.settings;
    if (this.#lastHeard + idle > socket.wire.scheduler.now()) {
      this.#alarm.at(this.#lastHeard + idle);
    } else if (socket.wire.park(socket.flow, socket.peerEpoch, this.#resume)) {
      // The wire calls #resume when a probe could go unanswered.
    } else if (!socket.isIdle) {
      // While there is data to send, retransmission decides whether the peer is gone.
      this.#alarm.after(idle);
    } else if (this.#unanswered === probes) {
      socket.fail("ETIMEDOUT", { sendReset: true });
    } else {
      this.#unanswered++;
      socket.probe();
      this.#alarm.after(interval);
    }
  }
}

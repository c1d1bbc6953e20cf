import type { Time } from "@ring3/ktime";
import { Fifo } from "./fifo.js";
import type { Packet } from "./packet.js";
import { Alarm } from "./scheduler.js";
import type { Wire } from "./wire.js";

/** Packets in flight that arrive in the order in which they were sent, whatever the jitter. */
export class Lane {
  readonly #wire: Wire;
  readonly #inFlight = new Fifo<{ packet: Packet; arrival: Time }>();
  readonly #alarm: Alarm;

  constructor(wire: Wire) {
    this.#wire = wire;
    this.#alarm = new Alarm(wire.scheduler, () => this.#deliver());
  }

  add(packet: Packet, arrival: Time): void {
    this.#inFlight.push({ packet, arrival });
    if (this.#inFlight.size === 1) this.#alarm.at(arrival);
  }

  /** Packets that are due together may arrive in one step, which joins their writes into one read. */
  #deliver(): void {
    const now = this.#wire.scheduler.now();
    for (let next = this.#inFlight.shift(); next !== undefined; next = this.#inFlight.shift()) {
      this.#wire.arrive(next.packet);
      const following = this.#inFlight.peek();
      if (following === undefined) return;
      // A reader takes each datagram before the next one arrives, or a burst would overflow its buffer.
      const { kind, payload } = next.packet;
      if (following.arrival > now || kind === "udp" || (payload.length > 0 && this.#wire.separatesWrites())) {
        this.#alarm.at(following.arrival > now ? following.arrival : now);
        return;
      }
    }
  }
}

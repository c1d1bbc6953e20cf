import { type Duration, TokenBucket } from "@ring3/ktime";
import { Alarm, type Scheduler } from "./scheduler.js";

/** The checked form of `LinkOptions`. */
export interface LinkSettings {
  readonly latency: Duration;
  readonly jitter: Duration;
  readonly loss: number;
  readonly bandwidth: number;
}

/** The most data in one TCP segment: what fits in an IP packet. Linux builds such segments too, for offloading. */
const LargestSegment = 65_483;
/** The data in a full Ethernet frame. */
const SmallestSegment = 1460;
const LargestPacket = 65_535;

/** One direction of the link between two machines. */
export class Path {
  settings: LinkSettings;
  /** Whether a partition blocks this direction. */
  cut = false;
  readonly #scheduler: Scheduler;
  #bucket: TokenBucket | undefined;

  constructor(scheduler: Scheduler, settings: LinkSettings) {
    this.#scheduler = scheduler;
    this.settings = settings;
  }

  get isLimited(): boolean {
    return this.settings.bandwidth !== Infinity;
  }

  /** On a limited link a segment holds about 10 ms of data, so that a transfer arrives as a steady stream. */
  get segmentSize(): number {
    return Math.min(Math.max(Math.ceil(this.settings.bandwidth / 100), SmallestSegment), LargestSegment);
  }

  /** Calls `send` once the link has had the time to carry `bytes`, behind the packets that already wait. */
  pace(bytes: number, send: () => void): void {
    const scheduler = this.#scheduler;
    const rate = this.settings.bandwidth;
    scheduler.process.run(() => {
      if (this.#bucket?.rate !== rate) {
        this.#bucket = new TokenBucket({ rate, burst: LargestPacket, clock: scheduler.simulation.clock });
      }
      // A link cannot save up the time in which it was idle.
      this.#bucket.takeBurst();
      void this.#bucket.take(bytes).then(() => new Alarm(scheduler, send).after(0n));
    });
  }
}

// What the command puts in a page for the viewer: this JSON, and then blocks of spans. A block is base64 of
// deflate of little-endian u64 pairs. The lanes come one after another, each in order of start. A pair holds the
// span's start minus the previous start (minus the origin, for a lane's first span), and then its stop minus its
// start, modulo 2^64.

/** One lane, as the command hands it to the page. */
export interface LaneData {
  readonly tag: string;
  readonly name: string;
  /** The file that it is from, if there are several. */
  readonly thread: string | null;
  readonly count: number;
  /** Its lengths in cycles, if any span has one. */
  readonly typical: { readonly median: number; readonly p99: number } | null;
}

/** All that the command hands to the page. */
export interface PageData {
  readonly title: string;
  /** Cycles a second, if that is known. */
  readonly frequency: number | null;
  /** The earliest start. */
  readonly origin: string;
  readonly lanes: readonly LaneData[];
}

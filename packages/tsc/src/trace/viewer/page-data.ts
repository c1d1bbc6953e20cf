// What the command puts in a page for the viewer: this JSON, and then blocks of spans. A block is base64 of
// deflate of little-endian u64 pairs. Lane follows lane, each in order of start, and a pair is the start less
// the one before it (for a lane's first, less the origin), then the stop less the start, modulo 2^64.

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

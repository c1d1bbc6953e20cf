import { type DurationLike, Millisecond } from "@ring3/ktime";
import { outOfRange, toSpan, wrongType } from "@ring3/waiter/internal/arguments";
import type { LinkSettings } from "./kernel/path.js";

/**
 * How a link between two hosts behaves. Each value applies to each direction separately.
 *
 * @category Network
 */
export interface LinkOptions {
  /** The time that a packet takes one way. The default is 1 ms. */
  latency?: DurationLike | undefined;
  /** Each packet is delayed by a further, seeded amount from zero to this. The default is zero. */
  jitter?: DurationLike | undefined;
  /** The share of packets that are lost, from 0 to 1. A lost datagram is gone, and lost TCP data arrives later. */
  loss?: number | undefined;
  /** The bytes of data that the link carries in a second. The default is `Infinity`. */
  bandwidth?: number | undefined;
}

/** The settings of a link for which no option was given. */
export const DefaultLink: LinkSettings = { latency: Millisecond, jitter: 0n, loss: 0, bandwidth: Infinity };

/** The names in {@link LinkOptions}. */
export const LinkOptionNames: readonly string[] = Object.keys(DefaultLink);

function checkNumber(name: string, value: number, expected: string, isValid: boolean): number {
  if (typeof value !== "number") throw wrongType(name, expected, value);
  if (!isValid) throw outOfRange(name, expected, value);
  return value;
}

/** Checks the options, and returns those that are present in the form that the kernel uses. */
export function toSettings({ latency, jitter, loss, bandwidth }: LinkOptions): Partial<LinkSettings> {
  const settings: { -readonly [Key in keyof LinkSettings]?: LinkSettings[Key] } = {};
  if (latency !== undefined) settings.latency = toSpan("latency", latency);
  if (jitter !== undefined) settings.jitter = toSpan("jitter", jitter);
  if (loss !== undefined)
    settings.loss = checkNumber("loss", loss, "a number from 0 to 1", loss >= 0 && loss <= 1);
  if (bandwidth !== undefined) {
    const expected = "a number of bytes a second, at least 1";
    settings.bandwidth = checkNumber("bandwidth", bandwidth, expected, bandwidth >= 1);
  }
  return settings;
}

// Number formats that the command and the page share.

const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** Adds thousands separators. A summary formats millions of integers, for which `Intl` is too slow. */
function groupDigits(count: number | bigint): string {
  if (count < 0 || (typeof count === "number" && !Number.isSafeInteger(count))) return whole.format(count);
  const digits = String(count);
  let text = digits.slice(0, digits.length % 3 || 3);
  for (let at = text.length; at < digits.length; at += 3) text += `,${digits.slice(at, at + 3)}`;
  return text;
}

/** Formats a count with thousands separators, and with `noun` in the singular or the plural. */
export function formatCount(count: number | bigint, noun?: string): string {
  return groupDigits(count) + (noun === undefined ? "" : ` ${noun}${Number(count) === 1 ? "" : "s"}`);
}

/** Seconds in the unit that suits them: to three digits, or else finely enough to show a `step`. */
export function formatTime(seconds: number, step?: number): string {
  if (seconds === 0) return "0";
  const power = Math.max(0, Math.min(3, Math.ceil(-Math.log10(seconds / 0.9995) / 3)));
  const value = seconds * 1000 ** power;
  const finest = step === undefined ? Math.max(value / 0.9995, 1) / 100 : step * 1000 ** power;
  const decimals = Math.max(0, Math.min(15, -Math.floor(Math.log10(finest) + 1e-9)));
  return `${value.toFixed(decimals)} ${["s", "ms", "\u00b5s", "ns"][power]}`;
}

/** Cycles as time if the frequency is known, and as they are otherwise. */
export function formatLength(cycles: number, frequency: number | null, step?: number): string {
  if (frequency === null) return formatCount(cycles, "cycle");
  return formatTime(cycles / frequency, step === undefined ? undefined : step / frequency);
}

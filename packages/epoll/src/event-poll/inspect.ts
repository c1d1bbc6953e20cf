import { type InspectOptionsStylized, inspect } from "node:util";
import { EventNVal, formatEvents } from "@ring3/waiter";
import { UnaskedEvents } from "@ring3/waiter/internal/arguments";
import type { InterestTable } from "./interest-table.js";
import { Edge, Exclusive, type Item, OneShot, Queued, Spent } from "./item.js";

function describeItem({ watch, id, mask, flags, data }: Item, options: InspectOptionsStylized): string {
  const words = [
    `${watch.source.constructor?.name ?? "Object"}${id === 0 ? "" : `#${id}`}`,
    formatEvents(mask & ~UnaskedEvents || mask & ~EventNVal),
    flags & Edge ? "edge" : "level",
  ];
  if (flags & OneShot) words.push("one-shot");
  if (flags & Exclusive) words.push("exclusive");
  words.push(options.stylize(flags & Spent ? "(spent)" : flags & Queued ? "(queued)" : "(idle)", "special"));
  if (data !== undefined) words.push(`data: ${inspect(data, options)}`);
  return words.join(" ").replaceAll("\n", "\n  ");
}

/**
 * Formats an epoll for `util.inspect`, with a line for each interest. It calls no source, so inspecting changes
 * nothing.
 */
export function describeTable(
  table: InterestTable,
  depth: number | null,
  options: InspectOptionsStylized,
): string {
  if (table.closed) return "EventPoll { closed }";
  const title = `EventPoll(${table.size})`;
  if (table.size === 0) return `${title} {}`;
  if (depth !== null && depth < 0) return options.stylize(`[${title}]`, "special");
  // Data may lead back to the epoll, and a nested call of `inspect` cannot see that cycle.
  const inner = { ...options, depth: Math.min((depth ?? 2) - 1, 1) };
  const lines = [];
  for (const item of table.items()) {
    if (lines.length >= (options.maxArrayLength ?? table.size)) break;
    lines.push(describeItem(item, inner));
  }
  if (lines.length < table.size) lines.push(`... ${table.size - lines.length} more`);
  return `${title} {\n  ${lines.join(",\n  ")}\n}`;
}

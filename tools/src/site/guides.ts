import { basename } from "node:path";
import type { Context, DocumentReflection } from "typedoc";

/** The groups of the navigation, each with the pages of docs/ that it lists, in order. */
export const guideGroups: Readonly<Record<string, readonly string[]>> = {
  "Start here": ["installing", "architecture", "waitables"],
  Testing: ["testing", "real-work", "network", "faults"],
  Servers: ["chat-tutorial", "sockets", "reading", "sync", "epoll", "token-bucket"],
  Clocks: ["timers", "cycle-clock", "tracing"],
  Systems: ["threads", "seqcount", "descriptors", "netlink", "linux-differences"],
  Project: ["benchmarks", "gvisor", "contributing"],
};

const order = Object.values(guideGroups).flat();
const places = new WeakMap<object, number>();

/** Names a guide after its first heading and puts it in its group, so that the page needs no front matter. */
export function placeGuide(context: Pick<Context, "logger">, page: DocumentReflection): void {
  const file = basename(page.name, ".md");
  const group = Object.keys(guideGroups).find((name) => guideGroups[name]?.includes(file));
  if (group === undefined) {
    context.logger.error(
      `docs/${file}.md is in no group of the navigation. Add it in tools/src/site/guides.ts.`,
    );
  }
  page.frontmatter.category = group;
  places.set(page, order.indexOf(file));
  const text = page.content.map((part) => part.text).join("");
  page.name = /^# (.+)/.exec(text)?.[1]?.replaceAll("`", "") ?? file;
}

/** Compares guides by their place in `guideGroups`. Anything else is left in its order. */
export function byPlace(a: object, b: object): number {
  return (places.get(a) ?? 0) - (places.get(b) ?? 0);
}

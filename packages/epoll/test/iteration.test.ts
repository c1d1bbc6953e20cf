import { once } from "node:events";
import { Readable } from "node:stream";
import { EventFd, EventPoll, MemoryListener } from "@ring3/epoll";
import { EventIn } from "@ring3/waiter";
import { expect, test } from "vitest";
import { turn } from "../../../test/support/node.js";

/** Starts to read `source` as a stream, and destroys that stream while it waits. */
async function abandon(source, error) {
  const stream = Readable.from(source).resume();
  await turn();
  const closed = once(stream, "close").catch((reported) => expect(reported).toBe(error));
  stream.destroy(error);
  await closed;
}

test.for([undefined, new Error("stop")])(
  "a loop that is ended while it waits takes no connection (%s)",
  async (error) => {
    const listener = new MemoryListener();
    await abandon(listener, error);
    const client = await listener.connect();
    await client.write(Uint8Array.of(7));
    expect(await (await listener.accept({ timeout: 0n })).read(new Uint8Array(1))).toBe(1);
  },
);

test("a loop that is ended while it waits takes no event", async () => {
  const [epoll, counter] = [new EventPoll(), new EventFd()];
  epoll.add(counter, EventIn, { edge: true });
  await abandon(epoll);
  await counter.write(1n);
  await turn();
  expect(epoll.readEvents()).toHaveLength(1);
});

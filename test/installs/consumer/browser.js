// Runs in a page, and again in a worker that the page starts.

import { SeqRecord } from "@ring3/seqcount";
import { ChannelEntry, EventIn, Queue } from "@ring3/waiter";

const layout = { x: "int32", y: "float64" };

if (typeof document === "undefined") {
  self.onmessage = ({ data: buffer }) => {
    new SeqRecord(layout, buffer).store({ x: 3, y: 4 });
    self.postMessage("stored");
  };
}

/** Waits on a queue until a worker has written a record into shared memory. */
export async function main() {
  const record = new SeqRecord(layout);
  const queue = new Queue();
  const entry = new ChannelEntry(EventIn);
  queue.eventRegister(entry);
  const worker = new Worker(import.meta.url, { type: "module" });
  worker.onmessage = () => queue.notify(EventIn);
  worker.postMessage(record.buffer);
  return { notified: (await entry.wait()) === EventIn, record: record.load() };
}

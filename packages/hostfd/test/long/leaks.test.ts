import { HostFd, openPty } from "@ring3/hostfd";
import { Entry, EventIn } from "@ring3/waiter";
import { expect, test } from "vitest";
import { turn } from "../../../../test/support/node.js";
import { descriptorCount, onEachBackend, rawPipe, turns } from "../descriptors.js";

function openAndClose(round) {
  const files =
    round % 10 === 0
      ? [openPty({ waitForPeer: round % 20 === 0 }).master]
      : rawPipe().map((fd) => new HostFd(fd));
  files[0].eventRegister(new Entry(EventIn, () => {}));
  files.at(-1).tryWrite(Uint8Array.of(1));
  for (const file of files) file.close();
  return new WeakRef(files[0]);
}

onEachBackend(() => {
  test("ten thousand opens and closes leak no descriptor, listener or object", async () => {
    // libuv keeps one spare descriptor from its first stream on.
    openAndClose(0);
    const census = () => [descriptorCount(), process.listenerCount("exit")];
    const before = census();
    const closed = [];
    for (let round = 0; round < 10_000; round++) {
      closed.push(openAndClose(round));
      if (round % 100 === 0) await turn();
    }
    expect(census()).toEqual(before);
    for (let i = 0; i < 2; i++) {
      await turns();
      gc();
    }
    expect(closed.filter((file) => file.deref() !== undefined).length).toBeLessThanOrEqual(1);
  });
});

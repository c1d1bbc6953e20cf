import { EventOut, WouldBlock } from "@ring3/waiter";
import { writeAll } from "@ring3/waiter/internal";
import { expect, test } from "vitest";
import { turn } from "../../../test/support/node.js";
import { Flag } from "./flag.js";

/** Takes one byte at a time, while it has room. */
class Trickle extends Flag {
  room = 0;
  text = "";

  tryWrite(bytes) {
    if (this.room === 0) return WouldBlock;
    this.room--;
    this.text += String.fromCharCode(bytes[0]);
    return 1;
  }

  open(room) {
    this.room += room;
    this.notify(EventOut);
  }
}

test("overlapping writes do not interleave, and a newcomer does not jump the line", async () => {
  const writer = new Trickle();
  const writes = ["abc", "def"].map((text) => writeAll(writer, Buffer.from(text)));
  writer.open(2);
  writes.push(writeAll(writer, Buffer.from("ghi")));
  for (let i = 0; i < 7; i++) {
    await turn();
    writer.open(1);
  }
  await Promise.all(writes);
  expect(writer.text).toBe("abcdefghi");
});

test("an aborted write leaves the line, and the others keep their order", async () => {
  const writer = new Trickle();
  const controller = new AbortController();
  const first = writeAll(writer, Buffer.from("ab"));
  const aborted = writeAll(writer, Buffer.from("XX"), { signal: controller.signal });
  const last = writeAll(writer, Buffer.from("cd"));
  controller.abort("no");
  await expect(aborted).rejects.toBe("no");
  writer.open(10);
  await Promise.all([first, last]);
  expect(writer.text).toBe("abcd");
});

test("closing fails every write in the line", async () => {
  const writer = new Trickle();
  const writes = [1, 2, 3].map(() => writeAll(writer, Buffer.from("a")).catch((error) => error.code));
  writer.close();
  expect(await Promise.all(writes)).toEqual(["EBADF", "EBADF", "EBADF"]);
});

test.for([9, 1])("a write begun by a callback of another comes after it, with room for %i", async (room) => {
  const writer = new Trickle();
  let inner: unknown;
  writer.tryWrite = (bytes) => {
    const count = Trickle.prototype.tryWrite.call(writer, bytes);
    if (writer.text === "a" && count === 1) inner = writeAll(writer, Buffer.from("XY"));
    return count;
  };
  writer.open(room);
  const outer = writeAll(writer, Buffer.from("abc"));
  writer.open(9);
  await Promise.all([outer, inner]);
  expect(writer.text).toBe("abcXY");
});

test("an abort at any moment of the hand-over lets the next write go on", async () => {
  for (let ticks = 0; ticks < 10; ticks++) {
    const writer = new Trickle();
    const controller = new AbortController();
    const writes = [
      writeAll(writer, Buffer.from("a")),
      writeAll(writer, Buffer.from("X"), controller).catch((reason) => reason),
      writeAll(writer, Buffer.from("b")),
    ];
    writer.open(1);
    for (let tick = 0; tick < ticks; tick++) await null;
    controller.abort("no");
    writer.open(9);
    expect([await Promise.all(writes), writer.text]).toEqual([[undefined, "no", undefined], "ab"]);
  }
});

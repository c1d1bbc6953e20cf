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

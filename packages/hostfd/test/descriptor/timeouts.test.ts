import { simulate } from "@ring3/ktime/testing";
import { WouldBlock } from "@ring3/waiter";
import { expect, test } from "vitest";
import { runScript } from "../../../../test/support/node.js";
import { bytes, onEachBackend, rawPipe, readText, wrap } from "../descriptors.js";
import { newPty, slaveOf } from "../terminal/ptys.js";

function rawPty() {
  const pty = newPty();
  pty.master.setRaw();
  return [pty.master, slaveOf(pty)];
}

const pairs = { HostFd: () => wrap(rawPipe()), Console: rawPty };

onEachBackend(() => {
  test.each(Object.keys(pairs))("a read of a %s that times out takes nothing", async (kind) => {
    const [reader, writer] = pairs[kind]();
    await expect(reader.read(new Uint8Array(9), { timeout: "1ms" })).rejects.toMatchObject({
      code: "ETIMEDOUT",
    });
    await writer.write(bytes("kept"), { timeout: 0n });
    expect(await readText(reader)).toBe("kept");
  });

  test.each(Object.keys(pairs))("a write to a %s that times out says how much it wrote", async (kind) => {
    const [reader, writer] = pairs[kind]();
    const told = [];
    const options = { timeout: "1ms", onIncomplete: (count) => told.push(count) };
    const error = await writer.write(Buffer.alloc(1 << 20, "a"), options).catch((error) => error);
    expect([error.code, told]).toEqual(["ETIMEDOUT", [error.bytesWritten]]);
    const next = writer.write(bytes("z"));
    let received = "";
    while (!received.endsWith("z")) received += await readText(reader);
    await next;
    expect([received.length - 1, reader.tryRead(new Uint8Array(1))]).toEqual([
      error.bytesWritten,
      WouldBlock,
    ]);
  });

  test("a timeout follows a simulation's clock", async () => {
    const [reader] = wrap(rawPipe());
    await simulate(async () => {
      const start = Date.now();
      await expect(reader.read(new Uint8Array(1), { timeout: "1h" })).rejects.toMatchObject({
        code: "ETIMEDOUT",
      });
      expect(Date.now() - start).toBe(3_600_000);
    });
  });

  test("neither a timeout that expired nor one that did not keeps the process alive", async () => {
    const output = await runScript(`
      import { openPty } from "@ring3/hostfd";
      const { master } = openPty();
      console.log(await master.read(new Uint8Array(1), { timeout: "1ms" }).catch((error) => error.code));
      setImmediate(() => master.tryWrite(Buffer.from("x")));
      console.log(await master.read(new Uint8Array(1), { timeout: "1h" }));`);
    expect(output).toBe("ETIMEDOUT\n1");
  });
});

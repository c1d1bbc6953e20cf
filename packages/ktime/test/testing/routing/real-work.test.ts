import { execFile } from "node:child_process";
import { createSocket } from "node:dgram";
import dns from "node:dns";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { buffer } from "node:stream/consumers";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import { Worker } from "node:worker_threads";
import { currentClock, monotonicClock, Second, sleep } from "@ring3/ktime";
import { hold, simulate } from "@ring3/ktime/testing";
import { expect, onTestFinished, test } from "vitest";
import { root, runScript } from "../../../../../test/support/node.ts";

const file = `${root}/pnpm-lock.yaml`;

/** Runs `work` beside a timer that would race ahead, and checks that time stood still and then went on. */
const standsStill = (work) =>
  simulate(async (clock) => {
    setInterval(() => {}, 1);
    const result = await work();
    expect(clock.now()).toBe(0n);
    await sleep("1s");
    expect(clock.now()).toBe(Second);
    return result;
  });

async function withHandle(use) {
  const handle = await fs.promises.open(file);
  await use(handle);
  await handle.close();
}

test.for(
  Object.entries({
    "fs.promises": () => fs.promises.readFile(file),
    "fs callbacks": () => promisify(fs.readFile)(file),
    "a failing request": () => expect(fs.promises.stat(`${file}.absent`)).rejects.toThrow("ENOENT"),
    "a file stream": () => buffer(fs.createReadStream(file, { highWaterMark: 4096 })),
    "a file handle": () => withHandle((handle) => handle.stat()),
    "a handle's web stream, held": () => withHandle((handle) => hold(buffer(handle.readableWebStream()))),
    "a directory": async () => {
      for await (const _ of await fs.promises.opendir(`${root}/packages`));
    },
    "writing, copying and removing": async () => {
      const folder = await fs.promises.mkdtemp(`${tmpdir()}/ring3-`);
      await fs.promises.mkdir(`${folder}/a`);
      await fs.promises.writeFile(`${folder}/a/promised`, "text");
      await promisify(fs.writeFile)(`${folder}/a/called`, "text");
      await fs.promises.cp(`${folder}/a`, `${folder}/b`, { recursive: true });
      await promisify(fs.readdir)(folder, { recursive: true });
      await fs.promises.rm(folder, { recursive: true });
    },
    "dns.lookup": () => promisify(dns.lookup)("localhost"),
    "dns.promises.lookup": () => dns.promises.lookup("localhost"),
  }),
)("time stands still for %s", ([, work]) => standsStill(work));

test("time stands still for a DNS query", async () => {
  const server = createSocket("udp4").on("message", async (query, { port, address }) => {
    await delay(30);
    query.writeUInt16BE(0x8183, 2); // a response: no such name
    server.send(query, port, address);
  });
  onTestFinished(() => server.close());
  await once(server.bind(0, "127.0.0.1"), "listening");
  const resolver = new dns.promises.Resolver();
  resolver.setServers([`127.0.0.1:${server.address().port}`]);
  await standsStill(() => expect(resolver.resolve4("ring3.test")).rejects.toThrow("ENOTFOUND"));
});

test("a file call that throws does not stop time for ever", async () => {
  const script = `
    import fs from "node:fs";
    import { sleep } from "@ring3/ktime";
    import { simulate } from "@ring3/ktime/testing";
    await simulate(async () => {
      for (const call of [() => fs.stat(12, () => {}), () => fs.close(-1, () => {})]) {
        try { call(); } catch (error) { console.log(error.name); }
        await sleep("1s");
      }
    });`;
  expect(await runScript(script)).toBe("TypeError\nRangeError");
});

test("one simulation's real work does not hold another back", async () => {
  let release = () => {};
  const held = simulate(() =>
    hold(
      new Promise((resolve) => {
        release = resolve;
      }),
    ),
  );
  release(await simulate(() => delay(1000, "free")));
  expect(await held).toBe("free");
});

test("time stands still for a worker and a child process under hold", async () => {
  const worker = () => new Worker("require('worker_threads').parentPort.postMessage(7)", { eval: true });
  expect(await standsStill(() => hold(once(worker(), "message")))).toEqual([7]);
  const child = () => promisify(execFile)(process.execPath, ["-p", "8"]);
  expect((await standsStill(() => hold(child()))).stdout).toContain("8");
});

test("a hold may outlast the wait for a deadlock, and passes on a rejection", async () => {
  const slow = delay(1100).then(() => Promise.reject(new Error("late")));
  await expect(simulate(() => hold(slow))).rejects.toThrow("late");
});

test("a held function runs outside the simulation", async () => {
  const server = createServer((_, response) => setTimeout(() => response.end("hello"), 5));
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const work = async () => {
    await delay(1);
    expect(currentClock()).toBe(monotonicClock);
    return (await fetch(`http://127.0.0.1:${server.address().port}`)).text();
  };
  expect(await standsStill(() => hold(work))).toBe("hello");
});

test("advance waits for the real work that its timers start", () =>
  simulate(async (clock) => {
    const seen = [];
    setTimeout(() => fs.stat(file, () => seen.push(performance.now())), 10);
    await clock.advance("1s");
    expect(seen).toEqual([10]);
  }));

test("outside a simulation hold passes the result on, and it refuses what is not work", async () => {
  expect([await hold(Promise.resolve(1)), await hold(() => 2)]).toEqual([1, 2]);
  await expect(hold(3)).rejects.toThrow("realWork must be a promise or a function; got the number 3");
});

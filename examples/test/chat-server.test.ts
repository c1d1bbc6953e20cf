import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { MemoryListener } from "@ring3/epoll";
import { fromServer } from "@ring3/epoll/node";
import { delays, resets, shortReads, shortWrites, spuriousWakeups, withFaults } from "@ring3/epoll/testing";
import { sleep } from "@ring3/ktime";
import { pendingTimers, simulate } from "@ring3/ktime/testing";
import { ErrnoError } from "@ring3/waiter";
import { BufferedReader } from "@ring3/waiter/io";
import { describe, expect, onTestFinished, test } from "vitest";
import { root } from "../../test/support/node.js";
import { serveChat } from "../dist/chat-server.js";
import { serveChat as serveChatOnNet } from "../dist/chat-server-net.js";
import { dial } from "../dist/loopback.js";

function client(connection) {
  const reader = new BufferedReader(connection);
  return {
    connection,
    say: (...lines) => connection.write(Buffer.from(lines.map((line) => `${line}\n`).join(""))),
    hear: () => reader.readLine(),
    /** Returns the lines up to the end of the stream, and hangs up. */
    async hearAll() {
      const lines = [];
      for await (const line of reader.lines()) lines.push(line);
      connection.close();
      return lines;
    },
  };
}

function inMemory(...faults) {
  const listener = new MemoryListener({ capacity: 4096 });
  const shutdown = new AbortController();
  const done = serveChat(faults.length > 0 ? withFaults(listener, ...faults) : listener, shutdown.signal);
  const join = async () => {
    const connection = await listener.connect();
    await sleep("1s");
    return client(connection);
  };
  return {
    listener,
    join,
    done,
    stop() {
      shutdown.abort();
      return done;
    },
  };
}

const numbers = (count) => Array.from({ length: count }, (_, index) => String(index));

test("a flood gets a burst of ten lines and then five a second, and holds up nobody else", () =>
  simulate(async () => {
    const { join } = inMemory();
    const [loud, quiet] = [await join(), await join()];
    const start = performance.now();
    await loud.say(...numbers(13));
    setTimeout(() => quiet.say("hi"), 300);
    const heard = [];
    while (heard.length < 14) heard.push(`${await quiet.hear()} at ${performance.now() - start}`);
    expect(heard.slice(9)).toEqual([
      "guest1: 9 at 0",
      "guest1: 10 at 200",
      "guest2: hi at 300",
      "guest1: 11 at 400",
      "guest1: 12 at 600",
    ]);
  }));

test("a client is dropped five minutes after its last whole line", () =>
  simulate(async () => {
    const guest = await inMemory().join();
    await sleep("4m");
    await guest.say("still here");
    const start = performance.now();
    await sleep("4m");
    await guest.connection.write(Buffer.from("half a li"));
    expect(await guest.hearAll()).toEqual(["guest1: still here", "bye: ETIMEDOUT"]);
    expect(performance.now() - start).toBe(300_000);
  }));

test("a client that never reads is dropped, and the others lose nothing", () =>
  simulate(async () => {
    const { join } = inMemory();
    const [deaf, talker] = [await join(), await join()];
    const lines = numbers(1100).map((number) => number.padEnd(100));
    const [heard] = await Promise.all([
      talker.hearAll(),
      talker.say(...lines).then(() => talker.connection.closeWrite()),
    ]);
    expect(heard).toEqual(lines.map((line) => `guest2: ${line}`));
    await expect(deaf.say("hello?")).rejects.toMatchObject({ code: "EPIPE" });
  }));

test("nobody is dropped when 150 clients send their ten lines at once", () =>
  simulate(async () => {
    const { join, stop } = inMemory();
    const guests = await Promise.all(numbers(150).map(join));
    const hearing = Promise.all(guests.map((guest) => guest.hearAll()));
    await Promise.all(guests.map((guest) => guest.say(...numbers(10))));
    await sleep("1s");
    await stop();
    expect((await hearing).map((lines) => lines.length)).toEqual(guests.map(() => 1501));
  }));

test("shutdown refuses new clients, sends what is queued, and waits five seconds at most", () =>
  simulate(async (clock) => {
    const { join, stop } = inMemory();
    const [slow] = [await join(), await join()];
    const lines = numbers(10).map((number) => number.padEnd(1000));
    await slow.say(...lines);
    await sleep("1s");
    const start = performance.now();
    const stopped = stop();
    await sleep("4s");
    await expect(join()).rejects.toMatchObject({ code: "ECONNREFUSED" });
    expect(await slow.hearAll()).toEqual([...lines.map((line) => `guest1: ${line}`), "bye: shutdown"]);
    await stopped;
    expect([performance.now() - start, pendingTimers(clock).length]).toEqual([5000, 0]);
  }));

test("a listener that fails shuts the server down with its error", () =>
  simulate(async () => {
    const { listener, join, done } = inMemory();
    const guest = await join();
    listener.tryAccept = () => {
      throw new ErrnoError("EMFILE");
    };
    listener.tryConnect();
    expect(await guest.hearAll()).toEqual(["bye: shutdown"]);
    await expect(done).rejects.toMatchObject({ code: "EMFILE" });
  }));

test("under faults, clients hear whole lines in one order, and a reset ends only its own client", async () => {
  const outcomes = new Set();
  const lines = numbers(15).map((number) => `${number} ✓`);
  for (let seed = 1; seed <= 10; seed++) {
    await simulate(
      async () => {
        const faults = [
          shortReads({ seed }),
          shortWrites({ seed }),
          spuriousWakeups({ seed }),
          delays({ seed, max: "5ms" }),
          resets({ seed, probability: 0.005 }),
        ];
        const { join, stop } = inMemory(...faults);
        const guests = [await join(), await join(), await join()];
        const hearing = guests.map((guest) => guest.hearAll().catch(() => []));
        await Promise.allSettled(guests.map((guest) => guest.say(...lines)));
        await sleep("1m");
        await stop();
        const heard = await Promise.all(hearing);
        const survivors = heard.filter((all) => all.at(-1) === "bye: shutdown");
        outcomes.add(survivors.length);
        for (const [index, all] of heard.entries()) {
          if (!survivors.includes(all)) continue;
          const prefix = `guest${index + 1}: `;
          expect(all).toEqual(survivors[0]);
          expect(all.filter((line) => line.startsWith(prefix))).toEqual(lines.map((line) => prefix + line));
        }
      },
      { seed, failOnLeaks: true },
    );
  }
  expect(outcomes.has(1) || outcomes.has(2)).toBe(true);
});

describe.each([
  ["ring3", (server, signal) => serveChat(fromServer(server), signal)],
  ["node:net", serveChatOnNet],
])("on TCP, the %s server", (_name, serve) => {
  test("relays lines, limits their rate and length, answers a half-close, and says goodbye", async () => {
    const server = createServer({ allowHalfOpen: true });
    const shutdown = new AbortController();
    onTestFinished(() => shutdown.abort());
    const done = serve(server, shutdown.signal);
    await once(server.listen(0, "127.0.0.1"), "listening");
    const join = async () => client(await dial(server.address().port));

    const stayer = await join();
    await stayer.say("héllo\r");
    expect(await stayer.hear()).toBe("guest1: héllo");

    const wordy = await join();
    await wordy.say("x".repeat(200_000));
    expect(await wordy.hearAll()).toEqual(["bye: EMSGSIZE"]);

    const start = performance.now();
    const loud = await join();
    await loud.say(...numbers(11));
    loud.connection.closeWrite();
    const relayed = numbers(11).map((number) => `guest3: ${number}`);
    expect(await loud.hearAll()).toEqual(relayed);
    expect(performance.now() - start).toBeGreaterThan(150);

    shutdown.abort();
    expect(await stayer.hearAll()).toEqual([...relayed, "bye: shutdown"]);
    await done;
  });
});

test("the program says goodbye and exits on Ctrl-C", async () => {
  const child = spawn(process.execPath, ["examples/dist/chat.js"], { cwd: root });
  onTestFinished(() => void child.kill("SIGKILL"));
  const exited = once(child, "exit");
  const [banner] = await once(child.stdout, "data");
  const guest = client(await dial(Number(/(\d+)\n/.exec(String(banner))[1])));
  await guest.say("hi");
  await guest.hear();
  child.kill("SIGINT");
  expect(await guest.hearAll()).toEqual(["bye: shutdown"]);
  expect(await exited).toEqual([0, null]);
});

test("the tutorial lists the server as it is, and counts both servers' lines rightly", () => {
  const read = (path) => readFileSync(`${root}/${path}`, "utf8");
  const [ours, twin] = ["chat-server", "chat-server-net"].map((name) => read(`examples/src/${name}.ts`));
  const count = (source) => source.split("\n").filter((line) => !/^\s*(\/\/|\/\*|$)/.test(line)).length;
  const tutorial = read("docs/chat-tutorial.md");
  expect(tutorial).toContain(ours.slice(ours.indexOf("import")));
  expect(tutorial).toContain(`${count(ours)} lines of code, against ${count(twin)}`);
  expect(count(ours)).toBeLessThan(count(twin));
});

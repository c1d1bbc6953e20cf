import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import net from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import { runInThisContext } from "node:vm";
import { Worker } from "node:worker_threads";
import { hold, simulate, simulateSeeds } from "@ring3/ktime/testing";
import request from "supertest";
import { expect, onTestFinished, test, vi } from "vitest";
import { runScript } from "../../../../test/support/node.ts";

/** Collects the warnings of the running test, as "code message". */
function collectWarnings() {
  const warnings = [];
  const spy = vi
    .spyOn(process, "emitWarning")
    .mockImplementation((text, { code }) => warnings.push(`${code} ${text}`));
  onTestFinished(() => spy.mockRestore());
  return warnings;
}

async function serve(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

const hello = (_, response) => response.end("hello");
const slowHello = (_, response) => setTimeout(() => response.end("hello"), 1);
const get = async (url) => (await fetch(url)).text();
const child = () => promisify(execFile)("true");
const echoWorker = () =>
  new Worker(
    "const { parentPort: p } = require('worker_threads'); p.on('message', (m) => p.postMessage(m))",
    { eval: true },
  );

// Each is a function of its own, because a warning is given once for each place. No answer comes
// before a simulated timer has fired, so time always moves first.
const unheld = {
  "a real socket: supertest": () => request(slowHello).get("/"),
  "a real socket: fetch": async () => await get(await serve(slowHello)),
  async "a child process"() {
    const running = promisify(execFile)("cat");
    setTimeout(() => running.child.stdin.end(), 1);
    await running;
  },
  async "a worker"() {
    const worker = echoWorker();
    setTimeout(() => worker.postMessage(1), 1);
    await once(worker, "message");
    await hold(worker.terminate());
  },
};

test.for(Object.keys(unheld))(
  "time that runs away from %s gets one warning, with the place and the cure",
  async (name) => {
    const warnings = collectWarnings();
    const body = async () => {
      setInterval(() => {}, 60_000);
      await unheld[name]();
    };
    await simulateSeeds(body, { runs: 2, timerLimit: Infinity });
    expect(warnings).toEqual([
      expect.stringMatching(/^RING3_REAL_WORK \S+ of simulated time passed.*\n {4}in [\s\S]*hold\(\)/),
    ]);
    expect(warnings[0]).toContain(name.split(":")[0]);
  },
);

test("a socket from outside that loses to a timeout gets the warning too", async () => {
  const warnings = collectWarnings();
  const socket = net.connect(new URL(await serve(() => {})).port, "127.0.0.1");
  await once(socket, "connect");
  await simulate(() =>
    Promise.race([once(socket.end("GET / HTTP/1.0\r\n"), "data").catch(() => {}), delay(5000)]),
  );
  socket.destroy();
  expect(warnings).toEqual([
    expect.stringMatching(/^RING3_REAL_WORK 5s .*socket.*\n {4}in .*warnings\.test\.ts/),
  ]);
});

test("correct code gets no warning", async () => {
  const warnings = collectWarnings();
  const outer = await serve(hello);
  await simulate(async () => {
    setInterval(() => {}, 1000).unref();
    const inner = await serve(hello);
    await delay(1000);
    await hold(get(inner));
    await delay(60_000);
    await hold(() => get(outer));
    await hold(request(hello).get("/"));
    const started = child();
    await delay(1);
    await hold(started);
    const worker = echoWorker();
    await delay(1000);
    worker.postMessage(1);
    await hold(once(worker, "message"));
    await delay(1000);
    await hold(worker.terminate());
    await delay(1000);
    void Promise.resolve().then(() => delay(1000));
  });
  expect(warnings).toEqual([]);
});

test("a socket that a simulation's server accepts stays in that simulation", () =>
  simulate(async () => {
    const server = net.createServer((socket) =>
      socket.on("data", () => socket.end(String(new Date().getUTCFullYear()))),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    const client = net.connect(server.address().port, "127.0.0.1");
    client.write("x");
    expect(String(await hold(once(client, "data")))).toBe("2000");
    server.close();
  }));

test("a timer that is set in a simulation that has ended gets a warning", async () => {
  const warnings = collectWarnings();
  let release = () => {};
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const [late] = await simulate(() => [released.then(() => void setTimeout(() => {}, 1))]);
  release();
  await late;
  expect(warnings).toEqual([
    expect.stringMatching(/^RING3_ENDED .*\n {4}in .*warnings\.test\.ts[\s\S]*never fire/),
  ]);
});

test("a shared object's timer that a simulation has taken gets a warning that names where it was armed", async () => {
  const warnings = collectWarnings();
  const startReaper = () => setInterval(() => {}, 1000).unref();
  await simulate(() => void startReaper());
  await simulate(async () => {
    const startIdleTimer = () => setTimeout(() => {}, 1000).unref();
    const timer = startIdleTimer();
    await hold(() => timer.refresh());
  });
  expect(warnings).toEqual([
    expect.stringMatching(/^RING3_SHARED_TIMER .*stops for good.*\n {4}in startReaper/),
    expect.stringMatching(/^RING3_SHARED_TIMER .*refreshed from outside.*\n {4}in startIdleTimer/),
  ]);
});

test("a library's interval gets that warning even if it is ref'd, and the test's own does not", async () => {
  const warnings = collectWarnings();
  const startReaper = runInThisContext(
    "() => setInterval(() => {}, 1000)",
    "/app/node_modules/pool/index.js",
  );
  const startHeartbeat = () => setInterval(() => {}, 1000);
  await simulate(() => void [startReaper(), startHeartbeat(), clearInterval(startReaper())]);
  expect(warnings).toEqual([expect.stringMatching(/^RING3_SHARED_TIMER .*\n {4}in .*pool\/index\.js/)]);
});

test("a child that has exited is still awaited while its output is open", async () => {
  const warnings = collectWarnings();
  await simulate(async () => {
    // The shell exits at once, and leaves its output to a process that waits for the fourth pipe to close.
    const running = spawn("sh", ["-c", "cat <&3 &"], { stdio: ["ignore", "pipe", "ignore", "pipe"] });
    await once(running, "exit");
    await Promise.race([once(running, "close"), delay(5000)]);
    running.stdio[3].destroy();
  });
  expect(warnings).toEqual([expect.stringMatching(/^RING3_REAL_WORK 5s .*child process/)]);
});

test("a hold that waits for a simulated timer gets a warning", async () => {
  const script = `
    import { setTimeout as delay } from "node:timers/promises";
    import { hold, simulate } from "@ring3/ktime/testing";
    process.on("warning", ({ code, message }) => { console.log(code, message); process.exit(); });
    await simulate(function stuck() { return hold(delay(10)); });`;
  expect(await runScript(script)).toMatch(/^RING3_LONG_HOLD .* 3 real seconds\.\n {4}in stuck/);
});

test.for(["Bun", "Deno"])("a runtime that reports itself as %s gets one warning", async (name) => {
  const script = `
    import { simulateSeeds } from "@ring3/ktime/testing";
    process.versions.${name.toLowerCase()} = "1";
    process.on("warning", ({ code, message }) => console.log(code, message.split("\\n")[0]));
    await simulateSeeds(() => {}, { runs: 3 });`;
  expect(await runScript(script)).toBe(`RING3_RUNTIME simulate() only partly works on ${name}.`);
});

test("a misspelt option gets a warning, and the known ones get none", async () => {
  const warnings = collectWarnings();
  const options = {
    date: new Date(0),
    seed: 1,
    timerLimit: 9,
    uptime: "1s",
    random: true,
    failOnLeaks: true,
  };
  await simulate(() => {}, options);
  await simulateSeeds(() => {}, { ...options, runs: 2, replay: true });
  expect(warnings).toEqual([]);
  await simulate(() => {}, { failOnLeak: true });
  await simulateSeeds(() => {}, { run: 500 });
  expect(warnings).toEqual([
    expect.stringMatching(/^RING3_UNKNOWN_OPTION .*"failOnLeak".*warnings\.test\.ts/s),
    expect.stringMatching(/^RING3_UNKNOWN_OPTION .*"run"/),
  ]);
});

test("fake timers that hide simulated time get a warning", async () => {
  const warnings = collectWarnings();
  await simulate(() => {});
  onTestFinished(() => vi.useRealTimers());
  vi.useFakeTimers();
  await simulate(() => {});
  vi.useRealTimers();
  await simulate(() => {});
  expect(warnings).toEqual([expect.stringMatching(/^RING3_FAKE_TIMERS .*useRealTimers/s)]);
});

test("the warning about fake timers gets past a fake nextTick, which stays in place", async () => {
  const printed = await runScript(`
    import "@ring3/ktime/register";
    import { simulate } from "@ring3/ktime/testing";
    import FakeTimers from "@sinonjs/fake-timers";
    process.removeAllListeners("warning").on("warning", ({ code }) => console.log(code));
    const fakes = FakeTimers.install();
    await simulate(() => {});
    const isStillFake = process.nextTick.clock === fakes;
    fakes.uninstall();
    setImmediate(() => console.log(isStillFake));`);
  expect(printed).toBe("RING3_FAKE_TIMERS\ntrue");
});

test("ring3 keeps real time if it is loaded under fake timers, also after they are removed", async () => {
  const printed = await runScript(`
    import FakeTimers from "@sinonjs/fake-timers";
    const fakes = FakeTimers.install({ toFake: ["setTimeout", "clearTimeout", "setImmediate", "hrtime"] });
    const { sleep } = await import("@ring3/ktime");
    const { Channel } = await import("@ring3/sync");
    async function wait() {
      await sleep("2ms");
      const channel = new Channel(3000);
      await channel.receive({ timeout: "2ms" }).catch((error) => console.log(error.code));
      for (let value = 0; value < 3000; value++) await channel.send(value);
    }
    await wait();
    fakes.uninstall();
    await wait();`);
  expect(printed).toBe("ETIMEDOUT\nETIMEDOUT");
});

// Every entry point loads under the runner, as one copy, and the parts that depend on the loader work.

const assert = require("node:assert/strict");

/** Noted as this file loads, as libraries do. Only the preloaded `register` can route it. */
const earlySetTimeout = setTimeout;

module.exports = (test, { waiter, ktime, testing, epoll, modules, runner }) => {
  // Jest's ESM mode has two module registries, and a `require` there loads the CommonJS copy.
  if (runner !== "jest-esm") {
    test("require returns the objects that the test file loaded", async () => {
      for (const [name, loaded] of Object.entries(modules)) {
        const required = require(`@ring3/${name}`);
        for (const key of Object.keys(required)) assert.equal(required[key], loaded[key], `${name}: ${key}`);
      }
      assert.equal(require("@ring3/waiter").Queue.name, "Queue");
    });
  }

  test("the packages share one copy of waiter", async () => {
    const [reader, writer] = epoll.pipe();
    assert.equal(reader.tryRead(new Uint8Array(1)), waiter.WouldBlock);
    reader.close();
    await assert.rejects(writer.write(Uint8Array.of(1)), waiter.ErrnoError);
  });

  test("the preload routes a setTimeout that was noted before the first simulation", async () => {
    await testing.simulate(async (clock) => {
      await new Promise((resolve) => earlySetTimeout(resolve, 3_600_000));
      assert.equal(clock.now(), ktime.Hour);
    });
  });

  test("the emitter bridge finds eventemitter3", async () => {
    const counter = new epoll.EventFd();
    const emitter = modules["waiter/emitter"].toEmitter(counter, waiter.EventIn);
    const readable = new Promise((resolve) => emitter.once("in", resolve));
    counter.tryWrite(1n);
    await readable;
    assert.equal(counter.tryRead(), 1n);
    counter.close();
  });

  if (process.platform === "linux") {
    test("tsc finds koffi", async () => {
      const counter = modules.tsc.cycleCounter({ force: true });
      assert.notEqual(counter.source, "system", counter.reason);
    });

    test("hostfd finds koffi", async () => {
      await ktime.sleep("1ms", { clock: modules.hostfd.hostClock("monotonic") });
      const links = await modules["hostfd/netlink"].listLinks();
      assert.ok(links.some(({ name }) => name === "lo"));
    });
  }
};

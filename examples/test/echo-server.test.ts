import { MemoryListener } from "@ring3/epoll";
import { delays, resets, shortReads, shortWrites, spuriousWakeups, withFaults } from "@ring3/epoll/testing";
import { Hour, Minute, sleep } from "@ring3/ktime";
import { pendingTimers, simulate } from "@ring3/ktime/testing";
import { ErrnoError } from "@ring3/waiter";
import { expect, test } from "vitest";
import { EchoClient, EchoError } from "../dist/echo-client.js";
import { EchoServer } from "../dist/echo-server.js";

test("the idle timeout counts from the last byte", () =>
  simulate(async (clock) => {
    const listener = new MemoryListener();
    const server = new EchoServer(listener, { clock, idleTimeout: Hour });
    const client = new EchoClient(await listener.connect(), 0);
    await sleep("59m");
    await client.roundTrip(1);
    await client.expectEnd();
    expect([clock.now(), server.connections]).toEqual([119n * Minute, 0]);
  }));

test("a client that does not read holds up nobody else, and loses nothing", () =>
  simulate(async (clock) => {
    const listener = new MemoryListener({ capacity: 4096 });
    new EchoServer(listener, { clock, idleTimeout: Hour });
    const [slow, quick] = [0, 1].map((id) => new EchoClient(listener.tryConnect(), id));
    const sending = slow.send(100_000).then(() => slow.connection.closeWrite());
    await sleep("1m");
    await quick.roundTrip(100_000);
    await Promise.all([sending, slow.expectEnd()]);
    expect([slow.checked, quick.checked]).toEqual([100_000, 100_000]);
  }));

test("a server whose listener fails closes its connections and says why", () =>
  simulate(async (clock) => {
    const listener = new MemoryListener();
    const server = new EchoServer(listener, { clock, idleTimeout: Hour });
    const client = new EchoClient(await listener.connect(), 0);
    await client.roundTrip(1);
    listener.tryAccept = () => {
      throw new ErrnoError("EMFILE");
    };
    listener.tryConnect();
    await expect(server.done).rejects.toMatchObject({ code: "EMFILE" });
    await client.expectEnd();
    expect(clock.now()).toBe(0n);
  }));

test("the client notices a byte that is changed, lost or doubled", async () => {
  const spoilers = [
    (call) => call.bytes[5]++,
    (call) => call.bytes.copyWithin(5, 6, call.result--),
    (call) => call.bytes.copyWithin(6, 5, call.result++),
  ];
  for (const spoil of spoilers) {
    const run = simulate(async (clock) => {
      const listener = new MemoryListener();
      const fault = { after: (call) => call.operation === "read" && call.result === 100 && spoil(call) };
      new EchoServer(withFaults(listener, fault), { clock, idleTimeout: Hour });
      await new EchoClient(await listener.connect(), 0).roundTrip(100);
    });
    await expect(run).rejects.toThrow(/wrong byte/);
  }
});

/** A client arrives every five minutes for a day. Returns what happened, and when. */
function simulateDay(seed) {
  return simulate(
    async (clock) => {
      const history = [];
      const note = (event) => history.push(`${clock.now()} ${event}`);
      const listener = new MemoryListener({ capacity: 4096 });
      const harmless = [
        shortReads({ seed }),
        shortWrites({ seed }),
        spuriousWakeups({ seed }),
        delays({ seed, max: "2s" }),
      ];
      const breaks = resets({ seed, probability: 0.002 });
      const onClose = (reason) => note(`server: ${reason}`);
      const server = new EchoServer(withFaults(listener, breaks, ...harmless), {
        clock,
        idleTimeout: Hour,
        onClose,
      });

      async function visit(id) {
        await sleep(BigInt(id) * 5n * Minute);
        const client = new EchoClient(withFaults(await listener.connect(), ...harmless), id);
        try {
          for (const size of [10, 1000 + id, 10_000]) {
            await client.roundTrip(size);
            await sleep("10m");
          }
          if (id % 3 !== 0) client.connection.closeWrite();
          await client.expectEnd();
          note(`client ${id}: whole`);
        } catch (error) {
          const wasCut =
            error instanceof ErrnoError || (error instanceof EchoError && /bytes back/.test(error.message));
          if (!wasCut) throw error;
          note(`client ${id}: cut at ${client.checked}`);
        }
        client.connection.close();
      }

      await Promise.all(Array.from({ length: 288 }, (_, id) => visit(id)));
      expect([clock.now() > 24n * Hour, server.connections, pendingTimers(clock)]).toEqual([true, 0, []]);
      server.close();
      await server.done;
      return history;
    },
    { seed },
  );
}

test("a day with faults has one history for each seed, in which only resets cut a client short", async () => {
  const [history, again, other] = await Promise.all([1, 1, 2].map(simulateDay));
  expect(again).toEqual(history);
  expect(other).not.toEqual(history);
  for (const day of [history, other]) {
    const count = (text) => day.filter((line) => line.includes(text)).length;
    expect([count("server: "), count("client ")]).toEqual([288, 288]);
    expect(Math.min(count("server: end"), count("server: idle"), count("cut at"))).toBeGreaterThan(10);
    expect(count("cut at")).toBeLessThanOrEqual(count("server: ECONNRESET"));
    // A lost wakeup would show as one more idle timeout than there are silent clients.
    expect(count("server: idle")).toBeLessThanOrEqual(96);
  }
});

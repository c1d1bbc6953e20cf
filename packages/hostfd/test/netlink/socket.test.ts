// Everything here only reads, so it runs in the machine's own network namespace.

import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { EventPoll } from "@ring3/epoll";
import {
  buildMessage,
  listAddresses,
  listLinks,
  NetlinkFlags,
  NetlinkReply,
  NetlinkSocket,
  NetworkMonitor,
  parseAttributes,
  parseMessages,
} from "@ring3/hostfd/netlink";
import { simulate } from "@ring3/ktime/testing";
import { ErrnoError, EventErr, EventIn, EventNVal, WouldBlock } from "@ring3/waiter";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { errnoOf, runScript } from "../../../../test/support/node.js";
import { compareWithIp } from "./ip.mjs";

const getLink = (name) => ({ type: 18, header: new Uint8Array(16), attributes: [{ type: 3, value: name }] });
const dumpLinks = { type: 18, flags: NetlinkFlags.Dump, header: new Uint8Array(16) };
const nameIn = ({ payload }) =>
  parseAttributes(payload, 16)
    .find(({ type }) => type === 3)
    .text();

function open(options) {
  const socket = new NetlinkSocket(options);
  onTestFinished(() => socket.close());
  return socket;
}

describe.runIf(process.platform === "linux")("on Linux", () => {
  test.each([18, 22, 26])(
    "a dump of type %i without a header is an error, not an empty list",
    async (type) => {
      const dump = open().request({ type, flags: NetlinkFlags.Dump });
      await expect(dump).rejects.toMatchObject({ code: "EINVAL", message: expect.stringMatching(/header/) });
    },
  );

  test("attributes do not stand in for a missing header", async () => {
    const dump = open().request({
      type: 18,
      flags: NetlinkFlags.Dump,
      attributes: [{ type: 3, value: "lo" }],
    });
    await expect(dump).rejects.toMatchObject({ code: "EINVAL", message: expect.stringMatching(/header/) });
  });

  test("this machine's links and addresses are those that ip shows", async ({ skip }) => {
    skip(spawnSync("ip", ["-json", "link"]).status !== 0, "needs the ip of iproute2");
    expect(await compareWithIp()).toBeGreaterThan(0);
  });

  test("every address that Node knows is listed, in the same words", async () => {
    const known = Object.values(networkInterfaces()).flat();
    const listed = (await listAddresses()).map((it) => `${it.family} ${it.address}/${it.prefixLength}`);
    expect(listed).toEqual(expect.arrayContaining(known.map(({ family, cidr }) => `${family} ${cidr}`)));
  });

  test("a request resolves with its reply, or rejects with the errno of an error reply", async () => {
    const socket = open();
    await expect(socket.request(getLink("no-such-link"))).rejects.toMatchObject({ code: "ENODEV" });
    const [link, ...rest] = await socket.request(getLink("lo"));
    expect([link.type, link.port, nameIn(link), rest]).toEqual([16, socket.port, "lo", []]);
    expect(socket.tryReceive()).toBe(WouldBlock);
  });

  test("requests made together get their own replies", async () => {
    const socket = open();
    const [all, one, again] = await Promise.all(
      [dumpLinks, getLink("lo"), dumpLinks].map((it) => socket.request(it)),
    );
    expect([all.map(nameIn), one.map(nameIn)]).toEqual([again.map(nameIn), ["lo"]]);
  });

  test("a reply to a bare send wakes an EventPoll, and stays ready until its last message is taken", async () => {
    const [socket, poll, reply] = [open(), new EventPoll(), new NetlinkReply(7)];
    poll.add(socket, EventIn);
    const waiting = poll.wait();
    socket.send(buildMessage({ ...dumpLinks, flags: NetlinkFlags.Request | NetlinkFlags.Dump, sequence: 7 }));
    expect(await waiting).toMatchObject([{ events: EventIn }]);
    let parts = [];
    while (poll.readEvents().length > 0) parts = reply.add(socket.tryReceive());
    expect(parts.map(nameIn)).toContain("lo");
  });

  test("a request is not confused by a dump that was abandoned", async () => {
    const socket = open();
    socket.send(buildMessage({ ...dumpLinks, flags: NetlinkFlags.Request | NetlinkFlags.Dump, sequence: 1 }));
    expect((await socket.request(getLink("lo"))).map(nameIn)).toEqual(["lo"]);
  });

  test("a reply that comes late is waited for, and meanwhile another request is EBUSY", async () => {
    const socket = open();
    const send = vi.spyOn(socket, "send").mockImplementationOnce(() => {});
    const request = socket.request(getLink("lo"));
    await expect(socket.request(dumpLinks)).rejects.toMatchObject({ code: "EBUSY" });
    socket.send(send.mock.calls[0][0]);
    expect((await request).map(nameIn)).toEqual(["lo"]);
    expect(await socket.request(getLink("lo"))).toHaveLength(1);
  });

  test("a request that times out leaves the socket usable, wherever its late reply lands", async () => {
    const socket = open();
    const send = vi.spyOn(socket, "send");
    const timeOut = async (message) => {
      send.mockClear().mockImplementationOnce(() => {});
      await expect(socket.request(message, { timeout: "1ms" })).rejects.toMatchObject({ code: "ETIMEDOUT" });
      return send.mock.calls[0][0];
    };
    // Before the next request.
    socket.send(await timeOut(dumpLinks));
    expect((await socket.request(getLink("lo"))).map(nameIn)).toEqual(["lo"]);
    // While the next request waits.
    const late = await timeOut(getLink("no-such-link"));
    send.mockClear().mockImplementationOnce(() => {});
    const next = socket.request(getLink("lo"), { timeout: "30s" });
    for (const datagram of [late, send.mock.calls[0][0]]) socket.send(datagram);
    expect((await next).map(nameIn)).toEqual(["lo"]);
  });

  test("a request is not failed by an overrun of earlier replies", async () => {
    const socket = open({ receiveBuffer: 1 });
    for (let i = 0; i < 50; i++)
      socket.send(buildMessage({ ...getLink("no-such-link"), flags: NetlinkFlags.Request }));
    expect(socket.readiness(0)).toBe(EventErr);
    await expect(socket.request(getLink("no-such-link"))).rejects.toMatchObject({ code: "ENODEV" });
  });

  test("a kernel that has no dump of statistics still lists its links", async () => {
    const { send } = NetlinkSocket.prototype;
    const spy = vi.spyOn(NetlinkSocket.prototype, "send").mockImplementation(function (datagram) {
      // A GET type that no kernel knows gets the answer that RTM_GETSTATS had before Linux 4.7.
      if (parseMessages(datagram)[0].type === 94) new Uint16Array(datagram.buffer)[2] = 1002;
      send.call(this, datagram);
    });
    onTestFinished(() => spy.mockRestore());
    expect(await listLinks()).toContainEqual(expect.objectContaining({ name: "lo" }));
    expect(spy).toHaveBeenCalledTimes(2);
  });

  test("a receive that times out takes nothing", async () => {
    const socket = open();
    await expect(socket.receive({ timeout: "1ms" })).rejects.toMatchObject({ code: "ETIMEDOUT" });
    socket.send(buildMessage({ ...getLink("lo"), flags: NetlinkFlags.Request }));
    expect(nameIn(await socket.receive({ timeout: 0n }))).toBe("lo");
  });

  test.each([listLinks, listAddresses])("the tries of a list share one deadline: %o", async (list) => {
    // Each try gets no reply, except that the first is told after 6 s that its dump was interrupted.
    const { prototype } = NetlinkSocket;
    const send = vi.spyOn(prototype, "send").mockImplementation(() => {});
    const receive = vi.spyOn(prototype, "tryReceive");
    const register = vi.spyOn(prototype, "eventRegister");
    onTestFinished(() => void vi.restoreAllMocks());
    await simulate(async () => {
      const start = Date.now();
      setTimeout(() => {
        receive.mockReturnValueOnce({ type: 3, flags: 0x10, sequence: 1, payload: new Uint8Array() });
        register.mock.calls[0][0].callback(EventIn);
      }, 6000);
      await expect(list({ timeout: "10s" })).rejects.toMatchObject({ code: "ETIMEDOUT" });
      expect([Date.now() - start, send.mock.calls.length]).toEqual([10_000, 2]);
    });
  });

  test("a wrong timeout is refused, even where the call would not wait", async () => {
    const [socket, options] = [open(), { timeout: 250 }];
    const calls = [socket.request(dumpLinks, options), socket.receive(options), listLinks(options)];
    await Promise.all(calls.map((call) => expect(call).rejects.toThrow(/timeout must be/)));
    expect(socket.tryReceive()).toBe(WouldBlock);
  });

  test("a list that was interrupted is asked for again, up to 20 times", async () => {
    const request = vi.spyOn(NetlinkSocket.prototype, "requestWithin");
    onTestFinished(() => request.mockRestore());
    request.mockRejectedValueOnce(new ErrnoError("EINTR"));
    expect(await listLinks()).toContainEqual(expect.objectContaining({ name: "lo" }));
    request.mockClear().mockRejectedValue(new ErrnoError("EINTR"));
    await expect(listLinks()).rejects.toMatchObject({ code: "EINTR" });
    expect(request).toHaveBeenCalledTimes(20);
  });

  test("a socket that has joined groups refuses requests", async () => {
    await expect(open({ groups: [1] }).request(dumpLinks)).rejects.toMatchObject({ code: "EINVAL" });
  });

  test("it works in a worker, whose socket ends with it", async () => {
    const output = await runScript(`
      import { once } from "node:events";
      import { readdirSync, readlinkSync, existsSync } from "node:fs";
      import { Worker } from "node:worker_threads";
      const paths = () => readdirSync("/proc/self/fd").map((fd) => "/proc/self/fd/" + fd).filter(existsSync);
      const sockets = () => paths().filter((path) => readlinkSync(path).startsWith("socket:")).length;
      const before = sockets();
      const worker = new Worker(\`
        import { listLinks, NetworkMonitor } from "@ring3/hostfd/netlink";
        import { parentPort } from "node:worker_threads";
        new NetworkMonitor().read();
        parentPort.postMessage((await listLinks())[0].name);\`, { eval: true });
      const [name] = await once(worker, "message");
      const during = sockets();
      await worker.terminate();
      console.log(name, during - before, sockets() - before);`);
    expect(output).toBe("lo 1 0");
  });

  test("an abort ends a wait, and a request that is aborted already is not sent", async () => {
    const socket = open();
    await expect(socket.receive({ signal: AbortSignal.timeout(1) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
    await expect(socket.request(dumpLinks, { signal: AbortSignal.abort("no") })).rejects.toBe("no");
    await expect(listLinks({ signal: AbortSignal.abort("no") })).rejects.toBe("no");
    expect(socket.tryReceive()).toBe(WouldBlock);
  });

  test("closing fails waiters and later calls with EBADF", async () => {
    const socket = open();
    const receiving = socket.receive();
    socket[Symbol.dispose]();
    await expect(receiving).rejects.toMatchObject({ code: "EBADF" });
    await expect(socket.request(dumpLinks)).rejects.toMatchObject({ code: "EBADF" });
    expect([errnoOf(() => socket.send(buildMessage(dumpLinks))), socket.readiness(EventIn)]).toEqual([
      "EBADF",
      EventNVal,
    ]);
  });

  test("closing a monitor ends its loop, and an unref'd one lets the process end", async () => {
    const output = await runScript(`
      import { NetworkMonitor } from "@ring3/hostfd/netlink";
      const monitor = new NetworkMonitor();
      setTimeout(() => monitor.close(), 20).unref();
      for await (const change of monitor);
      const other = new NetworkMonitor();
      other.read();
      other.unref();
      console.log("ended");`);
    expect(output).toBe("ended");
  });

  test("wrong options are refused, and neither they nor a thousand lists leak a descriptor", async () => {
    await listLinks();
    const before = readdirSync("/proc/self/fd").length;
    for (const options of [
      0,
      { groups: 1 },
      { groups: [0] },
      { groups: ["1"] },
      { protocol: 32 },
      { receiveBuffer: 0 },
    ]) {
      expect(() => new NetlinkSocket(options)).toThrow(/must be/);
    }
    expect(errnoOf(() => new NetlinkSocket({ groups: [1, 100_000] }))).toBe("EINVAL");
    expect(() => new NetworkMonitor({ receiveBuffer: "1M" })).toThrow("receiveBuffer must be");
    for (let i = 0; i < 1000; i++) await listAddresses();
    expect(readdirSync("/proc/self/fd").length).toBeLessThanOrEqual(before + 1);
  });
});

test("another platform gets a clear error", async () => {
  const output = await runScript(`
    import { listLinks } from "@ring3/hostfd/netlink";
    Object.defineProperty(process, "platform", { value: "darwin" });
    await listLinks().catch((error) => console.log(error.message));`);
  expect(output).toMatch(/^ENOSYS: .*Linux.*darwin/);
});

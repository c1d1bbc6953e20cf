// The scenarios that change the network. namespace.test.ts runs each in a network namespace of its own.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readlinkSync } from "node:fs";
import { EventPoll } from "@ring3/epoll";
import { listAddresses, listLinks, NetlinkFlags, NetlinkSocket, NetworkMonitor } from "@ring3/hostfd/netlink";
import { EventErr, EventIn, WouldBlock } from "@ring3/waiter";
import { compareWithIp } from "./ip.mjs";

const [scenario, outerNamespace] = process.argv.slice(2);
assert.match(outerNamespace ?? "", /^net:/, "this is for namespace.test.ts to run");
assert.notEqual(readlinkSync("/proc/self/ns/net"), outerNamespace, "this is not a namespace of its own");
assert.deepEqual(await listAddresses(), [], "this is not a fresh namespace");

const ip = (...commands) => execFileSync("ip", ["-batch", "-"], { input: `${commands.join("\n")}\n` });
const many = (count, verb = "add") =>
  Array.from({ length: count }, (_, i) => `address ${verb} 198.18.${i >> 8}.${i & 255}/32 dev lo`);
const summary = ({ type, link, address }) => `${type} ${link?.name ?? address?.address ?? ""}`.trim();

function drain(monitor) {
  const changes = [];
  for (let change = monitor.tryRead(); change !== WouldBlock; change = monitor.tryRead())
    changes.push(change);
  return changes;
}

const scenarios = {
  async lists() {
    ip(
      "link set lo up",
      "link add näme type veth peer name other",
      "link add br0 type bridge",
      "link set other master br0 mtu 1400 address 02:00:00:00:00:0a promisc on up",
      "address add 192.0.2.1/24 broadcast + dev other",
      "address add 192.0.2.2/24 dev other label other:1",
      "address add 198.51.100.1 peer 198.51.100.2/32 dev näme scope link",
      "address add 2001:db8:0:1::1/64 dev other noprefixroute valid_lft 900 preferred_lft 900",
      "address add 2001:db8::1:0:0:1 peer 2001:db8::2 dev br0 nodad",
    );
    assert.ok((await compareWithIp()) >= 10);
    const { index, master, ...other } = (await listLinks()).find(({ name }) => name === "other");
    assert.deepEqual(other, {
      name: "other",
      flags: ["UP", "BROADCAST", "PROMISC", "MULTICAST"],
      state: other.state === "down" ? "down" : "lowerlayerdown",
      mtu: 1400,
      hardwareAddress: "02:00:00:00:00:0a",
      kind: "veth",
    });
  },

  async longLists() {
    ip(...many(3000), ...Array.from({ length: 60 }, (_, i) => `link add a${i} type veth peer name b${i}`));
    assert.ok((await compareWithIp()) >= 3121);
  },

  async largeLinks() {
    ip("link add big type bridge", "link add later type bridge");
    const socket = new NetlinkSocket();
    const dump = (header, attributes) =>
      socket.request({ type: 18, flags: NetlinkFlags.Dump, header, attributes });
    // 400 of these take more than the 32 KiB that the kernel allows a link by default.
    for (let i = 0; i < 400; i++) {
      const names = [{ type: 53, value: String(i).padStart(120, "n") }];
      const attributes = [
        { type: 3, value: "big" },
        { type: 52, value: names },
      ];
      await socket.request({ type: 108, header: new Uint8Array(16), attributes });
    }
    const monitor = new NetworkMonitor();
    ip("link set big mtu 1400");
    assert.equal(drain(monitor).at(-1).link.mtu, 1400);
    const expected = JSON.parse(execFileSync("ip", ["-json", "link"])).map(({ ifname }) => ifname);
    assert.deepEqual(expected.slice(-2), ["big", "later"]);
    assert.deepEqual(
      (await listLinks()).map(({ name }) => name),
      expected,
    );
    for (const [size, attributes] of [
      [16],
      [1],
      [16, [{ type: 29, value: 0 }]],
      [16, [{ type: 29, value: 1 }]],
    ]) {
      assert.equal((await dump(new Uint8Array(size), attributes)).length, expected.length);
    }
  },

  async growingLink() {
    // The kernel writes each datagram of a dump as the one before is read, so these keep "big" out of the first.
    ip(...[...Array(40).keys(), "big", "later"].map((name) => `link add name x${name} type bridge`));
    const names = Array.from({ length: 300 }, (_, i) => String(i).padStart(120, "n"));
    const { send } = NetlinkSocket.prototype;
    const growAfterNextSend = () => {
      NetlinkSocket.prototype.send = function (datagram) {
        NetlinkSocket.prototype.send = send;
        this.send(datagram);
        ip(...names.map((name) => `link property add dev xbig altname ${name}`));
      };
    };
    growAfterNextSend();
    const dump = { type: 18, flags: NetlinkFlags.Dump, header: new Uint8Array(16) };
    await assert.rejects(new NetlinkSocket().request(dump), { code: "EINTR" });
    ip(...names.map((name) => `link property del dev xbig altname ${name}`));
    growAfterNextSend();
    assert.equal((await listLinks()).at(-1).name, "xlater");
  },

  async monitorTimeout() {
    const monitor = new NetworkMonitor();
    await assert.rejects(monitor.read({ timeout: "1ms" }), { code: "ETIMEDOUT" });
    ip(...many(1));
    assert.equal(summary(await monitor.read({ timeout: "30s" })), "address 198.18.0.0");
  },

  async listsUnderChange() {
    ip(...many(2000));
    const churn = spawn("ip", ["-batch", "-"], { stdio: ["pipe", "inherit", "inherit"] });
    const pair = "address add 192.0.2.1/32 dev lo\naddress delete 192.0.2.1/32 dev lo\n";
    churn.stdin.end(pair.repeat(300));
    const exit = once(churn, "exit");
    do {
      const addresses = await listAddresses().catch((error) => assert.equal(error.code, "EINTR"));
      if (addresses) assert.equal(addresses.filter(({ address }) => address.startsWith("198.")).length, 2000);
      await new Promise(setImmediate);
    } while (churn.exitCode === null);
    assert.deepEqual(await exit, [0, null]);
  },

  async follow() {
    const script = [
      ["link add br0 type bridge", "link br0"],
      ["address add 192.0.2.1/24 dev br0", "address 192.0.2.1"],
      ["address add 2001:db8::1/64 dev br0 nodad", "address 2001:db8::1"],
      ["address delete 192.0.2.1/24 dev br0", "addressRemoved 192.0.2.1"],
      ["address delete 2001:db8::1/64 dev br0", "addressRemoved 2001:db8::1"],
      ["link set br0 name br1", "link br1"],
      ["link delete br1", "linkRemoved br1"],
    ];
    const monitor = new NetworkMonitor();
    // Each change is made only once the loop waits, by a timer that does not keep the process alive.
    const next = () => setTimeout(() => ip(script[0][0]), 5).unref();
    next();
    for await (const change of monitor) {
      if (summary(change) !== script[0][1]) continue;
      script.shift();
      if (script.length === 0) break;
      next();
    }
    assert.throws(() => monitor.tryRead(), { code: "EBADF" });
  },

  async bridgePort() {
    ip("link add br0 type bridge", "link add port type veth peer name other", "link set port master br0");
    const monitor = new NetworkMonitor();
    ip("link set port nomaster");
    const changes = drain(monitor);
    assert.deepEqual(new Set(changes.map(({ type }) => type)), new Set(["link"]));
    assert.equal(changes.findLast(({ link }) => link.name === "port").link.master, undefined);
  },

  async inEventPoll() {
    const [monitor, poll] = [new NetworkMonitor(), new EventPoll()];
    poll.add(monitor, EventIn, { edge: true });
    for (const [index, command] of many(3).entries()) {
      ip(command);
      assert.equal((await poll.wait())[0].events, EventIn);
      assert.deepEqual(drain(monitor).map(summary), [`address 198.18.0.${index}`]);
    }
    monitor.close();
    assert.equal(poll.size, 0);
  },

  async overrun() {
    const monitor = new NetworkMonitor({ receiveBuffer: 4096 });
    const socket = new NetlinkSocket({ groups: [5], receiveBuffer: 4096 });
    const reading = monitor.read();
    ip(...many(500));
    assert.ok(socket.readiness(0) & EventErr);
    await assert.rejects(socket.receive(), { code: "ENOBUFS" });
    assert.equal((await socket.receive()).type, 20);
    assert.deepEqual(await reading, { type: "overrun" });
    ip("address add 192.0.2.1/32 dev lo");
    assert.deepEqual(drain(monitor).map(summary), ["address 192.0.2.1"]);
  },

  async requests() {
    const socket = new NetlinkSocket();
    const create = (name, ...more) =>
      socket.request({
        type: 16,
        flags: NetlinkFlags.Create | NetlinkFlags.Exclusive,
        header: new Uint8Array(16),
        attributes: [{ type: 3, value: name }, { type: 18, value: [{ type: 1, value: "bridge" }] }, ...more],
      });
    assert.deepEqual(await create("made", { type: 4, value: 1300 }), []);
    const [made] = JSON.parse(execFileSync("ip", ["-json", "-details", "link", "show", "made"]));
    assert.deepEqual([made.mtu, made.linkinfo.info_kind], [1300, "bridge"]);
    await assert.rejects(create("made"), { code: "EEXIST" });
    await assert.rejects(create("a-name-that-is-too-long"), { code: "ERANGE", message: /policy validation/ });
  },
};

await scenarios[scenario]();
console.log("done");

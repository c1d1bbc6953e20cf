import { execFile, spawnSync } from "node:child_process";
import { readlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const script = fileURLToPath(new URL("in-namespace.mjs", import.meta.url));
const probe = [
  "sh",
  "-c",
  "ip link add type veth && ip link add type bridge && ip address add 2001:db8::1 dev lo",
];
// As root, or else as the root of a user namespace. Either goes away with its last process.
const unshare = ["-n", "-rn"].find((flags) => spawnSync("unshare", [flags, ...probe]).status === 0);
const reason = "needs the privilege to make a network namespace, with unshare, ip, veth, bridge and IPv6";
if (unshare === undefined) console.warn(`Skipping the netlink tests that make changes: this ${reason}.`);

test.for([
  ["links and addresses of every sort are listed as ip lists them", "lists"],
  ["a reply of many datagrams is complete", "longLists"],
  ["a very large link does not cut a list or a dump short", "largeLinks"],
  ["a link that grows during a dump makes it EINTR, and a list is read again", "growingLink"],
  ["a monitor's read times out, and loses no change", "monitorTimeout"],
  ["a list that changes while it is read is whole, or EINTR", "listsUnderChange"],
  ["for await follows changes and keeps the process alive, and leaving it closes the monitor", "follow"],
  ["a port that leaves its bridge is not a removed link", "bridgePort"],
  ["an edge-triggered EventPoll hears every change", "inEventPoll"],
  ["an overrun is reported, and nothing older follows it", "overrun"],
  ["the kernel understands built messages, and its refusals keep their errno and explanation", "requests"],
])("%s", async ([, scenario], { skip }) => {
  skip(unshare === undefined, reason);
  const args = [unshare, process.execPath, script, scenario, readlinkSync("/proc/self/ns/net")];
  const { stdout } = await promisify(execFile)("unshare", args, { timeout: 50_000 });
  expect(stdout).toBe("done\n");
});

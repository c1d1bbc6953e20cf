// Waits for changes that the kernel reports to one poll only. proc-files.test.ts runs this in namespaces of its own.

import assert from "node:assert/strict";
import { openSync, readlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { EventPoll, poll } from "@ring3/epoll";
import { HostFd } from "@ring3/hostfd";
import { Entry, EventPri, waitFor } from "@ring3/waiter";
import koffi from "koffi";

const outer = process.argv.slice(2);
assert.equal(outer.length, 2, "this is for proc-files.test.ts to run");
for (const kind of ["mnt", "uts"]) assert.ok(!outer.includes(readlinkSync(`/proc/self/ns/${kind}`)));

const c = koffi.load(null);
const mount = c.func("int mount(const char *, const char *, const char *, unsigned long, void *)");
const umount = c.func("int umount(const char *)");
const sethostname = c.func("int sethostname(const char *, size_t)");

function changeMounts() {
  assert.deepEqual([mount("none", tmpdir(), "tmpfs", 0, null), umount(tmpdir())], [0, 0]);
}

const turns = async () => {
  for (let i = 0; i < 5; i++) await new Promise(setImmediate);
};

function throughEventPoll(file, edge) {
  const epoll = new EventPoll();
  epoll.add(file, EventPri, { edge });
  return async (timeout) => (await epoll.wait({ timeout })).length > 0;
}

/** Each returns a function that waits, and tells whether Pri arrived. */
const ways = {
  level: (file) => throughEventPoll(file, false),
  edge: (file) => throughEventPoll(file, true),
  poll: (source) => async (timeout) => (await poll([{ source, mask: EventPri }], { timeout }))[0] !== 0,
  waitFor: (file) => (timeout) => waitFor(file, EventPri, { timeout }).then(Boolean, () => false),
};

for (const backend of ["", "libuv"]) {
  process.env.RING3_HOSTFD_BACKEND = backend;
  for (const [name, way] of Object.entries(ways)) {
    const file = new HostFd(openSync("/proc/self/mountinfo"));
    const wait = way(file);
    const steps = {
      "during a wait": () => void setImmediate(changeMounts),
      "just before a wait": changeMounts,
      "some turns before a wait": () => Promise.resolve(changeMounts()).then(turns),
      "before a check for other events": () => [changeMounts(), file.readiness(0)],
    };
    for (const [when, step] of Object.entries(steps)) {
      assert.equal(await wait("1ms"), false, `${name} woke without a change, ahead of the one ${when}`);
      await step();
      const arrival = await Promise.race([wait("1h"), new Promise((end) => setTimeout(end, 10_000).unref())]);
      assert.equal(arrival, true, `${name} missed a change ${when}`);
      await turns();
    }
    file.close();
  }
}

const early = openSync("/proc/self/mounts");
changeMounts();
assert.equal(
  new HostFd(early).readiness(EventPri) & EventPri,
  EventPri,
  "missed a change before the constructor",
);

const hostname = new HostFd(openSync("/proc/sys/kernel/hostname"));
const heard = new Promise((resolve) => hostname.eventRegister(new Entry(EventPri, resolve)));
assert.equal(sethostname("other", 5), 0);
assert.equal(await heard, EventPri);
hostname.close();
console.log("done");

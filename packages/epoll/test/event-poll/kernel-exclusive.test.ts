// Three epolls watch one source, some with a waiter asleep. After the source's event, a second source ends every
// wait, and what each epoll reports shows whether the event reached it.

import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import * as library from "@ring3/epoll";
import { EventIn, EventOut } from "@ring3/waiter";
import { describe, expect, test } from "vitest";
import { EpollPwaitNumber, eventBuffer, eventsIn, noKernel, onKernel, sys } from "../linux/kernel.mjs";
import { KernelMachine, Ring3Machine } from "../linux/machines.mjs";

const [Stop, Counter, Reader, Writer, FirstEpoll] = [0, 1, 2, 3, 4];

/** Whether a thread of this process is asleep in a wait on `fd`. */
const sleepsOn = (fd) =>
  readdirSync("/proc/self/task").some((task) =>
    readFileSync(`/proc/self/task/${task}/syscall`, "utf8").startsWith(
      `${EpollPwaitNumber} 0x${fd.toString(16)} `,
    ),
  );

async function waitOnKernel(machine, epoll) {
  const buffer = eventBuffer(2);
  const done = sys.epoll_pwait.onThread(machine.fd(epoll), buffer, 2, 50_000, null);
  while (!sleepsOn(machine.fd(epoll))) await delay(1);
  return { events: done.then((count) => eventsIn(buffer, count)) };
}

const waitOnOurs = (machine, epoll) => ({ events: machine.files[epoll].wait() });

/** Each watcher is a word: x if exclusive, w if a waiter is asleep, o if it asks for Out and not In. */
async function reached(machine, beginWait, watchers, source, act) {
  try {
    machine.eventfd(0, false);
    machine.eventfd(0, false);
    machine.pipe(4096);
    const waits = [];
    for (const [index, word] of watchers.split(" ").entries()) {
      const epoll = FirstEpoll + index;
      machine.epoll();
      machine.add(epoll, Stop, EventIn, { data: Stop });
      machine.add(epoll, source, word.includes("o") ? EventOut : EventIn, {
        data: source,
        exclusive: word.includes("x"),
      });
      waits.push(word.includes("w") ? await beginWait(machine, epoll) : undefined);
    }
    act(machine);
    machine.give(Stop, 1n);
    const reports = await Promise.all(
      waits.map((wait, index) => wait?.events ?? machine.wait(FirstEpoll + index, 2)),
    );
    return reports.map((events) => Number(events.some(({ data }) => data === source))).join("");
  } finally {
    machine.destroy();
  }
}

const count = [Counter, (machine) => machine.give(Counter, 1n)];
const write = [Reader, (machine) => machine.write(Writer, new Uint8Array(1))];
const hangUp = [Reader, (machine) => machine.close(Writer)];

const scenarios = [
  ["only the first exclusive waiter wakes", "xw xw xw", count, "100"],
  ["without the flag all wake", "w w w", count, "111"],
  ["an epoll without a waiter gets the event and passes it on", "x xw xw", count, "110"],
  ["with no waiter all get the event", "x x x", count, "111"],
  ["a plain interest always gets the event, and is not the one", "xw xw w", count, "101"],
  ["a plain waiter does not stand in for an exclusive one", "w xw xw", write, "110"],
  ["a waiter for another event is passed over", "xwo xw xw", write, "010"],
  ["a hang-up wakes all", "xw xw xw", hangUp, "111"],
];

test.each(scenarios)("%s", async (_, watchers, [source, act], expected) => {
  expect(await reached(new Ring3Machine(library), waitOnOurs, watchers, source, act)).toBe(expected);
});

describe.skipIf(noKernel)(onKernel("and on the kernel"), () => {
  test.each(scenarios)("%s", async (_, watchers, [source, act], expected) => {
    expect(await reached(new KernelMachine(), waitOnKernel, watchers, source, act)).toBe(expected);
  });
});

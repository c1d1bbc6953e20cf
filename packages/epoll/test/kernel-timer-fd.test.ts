// Each scenario runs on a kernel timerfd and on a TimerFd. Times are hours apart, or compared only for their order,
// so that a slow machine changes no answer.

import { setTimeout as delay } from "node:timers/promises";
import { EventPoll, TimerFd } from "@ring3/epoll";
import { fromDate, Hour, Millisecond, Minute, realtimeClock, Second } from "@ring3/ktime";
import { EventIn, EventOut, WouldBlock, waitFor } from "@ring3/waiter";
import { describe, expect, test } from "vitest";
import { errnoOf } from "../../../test/support/node.js";
import { epollEvent, eventBuffer, NonBlocking, noKernel, onKernel, pollOne, sys } from "./linux/kernel.mjs";

function kernelTimer() {
  const fd = sys.timerfd_create(0, NonBlocking);
  const epoll = sys.epoll_create1(0);
  sys.epoll_ctl(epoll, 1, fd, epollEvent(EventIn, { edge: true }));
  const spec = new BigInt64Array(4);
  const lastSpec = () => ({ interval: spec[0] * Second + spec[1], value: spec[2] * Second + spec[3] });
  return {
    set(value, { interval = 0n, absolute = false, cancelOnSet = false } = {}) {
      const wanted = BigInt64Array.of(interval / Second, interval % Second, value / Second, value % Second);
      sys.timerfd_settime(fd, Number(absolute) | (Number(cancelOnSet) << 1), wanted, spec);
      return lastSpec();
    },
    get() {
      sys.timerfd_gettime(fd, spec);
      return lastSpec();
    },
    read() {
      const count = new BigUint64Array(1);
      const errno = errnoOf(() => sys.read(fd, count, 8));
      return errno === "no error" ? count[0] : errno;
    },
    readiness: () => pollOne(fd, EventIn | EventOut),
    ready: () => pollOne(fd, EventIn, 30_000),
    edges: () => sys.epoll_pwait(epoll, eventBuffer(1), 1, 0, null),
    close: () => [fd, epoll].map((descriptor) => sys.close(descriptor)),
  };
}

function ourTimer() {
  const timer = new TimerFd({ clock: realtimeClock });
  const epoll = new EventPoll();
  epoll.add(timer, EventIn, { edge: true });
  return {
    set: (value, options) => timer.set(value, options),
    get: () => timer.get(),
    read() {
      const count = timer.tryRead();
      return count === WouldBlock ? "EAGAIN" : count;
    },
    readiness: () => timer.readiness(EventIn | EventOut),
    ready: () => waitFor(timer, EventIn),
    edges: () => epoll.readEvents().length,
    close: () => timer.close(),
  };
}

const fromNow = (duration) => fromDate(new Date()) + duration;
/** A spec, to the nearest ten minutes. */
const rough = ({ value, interval }) => [(value + 5n * Minute) / (10n * Minute), interval];

const scenarios = {
  "a new timer is disarmed": (timer) => [timer.get(), timer.read(), timer.readiness(), timer.edges()],

  "setting returns the previous setting, and zero disarms but keeps the interval": (timer) => [
    timer.set(2n * Hour, { interval: Hour }),
    rough(timer.get()),
    rough(timer.set(0n, { interval: 3n * Hour })),
    timer.get(),
    timer.read(),
  ],

  "an absolute time is reported as relative": (timer) => [
    timer.set(fromNow(Hour), { absolute: true, cancelOnSet: true }),
    rough(timer.get()),
    timer.read(),
  ],

  "a negative time is refused, and changes nothing": (timer) => [
    timer.set(Hour),
    errnoOf(() => timer.set(-Second)),
    errnoOf(() => timer.set(Second, { interval: -Second })),
    rough(timer.get()),
  ],

  "a single expiration is read once": async (timer) => [
    timer.set(Millisecond),
    await timer.ready(),
    timer.get(),
    timer.edges(),
    timer.read(),
    timer.read(),
    timer.readiness(),
  ],

  "a period that began in the past is read as one count": async (timer) => [
    timer.set(fromNow(-150n * Minute), { absolute: true, interval: Hour }),
    await timer.ready(),
    timer.read(),
    timer.read(),
    rough(timer.get()),
  ],

  "asking for the setting keeps the count": async (timer) => [
    timer.set(fromNow(-150n * Minute), { absolute: true, interval: Hour }),
    await timer.ready(),
    rough(timer.get()),
    timer.readiness(),
    timer.read(),
  ],

  "setting clears the count and its event": async (timer) => [
    timer.set(fromNow(-30n * Minute), { absolute: true, interval: Hour }),
    await timer.ready(),
    rough(timer.set(Hour)),
    timer.readiness(),
    timer.edges(),
    timer.read(),
  ],

  "a period causes one edge until it is read": async (timer) => [
    timer.set(Millisecond, { interval: Millisecond }),
    await timer.ready(),
    timer.edges(),
    await delay(20),
    timer.edges(),
    timer.read() > 10n,
    await timer.ready(),
    timer.edges(),
  ],

  "asking for the setting lets a period give another edge": async (timer) => {
    timer.set(Millisecond, { interval: Millisecond });
    await timer.ready();
    const first = timer.edges();
    timer.get();
    let second = 0;
    for (let tries = 0; tries < 5000 && second === 0; tries++) second = await delay(2).then(timer.edges);
    return [first, second];
  },
};

describe.skipIf(noKernel)(onKernel("as with the kernel's timerfd"), () => {
  test.each(Object.entries(scenarios))("%s", async (_, scenario) => {
    const [theirs, ours] = [kernelTimer(), ourTimer()];
    try {
      expect(await scenario(ours)).toEqual(await scenario(theirs));
    } finally {
      theirs.close();
      ours.close();
    }
  });
});

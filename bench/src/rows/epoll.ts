import { duplexPair, EventFd, EventPoll, type PollEvent, pipe, TimerFd } from "@ring3/epoll";
import { SyntheticClock } from "@ring3/ktime";
import { EventIn, EventOut, NeverReady, type Waitable } from "@ring3/waiter";
import { bytesInUse, type Row, type Side, timed } from "../row.js";
import { kernelEpoll } from "../support/kernel-epoll.js";

const eventFds = (count: number): EventFd[] => Array.from({ length: count }, () => new EventFd());

function watching(counters: readonly EventFd[]): EventPoll<EventFd> {
  const epoll = new EventPoll<EventFd>();
  for (const counter of counters) epoll.add(counter, EventIn, { data: counter });
  return epoll;
}

function check(count: number, expected: number): void {
  if (count !== expected) throw new Error(`${count} events, not ${expected}`);
}

/** Puts other kinds of source and interest through an epoll, so that its code is not compiled for one kind alone. */
function mixSources(): void {
  const clock = new SyntheticClock();
  const [[reader, writer], [near, far], timer] = [pipe(), duplexPair(), new TimerFd({ clock })];
  const [inner, outer] = [new EventPoll(), new EventPoll()];
  const sources: Waitable[] = [reader, writer, near, far, timer, NeverReady];
  for (const [index, source] of sources.entries())
    inner.add(source, EventIn | EventOut, { edge: index % 2 === 0 });
  outer.add(inner, EventIn);
  timer.set(1n, { interval: 1n });
  const bytes = new Uint8Array(8);
  for (let round = 0; round < 10_000; round++) {
    writer.tryWrite(bytes);
    near.tryWrite(bytes);
    clock.add(1n);
    outer.readEvents();
    inner.readEvents();
    reader.tryRead(bytes);
    far.tryRead(bytes);
    timer.tryRead();
  }
  inner.close();
}

function* oneEventRow(): Iterable<Row> {
  const counters = eventFds(8);
  const epoll = watching(counters);
  const kernel = process.platform === "linux" ? kernelEpoll(counters.length) : undefined;
  const peer =
    kernel &&
    timed("kernel epoll and eventfd, through koffi", 30_000, (count) => {
      for (let i = 0; i < count; i++) kernel.cycle(i & 7);
    });
  yield {
    work: "signal, collect and consume one event",
    unit: "ns",
    note: "after five other kinds of source have been through the same code",
    ours: timed("EventPoll and EventFd", 200_000, (count) => {
      for (let i = 0; i < count; i++) {
        (counters[i & 7] as EventFd).tryWrite();
        const events = epoll.readEvents(64);
        check(events.length, 1);
        (events[0] as PollEvent<EventFd>).data.tryRead();
      }
    }),
    peers: peer ? [{ ...peer, atMost: 0.2 }] : [],
  };
  kernel?.close();
}

/** Signals, collects and consumes a hundred sources that are spread evenly among `watched`. */
function hundredAmong(name: string, watched: number): Side {
  const counters = eventFds(watched);
  const epoll = watching(counters);
  const active = counters.filter((_, index) => index % (watched / 100) === 0);
  return timed(name, 1000, (count) => {
    for (let i = 0; i < count; i++) {
      for (const counter of active) counter.tryWrite();
      const events = epoll.readEvents();
      check(events.length, 100);
      for (const { data } of events) data.tryRead();
    }
  });
}

/** The time for each of `count` interests to be added, reported once and removed. */
function lifeOfInterests(name: string, all: readonly EventFd[], count: number): Side {
  const counters = all.slice(0, count);
  return timed(name, count, () => {
    const epoll = watching(counters);
    for (const counter of counters) counter.tryWrite();
    for (let seen = 0; seen < count; seen += 100)
      for (const { data } of epoll.readEvents(100)) data.tryRead();
    check(epoll.readEvents().length, 0);
    for (const counter of counters) epoll.remove(counter);
  });
}

function memoryOfInterests(name: string, all: readonly EventFd[], count: number): Side {
  const counters = all.slice(0, count);
  return {
    name,
    measure(): number {
      const before = bytesInUse();
      const epoll = watching(counters);
      const bytes = bytesInUse() - before;
      epoll.close();
      return bytes / count;
    },
  };
}

/** The bytes left by each of `count` waits on one epoll, half of them timed out and half aborted. */
async function abandonWaits(count: number): Promise<number> {
  const clock = new SyntheticClock();
  const epoll = new EventPoll({ clock });
  epoll.add(new EventFd(), EventIn);
  const lasting = new AbortController();
  const before = bytesInUse();
  for (let done = 0; done < count; done += 200) {
    const brief = new AbortController();
    const waits = [];
    for (let i = 0; i < 100; i++) {
      waits.push(
        epoll.wait({ timeout: 1n, signal: lasting.signal }),
        epoll.wait({ timeout: 2n, signal: brief.signal }),
      );
    }
    brief.abort(0);
    clock.add(1n);
    await Promise.allSettled(waits);
  }
  const bytes = bytesInUse() - before;
  lasting.abort();
  epoll.close();
  return Math.max(0, bytes) / count;
}

/** EventPoll: time, memory, and how both grow. */
export function* rows(): Iterable<Row> {
  mixSources();
  yield* oneEventRow();
  yield {
    work: "100 ready among 100,000 watched",
    unit: "ns",
    ours: hundredAmong("100 among 100,000", 100_000),
    peers: [{ ...hundredAmong("100 among 100", 100), atMost: 2 }],
  };
  yield {
    work: "memory kept by each of a million epoll waits, aborted or timed out",
    unit: "B",
    atMost: 1,
    ours: { name: "EventPoll.wait", measure: () => abandonWaits(1_000_000) },
    peers: [],
    rounds: 1,
  };
  const counters = eventFds(1_000_000);
  yield {
    work: "memory for an epoll interest, a million against 100,000",
    unit: "B",
    atMost: 400,
    ours: memoryOfInterests("1,000,000 interests", counters, 1_000_000),
    peers: [memoryOfInterests("100,000 interests", counters, 100_000)],
    rounds: 1,
  };
  yield {
    work: "time for each epoll interest, a million against 100,000",
    unit: "ns",
    note: "added, reported once and removed",
    ours: lifeOfInterests("1,000,000 interests", counters, 1_000_000),
    peers: [lifeOfInterests("100,000 interests", counters, 100_000)],
    rounds: 3,
  };
}

import { EventFd, MemoryListener, TimerFd } from "@ring3/epoll";
import { Entry, EventNVal } from "@ring3/waiter";
import { expect, test, vi } from "vitest";

test.each([EventFd, TimerFd, MemoryListener])(
  "a subclass of $name may use any names of its own",
  (Source) => {
    const release = vi.fn();
    class Custom extends Source {
      closed = true;
      watchers = [];
      release = release;
    }
    const source = new Custom();
    const heard = [];
    source.eventRegister(new Entry(EventNVal, (events) => heard.push(events)));
    expect(source.readiness(0)).toBe(0);
    source.close();
    source[Symbol.dispose]();
    expect([heard, source.readiness(0), release.mock.calls]).toEqual([[EventNVal], EventNVal, []]);
  },
);

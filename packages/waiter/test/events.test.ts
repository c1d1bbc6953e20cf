import {
  AlwaysReady,
  EventErr,
  EventHUp,
  EventIn,
  EventNVal,
  EventOut,
  EventPri,
  EventRdHUp,
  eventsFromLinux,
  eventsToLinux,
  formatEvents,
  NeverReady,
} from "@ring3/waiter";
import { expect, test } from "vitest";

test("masks have the values of poll(2)", () => {
  expect([EventIn, EventPri, EventOut, EventErr, EventHUp, EventNVal, EventRdHUp]).toEqual([
    1, 2, 4, 8, 16, 32, 0x2000,
  ]);
});

test("conversion keeps the events and drops Linux's flags", () => {
  const EPOLLET = 2 ** 31;
  const POLLRDNORM = 0x40;
  expect(eventsFromLinux(EPOLLET + POLLRDNORM + 0x2011)).toBe(EventIn | EventHUp | EventRdHUp);
  expect(eventsFromLinux(EPOLLET | 4)).toBe(EventOut);
  expect(eventsToLinux(EventIn | EventRdHUp | 0x10000)).toBe(0x2001);
});

test("a mask reads as its names", () => {
  expect(formatEvents(EventIn | EventHUp)).toBe("IN|HUP");
  expect(formatEvents(0x203f)).toBe("IN|PRI|OUT|ERR|HUP|NVAL|RDHUP");
  expect(formatEvents(0x141)).toBe("IN|0x140");
  expect(formatEvents(0)).toBe("0");
});

test("what is not a mask is refused, with what came", () => {
  expect(() => formatEvents("IN")).toThrow(
    new TypeError('mask must be an integer from 0 to 2147483647; got the text "IN"'),
  );
  expect(() => formatEvents(1n)).toThrow(/got the bigint 1n/);
  for (const mask of [-1, 1.5, Number.NaN, 2 ** 31]) expect(() => eventsToLinux(mask)).toThrow(RangeError);
  expect(() => eventsFromLinux(2 ** 32)).toThrow(RangeError);
});

test("AlwaysReady is ready for In and Out alone, and NeverReady for nothing", () => {
  expect(AlwaysReady.readiness(0x203f)).toBe(EventIn | EventOut);
  expect(AlwaysReady.readiness(EventOut)).toBe(EventOut);
  expect(NeverReady.readiness(0x203f)).toBe(0);
});

// A call is a name and arguments that JSON can hold, and its result is text.

import { crc32 } from "node:zlib";
import { formatEvents } from "@ring3/waiter";

const Largest = 1 << 18;
/** What is written. The period is prime, so bytes that are lost, doubled or swapped change the checksum. */
const pattern = Uint8Array.from({ length: Largest + 251 }, (_, index) => index % 251);
const scratch = new Uint8Array(Largest);

const formatted = (events) => events.map(({ events, data }) => `${data}:${formatEvents(events)}`);

const special = {
  wait: (machine, epoll, max) => `[${formatted(machine.wait(epoll, max)).join(" ")}]`,
  waitUnordered: (machine, epoll) => `[${formatted(machine.wait(epoll, 256)).sort().join(" ")}]`,
  readiness: (machine, file, mask) => formatEvents(machine.readiness(file, mask)),
  give: (machine, file, count) => machine.give(file, BigInt(count)),
  write: (machine, file, size, start) => machine.write(file, pattern.subarray(start, start + size)),
  read(machine, file, size) {
    const count = machine.read(file, scratch.subarray(0, size));
    return count === 0 ? 0 : `${count} crc ${crc32(scratch.subarray(0, count)).toString(16)}`;
  },
};

/** Makes `call` on `machine`, and returns its result or errno. */
export function perform(machine, [name, ...args]) {
  try {
    return String((name in special ? special[name](machine, ...args) : machine[name](...args)) ?? "ok");
  } catch (error) {
    if (error.code === undefined) throw error;
    return error.code;
  }
}

/** A call and its result, on one line. */
export const formatLine = (call, result) => `${JSON.stringify(call)} = ${result}`;

/** The call on a line. */
export const parseCall = (line) => JSON.parse(line.slice(0, line.indexOf(" = ")));

import { outOfRange } from "@ring3/waiter/internal/arguments";
import { libc } from "../libc.js";
import { EpollWatch } from "./epoll-watch.js";
import { LibuvWatch } from "./libuv-watch.js";
import { isConsumedByPolling, ProcWatch } from "./proc-watch.js";
import type { Report, Watch } from "./watch.js";

/** Whether the back end is the kernel's epoll. Otherwise it is libuv's poll. */
export function usesEpoll(): boolean {
  const name = process.env.RING3_HOSTFD_BACKEND;
  if (name && name !== "libuv") throw outOfRange("RING3_HOSTFD_BACKEND", '"libuv", or not set', name);
  return libc().platform.linux && !name;
}

/** Starts to watch `fd`, with the back end that suits it. */
export function newWatch(fd: number, report: Report): Watch {
  const DefaultWatch = usesEpoll() ? EpollWatch : LibuvWatch;
  return isConsumedByPolling(fd) ? new ProcWatch(fd, report) : new DefaultWatch(fd, report);
}

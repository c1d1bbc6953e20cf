import koffi from "koffi";

/** An epoll of the kernel's, watching eventfds, through koffi. */
export interface KernelEpoll {
  /** Signals the eventfd `index`, collects its event and reads the one that the event names. */
  cycle(index: number): void;
  close(): void;
}

/** Linux only. Every buffer is made once, so a cycle is three system calls and nothing else. */
export function kernelEpoll(eventfds: number): KernelEpoll {
  const libc = koffi.load("libc.so.6");
  const wait = libc.func("int epoll_wait(int, void *, int, int)");
  const control = libc.func("int epoll_ctl(int, int, int, void *)");
  const eventfd = libc.func("int eventfd(unsigned int, int)");
  const read = libc.func("long read(int, void *, size_t)");
  const write = libc.func("long write(int, void *, size_t)");
  const close = libc.func("int close(int)");

  const epoll: number = libc.func("int epoll_create1(int)")(0);
  const fds = Array.from({ length: eventfds }, (): number => eventfd(0, 0));
  // The data of a `struct epoll_event` is at word 1 on x86-64, and at word 2 elsewhere.
  for (const fd of fds) control(epoll, 1, fd, Int32Array.of(1, fd, fd, 0));
  const events = new Int32Array(4 * 64);
  const one = BigUint64Array.of(1n);
  const count = new BigUint64Array(1);
  return {
    cycle(index: number): void {
      write(fds[index], one, 8);
      if (wait(epoll, events, 64, 0) !== 1 || read(events[2], count, 8) !== 8)
        throw new Error("the kernel lost an event");
    },
    close(): void {
      for (const fd of [epoll, ...fds]) close(fd);
    },
  };
}

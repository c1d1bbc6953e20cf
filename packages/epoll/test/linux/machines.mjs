// Two machines with the same calls: the kernel and ring3. Each call that makes a file assigns it the next number.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { WouldBlock } from "@ring3/waiter";
import { ClosedFd, epollEvent, eventBuffer, eventsIn, NonBlocking, pollOne, sys } from "./kernel.mjs";

const DupCloexec = 1030;
const SetPipeSize = 1031;
const Fionread = 0x541b;

export class KernelMachine {
  /** For each file, its descriptors by id. */
  files = [];
  #folder;

  fd(file, id = 0) {
    const fds = this.files[file];
    if (fds.length === 0) return ClosedFd;
    fds[id] ??= sys.fcntl(fds[0], DupCloexec, 0);
    return fds[id];
  }

  #keep(...fds) {
    for (const fd of fds) this.files.push([fd]);
  }

  #control(operation, epoll, file, mask, interest) {
    sys.epoll_ctl(this.fd(epoll), operation, this.fd(file, interest.id), epollEvent(mask, interest));
  }

  epoll() {
    this.#keep(sys.epoll_create1(NonBlocking & ~0o4000));
  }
  eventfd(initial, semaphore) {
    this.#keep(sys.eventfd(initial, NonBlocking | Number(semaphore)));
  }
  pipe(capacity) {
    const fds = new Int32Array(2);
    sys.pipe2(fds, NonBlocking);
    this.#keep(...fds);
    sys.fcntl(fds[0], SetPipeSize, capacity);
  }
  socketpair() {
    const fds = new Int32Array(2);
    sys.socketpair(1, 1 | NonBlocking, 0, fds);
    this.#keep(...fds);
  }
  openFifo(writing) {
    if (this.#folder === undefined) {
      this.#folder = mkdtempSync(join(tmpdir(), "ring3-fifo-"));
      sys.mkfifo(join(this.#folder, "fifo"), 0o600);
    }
    this.#keep(sys.open(join(this.#folder, "fifo"), NonBlocking | Number(writing)));
  }
  add(epoll, file, mask, interest) {
    this.#control(1, epoll, file, mask, interest);
  }
  modify(epoll, file, mask, interest) {
    this.#control(3, epoll, file, mask, interest);
  }
  remove(epoll, file, id) {
    this.#control(2, epoll, file, 0, { id });
  }
  wait(epoll, max) {
    const buffer = eventBuffer(max);
    return eventsIn(buffer, sys.epoll_pwait(this.fd(epoll), buffer, max, 0, null));
  }
  readiness(file, mask) {
    return pollOne(this.fd(file), mask);
  }
  take(file) {
    const count = new BigUint64Array(1);
    sys.read(this.fd(file), count, 8);
    return count[0];
  }
  give(file, count) {
    sys.write(this.fd(file), BigUint64Array.of(count), 8);
  }
  read(file, into) {
    return sys.read(this.fd(file), into, into.length);
  }
  write(file, bytes) {
    return sys.write(this.fd(file), bytes, bytes.length);
  }
  available(file) {
    const count = new Int32Array(1);
    sys.ioctl(this.fd(file), Fionread, count);
    return count[0];
  }
  resize(file, capacity) {
    return sys.fcntl(this.fd(file), SetPipeSize, capacity);
  }
  closeWrite(file) {
    sys.shutdown(this.fd(file), 1);
  }
  close(file) {
    for (const fd of this.files[file].splice(0)) if (fd !== undefined) sys.close(fd);
  }
  destroy() {
    for (const file of this.files.keys()) this.close(file);
    if (this.#folder !== undefined) rmSync(this.#folder, { recursive: true });
  }
}

function orErrno(result, code = "EAGAIN") {
  if (result === WouldBlock) throw Object.assign(new Error(code), { code });
  return result;
}

export class Ring3Machine {
  files = [];
  #library;
  #fifo;

  /** @param library The exports of `@ring3/epoll`, or of a copy with a fault. */
  constructor(library) {
    this.#library = library;
  }

  epoll() {
    this.files.push(new this.#library.EventPoll());
  }
  eventfd(initial, semaphore) {
    this.files.push(new this.#library.EventFd({ initial: BigInt(initial), semaphore }));
  }
  pipe(capacity) {
    this.files.push(...this.#library.pipe({ capacity }));
  }
  socketpair() {
    this.files.push(...this.#library.duplexPair({ capacity: 1 << 20 }));
  }
  openFifo(writing) {
    this.#fifo ??= new this.#library.NamedPipe();
    this.files.push(writing ? orErrno(this.#fifo.tryOpenWriter(), "ENXIO") : this.#fifo.tryOpenReader());
  }
  add(epoll, file, mask, interest) {
    this.files[epoll].add(this.files[file], mask, interest);
  }
  modify(epoll, file, mask, interest) {
    this.files[epoll].modify(this.files[file], mask, interest);
  }
  remove(epoll, file, id) {
    this.files[epoll].remove(this.files[file], id);
  }
  wait(epoll, max) {
    return this.files[epoll].readEvents(max);
  }
  readiness(file, mask) {
    return this.files[file].readiness(mask);
  }
  take(file) {
    return orErrno(this.files[file].tryRead());
  }
  give(file, count) {
    orErrno(this.files[file].tryWrite(count));
  }
  read(file, into) {
    return orErrno(this.files[file].tryRead(into));
  }
  write(file, bytes) {
    return orErrno(this.files[file].tryWrite(bytes));
  }
  available(file) {
    return this.files[file].available;
  }
  resize(file, capacity) {
    return this.files[file].resize(capacity);
  }
  closeWrite(file) {
    this.files[file].closeWrite();
  }
  close(file) {
    this.files[file].close();
  }
  destroy() {
    for (const file of this.files) file.close();
  }
}

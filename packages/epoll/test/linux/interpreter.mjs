import { EventIn } from "@ring3/waiter";
import { formatLine, perform } from "./calls.mjs";

/** Runs one program on one machine. What it knows of the state comes from that machine's answers alone. */
class Interpreter {
  lines = [];
  #machine;
  /** The kind of each file. */
  #kinds = [];
  #closed = new Set();
  #interests = [];

  constructor(machine) {
    this.#machine = machine;
  }

  #call(...call) {
    const result = perform(this.#machine, call);
    this.lines.push(formatLine(call, result));
    return result;
  }

  #create(kinds, ...call) {
    if (this.#call(...call) === "ok") this.#kinds.push(...kinds);
  }

  /** A file of one of `kinds`, or of any. Closed files have their turn, but rarely. */
  #choose(pick, ...kinds) {
    const all = [...this.#kinds.keys()].filter(
      (file) => kinds.length === 0 || kinds.includes(this.#kinds[file]),
    );
    const open = all.filter((file) => !this.#closed.has(file));
    const files = open.length === 0 || pick % 11 === 10 ? all : open;
    return files[pick % files.length];
  }

  /** Makes a call on a file of one of `kinds`, if there is one. */
  #callOn(pick, kinds, name, ...args) {
    const file = this.#choose(pick, ...kinds);
    if (file !== undefined) this.#call(name, file, ...args);
  }

  #control(name, epoll, file, id, { mask, edge, oneShot, exclusive }) {
    const flags = Object.entries({ id, edge, oneShot, exclusive }).filter(([, value]) => value);
    const result = this.#call(name, epoll, file, mask, {
      data: this.lines.length,
      ...Object.fromEntries(flags),
    });
    if (name === "add" && result === "ok") this.#interests.push({ epoll, file, id });
  }

  run({ epolls = 0, eventfds = [], pipes = [], sockets = false, steps }) {
    for (let made = 0; made < epolls; made++) this.#create(["epoll"], "epoll");
    for (const [initial, semaphore] of eventfds) this.#create(["eventfd"], "eventfd", initial, semaphore);
    for (const capacity of pipes) this.#create(["reader", "writer"], "pipe", capacity);
    if (sockets) this.#create(["socket", "socket"], "socketpair");
    for (const step of steps) this[step.kind](step);
  }

  add(step) {
    this.#control("add", this.#choose(step.epoll, "epoll"), this.#choose(step.pick), step.id, step);
  }
  modifyAny(step) {
    this.#control("modify", this.#choose(step.epoll, "epoll"), this.#choose(step.pick), step.id, step);
  }
  removeAny({ epoll, pick, id }) {
    this.#call("remove", this.#choose(epoll, "epoll"), this.#choose(pick), id);
  }
  modify(step) {
    const found = this.#interests[step.pick % this.#interests.length];
    if (found) this.#control("modify", found.epoll, found.file, found.id, step);
  }
  remove({ pick }) {
    const [found] = this.#interests.splice(pick % this.#interests.length, 1);
    if (found) this.#call("remove", found.epoll, found.file, found.id);
  }
  chain({ epoll, length, upward, ways, edge }) {
    const epolls = this.#kinds.lastIndexOf("epoll") + 1;
    for (let link = 0; link < Math.min(length, epolls); link++) {
      const outer = (epoll + (upward ? length - link : link)) % epolls;
      for (let id = 0; id < ways; id++)
        this.#control("add", outer, (outer + 1) % epolls, id, { mask: EventIn, edge });
    }
  }
  wait({ epoll, max }) {
    this.#callOn(epoll, ["epoll"], "wait", max);
  }
  badWait(step) {
    this.wait(step);
  }
  waitAll({ max }) {
    for (const [file, kind] of this.#kinds.entries()) if (kind === "epoll") this.#call("wait", file, max);
  }
  waitUnordered() {
    this.#call("waitUnordered", 0);
  }
  readiness({ pick, mask }) {
    this.#callOn(pick, [], "readiness", mask);
  }
  give({ pick, count }) {
    this.#callOn(pick, ["eventfd"], "give", String(count));
  }
  take({ pick }) {
    this.#callOn(pick, ["eventfd"], "take");
  }
  write({ pick, size }) {
    this.#callOn(pick, ["writer", "socket"], "write", size, this.lines.length % 251);
  }
  read({ pick, size }) {
    this.#callOn(pick, ["reader", "socket"], "read", size);
  }
  /** Takes every slot, and may leave a few bytes of room in the last. */
  fill({ pick, short }) {
    this.write({ pick, size: 131_072 });
    this.read({ pick, size: 4096 });
    this.write({ pick, size: 4096 - short });
  }
  drain({ pick }) {
    this.read({ pick, size: 140_000 });
  }
  available({ pick }) {
    this.#callOn(pick, ["reader", "writer"], "available");
  }
  resize({ pick, capacity }) {
    this.#callOn(pick, ["reader", "writer"], "resize", capacity);
  }
  open({ writing }) {
    this.#create([writing ? "writer" : "reader"], "openFifo", writing);
  }
  closeWrite({ pick }) {
    this.#callOn(pick, ["socket"], "closeWrite");
  }
  /** An epoll is closed less often than the rest, and the first of them least: little happens without it. */
  close({ pick }) {
    const file = this.#choose(pick);
    if (this.#kinds[file] === "epoll" && pick % (file === 0 ? 13 : 2) !== 0) return;
    this.#call("close", file);
    this.#closed.add(file);
  }
}

/** The calls that `program` makes on `machine`, each with its result. */
export function trace(machine, program) {
  const interpreter = new Interpreter(machine);
  try {
    interpreter.run(program);
  } finally {
    machine.destroy();
  }
  return interpreter.lines;
}

import { hostClearTimeout, hostSetTimeout, outside } from "@ring3/ktime/internal";

/** Work that recurs on real time, and keeps neither the process nor its subject alive. */
export class Housekeeping<T extends object> {
  readonly #subject: WeakRef<T>;
  readonly #work: (subject: T) => void;
  readonly #delay: (subject: T) => number;
  #timeout: NodeJS.Timeout | undefined;
  #stopped = false;

  /** `delay` returns the nanoseconds until the next `work`. Neither function may keep a reference to the subject. */
  constructor(subject: T, work: (subject: T) => void, delay: (subject: T) => number) {
    this.#subject = new WeakRef(subject);
    this.#work = work;
    this.#delay = delay;
    this.#arm(subject);
  }

  stop(): void {
    this.#stopped = true;
    hostClearTimeout(this.#timeout);
  }

  #arm(subject: T): void {
    const millis = Math.ceil(this.#delay(subject) / 1e6);
    this.#timeout = outside(() => hostSetTimeout(() => this.#run(), millis)).unref();
  }

  #run(): void {
    const subject = this.#subject.deref();
    if (subject === undefined) return;
    try {
      this.#work(subject);
    } finally {
      if (!this.#stopped) this.#arm(subject);
    }
  }
}

import type { Duration, Time, Timer } from "@ring3/ktime";
import type { SimulatedProcess, SimulationHandle } from "@ring3/ktime/internal/simulation";
import { Fifo } from "./fifo.js";

/**
 * Decides when kernel code and user code run.
 *
 * Kernel code runs in alarms and in system calls, and never calls user code. It asks for a wake-up instead. Each
 * wake-up gets a step of the simulation to itself, so promises and ticks settle between two socket callbacks, as
 * they do between two callbacks from libuv.
 */
export class Scheduler {
  readonly simulation: SimulationHandle;
  /** Owns the kernel's timers, which go on while a host is paused or dead. */
  readonly process: SimulatedProcess;
  readonly #deferred = new Fifo<() => void>();
  readonly #wakeUps = new Fifo<() => void>();
  readonly #nextWakeUp = new Alarm(this, () => {
    this.#firstWakeUp = this.#wakeUps.shift();
    if (this.#wakeUps.size > 0) this.#nextWakeUp.after(0n);
  });
  #inAlarm = false;
  #firstWakeUp: (() => void) | undefined;

  constructor(simulation: SimulationHandle) {
    this.simulation = simulation;
    this.process = simulation.spawn("the network");
  }

  now(): Time {
    return this.simulation.clock.now();
  }

  /** Queues kernel work for the end of the current alarm or system call. Loopback packets travel this way. */
  defer(work: () => void): void {
    this.#deferred.push(work);
  }

  /** Runs the deferred work. Every system call that may send a packet ends with this. */
  flush(): void {
    while (this.#deferred.size > 0) this.#deferred.shift()?.();
  }

  /** Calls `callback` at the current time, but after the running code has returned. */
  wake(callback: () => void): void {
    // The first wake-up that an alarm causes shares that alarm's step. This saves a step for each packet, and lets
    // a server accept each connection of a burst before the next one arrives.
    if (this.#inAlarm && this.#firstWakeUp === undefined) {
      this.#firstWakeUp = callback;
      return;
    }
    this.#wakeUps.push(callback);
    if (!this.#nextWakeUp.armed) this.#nextWakeUp.after(0n);
  }

  /** Runs the kernel code of an alarm, and then the first wake-up that it asked for. */
  runAlarm(work: () => void): void {
    this.#inAlarm = true;
    work();
    this.flush();
    this.#inAlarm = false;
    const wakeUp = this.#firstWakeUp;
    this.#firstWakeUp = undefined;
    wakeUp?.();
  }
}

/** A one-shot kernel timer that can be armed again and again. */
export class Alarm {
  armed = false;
  readonly #scheduler: Scheduler;
  readonly #work: () => void;
  #timer: Timer | undefined;

  constructor(scheduler: Scheduler, work: () => void) {
    this.#scheduler = scheduler;
    this.#work = work;
  }

  after(delay: Duration): void {
    this.at(this.#scheduler.now() + delay);
  }

  at(time: Time): void {
    const { simulation, process } = this.#scheduler;
    if (simulation.ended) return;
    this.#timer ??= process.newTimer(() => {
      this.armed = false;
      this.#scheduler.runAlarm(this.#work);
    });
    this.armed = true;
    this.#timer.set({ enabled: true, next: time, period: 0n });
  }

  cancel(): void {
    if (!this.armed) return;
    this.armed = false;
    this.#timer?.set({ enabled: false, next: 0n, period: 0n });
  }
}

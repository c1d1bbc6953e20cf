/** The part of ktime's `Timer` that a wait uses. */
export interface WaitTimer {
  set(setting: { enabled: boolean; next: bigint; period: bigint }): unknown;
  destroy(): void;
}

/** The part of ktime's `Clock` that a wait uses. Every ktime clock is one. */
export interface WaitClock {
  now(): bigint;
  newTimer(listener: () => void): WaitTimer;
}

/** The longest delay that `setTimeout` accepts. Node treats anything larger as 1 ms. */
export const MaxDelayMillis: number = 2 ** 31 - 1;

/**
 * Returns `owner[name]`, or the original if fake timers have replaced it. Use this to save a function for later: a saved
 * fake would stay frozen even after the fakes are removed. Jest and Vitest use @sinonjs/fake-timers, where each fake
 * has a `clock` property that keeps the originals.
 */
export function unfaked<Owner, Name extends keyof Owner & string>(owner: Owner, name: Name): Owner[Name] {
  const current = owner[name];
  return Object(current).clock?.[`_${name}`] ?? current;
}

// Taken at load, so that fake timers cannot stop a real timeout. Node's are preferred, because under jsdom the globals
// are a browser's.
const timers = globalThis.process?.getBuiltinModule?.("node:timers") ?? globalThis;
/** The real `setTimeout`. */
export const hostSetTimeout: typeof setTimeout = unfaked(timers, "setTimeout");
/** The real `setImmediate`, or `setTimeout` in a browser. */
export const hostNextTurn: (callback: () => void) => unknown =
  unfaked(timers, "setImmediate") ?? hostSetTimeout;
/** The real `clearTimeout`. */
export const hostClearTimeout: typeof clearTimeout = unfaked(timers, "clearTimeout");
/** The real `process.hrtime.bigint`, or `performance.now` in nanoseconds in a browser. */
export const hostHrtime: () => bigint =
  unfaked(globalThis.process ?? {}, "hrtime")?.bigint ??
  ((): bigint => BigInt(Math.round(performance.now() * 1e6)));

/** Real monotonic time, for timeouts outside simulations. It needs neither ktime nor Node. */
export const hostClock: WaitClock = {
  now: () => hostHrtime(),
  newTimer(listener: () => void): WaitTimer {
    let handle: ReturnType<typeof setTimeout> | undefined;
    // `setTimeout` can fire up to a millisecond early, so the time is checked again.
    const check = (deadline: bigint): void => {
      const left = Number(deadline - hostHrtime());
      if (left <= 0) listener();
      else handle = hostSetTimeout(check, Math.min(Math.ceil(left / 1e6), MaxDelayMillis), deadline);
    };
    return { set: ({ next }) => check(next), destroy: () => hostClearTimeout(handle) };
  },
};

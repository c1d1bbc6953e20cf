// How tsc and hostfd load koffi. ktime does not depend on koffi, so each caller supplies the function that requires it.

import { withoutTermination } from "./guarded-worker.js";

/** The part of koffi that the loader itself uses. */
interface KoffiModule {
  load(path: null): { func(prototype: string): unknown };
}

/** koffi, and the C functions that the process has already linked. */
export interface Native<Koffi> {
  readonly koffi: Koffi;
  /** Makes a function of the C library or of Node callable, from its C prototype. It needs no `this`. */
  declare<F>(prototype: string): F;
}

/** Whether native addons are forbidden, as by `--no-addons`. Node checks that before it looks at the arguments. */
export function addonsAreDisabled(): boolean {
  try {
    (process.dlopen as () => void)();
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ERR_DLOPEN_DISABLED";
  }
  return false;
}

/** Says that addons are disabled and, under the permission model, which grant would enable them. */
export function describeDisabledAddons(): string {
  const advice = process.permission === undefined ? "" : "; the permission model needs --allow-addons";
  return `native addons are disabled${advice}`;
}

/**
 * Returns a function that loads koffi at its first call, and returns the same result from then on. Loading and
 * declaring both run inside {@link withoutTermination}.
 *
 * @param requireKoffi Requires koffi from the caller's own package.
 * @param failure Makes the error to throw when koffi cannot be loaded, from a reason of one line.
 */
export function nativeLoader<Koffi extends KoffiModule>(
  requireKoffi: () => Koffi,
  failure: (reason: string, cause: unknown) => Error,
): () => Native<Koffi> {
  let native: Native<Koffi> | undefined;

  function load(): Native<Koffi> {
    try {
      const koffi = requireKoffi();
      const library = koffi.load(null);
      return {
        koffi,
        declare: <F>(prototype: string) => withoutTermination(() => library.func(prototype) as F),
      };
    } catch (error) {
      const [firstLine = ""] = (error as Error).message.split("\n");
      throw failure(addonsAreDisabled() ? describeDisabledAddons() : firstLine, error);
    }
  }

  return () => {
    native ??= withoutTermination(load);
    return native;
  };
}

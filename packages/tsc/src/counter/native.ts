import { createRequire } from "node:module";
import type Koffi from "koffi";

// koffi aborts the process if a worker is terminated while koffi loads or declares a function. So it is loaded
// only when needed, and everything is declared when a counter or clock is made, never in a later read.

/** Whether the process runs with `--no-addons`, which Node checks before it looks at the arguments. */
export function addonsAreDisabled(): boolean {
  try {
    (process.dlopen as () => void)();
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ERR_DLOPEN_DISABLED";
  }
  return false;
}

interface Native {
  readonly koffi: typeof Koffi;
  readonly libc: ReturnType<typeof Koffi.load>;
}

let native: Native | undefined;

/** koffi and the C library, loaded on first use. */
export function loadNative(): Native {
  try {
    if (native === undefined) {
      const koffi: typeof Koffi = createRequire(import.meta.url)("koffi");
      native = { koffi, libc: koffi.load(null) };
    }
    return native;
  } catch (error) {
    throw new Error(`koffi cannot be loaded: ${(error as Error).message.split("\n")[0]}`, { cause: error });
  }
}

const ProtRead = 1;
const ProtExec = 4;

/** The pages that hold code. They live as long as the thread, since koffi's functions point into them. */
const pages: ArrayBuffer[] = [];

/**
 * Makes `code` callable, on Linux. Its page is first writable and then executable, never both.
 *
 * A terminated worker runs no JavaScript, so it could not undo an `mmap`. The page is therefore a resizable
 * ArrayBuffer: V8 gives such a buffer a mapping of its own, and unmaps it when the thread ends in any way.
 */
export function link(code: readonly number[], clearsCache: boolean): () => void {
  const { koffi, libc } = loadNative();
  const size: number = libc.func("int getpagesize()")();
  const page = new ArrayBuffer(size, { maxByteLength: size });
  const address = koffi.address(page);
  if (!page.resizable || address % BigInt(size) !== 0n) {
    throw new Error("executable memory is unavailable: this runtime gives no buffer a page of its own");
  }
  new Uint8Array(page).set(code);
  if (libc.func("int mprotect(void *, size_t, int)")(address, size, ProtRead | ProtExec) !== 0) {
    throw new Error(`executable memory is unavailable: mprotect failed with errno ${koffi.errno()}`);
  }
  // x86-64 keeps its caches coherent, and on POWER Linux flushes a page when it first becomes executable.
  if (clearsCache) {
    const clearCache = koffi.load("libgcc_s.so.1").func("void __clear_cache(void *, void *)");
    clearCache(address, address + BigInt(code.length));
  }
  pages.push(page);
  return koffi.decode(address, koffi.proto("void", []));
}

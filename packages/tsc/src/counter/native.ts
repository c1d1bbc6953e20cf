import { createRequire } from "node:module";
import { type Native, nativeLoader } from "@ring3/ktime/internal";
import type Koffi from "koffi";

// Terminating a plain Worker while koffi loads or declares a function aborts the process. So koffi is loaded only
// when needed, and every function is declared when a counter or clock is made, never in a later read.

/** Returns koffi and the C library, which it loads on first use. */
export const loadNative: () => Native<typeof Koffi> = nativeLoader<typeof Koffi>(
  () => createRequire(import.meta.url)("koffi"),
  (reason, cause) => new Error(`koffi cannot be loaded: ${reason}`, { cause }),
);

const ProtRead = 1;
const ProtExec = 4;

/** The pages that hold code. They live as long as the thread, since koffi's functions point into them. */
const pages: ArrayBuffer[] = [];

/**
 * Makes `code` callable, on Linux. Its page is first writable and then executable, never both. Call this inside
 * `withoutTermination`.
 *
 * A terminated worker runs no JavaScript, so it could not undo an `mmap`. The page is therefore a resizable
 * ArrayBuffer: V8 gives such a buffer a mapping of its own, and unmaps it when the thread ends in any way.
 */
export function link(code: readonly number[], clearsCache: boolean): () => void {
  const { koffi, declare } = loadNative();
  const size = declare<() => number>("int getpagesize()")();
  const page = new ArrayBuffer(size, { maxByteLength: size });
  const address = koffi.address(page);
  if (!page.resizable || address % BigInt(size) !== 0n) {
    throw new Error("executable memory is unavailable: this runtime gives no buffer a page of its own");
  }
  new Uint8Array(page).set(code);
  const protect = declare<(address: bigint, size: number, access: number) => number>(
    "int mprotect(void *, size_t, int)",
  );
  if (protect(address, size, ProtRead | ProtExec) !== 0) {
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

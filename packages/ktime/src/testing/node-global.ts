/** Returns the global object of Node's own modules. Under Jest, `globalThis` is that of a vm context instead. */
export function nodeGlobal(): typeof globalThis {
  return process.getBuiltinModule("node:vm").runInThisContext("globalThis");
}

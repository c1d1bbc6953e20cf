import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Runs Node with `args` from the repository root. `code` is null if it had to be killed. */
export function runNode(args, { timeout = 40_000, ...options } = {}) {
  return new Promise((resolve) => {
    const settings = { cwd: root, timeout, killSignal: "SIGKILL", maxBuffer: 1 << 28, ...options };
    const child = execFile(process.execPath, args, settings, (_error, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
  });
}

/** Runs `source` as a module in a process of its own, which must succeed, and returns what it printed. */
export async function runScript(source, { flags = [], ...options } = {}) {
  const { code, stdout, stderr } = await runNode([...flags, "--input-type=module", "-e", source], options);
  if (code !== 0) throw new Error(`the script ended with code ${code}\n${stdout}${stderr}`);
  return stdout.trim();
}

/** Resolves once every pending promise and tick has run. */
export const turn = () => new Promise((resolve) => setImmediate(resolve));

/** An object that shows how `promise` has settled so far. */
export function watch(promise) {
  const state = { settled: false, value: undefined, error: undefined };
  promise.then(
    (value) => Object.assign(state, { settled: true, value }),
    (error) => Object.assign(state, { settled: true, error }),
  );
  return state;
}

/** The `code` of the error that `action` throws. */
export function errnoOf(action) {
  try {
    action();
  } catch (error) {
    return error.code ?? error;
  }
  return "no error";
}

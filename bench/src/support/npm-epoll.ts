// The npm package `epoll`. It is C++, and nothing compiles at install, so it is fetched and built when first needed.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";

/** The class that the package exports. */
export interface EpollClass {
  new (callback: () => void): { add(fd: number, events: number): void; remove(fd: number): void };
  readonly EPOLLIN: number;
}

const home = join(import.meta.dirname, "../../../.cache", `npm-epoll-${process.version}`);
const folder = join(home, "node_modules/epoll");

function install(): void {
  const bin = dirname(process.execPath);
  const headers = existsSync(join(bin, "../include/node/node.h")) ? { npm_config_nodedir: dirname(bin) } : {};
  execFileSync("npm", ["install", "--prefix", home, "epoll@4.0.2"], {
    env: { ...process.env, PATH: bin + delimiter + process.env.PATH, ...headers },
    stdio: "ignore",
    timeout: 120_000,
  });
}

/** The package's class, or undefined if it does not build for this Node. */
export function loadNpmEpoll(): EpollClass | undefined {
  try {
    if (!existsSync(folder)) install();
    return createRequire(import.meta.url)(folder).Epoll;
  } catch {
    return undefined;
  }
}

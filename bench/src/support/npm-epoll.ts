// The npm package `epoll`. It is C++, and nothing compiles at install, so it is built here when first needed.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The class that the package exports. */
export interface EpollClass {
  new (callback: () => void): { add(fd: number, events: number): void; remove(fd: number): void };
  readonly EPOLLIN: number;
}

const require = createRequire(import.meta.url);

function build(): void {
  const prefix = dirname(dirname(process.execPath));
  const headers = existsSync(join(prefix, "include/node/node.h")) ? { npm_config_nodedir: prefix } : {};
  execFileSync("npm", ["exec", "--offline", "-c", "node-gyp rebuild"], {
    cwd: dirname(require.resolve("epoll")),
    env: { ...process.env, npm_config_target: process.versions.node, ...headers },
    stdio: "ignore",
    timeout: 120_000,
  });
}

/** The package's class, or undefined if it does not build for this Node. */
export function loadNpmEpoll(): EpollClass | undefined {
  try {
    try {
      return require("epoll").Epoll;
    } catch {
      build();
      return require("epoll").Epoll;
    }
  } catch {
    return undefined;
  }
}

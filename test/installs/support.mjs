// The installers, empty projects for them to install into, and a way to run commands there.

import { execFile } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { root } from "../../tools/dist/packages.js";

/** Outside the checkout, so that nothing resolves to the checkout's own node_modules. */
export const scratch = mkdtempSync(join(tmpdir(), "ring3-installs-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const toolsFolder = join(root, ".cache/installers");

/** The path of a file among the packages of dependencies.json. */
export const tool = (path) => join(toolsFolder, "node_modules", path);

/** The environment of a user's shell: without what `npm run` adds about this checkout. */
const shell = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache)$)|INIT_CWD|CI$)/.test(name),
  ),
);
shell.PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(delimiter);

/** Runs a command, and resolves to its output. If it fails, the error holds all that it printed. */
export async function run(cwd, [command, ...args], env = {}) {
  const options = { cwd, env: { ...shell, ...env }, timeout: 400_000, maxBuffer: 1 << 26 };
  try {
    return (await promisify(execFile)(command, args, options)).stdout.trim();
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Installs the installers and runtimes into .cache/, unless they are there. */
async function installTools() {
  const dependencies = JSON.parse(readFileSync(join(import.meta.dirname, "dependencies.json"), "utf8"));
  // These scripts only move a binary out of an optional dependency.
  const manifest = JSON.stringify({
    private: true,
    dependencies,
    allowScripts: { bun: true, deno: true, pnpm: true },
  });
  const stamp = join(toolsFolder, "installed.json");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === manifest) return;
  mkdirSync(toolsFolder, { recursive: true });
  writeFileSync(join(toolsFolder, "package.json"), manifest);
  await run(toolsFolder, ["npm", "install", "--loglevel=error"]);
  writeFileSync(stamp, manifest);
}
await installTools();

/** The registry that npm is set up to use. The other installers are pointed at the same one. */
const registry = await run(scratch, ["npm", "config", "get", "registry"]);

/** Returns a PATH on which `name` is `program`. An installer calls itself by name to build from git. */
function pathWith(name, program) {
  const folder = mkdtempSync(join(scratch, "bin-"));
  symlinkSync(program, join(folder, name));
  return folder + delimiter + shell.PATH;
}

const berry = (nodeLinker) => ({
  add: ["yarn", "add"],
  exec: ["yarn", "run"],
  node: ["yarn", "node"],
  env: {
    PATH: pathWith("yarn", tool("@yarnpkg/cli-dist/bin/yarn.js")),
    YARN_NODE_LINKER: nodeLinker,
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_ENABLE_TELEMETRY: "0",
  },
});

/** How each installer adds packages, runs an installed command and runs Node. */
export const installers = {
  npm: { add: ["npm", "install", "--prefer-offline"], exec: ["npm", "exec", "--no", "--"] },
  pnpm: {
    add: ["pnpm", "add", "--allow-build=koffi"],
    exec: ["pnpm", "exec"],
    env: { PATH: pathWith("pnpm", tool(".bin/pnpm")) },
  },
  "Yarn 1": {
    add: ["yarn", "add"],
    exec: ["yarn", "--silent", "run"],
    env: {
      PATH: pathWith("yarn", tool("yarn/bin/yarn.js")),
      YARN_REGISTRY: registry,
      // Yarn 1 caches a tarball by its name and version, and would install an earlier build.
      YARN_CACHE_FOLDER: join(scratch, "yarn-cache"),
    },
  },
  "Yarn 4": berry("node-modules"),
  "Yarn 4 with Plug'n'Play": berry("pnp"),
  Bun: { add: ["bun", "add"], exec: ["bun", "run"], env: { PATH: pathWith("bun", tool(".bin/bun")) } },
};

/** Makes an empty project whose installer looks for `@ring3/*` at `scopeRegistry`, and nowhere else. */
export function emptyProject(scopeRegistry) {
  const project = mkdtempSync(join(scratch, "project-"));
  writeFileSync(join(project, "package.json"), '{ "name": "consumer", "private": true, "type": "module" }');
  writeFileSync(join(project, ".npmrc"), `@ring3:registry=${scopeRegistry}\n`);
  writeFileSync(
    join(project, ".yarnrc.yml"),
    JSON.stringify({
      // By default Yarn 4 does not take a version that was published a moment ago.
      npmScopes: { ring3: { npmRegistryServer: scopeRegistry, npmMinimalAgeGate: 0 } },
      unsafeHttpWhitelist: ["127.0.0.1"],
    }),
  );
  return project;
}

/** Serves on loopback until the test `t` ends, and resolves to the URL. */
export async function serve(t, handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

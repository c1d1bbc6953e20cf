// Installs ring3 as users do, in empty projects outside the checkout, and uses every entry point. Build first.
// The installs from git take the last commit. To run some: node --test-name-pattern=pnpm test/installs/run.mjs

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, test } from "node:test";
import { build } from "esbuild";
import { launchBrowser } from "../../packages/tsc/test/trace/support.mjs";
import { entryPoints, packages, readManifest, root } from "../../tools/dist/packages.js";
import { emptyProject, installers, run, scratch, serve, tool } from "./support.mjs";

const names = entryPoints().map(({ name }) => name);
const { version } = readManifest(root);
const offline = join(root, "tools/offline");
const checkoutTool = (name) => join(root, "node_modules/.bin", name);
const allTarballs = (await run(root, ["node", "tools/dist/pack.js", join(scratch, "tarballs")])).split("\n");
const tarballs = allTarballs.slice(0, -1);
const rootTarball = allTarballs.at(-1);

/** Copies consumer/ into a project, to import from `prefix`, and compiles it there. */
async function addConsumer(project, prefix) {
  const folder = join(import.meta.dirname, "consumer");
  for (const file of readdirSync(folder)) {
    const path = join(project, file);
    writeFileSync(path, readFileSync(join(folder, file), "utf8").replaceAll("@ring3/", prefix));
    if (!/\.c?ts$/.test(file)) continue;
    const outfile = path.replace(/ts$/, "js");
    await build({ entryPoints: [path], outfile, target: "node20", tsconfigRaw: {} });
  }
}

/** Installs `specs` in an empty project, and checks that no registry was asked for a ring3 package. */
async function install(t, installer, specs, prefix) {
  const asked = [];
  const project = emptyProject(
    await serve(t, (request, response) => {
      asked.push(request.url);
      response.writeHead(404).end();
    }),
  );
  const { add, env } = installers[installer];
  await run(project, [...add, ...specs], env);
  assert.deepEqual(asked, []);
  await addConsumer(project, prefix);
  return project;
}

/** Uses every entry point, and the command. */
async function use(project, installer) {
  const { exec, node = ["node"], env } = installers[installer];
  await run(project, [offline, ...node, "consumer.js"], env);
  // Plug'n'Play resolves `require` without the module-sync condition, so it loads the CommonJS copy.
  if (env?.YARN_NODE_LINKER !== "pnp") await run(project, [...node, "same-objects.cjs", ...names], env);
  writeFileSync(join(project, "spans.csv"), "1,10,25,15\n");
  assert.match(await run(project, [...exec, "ring3-trace", "summary", "--json", "spans.csv"], env), /\b15\b/);
  assert.equal(await run(project, [...exec, "ring3-trace", "--version"], env), version);
}

async function typeCheck(project) {
  const typeRoots = ["--typeRoots", join(root, "node_modules/@types")];
  const tsc = [checkoutTool("tsc"), "--project", "tsconfig.consumer.json", "--noEmit", ...typeRoots];
  await run(project, [...tsc, "--module", "node16"]);
  await run(project, [...tsc, "--module", "preserve"]);
}

async function runBundles(project) {
  const options = { absWorkingDir: project, bundle: true, platform: "node", logLevel: "error" };
  for (const [source, format, outfile] of [
    ["portable.ts", "esm", join(scratch, "portable.mjs")],
    ["portable.ts", "cjs", join(scratch, "portable.cjs")],
    ["consumer.ts", "esm", join(project, "native.mjs")],
    ["same-objects.cts", "cjs", join(project, "same-objects.bundle.cjs")],
  ]) {
    const { metafile } = await build({ ...options, entryPoints: [source], format, outfile, metafile: true });
    assert.deepEqual(
      Object.keys(metafile.inputs).filter((path) => path.includes("/dist/cjs/")),
      [],
    );
    await run(project, [offline, "node", outfile, names[0]]);
  }
}

for (const [title, specs, prefix] of [
  ["the packages' tarballs", tarballs, "@ring3/"],
  ["the root package's tarball", [rootTarball], "ring3/"],
]) {
  describe(title, () => {
    test("pass publint and are-the-types-wrong", async () => {
      for (const tarball of specs) {
        await run(scratch, [checkoutTool("publint"), "run", "--strict", tarball]);
        await run(scratch, [checkoutTool("attw"), tarball]);
        const files = await run(scratch, ["tar", "-tf", tarball]);
        for (const file of ["README.md", "LICENSE", "dist/index.js.map", "src/index.ts"]) {
          assert.ok(files.includes(`/${file}`), `${tarball} lacks ${file}`);
        }
      }
    });

    for (const installer of Object.keys(installers)) {
      test(`install with ${installer}`, async (t) =>
        use(await install(t, installer, specs, prefix), installer));
    }

    test("type-check, bundle, and load in Jest's way", async (t) => {
      const project = await install(t, "npm", specs, prefix);
      await typeCheck(project);
      await runBundles(project);
      // Without require(esm), Node takes the CommonJS copy, as Jest does.
      const script = `for (const name of ${JSON.stringify(names)}) require("${prefix}" + name)`;
      await run(project, ["node", "--no-experimental-require-module", "-e", script]);
    });
  });
}

// Yarn 4 cannot build a repository that has a pnpm lockfile. The others spend most of their time downloading.
describe("a git URL", { concurrency: true }, () => {
  for (const installer of ["npm", "pnpm", "Yarn 1"]) {
    test(`installs from git with ${installer}`, async (t) => {
      const url = `git+file://${root}#${await run(root, ["git", "rev-parse", "HEAD"])}`;
      const spec = `ring3@${url}`;
      const flags = installer === "pnpm" ? [`--allow-build=${spec}`] : [];
      await use(await install(t, installer, [...flags, spec], "ring3/"), installer);
    });
  }
});

describe("other runtimes", () => {
  for (const [runtime, command] of [
    ["Bun", [tool(".bin/bun")]],
    ["Deno", [tool(".bin/deno"), "run", "--allow-all"]],
  ]) {
    test(`${runtime} runs the packages`, async (t) => {
      const project = await install(t, "npm", tarballs, "@ring3/");
      await run(project, [...command, "same-objects.cjs", ...names]);
      await run(project, [...command, "real-time.js"]);
    });
  }

  test("Chromium runs waiter and seqcount", async (t) => {
    const project = await install(t, "npm", tarballs, "@ring3/");
    const bundle = await build({
      entryPoints: [join(project, "browser.js")],
      bundle: true,
      format: "esm",
      write: false,
    });
    // A page has SharedArrayBuffer only when it is cross-origin isolated.
    const isolated = {
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    };
    const url = await serve(t, (request, response) => {
      const isScript = request.url === "/browser.js";
      response.writeHead(200, { ...isolated, "content-type": isScript ? "text/javascript" : "text/html" });
      response.end(isScript ? bundle.outputFiles[0].text : "<!doctype html>");
    });
    const browser = await launchBrowser();
    t.after(() => browser.close());
    const page = await browser.newPage();
    await page.goto(url);
    const result = await page.evaluate(async () => (await import("/browser.js")).main());
    assert.deepEqual(result, { notified: true, record: { x: 3, y: 4 } });
  });
});

/** Starts an empty verdaccio on loopback, with no registry behind it, and resolves to its URL. */
async function startVerdaccio(t) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const address = `127.0.0.1:${probe.address().port}`;
  await once(probe.close(), "close");
  const config = join(scratch, "verdaccio.yaml");
  const open = { "**": { access: "$all", publish: "$all" } };
  writeFileSync(
    config,
    JSON.stringify({ storage: "storage", uplinks: {}, packages: open, max_body_size: "50mb" }),
  );
  // verdaccio needs Node 22.
  const node = await run(root, [".ci/node", "22"]);
  const server = spawn(node, [tool("verdaccio/bin/verdaccio"), "--config", config, "--listen", address]);
  t.after(() => server.kill());
  let output = "";
  return new Promise((resolve, reject) => {
    const read = (text) => {
      output += text;
      if (output.includes(address)) resolve(`http://${address}/`);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => reject(new Error(`verdaccio stopped:\n${output}`)));
  });
}

test("a release publishes in order, and single packages then install with their peers", async (t) => {
  const registry = await startVerdaccio(t);
  const userconfig = join(scratch, "release.npmrc");
  writeFileSync(userconfig, `${registry.replace("http:", "")}:_authToken=anonymous\n`);
  // Should the command ever ignore its flag, npm's default is this registry too.
  const env = { npm_config_userconfig: userconfig, npm_config_registry: registry };
  const release = (...args) => run(root, ["node", "tools/dist/release.js", ...args], env);

  await assert.rejects(release(), /Usage: npm run release/);
  const published = [...(await release("--registry", registry)).matchAll(/^\+ (.+)@/gm)].map(
    (match) => match[1],
  );
  assert.equal(published.length, allTarballs.length);
  for (const { manifest } of packages()) {
    const earlier = published.slice(0, published.indexOf(manifest.name));
    for (const peer of Object.keys(manifest.peerDependencies ?? {})) assert.ok(earlier.includes(peer), peer);
  }
  assert.equal(
    (await release("--registry", registry)).match(/is published already/g).length,
    published.length,
  );

  for (const [installer, { add, node = ["node"], env }] of Object.entries(installers)) {
    const project = emptyProject(registry);
    // Yarn leaves peers to the user.
    const peers = installer.startsWith("Yarn") ? ["@ring3/ktime", "@ring3/waiter"] : [];
    await run(project, [...add, "@ring3/epoll", ...peers], env);
    const script =
      'import { EventFd } from "@ring3/epoll"; console.log(new EventFd({ initial: 7n }).tryRead());';
    writeFileSync(join(project, "main.js"), script);
    assert.equal(await run(project, [...node, "main.js"], env), "7n", installer);
  }
});

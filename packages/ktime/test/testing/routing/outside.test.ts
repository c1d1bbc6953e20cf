// Code outside a simulation sees no difference, during it or afterwards.

import { expect, test } from "vitest";
import { runScript } from "../../../../../test/support/node.ts";

const prelude = `
  import assert from "node:assert/strict";
  import { once } from "node:events";
  import http from "node:http";
  import { setTimeout as delay } from "node:timers/promises";
  import { inspect } from "node:util";
  import { hold, simulate } from "@ring3/ktime/testing";
  process.on("warning", (warning) => console.log(warning.code));
  async function serve(handler) {
    const server = http.createServer(handler).listen(0, "127.0.0.1").unref();
    await once(server, "listening");
    return "http://127.0.0.1:" + server.address().port;
  }`;
const run = (source, flags) => runScript(`${prelude}${source}; process.exit();`, { flags });

const fetches = {
  "Node's fetch": `
    const newAgent = (options) => new (globalThis[Symbol.for("undici.globalDispatcher.2")] ?? globalThis[Symbol.for("undici.globalDispatcher.1")]).constructor(options);`,
  "npm's undici": `
    const { Agent, fetch } = await import("undici");
    const newAgent = (options) => new Agent(options);`,
};

test.concurrent.for(Object.keys(fetches))(
  "%s keeps its real timeouts after a simulation has used it first",
  async (name) => {
    const output = await run(`${fetches[name]}
    const url = await serve((request, response) => request.url === "/" && response.end());
    await simulate(() => hold(fetch(url).then((response) => response.text())));
    const dispatcher = newAgent({ headersTimeout: 1001 });
    console.log(await fetch(url + "/silent", { dispatcher }).catch((error) => error.cause.code))`);
    expect(output).toBe("UND_ERR_HEADERS_TIMEOUT");
  },
);

test.concurrent.for(Object.keys(fetches))(
  "a simulated hour does not make a real request of %s time out",
  async (name) => {
    const output = await run(`${fetches[name]}
    let arrived;
    const slowRequest = new Promise((resolve) => (arrived = resolve));
    const url = await serve((request, response) => (request.url === "/" ? response.end() : arrived(response)));
    const simulated = simulate(async () => {
      await hold(fetch(url).then((response) => response.text()));
      await hold(slowRequest);
      await delay(3_600_000);
    });
    const real = fetch(url + "/slow");
    await simulated;
    (await slowRequest).end("slow");
    console.log(await (await real).text())`);
    expect(output).toBe("slow");
  },
);

const dateFacts = `
  const noted = Date;
  const facts = () => [noted === Date, new Date().constructor === noted, new Date().constructor === Date, inspect(new Date(0))].join(" ");`;
const unchanged = "true true true 1970-01-01T00:00:00.000Z";

test.concurrent("Date keeps its identity outside, and is consistent inside", async () => {
  const output = await run(`${dateFacts}
    const simulated = simulate(() => delay(1).then(facts));
    console.log([facts(), await simulated, facts()].join("\\n"))`);
  expect(output.split("\n")).toEqual([unchanged, "false false true 1970-01-01T00:00:00.000Z", unchanged]);
});

test.concurrent("with register, Date keeps its identity inside too", async () => {
  const source = `${dateFacts} console.log(await simulate(facts), await simulate(() => new noted().getUTCFullYear()), facts())`;
  expect(await run(source, ["--import", "@ring3/ktime/register"])).toBe(`${unchanged} 2000 ${unchanged}`);
});

test.concurrent("an object may still be given a constructor of its own while Date is routed", async () => {
  const output = await run(`
    function Old() {}
    await simulate(() => { Old.prototype = Object.create(Date.prototype); Old.prototype.constructor = Old; });
    console.log(new Old().constructor === Old, new Date().constructor === Date)`);
  expect(output).toBe("true true");
});

test.concurrent.for([
  ["--frozen-intrinsics", "", ["--frozen-intrinsics", "--no-warnings"]],
  ["one frozen object", "Object.freeze(Math);", []],
])("under %s nothing is routed, and the error says why", async ([, setup, flags]) => {
  const output = await run(
    `${setup}
    const look = () => [setTimeout, Date, Date.now, process.hrtime, process.emit];
    const before = look();
    console.log(await simulate(() => {}).catch(String));
    assert.deepEqual(look(), before)`,
    flags,
  );
  expect(output).toMatch(/TypeError: simulated time cannot replace .*frozen, so nothing has been replaced/);
});

test.concurrent("code that a simulation's last immediate starts runs on real time", async () => {
  const output = await run(`
    await new Promise((resolve) => simulate(() => void setImmediate(async () => resolve(await delay(1, console.log(new Date().getUTCFullYear() > 2020))))))`);
  expect(output).toBe("true");
});

test.concurrent("a server that outlives its simulation answers on real time, on old connections too", async () => {
  const output = await run(`
    const ask = (url) => fetch(url).then((response) => response.text());
    const url = await simulate(async () => {
      const url = await serve(async (request, response) => {
        if (request.url === "/slow") await delay(1);
        response.end(String(new Date().getUTCFullYear() > 2020));
      });
      console.log(await hold(() => ask(url)));
      return url;
    });
    console.log(await Promise.all([ask(url + "/slow"), ask(url + "/slow")]));
    console.log(await simulate(() => hold(() => ask(url + "/slow"))))`);
  expect(output).toBe("false\n[ 'true', 'true' ]\ntrue");
});

test.concurrent("a library's one timer follows whoever refreshes it after its simulation", async () => {
  const output = await run(`
    let timer, ring;
    const wait = () => new Promise((resolve) => { ring = resolve; timer = timer?.refresh() ?? setTimeout(() => ring(performance.now()), 20); });
    console.log(await simulate(wait), await simulate(wait, { uptime: "1s" }));
    const start = performance.now();
    console.log((await wait()) - start >= 20, await simulate(wait))`);
  expect(output).toBe("20 1020\ntrue 20");
});

// npm run bench -- [topic ...] [--only text] [--node path ...] [--publish]

import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { publish } from "./publish.js";
import { formatResult, type Result, type Run } from "./report.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "" },
    node: { type: "string", multiple: true, default: [process.execPath] },
    publish: { type: "boolean", default: false },
  },
});

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const known = readdirSync(new URL("../src/rows", import.meta.url)).map((file) => file.replace(/\.ts$/, ""));
const unknown = positionals.find((topic) => !known.includes(topic));
if (unknown !== undefined) refuse(`no benchmark topic "${unknown}"; there are: ${known.join(", ")}`);
if (values.publish && (positionals.length > 0 || values.only !== "")) refuse("--publish takes every row");

async function run(execPath: string): Promise<Run> {
  const node = execFileSync(execPath, ["--version"], { encoding: "utf8" }).trim().replace("v", "Node ");
  const results: Result[] = [];
  console.log(`${node}. Each ratio is ring3's figure over the peer's.\n`);
  for (const topic of positionals.length > 0 ? positionals : known) {
    const child = fork(new URL("./measure.js", import.meta.url), [topic, values.only], {
      execPath,
      execArgv: [...process.execArgv, "--expose-gc"],
    });
    child.on("message", (result: Result) => {
      results.push({ ...result, topic });
      console.log(formatResult(result));
    });
    const [code] = await once(child, "close");
    if (code !== 0) process.exitCode = 1;
  }
  return { node, results };
}

const runs: Run[] = [];
for (const execPath of values.node) runs.push(await run(execPath));
if (values.publish && process.exitCode === undefined) publish(runs);

// npm run bench -- [topic ...] [--only text]

import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { formatResult, type Result } from "./report.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string", default: "" } },
});

const known = readdirSync(new URL("../src/rows", import.meta.url)).map((file) => file.replace(/\.ts$/, ""));
const unknown = positionals.find((topic) => !known.includes(topic));
if (unknown !== undefined) {
  console.error(`no benchmark topic "${unknown}"; there are: ${known.join(", ")}`);
  process.exit(2);
}

for (const topic of positionals.length > 0 ? positionals : known) {
  const child = fork(new URL("./measure.js", import.meta.url), [topic, values.only], {
    execArgv: [...process.execArgv, "--expose-gc"],
  });
  child.on("message", (result: Result) => console.log(formatResult(result)));
  const [code] = await once(child, "close");
  if (code !== 0) process.exitCode = 1;
}

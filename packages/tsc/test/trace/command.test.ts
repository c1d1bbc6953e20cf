import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { bin, binaryOf, busyTrace } from "./support.mjs";

const cwd = mkdtempSync(join(tmpdir(), "ring3-trace-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const write = (name, content) => writeFileSync(join(cwd, name), content);
const read = (name) => readFileSync(join(cwd, name));
const run = (line, options = {}) =>
  spawnSync(process.execPath, [bin, ...line.split(" ").filter(Boolean)], {
    cwd,
    encoding: "utf8",
    ...options,
  });

const max = 2n ** 64n - 1n;
const small = [
  [1, 100, 350],
  [2, 200, 210],
  [5, 300, 20],
  [1, 400, 5400],
];
write("small.bin", binaryOf(small));
write("names.csv", "1,parse\n2,\x1b[2Jwipe\n");

test("summary prints exact figures, with percentiles by nearest rank", () => {
  const lengths = Array.from({ length: 200 }, (_, index) => ((index * 77) % 200) + 1);
  const input = binaryOf([
    [max, 0, max],
    ...lengths.map((length) => [7, 50, 50 + length]),
    [max, 0, max],
    [7, 2, 1],
  ]);
  expect(run("summary - --json", { input }).stdout).toBe(`{"frequency":null,"tags":[
{"tag":"7","name":null,"count":201,"reversed":1,"total":20100,"median":100,"p99":198,"max":200},
{"tag":"${max}","name":null,"count":2,"reversed":0,"total":${2n * max},"median":${max},"p99":${max},"max":${max}}
]}
`);
});

test("summary prints a table, in cycles or in time, in which a name is only text", () => {
  expect(run("summary small.bin --names names.csv")).toMatchObject({
    status: 0,
    stderr: "",
    stdout: `tag  count  total  median    p99    max  name
  1      2  5,250     250  5,000  5,000  parse
  2      1     10      10     10     10  \\x1b[2Jwipe
  5      1      0       -      -      -

4 spans, lengths in cycles
1 span with stop before start: counted, but given no length
`,
  });
  expect(run("summary small.bin --frequency 2.5GHz").stdout).toMatch(
    /1 +2 +2.10 µs +100 ns +2.00 µs +2.00 µs/,
  );
});

test("convert goes from binary to CSV and back without a change", () => {
  write("busy.bin", busyTrace(40_000));
  expect(run("convert busy.bin -o busy.CSV").status).toBe(0);
  expect(run("convert busy.CSV --to binary -o again").status).toBe(0);
  expect(read("again").equals(read("busy.bin"))).toBe(true);
});

test("convert says so when binary cannot hold a span", () => {
  const { stderr } = run("convert - -o zero.bin", { input: "0,0,0,0\n1,2,3,1\n" });
  expect(stderr).toContain("left out 1 span of three zeros");
  expect(read("zero.bin")).toEqual(binaryOf([[1, 2, 3]]));
});

test("convert makes each file a thread of Chrome's JSON, on one time line", () => {
  const line = "convert small.bin - --tags 1 --names names.csv --frequency 100MHz --to chrome";
  expect(JSON.parse(run(line, { input: "1,50,60,10\n" }).stdout).traceEvents).toMatchObject([
    { ph: "M", tid: 1, args: { name: "small.bin" } },
    { ph: "M", tid: 2, args: { name: "standard input" } },
    { name: "parse", tid: 1, ts: 0.5, dur: 2.5 },
    { name: "parse", tid: 1, ts: 3.5, dur: 50 },
    { name: "parse", tid: 2, ts: 0, dur: 0.1 },
  ]);
});

test.each([
  ["--cycles 200..300", ["200", "300"]],
  ["--cycles ..100,400..", ["100", "400"]],
  ["--tags 2-5 --tags 9", ["200", "300"]],
  ["--tags 1 --cycles 101..", ["400"]],
])("%s keeps the spans in its ranges", (filter, starts) => {
  expect(run(`convert small.bin --to csv ${filter}`).stdout.match(/(?<=^\d+,)\d+/gm)).toEqual(starts);
});

test("an empty result is a success, and is pointed out", () => {
  expect(run("summary small.bin --tags 3 --json")).toMatchObject({
    status: 0,
    stdout: '{"frequency":null,"tags":[\n]}\n',
    stderr: "ring3-trace: no span passes the filters\n",
  });
});

test("--help and --version go to standard output", () => {
  expect(run("view --help")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Usage:/),
    stderr: "",
  });
  expect(run("--version").stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});

test.each([
  ["", 2, "the command must be summary, convert or view"],
  ["summary", 2, "needs a trace file"],
  ["summary small.bin --fast", 2, "--fast"],
  ["summary small.bin --tags 9..1", 2, "--tags must be"],
  ["summary small.bin --cycles 1,000", 2, "--cycles must be"],
  ["summary small.bin --frequency 2.5", 2, "--frequency must be"],
  ["view small.bin --json", 2, "--json is an option of summary"],
  ["convert small.bin out.csv", 2, "convert needs --output"],
  ["convert small.bin -o out.json", 2, "give --frequency"],
  ["summary missing.bin", 1, "missing.bin: no such file or directory"],
  ["summary .", 1, ".: illegal operation on a directory"],
  ["summary small.bin --names small.bin", 1, "small.bin: line 1"],
  ["summary names.csv --from binary", 1, "names.csv: offset 0"],
  ["convert small.bin -o missing/out.csv", 1, "missing/out.csv: no such file or directory"],
])("`%s` exits with %i and says why", (line, status, cause) => {
  const result = run(line);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(cause) });
  expect(result.stderr).not.toMatch(/^ +at /m);
});

test("a run that is refused leaves every file as it was", () => {
  write("cut.bin", binaryOf(small).subarray(0, 90));
  write("kept.csv", "precious");
  symlinkSync("small.bin", join(cwd, "alias.bin"));
  const files = readdirSync(cwd);
  expect(run("convert cut.bin -o kept.csv")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("cut.bin: offset 72"),
  });
  expect(run("convert small.bin --tags 1 -o alias.bin").status).toBe(2);
  expect([readdirSync(cwd), read("kept.csv").toString(), read("small.bin")]).toEqual([
    files,
    "precious",
    binaryOf(small),
  ]);
});

test("input past a limit is refused", () => {
  write("huge.bin", "");
  truncateSync(join(cwd, "huge.bin"), 2 ** 31);
  expect(run("summary huge.bin").stderr).toContain("under 2 GiB");
  expect(run("summary small.bin --names huge.bin").stderr).toContain("256 MiB or less");
  const input = binaryOf(Array.from({ length: 10_001 }, (_, tag) => [tag, 1, 2]));
  expect(run("view -", { input })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("--tags"),
  });
});

test("a reader that leaves early, as head does, is no error", async () => {
  write("long.bin", busyTrace(100_000));
  const child = spawn(process.execPath, [bin, "convert", "long.bin", "--to", "csv"], { cwd });
  child.stdout.once("data", () => child.stdout.destroy());
  const [complaints, [code]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect([code, complaints.join("")]).toEqual([0, ""]);
});

test("an interrupted run leaves no part of a file behind", () => {
  write(
    "interrupt.cjs",
    `const { WriteStream } = require("node:fs");
     WriteStream.prototype._write = () => {
       process.kill(process.pid, "SIGINT");
       setTimeout(() => {}, 30_000);
     };`,
  );
  const files = readdirSync(cwd);
  const env = { ...process.env, NODE_OPTIONS: "-r ./interrupt.cjs" };
  expect(run("convert small.bin -o stopped.csv", { env }).signal).toBe("SIGINT");
  expect(readdirSync(cwd)).toEqual(files);
});

test("progress shows on a terminal, and is erased", ({ skip }) => {
  if (!/util-linux/.test(spawnSync("script", ["--version"]).stdout))
    skip("util-linux's script makes the terminal");
  // Each reading of the clock is a second on, so even this run is a long one.
  write("slow.cjs", "let now = 0; performance.now = () => (now += 1000);");
  const line = `"${process.execPath}" -r ./slow.cjs "${bin}" convert small.bin -o shown.csv`;
  const { stdout } = spawnSync("script", ["-qec", line, "/dev/null"], { cwd, encoding: "utf8" });
  expect(stdout).toContain("\r  0% [....................] writing shown.csv");
  expect(stdout).toContain("\r\x1b[Kring3-trace: wrote shown.csv from 4 spans");
});

const hostile = "\x1b[2J\x9b\u202e\u2066\u2028\x7f";
const escapedOnly = /^[\n -~…]*$/;

test("the table shortens and escapes names, and the JSON keeps them whole but escaped", () => {
  const name = hostile + "n".repeat(5000);
  write("hostile.json", JSON.stringify({ 1: name }));
  const { stdout: table } = run("summary small.bin --names hostile.json");
  expect(table).toMatch(/ {2}\\x1b\[2J\\x9b\\u202e\\u2066\\u2028\\x7fn{91}…\n/);
  const { stdout: json } = run("summary small.bin --names hostile.json --json");
  expect([JSON.parse(json).tags[0].name, escapedOnly.test(json)]).toEqual([name, true]);
});

test.each(["summary small.bin --tags=", "summary small.bin --", "summary "])(
  "the message for a wrong `%s…` is one short line, with nothing that can drive a terminal",
  (start) => {
    const { stderr } = run(`${start}${hostile}\nforged${"9".repeat(5000)}`);
    expect(stderr).toMatch(escapedOnly);
    expect(stderr).toMatch(/^ring3-trace: .{1,400}\n(?:Try "ring3-trace --help".\n)?$/);
  },
);

test("the names files of several threads are joined, unless their counters differ", () => {
  const legend = (frequency, tag_names) => JSON.stringify({ frequency, tag_names });
  write("main.json", legend(2_500_000_000, { 1: "parse", 2: "old" }));
  write("same.json", legend(2_500_010_000, { 2: "send" }));
  write("other.json", legend(1_000_000_000, {}));
  const summary = (options) => run(`summary small.bin small.bin --json --names main.json ${options}`);

  expect(JSON.parse(summary("--names same.json").stdout)).toMatchObject({
    frequency: 2_500_010_000,
    tags: [{ name: "parse" }, { name: "send" }, { name: null }],
  });
  expect(summary("--names other.json")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/other.json: its counter runs at 1000000000 Hz.* 2500000000 Hz/),
  });
  expect(JSON.parse(summary("--names other.json --frequency 2GHz").stdout).frequency).toBe(2e9);
});

test("a compressed trace is pointed out, even if its size suits the binary format", () => {
  // Stored without compression, it is 23 bytes longer than its content.
  const input = gzipSync(Buffer.alloc(49, 1), { level: 0 });
  expect(input.length % 24).toBe(0);
  expect(run("summary -", { input }).stderr).toMatch(/standard input begins like a gzip file/);
});

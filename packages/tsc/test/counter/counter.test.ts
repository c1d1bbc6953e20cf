import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { halves } from "@ring3/ktime/internal";
import { cycleCounter, rdtsc } from "@ring3/tsc";
import { describe, expect, test } from "vitest";
import { runNode, runScript } from "../../../../test/support/node.js";
import { x64 } from "../../dist/counter/arch/x64.js";

const native = { x64: "rdtsc", arm64: "cntvct", ppc64: "timebase" }[process.arch];
const isLinux = process.platform === "linux" && native !== undefined;
const isLinuxX64 = isLinux && process.arch === "x64";

/** What a fresh process decides after `setUp` has run in it, for the counter that `options` name. */
async function decide(setUp, { options = {}, flags = [] } = {}) {
  const script = `
    import fs from "node:fs";
    import { createRequire, syncBuiltinESMExports } from "node:module";
    import { CalibratedClock, cycleCounter } from "@ring3/tsc";
    const require = createRequire(process.cwd() + "/packages/tsc/");
    function listClockSources(list) {
      const read = fs.readFileSync;
      fs.readFileSync = (path, ...rest) =>
        String(path).endsWith("available_clocksource") ? (list ?? read("/no/such/file")) : read(path, ...rest);
      syncBuiltinESMExports();
    }
    ${setUp}
    const counter = cycleCounter(${JSON.stringify(options)});
    const clock = new CalibratedClock({ counter });
    const [before, now, after] = [process.hrtime.bigint(), clock.now(), process.hrtime.bigint()];
    const loadedKoffi = Object.keys(require.cache).some((path) => path.endsWith("koffi.node"));
    const wall = new CalibratedClock({ counter, reference: "realtime" });
    const [from, millis, to] = [Date.now(), wall.nowMillis(), Date.now()];
    const right = before <= now && now <= after && from - 2 <= millis && millis <= to + 2;
    const { source, reason } = clock.status();
    console.log(JSON.stringify({ source, reason, right, loadedKoffi }));`;
  return JSON.parse(await runScript(script, { flags }));
}

const system = (reason) => ({ source: "system", reason: expect.stringMatching(reason), right: true });

describe.runIf(isLinuxX64)("on x86-64", () => {
  const invariant = isLinuxX64 && /\bnonstop_tsc\b/.test(readFileSync("/proc/cpuinfo", "latin1"));

  test.each([
    ["uses", "tsc hpet acpi_pm \n"],
    ["lists but does not prefer", "kvm-clock tsc acpi_pm \n"],
    ["has not finished checking", "kvm-clock tsc-early \n"],
  ])("a counter that the kernel %s is used if the CPU vouches for it", async (_how, list) => {
    expect(await decide(`listClockSources(${JSON.stringify(list)})`)).toMatchObject(
      invariant ? { source: "rdtsc", right: true } : system(/invariant/),
    );
  });

  test.each(["kvm-clock \n", "hyperv_clocksource_tsc_page acpi_pm \n"])(
    "a counter that is missing from %j is not used, and koffi is not loaded",
    async (list) => {
      expect(await decide(`listClockSources(${JSON.stringify(list)})`)).toEqual({
        ...system(/kernel has rejected/),
        loadedKoffi: false,
      });
    },
  );

  test.each([null, "\n"])("the counter is not used when the kernel's list is hidden (%j)", async (list) => {
    expect(await decide(`listClockSources(${JSON.stringify(list)})`)).toEqual({
      ...system(/kernel does not vouch.*available_clocksource cannot be read/),
      loadedKoffi: false,
    });
  });

  test.each(['"hpet"', "null"])("force overrules a kernel whose list is %s", async (list) => {
    const decision = await decide(`listClockSources(${list})`, { options: { force: true } });
    expect(decision).toMatchObject({ source: "rdtsc", right: true });
  });

  test.each([
    ["sets the invariant bit", 0x8000_0008, 0x100, false],
    ["sets every other bit", 0x8000_0008, ~0x100, true],
    ["has no such leaf", 0x8000_0006, 0x100, true],
  ])("a CPU that %s is judged by that", (_how, highestLeaf, edx, objects) => {
    const answer = () => () => halves.set([highestLeaf, edx]);
    expect(x64.cpuObjection(0n, answer) !== undefined).toBe(objects);
  });
});

describe.runIf(isLinux)("on Linux", () => {
  const forced = { options: { force: true } };

  test("the machine code runs, and a clock on it keeps time, in a worker too", async () => {
    const { code, stdout, stderr } = await runNode(["packages/tsc/test/long/architecture.mjs"]);
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    expect(stdout).toContain(native);
  });

  test("without addons the source is the system, even by force", async () => {
    expect(await decide("", { ...forced, flags: ["--no-addons"] })).toMatchObject(
      system(/addons are disabled/),
    );
  });

  test("without a koffi that loads, the source is the system", async () => {
    const broken = 'process.dlopen = () => { throw new Error("wrong ELF class"); };';
    expect(await decide(broken, forced)).toMatchObject(system(/koffi cannot be loaded/));
  });

  test("where the kernel refuses executable memory, the source is the system", async ({ skip }) => {
    // PR_SET_MDWE, as systemd's MemoryDenyWriteExecute sets it. V8 must then do without its compilers.
    const deny = `
      const prctl = require("koffi").load(null).func("int prctl(int, long, long, long, long)");
      if (prctl(65, 1, 0, 0, 0) !== 0) { console.log("null"); process.exit(); }`;
    const decision = await decide(deny, { ...forced, flags: ["--jitless"] });
    skip(decision === null, "this kernel has no PR_SET_MDWE");
    expect(decision).toMatchObject(system(/executable memory is unavailable/));
  });

  test("the code's page is executable and not writable", async () => {
    const script = `
      import { readFileSync } from "node:fs";
      import { cycleCounter } from "@ring3/tsc";
      cycleCounter({ force: true }).read();
      console.log(readFileSync("/proc/self/maps", "latin1").match(/...p(?= 0+ 00:00 0 *$)/gm).join(" "));`;
    const executable = (await runScript(script, { flags: ["--jitless"] })).match(/\S\Sxp/g);
    expect(executable).toEqual(["r-xp"]);
  });
});

test.each(["darwin", "win32"])("on %s the source is the system, without koffi", async (platform) => {
  const pretend = `Object.defineProperty(process, "platform", { value: "${platform}" });`;
  expect(await decide(pretend, { options: { force: true } })).toEqual({
    ...system(/not supported on/),
    loadedKoffi: false,
  });
});

test("importing the package loads no native code and starts no timer", async () => {
  const script = `
    import { createHook } from "node:async_hooks";
    let timers = 0;
    createHook({ init: (_id, type) => void (timers += type === "Timeout") }).enable();
    await import("@ring3/tsc");
    console.log(timers, process.report.getReport().sharedObjects.some((path) => path.includes("koffi")));`;
  expect(await runScript(script)).toBe("0 false");
});

test("rdtsc reads the default counter", () => {
  const counter = cycleCounter({ fenced: true });
  const [before, stamp, after] = [counter.read(), rdtsc(), counter.read()];
  expect(before <= stamp && stamp <= after).toBe(true);
});

test.each([{}, { force: true }, { force: true, fenced: true }])(
  "ticks become time, with %j",
  async (options) => {
    const counter = cycleCounter(options);
    expect(counter.toNanoseconds(BigInt(counter.ticksPerSecond()) * -3n)).toBe(-3_000_000_000n);
    const [outerStart, start, innerStart] = [
      process.hrtime.bigint(),
      counter.read(),
      process.hrtime.bigint(),
    ];
    await setTimeout(20);
    const [innerStop, stop, outerStop] = [process.hrtime.bigint(), counter.read(), process.hrtime.bigint()];
    const elapsed = Number(counter.toNanoseconds(stop - start));
    expect(elapsed).toBeGreaterThan(0.99 * Number(innerStop - innerStart));
    expect(elapsed).toBeLessThan(1.01 * Number(outerStop - outerStart));
  },
);

test("wrong arguments are refused", () => {
  expect(() => cycleCounter(true)).toThrow(/options must be an object/);
  expect(() => cycleCounter({ force: "no" })).toThrow(/force must be a boolean/);
  expect(() => cycleCounter({ fenced: 1 })).toThrow(/fenced must be a boolean/);
  expect(() => cycleCounter().toNanoseconds(5)).toThrow(/ticks must be a bigint; got the number 5/);
});

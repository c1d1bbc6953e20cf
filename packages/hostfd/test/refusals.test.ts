import { Console, HostFd, hostClock, openPty } from "@ring3/hostfd";
import { describe, expect, test, vi } from "vitest";
import { runScript } from "../../../test/support/node.js";
import { descriptorCount, isNonBlocking, rawPipe } from "./descriptors.js";

const attempts = `
  const { HostFd, Console, openPty, hostClock } = await import("@ring3/hostfd");
  const calls = [() => new HostFd(0), () => Console.current(), openPty, () => hostClock("monotonic")];
  for (const call of calls) try { call(); } catch (error) { console.log(error.message); }`;

describe.skipIf(process.platform !== "linux")("refusals", () => {
  test("wrong arguments are named, and change nothing", () => {
    const [fd] = rawPipe();
    const { master } = openPty();
    const before = descriptorCount();
    expect(() => new HostFd("3")).toThrow(/fd must be an integer .* got the text "3"/);
    expect(() => new HostFd(1.5)).toThrow(RangeError);
    expect(() => new HostFd(fd, true)).toThrow(/options must be an object/);
    expect(() => new HostFd(fd, { autoClose: 0 })).toThrow(/autoClose must be a boolean/);
    expect(() => new Console(fd, { waitForPeer: "yes" })).toThrow(/waitForPeer must be a boolean/);
    expect(() => openPty({ waitForPeer: 1 })).toThrow(TypeError);
    expect(() => master.tryWrite("text")).toThrow(/bytes must be a Uint8Array/);
    expect(() => master.tryRead(new Uint16Array(1))).toThrow(/into must be a Uint8Array/);
    expect(() => master.readiness(-1)).toThrow(RangeError);
    expect(() => master.eventRegister({})).toThrow(TypeError);
    expect(() => master.resize(24, 80)).toThrow(/size must be \{ rows, columns \}/);
    expect(() => master.resize({ rows: 24, cols: 80 })).toThrow(/columns must be an integer/);
    expect(() => master.resize({ rows: 65536, columns: 80 })).toThrow(RangeError);
    expect(() => master.resizeFrom({ rows: 1, columns: 1 })).toThrow(/other must be a Console/);
    expect(() => hostClock("tai")).toThrow(RangeError);
    expect(() => hostClock()).toThrow(TypeError);
    vi.stubEnv("RING3_HOSTFD_BACKEND", "kqueue");
    expect(() => new HostFd(fd)).toThrow(/RING3_HOSTFD_BACKEND must be "libuv"/);
    vi.unstubAllEnvs();
    expect([descriptorCount(), isNonBlocking(fd), master.size()]).toEqual([
      before,
      false,
      { rows: 0, columns: 0 },
    ]);
    master.close();
  });

  test("an unsupported platform is named", async () => {
    const output = await runScript(`
      await import("@ring3/hostfd");
      Object.defineProperties(process, { platform: { value: "win32" }, arch: { value: "x64" } });
      ${attempts}`);
    const general = "ENOSYS: @ring3/hostfd needs 64-bit Linux, macOS, FreeBSD or OpenBSD; this is win32 x64";
    expect(output.split("\n")).toEqual([
      general,
      general,
      general,
      "ENOSYS: hostClock needs Linux; this is win32 x64",
    ]);
  });

  test.each(["Bun", "Deno"])("%s is refused by name, on either back end", async (runtime) => {
    const output = await runScript(`
      process.versions.${runtime.toLowerCase()} = "1.0.0";
      ${attempts}
      process.env.RING3_HOSTFD_BACKEND = "libuv";
      { ${attempts} }`);
    const message = `ENOSYS: @ring3/hostfd needs the event loop of Node.js; this is ${runtime}`;
    expect(output.split("\n")).toEqual(Array(8).fill(message));
  });

  test("without native addons it imports, and its first use says why it cannot work", async () => {
    const lines = (await runScript(attempts, { flags: ["--no-addons"] })).split("\n");
    expect(lines).toEqual(
      Array(4).fill(expect.stringMatching(/^ENOSYS: .* needs koffi, which cannot be loaded/)),
    );
  });

  test("importing it does not load koffi", async () => {
    const output = await runScript(`
      import { readFileSync } from "node:fs";
      import { openPty } from "@ring3/hostfd";
      const loaded = () => readFileSync("/proc/self/maps", "utf8").includes("koffi.node");
      console.log(loaded(), openPty() && loaded());`);
    expect(output).toBe("false true");
  });
});

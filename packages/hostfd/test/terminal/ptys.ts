// Ptys, and programs that run on them.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { constants, openSync } from "node:fs";
import { Console, openPty } from "@ring3/hostfd";
import { onTestFinished } from "vitest";
import { root } from "../../../../test/support/node.js";
import { readText } from "../descriptors.js";

export function newPty(options?) {
  const pty = openPty(options);
  onTestFinished(() => pty.master.close());
  return pty;
}

export const openSlave = (pty) => openSync(pty.slavePath, constants.O_RDWR | constants.O_NOCTTY);

export function slaveOf(pty) {
  const slave = new Console(openSlave(pty));
  onTestFinished(() => slave.close());
  return slave;
}

/** Runs a command in a new session, whose controlling terminal is the pty. */
export function runOn(pty, ...command) {
  const args = ["-c", 'exec "$@" <>"$0" >&0 2>&0', pty.slavePath, ...command];
  const child = spawn("sh", args, { cwd: root, detached: true, stdio: "ignore" });
  onTestFinished(() => void child.kill("SIGKILL"));
  return once(child, "exit");
}

export const stty = (pty, ...args) =>
  execFileSync("stty", ["-F", pty.slavePath, ...args], { encoding: "utf8" }).trim();
export const settings = (pty) => stty(pty, "-a").split(/[\s;]+/);

export async function readUntil(reader, end) {
  let all = "";
  while (!all.includes(end)) {
    const text = await readText(reader);
    if (text === "") throw new Error(`the end came before ${end}: ${all}`);
    all += text;
  }
  return all;
}

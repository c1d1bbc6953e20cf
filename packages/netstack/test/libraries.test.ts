import { createRequire } from "node:module";
import * as ktime from "@ring3/ktime";
import * as testing from "@ring3/ktime/testing";
import * as netstack from "@ring3/netstack";
import { test } from "vitest";

// `npm run test:runners` runs the same scenarios under Jest, Mocha and node:test.
createRequire(import.meta.url)("../../../test/runners/scenarios/network.cjs")(test, {
  netstack,
  testing,
  ktime,
});

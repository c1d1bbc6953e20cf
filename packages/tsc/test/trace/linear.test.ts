import { test } from "vitest";
import { checkLinearParsers } from "../support/scripts.js";

test("the readers of traces, names, options and durations do linear work", () => checkLinearParsers(12));

#!/usr/bin/env node
import { main } from "../dist/trace/command/main.js";

process.exitCode = await main(process.argv.slice(2));

#!/usr/bin/env node
await import(new URL("bin/ring3-trace.js", import.meta.resolve("@ring3/tsc/package.json")).href);

// For `npm run coverage`. V8 saves its counts when a process exits, but Vitest kills its workers.
// Vitest's own coverage is of no use here: it reports wrong lines for built files, which it does not transform.

import { takeCoverage } from "node:v8";
import { afterAll } from "vitest";

afterAll(() => takeCoverage());

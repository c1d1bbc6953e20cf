import { defineConfig } from "vitest/config";

const folders = "{packages/*/test,examples/test,test}";
const longTests = `${folders}/long/**/*.test.ts`;

export default defineConfig(({ mode }) => ({
  test: {
    // `npm run test:long` runs the slow tests, and `npm test` the others.
    include: [mode === "long" ? longTests : `${folders}/**/*.test.ts`],
    exclude: mode === "long" ? [] : [longTests],
    // Tests load the built output as users do: through Node, untransformed.
    server: { deps: { external: [/\/dist\//] } },
    // Most tests wait for a child process or a socket, so no core needs to stay free.
    maxWorkers: "100%",
    execArgv: ["--expose-gc"],
    testTimeout: mode === "long" ? 600_000 : 60_000,
    hookTimeout: 60_000,
    // The default of one second is too short on a busy machine.
    expect: { poll: { timeout: 30_000 } },
    setupFiles: process.env.NODE_V8_COVERAGE ? ["test/save-coverage.ts"] : [],
  },
}));

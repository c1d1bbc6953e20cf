// How each test runner is configured and started. Each preloads `@ring3/ktime/register` as its users would.

const register = "@ring3/ktime/register";
const timeout = 20_000;

const vitest = (environment) => ({
  extension: "mjs",
  prelude: 'import { test } from "vitest";',
  files: {
    "vitest.config.mjs": `export default ${JSON.stringify({
      test: { environment, setupFiles: [register], testTimeout: timeout },
    })};`,
  },
  args: () => ["../node_modules/vitest/vitest.mjs", "run"],
});

const jest = (extension, config, { files = {}, flags = [] } = {}) => ({
  extension,
  prelude: "",
  files: {
    "jest.config.json": JSON.stringify({ setupFiles: [register], testTimeout: timeout, ...config }),
    ...files,
  },
  args: () => [...flags, "../node_modules/jest/bin/jest.js", "--runInBand"],
});

/**
 * The set-ups by name. `extension` is that of the test files, and `prelude` gives them `test`. `files` are
 * written beside them, and `args(tests)` returns Node's arguments.
 */
export const setUps = {
  vitest: vitest("node"),
  "vitest-jsdom": vitest("jsdom"),
  "vitest-happy-dom": vitest("happy-dom"),
  jest: jest("cjs", {}),
  // Jest resolves a name in `setupFiles` as `require` would. That is another copy than the tests import.
  "jest-esm": jest(
    "mjs",
    { setupFiles: ["./setup.mjs"], transform: {} },
    { files: { "setup.mjs": `import "${register}";` }, flags: ["--experimental-vm-modules"] },
  ),
  "jest-ts": jest(
    "ts",
    { preset: "ts-jest" },
    {
      files: {
        "tsconfig.json": JSON.stringify({
          compilerOptions: { module: "commonjs", target: "es2022", strict: true, types: ["node", "jest"] },
        }),
      },
    },
  ),
  "jest-jsdom": jest("cjs", { testEnvironment: "jsdom" }),
  mocha: {
    extension: "cjs",
    prelude: "const test = it;",
    files: {},
    args: (tests) => [
      "../node_modules/mocha/bin/mocha.js",
      "--require",
      register,
      `--timeout=${timeout}`,
      ...tests,
    ],
  },
  "node-test": {
    extension: "mjs",
    prelude: 'import { test } from "node:test";',
    files: {},
    args: (tests) => ["--import", register, "--test", "--test-reporter=spec", ...tests],
  },
};

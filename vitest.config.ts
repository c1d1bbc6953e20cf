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
    execArgv: ["--expose-gc"],
    testTimeout: mode === "long" ? 600_000 : 60_000,
    hookTimeout: 60_000,
    // V8 measures the built files, and their source maps lead back to the source.
    coverage: {
      include: ["packages/*/{src,dist}/**/*.{ts,js}"],
      exclude: ["**/dist/cjs/**", "**/*.d.ts"],
      reporter: ["text-summary", "html"],
    },
  },
}));

import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages/*,examples}/test/**/*.test.ts", "test/*.test.ts"],
    // Tests load the built output as users do: through Node, untransformed.
    server: { deps: { external: [/\/dist\//] } },
    execArgv: ["--expose-gc"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});

import { defineConfig } from "vitest/config";
import { sourceAliases } from "./tools/build/workspace.ts";

export default defineConfig({
  resolve: { alias: sourceAliases() },
  test: {
    testTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: "packages",
          include: ["{packages,plugins}/*/test/**/*.test.ts", "tools/fuzz/test/*.test.ts"],
        },
      },
      {
        extends: true,
        test: {
          name: "apps",
          include: ["apps/*/test/**/*.test.ts"],
          globalSetup: "tools/build/before-tests.ts",
        },
      },
    ],
  },
});

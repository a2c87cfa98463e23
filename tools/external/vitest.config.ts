import { defineConfig } from "vitest/config";
import { sourceAliases } from "../build/workspace.ts";

// These tests need tools that we did not write: .ci/run lists the packages.
export default defineConfig({
  resolve: { alias: sourceAliases() },
  test: {
    root: import.meta.dirname,
    include: ["**/*.test.ts"],
    globalSetup: "../build/before-tests.ts",
    testTimeout: 600_000,
  },
});

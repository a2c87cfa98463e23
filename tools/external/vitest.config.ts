import { defineConfig } from "vitest/config";
import base from "../../vitest.config.ts";

// These tests need tools that we did not write: see .ci/run for the packages.
export default defineConfig({
  ...base,
  test: { root: import.meta.dirname, include: ["**/*.test.ts"], testTimeout: 600_000 },
});

import { defineConfig } from "vitest/config";
import { sourceFiles } from "./tools/build/workspace.ts";

// Tests run the TypeScript sources. Any test may import any package, without a dependency that would form a cycle.
const alias = [...sourceFiles()].map(([specifier, file]) => ({
  find: new RegExp(`^${specifier}$`),
  replacement: file,
}));

export default defineConfig({
  resolve: { alias },
  test: {
    include: ["{packages,plugins,apps}/*/test/**/*.test.ts"],
    testTimeout: 60_000,
  },
});

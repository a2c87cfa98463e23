import { defineConfig } from "vitest/config";

// Tests run the TypeScript sources of sibling packages, so they need no build.
const conditions = ["@irc/source"];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ["{packages,plugins,apps}/*/test/**/*.test.ts"],
    testTimeout: 60_000,
  },
});

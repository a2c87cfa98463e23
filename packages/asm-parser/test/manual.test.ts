import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

test("the dialect in the manual prints what the manual says", async () => {
  const page = readFileSync(new URL("../../../docs/dialects.md", import.meta.url), "utf8");
  const block = (language) => page.split(`\`\`\`${language}\n`)[1].split("```")[0];
  // Inside the package, so that its imports resolve.
  const folder = mkdtempSync(join(import.meta.dirname, ".manual-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "poly.ts"), block("ts").replace("@irc/asm-parser", "../../src/index.ts"));
  expect((await import(join(folder, "poly.ts"))).text).toBe(block("mlir"));
});

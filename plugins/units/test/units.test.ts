import { readFileSync } from "node:fs";
import { checkExamples, testFiles } from "@irc/testing";
import { expect, test } from "vitest";
import plugin from "../src/plugin.ts";

testFiles(test, import.meta.dirname, { plugins: [plugin] });

test("the examples in the definitions are valid", () => checkExamples("units", { plugins: [plugin] }));

test("the tutorial shows only code that is tested here", () => {
  const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");
  const blocks = [
    ...read("../../../docs/tutorial.md").matchAll(/plugins\/units\/(\S+)\).*\n\n```\w+\n([^]*?)```/g),
  ];
  expect(blocks).toHaveLength(read("../../../docs/tutorial.md").match(/^```(ts|mlir)$/gm)!.length);
  for (const [, path, code] of blocks) expect(read(`../${path}`)).toContain(code);
});

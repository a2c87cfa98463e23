import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { factsAbout, read } from "./support.ts";
import plugin from "./tutorial/alignment.ts";

const contentOf = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");
const page = contentOf("../../../docs/dataflow-tutorial.md");
const blockIn = (language: string) => page.split(`\`\`\`${language}\n`)[1].split("```")[0];

it("the tutorial shows the code that is tested", () =>
  expect(blockIn("ts")).toBe(contentOf("./tutorial/alignment.ts")));

it("the tutorial's analysis finds the facts that it shows", () => {
  const shown = Object.fromEntries(
    [...blockIn("mlir").matchAll(/(%\w+): (\d+)/g)].map(([, name, fact]) => [name, fact]),
  );
  const root = read(blockIn("mlir"));
  expect(shown).toMatchObject({ "%start": "64", "%end": "16" });
  expect(factsAbout(root, plugin.analyses.alignment.run(root, {}), Object.keys(shown))).toEqual(shown);
});

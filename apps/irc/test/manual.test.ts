import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const root = join(import.meta.dirname, "../../..");
const proseOf = (file: string) => readFileSync(file, "utf8").replace(/^```[^]*?^```/gm, "");

const anchorsOf = (file: string) =>
  [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link in the manual leads to a file and a heading", () => {
  const manual = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" });
  const pages = ["../README.md", ...manual].filter((name) => name.endsWith(".md"));
  const links = pages.flatMap((name) => {
    const page = join(root, "docs", name);
    const targets = proseOf(page)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g);
    return [...targets].map(([, path, anchor]) => ({
      page,
      file: path ? join(dirname(page), path) : page,
      anchor,
    }));
  });
  const broken = links.filter(
    ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(
    broken.map(({ page, file, anchor }) => `${relative(root, page)}: ${relative(root, file)}#${anchor}`),
  ).toEqual([]);
  expect(links.length).toBeGreaterThan(pages.length);
});

test("the program on the page about IR prints what the page says", async () => {
  const page = readFileSync(join(root, "docs/ir.md"), "utf8");
  const block = (language: string) => page.split(`\`\`\`${language}\n`)[1].split("```")[0];
  // Inside the workspace, so that its imports resolve.
  const folder = mkdtempSync(join(import.meta.dirname, ".manual-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "twice.ts"), block("ts"));
  expect((await import(join(folder, "twice.ts"))).text).toBe(block("mlir"));
});

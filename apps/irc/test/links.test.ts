import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";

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

// The built page, in Chromium. SCREENSHOTS=folder keeps a picture of each view, in light and dark.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { buildSite } from "../../apps/playground/src/site/build.ts";
import { serveFolder } from "../../apps/playground/src/site/serve.ts";
import { root } from "../build/workspace.ts";
import { findChromium } from "./webgpu/hosts.ts";

const folder = mkdtempSync(join(tmpdir(), "irc-playground-"));
const complaints = [];
let server, browser, page;

async function visit(args) {
  const opened = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-background-networking", "--disable-component-update", ...args],
  });
  const tab = await opened.newPage({ viewport: { width: 1360, height: 800 } });
  tab.setDefaultTimeout(60_000);
  tab.on("pageerror", (error) => complaints.push(String(error)));
  tab.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  tab.on(
    "request",
    (it) =>
      it
        .url()
        .replace(/^blob:/, "")
        .startsWith(server.url) || complaints.push(it.url()),
  );
  await tab.goto(server.url);
  return [opened, tab];
}

beforeAll(async () => {
  const units = join(root, "plugins/units");
  await buildSite({ outDir: folder, from: units, plugins: ["./src/plugin.ts"] });
  server = await serveFolder(folder, 0);
  [browser, page] = await visit(["--enable-unsafe-webgpu"]);
}, 120_000);

afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(folder, { recursive: true });
});

// A breach of the content security policy is a console error.
afterEach(() => expect(complaints.splice(0)).toEqual([]));

const idle = () => page.locator("body[aria-busy=false]").waitFor();
const textOf = async (selector) => (await idle(), (await page.locator(selector).allInnerTexts()).join("\n"));
const choose = async (role, name) => (await page.getByRole(role, { name }).click(), idle());
const pick = async (label, value) => (
  await page.getByLabel(label, { exact: true }).selectOption(value),
  idle()
);
const example = (label) => pick("Examples", { label });
const shows = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor();

async function follow(settings) {
  await page.goto("about:blank");
  await page.goto(`${server.url}#${deflateSync(JSON.stringify(settings)).toString("base64url")}`);
  await idle();
}

async function type(label, text) {
  await page.getByRole("textbox", { name: label, exact: true }).focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
  await idle();
}

async function downloaded(name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name }).click(),
  ]);
  return readFileSync(await download.path());
}

async function photograph(name) {
  if (!process.env.SCREENSHOTS) return;
  await page.mouse.move(0, 0);
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${colorScheme}.png`) });
  }
}

test("shows what each pass changes, with its time", async () => {
  await example("dot-product");
  await example("loop");
  expect(await textOf(".stage .name")).toMatch(/^input\ninline\nloop-invariant-code-motion\n/);
  expect(await textOf(".stage .figures")).toMatch(/\d ms/);
  await choose("radio", "int-range-optimizations");
  expect(await textOf("#view .cm-deletedChunk")).toContain("arith.cmpi ult");
  await photograph("diff");
  await pick("What to show", "generic");
  expect(await textOf("#view .cm-content")).toContain('"scf.for"(');
});

test("draws control flow and data flow", async () => {
  await example("loop");
  await choose("tab", "Control flow");
  expect(await page.locator(".node.block").count()).toBe(4);
  expect(await page.locator(".edge.back").count()).toBe(1);
  await photograph("control");
  await choose("radio", "cse");
  await photograph("structured");
  await choose("tab", "Data flow");
  expect(await page.locator(".node.argument").allTextContents()).toContain("%acc: i32");
  await photograph("data");
  expect(String(await downloaded("Download for Graphviz"))).toMatch(/^digraph/);
});

test("puts facts beside values", async () => {
  await example("ranges");
  expect(await textOf("#view .cm-line:has-text('arith.addi %warm')")).toMatch(/%sum.*0, 1020.*= arith.addi/s);
  await photograph("facts");
});

test("marks errors in place, and keeps the last good output", async () => {
  await example("branches");
  await type("Input", 'func.func @f() -> i32 attributes {a = "é😀"} { return %missing : i32 }');
  expect(await textOf("#editor .cm-lintRange-error")).toBe("%missing");
  expect(await textOf("#view .cm-content")).toContain("@scale");
  await photograph("error");
  await page.keyboard.press("Control+z");
  await type("Pipeline", "cse, canonicalise");
  expect(await textOf("#pipeline .cm-lintRange-error")).toBe("canonicalise");
  expect(await textOf("#problems")).toContain("'canonicalize'");
});

test("completes operations and passes, and explains on hover", async () => {
  await follow({ source: "" });
  for (const [label, typed, offered] of [
    ["Input", "arith.consta", "arith.constant"],
    ["Pipeline", "symbol-d", "symbol-dce"],
  ]) {
    await page.getByRole("textbox", { name: label, exact: true }).pressSequentially(typed);
    await shows(".cm-tooltip-autocomplete", offered);
  }
  await photograph("completion");
  await example("collatz");
  await page.locator("#editor").getByText("arith.shrui").hover();
  await shows(".cm-explanation", /shift/i);
});

test("compiles shaders, and opens the binaries that it saves", async () => {
  await example("saxpy");
  expect(await textOf("#view .cm-content")).toContain("@workgroup_size(8");
  await photograph("wgsl");
  expect(String(await downloaded(/Download shader/))).toContain("@compute");
  expect(JSON.parse(await downloaded("Download reflection.json")).entryPoints).toHaveLength(1);
  await pick("Target", "spirv");
  const spirv = await downloaded("Download shader.spv");
  await choose("tab", "IR");
  const bytecode = await downloaded("Download as bytecode");

  await page
    .locator("#file")
    .setInputFiles({ name: "a.spv", mimeType: "application/octet-stream", buffer: spirv });
  await shows("#editor .cm-content", "spirv.module");
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], "a.mlirbc"));
      return transfer;
    },
    [...bytecode],
  );
  await page.locator("#editor .cm-content").dispatchEvent("drop", { dataTransfer });
  await shows("#editor .cm-content", "gpu.launch");

  const buffer = bytecode.subarray(0, 40);
  await page
    .locator("#file")
    .setInputFiles({ name: "cut.mlirbc", mimeType: "application/octet-stream", buffer });
  await shows("#problems", "cut.mlirbc");
  expect(await textOf("#editor .cm-content")).toContain("gpu.launch");
});

test("runs a kernel on WebGPU and in the interpreter", async () => {
  await example("workgroup-sum");
  await choose("button", "Run");
  expect(await textOf(".results")).toMatch(/Ran on WebGPU.*%out\s+\[136\]/s);
  await photograph("run");
  await pick("Where kernels run", "interpreter");
  await choose("button", "Run");
  expect(await textOf(".results")).toMatch(/Ran on the interpreter.*%out\s+\[136\]/s);
});

test("falls back to the interpreter where there is no WebGPU", async () => {
  const first = page;
  const [plain, tab] = await visit(["--disable-gpu"]);
  try {
    page = tab;
    await example("workgroup-sum");
    await choose("button", "Run");
    expect(await textOf(".results")).toMatch(/Ran on the interpreter, as .*WebGPU.*\[136\]/s);
  } finally {
    page = first;
    await plain.close();
  }
});

test("cancels an endless run, and carries on", async () => {
  await follow({ source: "func.func @main() {\n  cf.br ^a\n^a:\n  cf.br ^a\n}" });
  await page.keyboard.press("Control+Enter");
  await page.locator(".primary").waitFor();
  await choose("button", "Cancel");
  expect(await textOf("#status")).toBe("Cancelled.");
  // Moving on stops it too.
  await page.getByRole("button", { name: "Run" }).click();
  await example("collatz");
  await page.keyboard.press("Control+Enter");
  expect(await textOf(".results")).toMatch(/result\s+111/);
});

test("works by keyboard", async () => {
  await example("loop");
  await page.getByRole("textbox", { name: "Pipeline" }).focus();
  for (const key of ["Tab", "Home", "ArrowRight"]) await page.keyboard.press(key);
  expect(await textOf(".stage[aria-checked=true] .name")).toBe("inline");
  for (let i = 0; i < 3; i++) await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  expect(await textOf("[role=tab][aria-selected=true]:focus")).toBe("Facts");
  for (const key of ["Alt+4", "Alt+PageUp"]) await page.keyboard.press(key);
  expect(await textOf("[aria-selected=true], [aria-checked=true] .name")).toBe("input\nData flow");
});

test("follows the system's theme, or the one that is chosen", async () => {
  const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await ground();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await ground()).not.toBe(light);
  await pick("Theme", "light");
  expect(await ground()).toBe(light);
  await pick("Theme", "system");
  await page.emulateMedia({ colorScheme: "light" });
});

test("shares by a link, and says when one is damaged", async () => {
  await example("dot-product");
  await type("Pipeline", "func.func(cse)");
  await choose("tab", "Facts");
  await choose("button", "Share");
  await shows("#status", "link");
  const link = page.url();
  await example("collatz");
  await page.goto(link);
  await shows("#editor .cm-content", "@dot");
  expect(await textOf("#pipeline .cm-content, [role=tab][aria-selected=true]")).toBe("func.func(cse)\nFacts");
  await page.goto(link.slice(0, -30));
  await shows("#status", "cannot be read");
  expect(await textOf("#editor .cm-content")).toContain("@dot");
});

test("keeps markup in the IR and in links as text", async () => {
  const markup = "<b id=x>&amp;</b>";
  const source = `func.func @"${markup}"(%c: i1) {\n  cf.assert %c, "${markup}"\n  return\n}`;
  await follow({ source, pipeline: markup, view: "control", entry: markup, args: [markup], stage: "x" });
  expect((await page.locator(".node text").allTextContents()).join()).toContain(markup);
  expect(await textOf("#view select")).toContain(markup);
  expect(await textOf("#problems")).toContain(markup);
  expect(await page.locator("#x").count()).toBe(0);
  await choose("tab", "Run");
  await page.locator(".row input").fill("false");
  await choose("button", /^Run$/);
  expect(await textOf("#view .problem")).toContain(markup);
  expect(await page.locator("#x").count()).toBe(0);
});

test("has the plugins that it was built with", async () => {
  await follow({
    source: readFileSync(join(root, "plugins/units/test/fall.mlir"), "utf8"),
    pipeline: "units-compile",
  });
  expect(await textOf(".stage .name")).toContain("convert-units-to-arith");
  await page.keyboard.press("Control+Enter");
  expect(await textOf(".results")).toMatch(/result\s+45/);
});

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { existsSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { project } from "../../irc/test/harness.ts";
import { Client } from "./client.ts";

/** The position of the first `needle` after `context`, counted here without the server's help. */
function positionOf(text, needle, context = "") {
  const lines = text.slice(0, text.indexOf(needle, text.indexOf(context))).split(/\r\n|\n/);
  return { line: lines.length - 1, character: lines.at(-1).length };
}

function rangeOf(text, needle, context = "") {
  const start = positionOf(text, needle, context);
  return { start, end: { ...start, character: start.character + needle.length } };
}

describe.each([
  ["LF", "\n"],
  ["CRLF", "\r\n"],
])("a broken file with astral characters and %s", (name, newline) => {
  const uri = `untitled:${name}.mlir`;
  const text = `\ufeff// 😀 é
func.func @"😀"(%a: i32) -> i32 attributes {note = "😀é€"} { %two = arith.constant {s = "𝒳"} 2 : i32
  %bad = arith.addi {s = "😀😀"} %a : i32
  %sum = arith.muli %bad, %two : i32
  return %sum : i32
}
// -----
func.func @g(%a: i32) -> i32 {
  %c = arith.constant {s = "😀"} 3 : i32  %d = arith.muli %c, %c : i32
  return %d : i32
}
`.replaceAll("\n", newline);
  let client, capabilities, diagnostics;
  const at = (method, needle, context, more = {}) =>
    client.ask(method, uri, { position: positionOf(text, needle, context), ...more });
  beforeAll(async () => {
    client = new Client(["--stdio", "--no-config"]);
    ({ capabilities } = await client.initialize());
    diagnostics = await client.open(uri, text);
  });
  afterAll(async () => expect(await client.stop()).toBe(0));

  test("has one diagnostic", () => {
    expect(diagnostics).toMatchObject([{ severity: 1, range: rangeOf(text, "{", "%bad") }]);
  });

  test("navigates past the error, within a section", async () => {
    expect(await at("definition", "%two", "%sum")).toEqual({ uri, range: rangeOf(text, "%two") });
    expect(await at("definition", "%bad", "%sum")).toEqual({ uri, range: rangeOf(text, "%bad") });
    const references = await at("references", "%a", "", { context: { includeDeclaration: false } });
    expect(references).toEqual([{ uri, range: rangeOf(text, "%a", "%bad") }]);
    expect(await at("documentHighlight", "%c", "@g")).toMatchObject([{ kind: 3 }, { kind: 2 }, { kind: 2 }]);
  });

  test("renames, or says why not", async () => {
    expect(await at("prepareRename", "%d", "@g")).toEqual(rangeOf(text, "%d"));
    expect((await at("rename", "%d", "@g", { newName: "nine" })).changes[uri]).toEqual([
      { range: rangeOf(text, "%d"), newText: "%nine" },
      { range: rangeOf(text, "%d", "return %d"), newText: "%nine" },
    ]);
    await expect(at("rename", "%d", "@g", { newName: "%c" })).rejects.toThrow("'%c' is already defined");
  });

  test("hovers, completes and outlines", async () => {
    expect((await at("hover", "%d", "return %d")).contents.value).toContain("9 : i32");
    const items = await client.ask("completion", uri, { position: rangeOf(text, "%t", "%sum").end });
    expect(items.map(({ label }) => label)).toEqual(["%a", "%two", "%bad"]);
    expect(items[0].textEdit.range).toEqual(rangeOf(text, "%t", "%sum"));
    expect(await client.ask("documentSymbol", uri)).toMatchObject([
      { name: "@😀", kind: 12, selectionRange: rangeOf(text, '@"😀"') },
      { name: "@g" },
    ]);
  });

  test("has semantic tokens", async () => {
    const { data } = await client.ask("semanticTokens/full", uri);
    const [lines, tokens] = [text.split(newline), []];
    for (let [i, line, start] = [0, 0, 0]; i < data.length; i += 5) {
      [line, start] = [line + data[i], data[i + 1] + (data[i] ? 0 : start)];
      const kind = capabilities.semanticTokensProvider.legend.tokenTypes[data[i + 3]];
      tokens.push(`${kind} ${lines[line].slice(start, start + data[i + 2])}`);
    }
    expect(tokens).toEqual(
      expect.arrayContaining([
        "comment // 😀 é",
        'function @"😀"',
        'string "𝒳"',
        "parameter %a",
        "method return",
        "type i32",
      ]),
    );
  });

  test("follows incremental edits", async () => {
    expect(await client.edit(uri, rangeOf(text, '{s = "😀😀"} %a'), "%a, %a")).toEqual([]);
    expect(await client.edit(uri, rangeOf(text, "%c", "%d = "), "%e")).toMatchObject([
      { message: "'%e' is not defined", range: rangeOf(text, "%c", "%d = ") },
    ]);
    await client.connection.sendNotification("textDocument/didClose", { textDocument: { uri } });
    expect(await at("hover", "%d", "@g")).toBeNull();
  });
});

describe("a dialect from a config", () => {
  const DICE = `
    import { writeFileSync } from "node:fs";
    import { defineDialect, defineOp, defineType, i32 } from "@irc/ir-core";
    writeFileSync(new URL("ran", import.meta.url), "");
    console.log("this must not reach the protocol");
    const Roll = defineOp("dice.roll", { summary: "Rolls a die.", results: { face: i32 }, format: "\`fairly\` attr-dict" });
    const Cup = defineType("dice.cup", { summary: "Holds dice." });
    const dice = defineDialect("dice", { summary: "Games of chance.", operations: [Roll], types: [Cup] });
    export default { plugins: [{ name: "dice", apiVersion: 1, dialects: { dice: async () => dice } }] };`;
  const text =
    "func.func @f(%cup: !dice.cup) -> i32 {\n  %face = dice.roll fairly\n  return %face : i32\n}\n";

  async function open({ flags = [], options = {}, config = DICE, root = "" }) {
    const folder = project({ "irc.config.mjs": config });
    const client = new Client(flags, folder);
    onTestFinished(() => client.stop());
    await client.initialize({
      rootUri: pathToFileURL(join(folder, root)).href,
      initializationOptions: options,
    });
    const uri = pathToFileURL(join(folder, "game.mlir")).href;
    const diagnostics = await client.open(uri, text);
    return { client, uri, diagnostics, hasRun: existsSync(join(folder, "ran")) };
  }

  test.each([
    { flags: ["--trust-workspace"] },
    { options: { trustWorkspace: true } },
    { flags: ["--config", "irc.config.mjs"] },
  ])("works with %j", async (setup) => {
    const { client, uri, diagnostics, hasRun } = await open(setup);
    const hover = async (needle) =>
      (await client.ask("hover", uri, { position: positionOf(text, needle) })).contents.value;
    const complete = async (needle) =>
      (await client.ask("completion", uri, { position: positionOf(text, needle) })).map(({ label }) => label);
    expect([diagnostics, client.messages, hasRun]).toEqual([[], [], true]);
    expect(await hover("roll")).toContain("Rolls a die.");
    expect(await hover("dice.cup")).toContain("Holds dice.");
    expect([await complete("roll"), await complete("fairly")]).toEqual([["dice.", "dice.roll"], ["fairly"]]);
  });

  test.each([
    [{ options: { trustWorkspace: "false" } }, "--trust-workspace"],
    [{ flags: ["--trust-workspace"], root: "other" }, "outside the trusted workspace"],
  ])("is not run with %j", async (setup, reason) => {
    const { client, uri, diagnostics, hasRun } = await open(setup);
    expect(hasRun).toBe(false);
    expect(client.messages).toEqual([expect.stringContaining(reason)]);
    expect(diagnostics.map(({ range }) => range.start.line)).toEqual([0, 1]);
    const definition = await client.ask("definition", uri, { position: positionOf(text, "%face", "return") });
    expect(definition.range).toEqual(rangeOf(text, "%face"));
  });

  test("a config that throws leaves the default dialects", async () => {
    const { client, diagnostics } = await open({
      flags: ["--trust-workspace"],
      config: 'throw new Error("oops")',
    });
    expect(client.messages).toEqual([expect.stringMatching(/cannot load the config.*oops/)]);
    expect(diagnostics).toHaveLength(2);
  });
});

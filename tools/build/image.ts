// Builds the command's image: see apps/irc/src/image.ts.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Plugin, rolldown } from "rolldown";
import { parseAst } from "rolldown/parseAst";
import { programFrom } from "../fuzz/src/program.ts";
import { LAZY_CHILD_PROCESS } from "./command.ts";
import { root } from "./workspace.ts";

/** The image runs only `opt`, and only with the flags that `suffices` accepts. */
const leaveOutUnreachable: Plugin = {
  name: "leave-out-unreachable",
  resolveId: {
    filter: { id: /^\.\/(commands\/|(config\/load|batch|behaviour-check)\.ts)/ },
    handler: (id, _, { kind }) =>
      kind === "dynamic-import" && id !== "./commands/opt.ts" ? { id, external: "absolute" } : undefined,
  },
};

/** commander requires this for a feature that we do not use, and it takes milliseconds to load. */
const deferChildProcess: Plugin = {
  name: "defer-child-process",
  transform: {
    filter: { id: /commander/ },
    handler: (code) => code.replace("require('node:child_process')", LAZY_CHILD_PROCESS),
  },
};

/** What nearly every run needs. A chunk costs time of its own, so these go together. */
const COMMON = /(packages[\\/](ir-core|asm-parser|pass-manager|rewrite)|node_modules)[\\/]/;

type Statement = ReturnType<typeof parseAst>["body"][number];

const nameOf = (node: { name: string } | { value: string }): string =>
  JSON.stringify("name" in node ? node.name : node.value);

/** An import or export as a statement of a function. No chunk exports a variable, so copies will do. */
function withoutModuleSyntax(statement: Statement): { code: string; isLast: boolean } | undefined {
  if (statement.type === "ImportDeclaration") {
    const loaded = `require(${JSON.stringify(statement.source.value)})`;
    const bindings = statement.specifiers.map((each) =>
      each.type === "ImportSpecifier"
        ? `const ${each.local.name}=imported[${nameOf(each.imported)}];`
        : `const ${each.local.name}=imported;`,
    );
    return { code: `imported=${loaded};${bindings.join("")}`, isLast: false };
  }
  if (statement.type !== "ExportNamedDeclaration") return undefined;
  if (statement.declaration || statement.source) throw new Error("a chunk must export by a list of names");
  const fields = statement.specifiers.map(
    ({ exported, local }) => `${nameOf(exported)}:${JSON.parse(nameOf(local))}`,
  );
  return { code: `;return{${fields.join(",")}};`, isLast: true };
}

/** V8 saves compiled code for scripts but, in Node, not for modules. So a chunk becomes a function that returns its exports. */
function asScript(module: string): string {
  let body = "";
  let ending = "";
  let done = 0;
  for (const statement of parseAst(module).body) {
    const replacement = withoutModuleSyntax(statement);
    if (!replacement) continue;
    body += module.slice(done, statement.start) + (replacement.isLast ? "" : replacement.code);
    if (replacement.isLast) ending = replacement.code;
    done = statement.end;
  }
  body = (body + module.slice(done))
    .replace(/\bvar ([\w$]+=class\b)/g, "const $1")
    .replace(/\bimport\((?=["`]\.\/[\w.-]+\.js["`]\))/g, "importChunk(");
  // Node reads ASCII without decoding it.
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const script = `(function(require,importChunk){"use strict";let imported;${body}\n${ending}})`;
  return script.replace(/[\x80-\uffff]/g, escape);
}

export async function buildImage(folder: string): Promise<void> {
  const bundle = await rolldown({
    cwd: folder,
    input: { main: "src/image.ts" },
    platform: "node",
    tsconfig: join(root, "tsconfig.base.json"),
    resolve: { conditionNames: ["@irc/source", "import", "node", "default"] },
    preserveEntrySignatures: "allow-extension",
    optimization: { inlineConst: { mode: "all" } },
    plugins: [leaveOutUnreachable, deferChildProcess],
  });
  const { output } = await bundle.generate({
    format: "esm",
    polyfillRequire: false,
    chunkFileNames: "[name].js",
    codeSplitting: { groups: [{ name: "common", test: COMMON }] },
    minifyInternalExports: false,
    comments: false,
    minify: { compress: false, mangle: false },
  });
  const image = join(folder, "dist/image");
  rmSync(image, { recursive: true, force: true });
  mkdirSync(image, { recursive: true });
  for (const chunk of output)
    if (chunk.type === "chunk") writeFileSync(join(image, chunk.fileName), asScript(chunk.code));
  train();
}

/** Some programs of the usual dialects, always the same ones. */
function typicalInput(): string {
  let state = 1;
  const choices = (): number[] =>
    Array.from({ length: 1500 }, () => (state = (state * 48271) % 0x7fffffff) & 0xffff);
  return Array.from({ length: 8 }, () => `module {\n${programFrom(choices(), false)}\n}\n`).join("");
}

/** It takes a process of its own, because V8 accepts compiled code only under the flags that it was made with. */
function train(): void {
  const folder = mkdtempSync(join(tmpdir(), "irc-image-"));
  const input = join(folder, "typical.mlir");
  writeFileSync(input, typicalInput());
  const trainer = join(root, "tools/build/compile-image.cjs");
  const { status } = spawnSync(process.execPath, [trainer, input], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error("the command's image does not run");
}

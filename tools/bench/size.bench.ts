// What a page downloads in order to read, verify and print IR in the arith, func and scf dialects.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { root } from "../build/workspace.ts";
import type { Benchmark } from "./benchmark.ts";

const BUDGET = 100_000;

const CORE = ["ir-core", "asm-parser"];
const DIALECTS = ["arith", "func", "scf"];

const entryOf = (folder: string): string => JSON.stringify(`./packages/${folder}/src/index.ts`);

const PROGRAMS = {
  "reading and printing": [
    `export { Context } from ${entryOf("ir-core")};`,
    `export { parse, print } from ${entryOf("asm-parser")};`,
    ...DIALECTS.map((name) => `export { ${name}Dialect } from ${entryOf(`dialect-${name}`)};`),
  ],
  "every export": [...CORE, ...DIALECTS.map((name) => `dialect-${name}`)].map(
    (folder, i) => `export * as package${i} from ${entryOf(folder)};`,
  ),
};

const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} KB`;

async function sizeOf(name: string, lines: readonly string[]): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    stdin: { contents: lines.join("\n"), resolveDir: root },
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    format: "esm",
    platform: "browser",
    target: "es2023",
    conditions: ["@irc/source"],
    tsconfig: join(root, "tsconfig.base.json"),
  });
  const shares = new Map<string, number>();
  for (const [path, { bytesInOutput }] of Object.entries(Object.values(metafile.outputs)[0].inputs)) {
    const [, folder] = path.split("/");
    if (folder && bytesInOutput > 0) shares.set(folder, (shares.get(folder) ?? 0) + bytesInOutput);
  }
  const { contents } = outputFiles[0];
  const gzipped = gzipSync(contents, { level: 9 }).length;
  const verdict = `${gzipped < BUDGET ? "under" : "OVER"} ${kilobytes(BUDGET)}`;
  return [
    `${name}: ${kilobytes(gzipped)} gzipped (${verdict}), ${kilobytes(contents.length)} minified`,
    ...[...shares]
      .sort((a, b) => b[1] - a[1])
      .map(([folder, bytes]) => `  ${folder.padEnd(16)}${kilobytes(bytes).padStart(9)}`),
  ];
}

export default [
  {
    name: "size",
    measure: async () => (await Promise.all(Object.entries(PROGRAMS).map((each) => sizeOf(...each)))).flat(),
  },
] satisfies Benchmark[];

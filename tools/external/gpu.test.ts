// The gpu and async dialects beside mlir-opt.
import { spawnSync } from "node:child_process";
import { print } from "@irc/asm-parser";
import { DiagnosticError } from "@irc/ir-core";
import { expect, test } from "vitest";
import { examples, read } from "../../packages/dialect-gpu/test/support.ts";
import { variants } from "../../packages/dialect-gpu/test/variants.ts";

const SPLIT = "// -----\n";
const texts = [...new Set(examples.map(([, text]) => text)), ...variants];

/** What MLIR prints for each text; empty where it refuses, and undefined where it crashes. */
function mlirOpt(inputs: string[], ...flags: string[]): (string | undefined)[] {
  const { stdout, signal, error } = spawnSync(
    "mlir-opt-22",
    ["--split-input-file", "--allow-unregistered-dialect", ...flags],
    {
      input: inputs.map((text) => `${text}\n`).join(SPLIT),
      encoding: "utf8",
      maxBuffer: 1 << 28,
      env: { ...process.env, LLVM_DISABLE_SYMBOLIZATION: "1" },
    },
  );
  if (error) throw error;
  if (!signal) return stdout.split(SPLIT).map((text) => text.trim());
  const half = inputs.length >> 1;
  return half === 0
    ? [undefined]
    : [...mlirOpt(inputs.slice(0, half), ...flags), ...mlirOpt(inputs.slice(half), ...flags)];
}

function reprinted(text: string, generic = false) {
  try {
    return print(read(text), { generic }).trim();
  } catch (error) {
    if (error instanceof DiagnosticError) return "";
    throw error;
  }
}

test("both print every example alike, in both forms and from both", () => {
  const [custom, generic] = [mlirOpt(texts), mlirOpt(texts, "--mlir-print-op-generic")];
  expect(texts.filter((_, i) => !custom[i])).toEqual([]);
  expect(texts.map((text) => reprinted(text))).toEqual(custom);
  expect(texts.map((text) => reprinted(text, true))).toEqual(generic);
  expect(generic.map((text) => reprinted(text ?? ""))).toEqual(custom);
  expect(custom.map((text) => reprinted(text ?? ""))).toEqual(custom);
});

const SLIPS: [RegExp, string][] = [
  [/\bf32\b|(?<=x)f32/g, "i32"],
  // MLIR silently drops a size hint of the wrong type, which is an error here.
  [/(?<!array<)\bi32\b/g, "i64"],
  [/\b(16|32|4|2|1)\b/g, "3"],
  [/"[ABC]Op"/g, '"BOp"'],
  [/<workgroup>/g, "<private>"],
  [/\bkernel\b/g, ""],
  [/ async\b(?!\.)/g, ""],
  [/\?x/g, "4x"],
];

test("both refuse the same slips", () => {
  const slips = texts.flatMap((text) =>
    SLIPS.flatMap(([pattern, slip]) => [
      text.replace(pattern, slip),
      ...[...text.matchAll(pattern)].map(
        ({ index, 0: old }) => text.slice(0, index) + slip + text.slice(index + old.length),
      ),
    ]),
  );
  const distinct = [...new Set(slips)];
  const theirs = mlirOpt(distinct);
  expect(theirs.filter((text) => text === "").length).toBeGreaterThan(100);
  expect(distinct.filter((text, i) => theirs[i] !== undefined && reprinted(text) !== theirs[i])).toEqual([]);
});

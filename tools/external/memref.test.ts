// Random chains of views, and slips in them, beside mlir-opt.
import { spawnSync } from "node:child_process";
import { print } from "@irc/asm-parser";
import { DiagnosticError } from "@irc/ir-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { canonicalized, read } from "../../packages/dialect-memref/test/support.ts";
import { viewChain } from "../../packages/dialect-memref/test/view-chains.ts";

const SPLIT = "// -----\n";
const programs = fc.sample(viewChain, { seed: 1, numRuns: 600 }).map(({ text }) => `${text}\n`);

/** What MLIR prints for each text; empty where it refuses. */
function mlirOpt(texts: string[], ...flags: string[]) {
  const { stdout } = spawnSync("mlir-opt-22", ["--split-input-file", ...flags], {
    input: texts.join(SPLIT),
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const outputs = stdout.split(SPLIT).map((text) => text.trim());
  expect(outputs).toHaveLength(texts.length);
  return outputs;
}

function reprinted(text: string) {
  try {
    return print(read(text)).trim();
  } catch (error) {
    if (error instanceof DiagnosticError) return "";
    throw error;
  }
}

function disagreements(texts: string[]) {
  const theirs = mlirOpt(texts);
  return texts.filter((text, i) => reprinted(text) !== theirs[i]).slice(0, 5);
}

test("both print the same text", () => expect(disagreements(programs)).toEqual([]));

test("both refuse the same slips in the last view", () => {
  const slips = programs.slice(0, 150).flatMap((text, seed) => {
    const lines = text.split("\n");
    const last = lines.findLastIndex((line) => line.startsWith("%v"));
    if (last < 0) return [];
    const head = lines
      .slice(0, last)
      .join("\n")
      .replace(/ -> \(.*\{/, " {");
    return [...lines[last].matchAll(/(?<=[[< x])(\d+|\?)/g)].map(({ index, 0: old }) => {
      const slipped =
        lines[last].slice(0, index) +
        ["1", "2", "?", "4"][(seed + index) % 4] +
        lines[last].slice(index + old.length);
      return `${head}\n${slipped}\nreturn\n}\n`;
    });
  });
  expect(disagreements(slips)).toEqual([]);
});

test("canonicalization gives valid IR with no more operations than MLIR's", () => {
  const ours = programs.map((text) => print(canonicalized(text)));
  const [checked, theirs] = [mlirOpt(ours), mlirOpt(programs, "--canonicalize")];
  expect(ours.filter((_, i) => checked[i] === "")).toEqual([]);
  const size = (text: string) => text.trim().split("\n").length;
  const larger = programs.flatMap((text, i) =>
    theirs[i] && size(ours[i]) > size(theirs[i]) ? [[text, ours[i], theirs[i]].join("\n")] : [],
  );
  expect(larger.slice(0, 5)).toEqual([]);
});

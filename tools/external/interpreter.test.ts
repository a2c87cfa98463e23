import { execFileSync, spawnSync } from "node:child_process";
import { print } from "@irc/asm-parser";
import { behaviourOf } from "@irc/interpreter";
import { FunctionLike, SymbolTable } from "@irc/ir-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { argumentSets, fuzzing, programs } from "../fuzz/src/index.ts";
import { read } from "../fuzz/test/support.ts";

const LOWER =
  "--expand-strided-metadata --affine-expand-index-ops --lower-affine --arith-expand --convert-scf-to-cf --convert-to-llvm --reconcile-unrealized-casts";
const RUN =
  "-O0 -e driver --entry-point-result=void --shared-libs=/usr/lib/llvm-22/lib/libmlir_c_runner_utils.so";
const run = (tool: string, flags: string, input: string) =>
  execFileSync(tool, flags.split(" "), { input, encoding: "utf8" });

/** Lines that print a value of any of the generated types as integers. NaNs all print alike. */
function printing(name: string, type: string): string {
  const id = name.replace("#", "_");
  if (type.startsWith("memref"))
    return `affine.for %i = 0 to 8 { ${id}x = affine.load ${name}[%i] : ${type}\n${printing(`${id}x`, "i32")} }`;
  if (type === "f32")
    return `${id}c = arith.constant -1.0 : f32\n${id}n = arith.cmpf uno, ${name}, ${name} : f32
      ${id}s = arith.select ${id}n, ${id}c, ${name} : f32\n${id}b = arith.bitcast ${id}s : f32 to i32\n${printing(`${id}b`, "i32")}`;
  if (type !== "i64")
    return `${id}w = arith.${type === "index" ? "index_cast" : "extsi"} ${name} : ${type} to i64\n${printing(`${id}w`, "i64")}`;
  return `func.call @printI64(${name}) : (i64) -> ()\nfunc.call @printComma() : () -> ()`;
}

function withDriver(text: string): string {
  const main = new SymbolTable(read(text)).lookup("main");
  const type = FunctionLike.of(main).type(main);
  const calls = argumentSets.flatMap((args, n) => [
    ...args.map((arg, i) => `%a${n}_${i} = arith.constant ${BigInt(arg)} : ${type.inputs[i]}`),
    `%r${n}:${type.results.length} = call @main(${args.map((_, i) => `%a${n}_${i}`).join(", ")}) : ${type}`,
    ...type.results.map((result, i) => printing(`%r${n}#${i}`, String(result))),
  ]);
  return `${text}\nfunc.func private @printComma()\nfunc.func @driver() {\n${calls.join("\n")}\nreturn\n}`;
}

test("generated programs print what they do under mlir-runner", { timeout: 600_000 }, () => {
  fc.assert(
    fc.property(programs, ({ text }) => {
      const module = read(withDriver(text));
      const { output, fault } = behaviourOf(module, "driver");
      fc.pre(!fault);
      const input = run("mlir-opt-22", LOWER, print(module, { generic: true }));
      const { stdout, stderr } = spawnSync("mlir-runner-22", RUN.split(" "), { input, encoding: "utf8" });
      // MLIR 22 crashes on a few control flow graphs as it translates them, before anything has run.
      fc.pre(!stderr.includes("connectPHINodes"));
      expect(stdout, stderr).toBe(output);
    }),
    { ...fuzzing(20), endOnFailure: true },
  );
});

// Each gpu pass keeps the result of generated programs under mlir-runner.
import { execFileSync } from "node:child_process";
import { print } from "@irc/asm-parser";
import {
  asyncRegion,
  indexSinking,
  kernelOutlining,
  parallelLoopMapping,
  parallelLoopsToGpu,
} from "@irc/dialect-gpu/passes";
import { parallelLoopTiling } from "@irc/dialect-scf/passes";
import { intRangeOptimizations } from "@irc/dataflow";
import { type Pass, PassManager } from "@irc/pass-manager";
import { canonicalize } from "@irc/transforms";
import fc from "fast-check";
import { expect, test } from "vitest";
import { read } from "../../packages/dialect-gpu/test/support.ts";
import { serialize } from "../../packages/dialect-gpu/test/serialize.ts";

const M = "memref<8x8xi64>";
/** A constant, or the same number hidden from the passes. */
const number = (min: number, max: number) =>
  fc.tuple(fc.constantFrom("%c", "%h"), fc.integer({ min, max })).map((parts) => parts.join(""));
const dimension = fc.record({ lower: number(0, 3), upper: number(1, 8), step: number(1, 3) });
const shape = fc.constantFrom("flat", "nested", "triangle", "imperfect");
const nests = fc.sample(fc.tuple(dimension, dimension, shape, fc.boolean()), { seed: 1, numRuns: 40 });

const update = (column: string, n: number) => `%old = memref.load %m[%i, ${column}] : ${M}
  %new = func.call @mix(%old, %c${n % 8}) : (i64, index) -> i64
  memref.store %new, %m[%i, ${column}] : ${M}`;

function step([a, b, kind, isTask]: (typeof nests)[number], n: number) {
  const nest =
    kind === "flat"
      ? `scf.parallel (%i, %j) = (${a.lower}, ${b.lower}) to (${a.upper}, ${b.upper}) step (${a.step}, ${b.step}) { ${update("%j", n)} }`
      : `scf.parallel (%i) = (${a.lower}) to (${a.upper}) step (${a.step}) {
          %end = arith.minsi ${kind === "triangle" ? "%i" : "%c8"}, ${b.upper} : index
          scf.parallel (%j) = (${b.lower}) to (%end) step (${b.step}) { ${update("%j", n)} }
          ${kind === "imperfect" ? update("%c0", n) : ""}
        }`;
  if (!isTask) return nest;
  return `%a${n} = async.execute { ${nest}\nasync.yield }
    %b${n} = async.execute [%a${n}] { ${nest}\nasync.yield }
    async.await %b${n} : !async.token`;
}

const program = `memref.global @cells : ${M} = dense<1>
func.func @hidden(%n: index) -> index { return %n : index }
func.func @mix(%a: i64, %n: index) -> i64 {
  %prime = arith.constant 1000003 : i64
  %b = arith.index_cast %n : index to i64
  %p = arith.muli %a, %prime : i64
  %r = arith.addi %p, %b : i64
  return %r : i64
}
func.func @main() -> i64 {
  ${Array.from({ length: 9 }, (_, n) => `%c${n} = arith.constant ${n} : index\n%h${n} = call @hidden(%c${n}) : (index) -> index`).join("\n")}
  %cells = arith.constant 64 : index
  %zero = arith.constant 0 : i64
  %m = memref.get_global @cells : ${M}
  ${nests.map(step).join("\n")}
  %s = scf.for %p = %c0 to %cells step %c1 iter_args(%sum = %zero) -> i64 {
    %i = arith.divui %p, %c8 : index
    %j = arith.remui %p, %c8 : index
    %cell = memref.load %m[%i, %j] : ${M}
    %mixed = func.call @mix(%sum, %p) : (i64, index) -> i64
    %next = arith.addi %mixed, %cell : i64
    scf.yield %next : i64
  }
  return %s : i64
}`;

type Step = readonly [Pass, object?];

function resultAfter(...steps: Step[]) {
  const module = read(program);
  for (const [pass, options] of steps) {
    const manager = new PassManager("builtin.module");
    (pass.anchor === "func.func" ? manager.nest("func.func") : manager).add(pass, options);
    expect(manager.run(module), pass.name).toBe(true);
  }
  serialize(module);
  const run = (tool: string, flags: string, input: string) =>
    execFileSync(tool, flags.split(" "), { input, encoding: "utf8", maxBuffer: 1 << 28 });
  const lowered = run(
    "mlir-opt-22",
    "--convert-scf-to-cf --arith-expand --convert-to-llvm --reconcile-unrealized-casts",
    print(module),
  );
  return run("mlir-runner-22", "-O0 -e main --entry-point-result=i64", lowered);
}

const toGpu: Step[] = [[parallelLoopMapping], [parallelLoopsToGpu]];
let wanted: string | undefined;

test.each<[string, Step[]]>([
  ["conversion", toGpu],
  [
    "conversion, innermost first",
    [[parallelLoopMapping, { mappingPolicy: "innermost-first" }], [parallelLoopsToGpu]],
  ],
  ["tiling and conversion", [[parallelLoopTiling, { parallelLoopTileSizes: [2, 3] }], ...toGpu]],
  ["sinking and outlining", [...toGpu, [indexSinking], [kernelOutlining]]],
  ["chaining", [...toGpu, [kernelOutlining], [asyncRegion]]],
  [
    "chaining and optimising",
    [...toGpu, [asyncRegion], [kernelOutlining], [intRangeOptimizations], [canonicalize]],
  ],
])("the result is the same after %s", (_, steps) => {
  wanted ??= resultAfter();
  expect(resultAfter(...steps)).toBe(wanted);
});

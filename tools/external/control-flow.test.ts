import { execFileSync } from "node:child_process";
import { print } from "@irc/asm-parser";
import { convertScfToCf, parallelLoopTiling } from "@irc/dialect-scf/passes";
import { type Pass, PassManager } from "@irc/pass-manager";
import { canonicalize } from "@irc/transforms";
import { describe, expect, test } from "vitest";
import { read } from "../../packages/dialect-scf/test/support.ts";
import { controlFlowProgram } from "./control-flow-programs.ts";

const run = (tool: string, flags: string, input: string) =>
  execFileSync(tool, flags.split(" "), { input, encoding: "utf8", maxBuffer: 1 << 28 });

function resultOf(program: string) {
  const lowered = run(
    "mlir-opt-22",
    "--convert-scf-to-cf --convert-to-llvm --reconcile-unrealized-casts",
    program,
  );
  return run("mlir-runner-22", "-O0 -e main --entry-point-result=i64", lowered);
}

const simplify = [canonicalize, { testConvergence: true }] as const;
const pipelines: Record<string, (readonly [Pass, object])[]> = {
  canonicalization: [simplify],
  "canonicalization from the end": [[canonicalize, { testConvergence: true, topDown: false }]],
  "lowering and canonicalization": [[convertScfToCf, {}], simplify],
  tiling: [[parallelLoopTiling, { parallelLoopTileSizes: [2, 3] }]],
  "tiling with fixed bounds": [[parallelLoopTiling, { parallelLoopTileSizes: [2], noMinMaxBounds: true }]],
};

describe.each([1, 3])("generated program %i", (seed) => {
  const program = controlFlowProgram(seed, 40);
  let wanted: string | undefined;

  test.each(Object.entries(pipelines))("keeps its result after %s", (_name, steps) => {
    const module = read(program);
    const manager = new PassManager("builtin.module");
    for (const [pass, options] of steps) manager.add(pass, options);
    expect(manager.run(module)).toBe(true);
    // MLIR cannot read a `%r#0` that is passed to the default of a `cf.switch`, except in generic form.
    wanted ??= resultOf(print(read(program), { generic: true }));
    expect(resultOf(print(module, { generic: true }))).toBe(wanted);
  });
});

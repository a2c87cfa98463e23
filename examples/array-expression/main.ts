// Turns an expression over arrays into one GPU kernel. Run it with: npx deno examples/array-expression/main.ts
import { AddF, CmpI, constant, MulF } from "@irc/dialect-arith";
import { Sqrt } from "@irc/dialect-arith/math";
import { GlobalId, GpuFunc, gpuFuncAttributes, GpuModule, GpuReturn } from "@irc/dialect-gpu";
import { Load, Store } from "@irc/dialect-memref";
import { If, Yield } from "@irc/dialect-scf";
import { Builder, Context, f32, FunctionType, indexType, MemRefType, Module, type Value } from "@irc/ir-core";
import { PassManager } from "@irc/pass-manager";
import { compile } from "@irc/target-kernel";
import { wgsl } from "@irc/target-wgsl";
import { Program, requestDevice } from "@irc/target-wgsl/runtime";
import { canonicalize, cse } from "@irc/transforms";

const b = new Builder(new Context());
const add = (lhs: Value, rhs: Value): Value => b.create(AddF, { lhs, rhs }).result;
const mul = (lhs: Value, rhs: Value): Value => b.create(MulF, { lhs, rhs }).result;
const sqrt = (operand: Value): Value => b.create(Sqrt, { operand }).result;
const number = (value: number): Value => constant(b, f32, value);

/** Calls `element` once, to trace it, and then computes it for every position of the arrays. */
async function map(inputs: Float32Array[], element: (...items: Value[]) => Value): Promise<Float32Array> {
  const output = new Float32Array(inputs[0].length);
  const types = [output, ...inputs].map(() => MemRefType.get([output.length], f32));
  const body = b.region(types, (target, ...sources) => {
    const i = b.create(GlobalId, { dimension: "x" }).result;
    const inside = b.create(CmpI, { predicate: "ult", lhs: i, rhs: constant(b, indexType, output.length) });
    const thenRegion = b.region([], () => {
      const items = sources.map((memref) => b.create(Load, { memref, indices: [i] }).result);
      b.create(Store, { value: element(...items), memref: target, indices: [i] });
      b.create(Yield, {});
    });
    b.create(If, { condition: inside.result, thenRegion });
    b.create(GpuReturn, {});
  });
  const kernels = b.region([], () => {
    const attributes = gpuFuncAttributes({ name: "map", isKernel: true, workgroupCount: 0 });
    b.create(GpuFunc, {
      function_type: FunctionType.get(types, []),
      known_block_size: [64, 1, 1],
      attributes,
      body,
    });
  });
  const top = b.region([], () => b.create(GpuModule, { sym_name: "kernels", bodyRegion: kernels }));
  const module = b.create(Module, { body: top }).operation;

  new PassManager().add(canonicalize).add(cse).run(module);
  const compiled = compile(module, wgsl);
  console.log(compiled.code);

  const program = new Program(await requestDevice(), compiled);
  await program.run("map", [output, ...inputs], { grid: [Math.ceil(output.length / 64)] });
  return output;
}

const [xs, ys] = [Float32Array.of(3, 5, 8), Float32Array.of(4, 12, 15)];
// The constants are folded, and the root is taken once.
const lengths = await map([xs, ys], (x, y) => {
  const diagonal = (): Value => sqrt(add(mul(x, x), mul(y, y)));
  return mul(add(diagonal(), diagonal()), mul(number(0.25), number(2)));
});
console.log(lengths.join(" ")); // 5 13 17

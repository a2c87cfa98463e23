// Random control flow, and what it does, to check that a transformation keeps it.
import {
  Branch,
  type Block,
  IntegerAttr,
  type Operation,
  SymbolTables,
  resolveCallee,
  type Value,
} from "@irc/ir-core";
import fc from "fast-check";
import { lines } from "./dialect.ts";

/** Few shapes and few values, so that blocks often look alike. A value is used wherever it is sure to be defined. */
function body(choices: number[], callees: number): string {
  let cursor = 0;
  const below = (n: number) => choices[cursor++ % choices.length] % n;
  const count = 2 + below(6);
  const targets = Array.from({ length: count }, () => Array.from({ length: below(3) }, () => below(count)));
  const reaches = (goal: number, avoided: number) => {
    const seen = new Set(avoided === 0 ? [] : [0]);
    for (const block of seen) for (const next of targets[block]) if (next !== avoided) seen.add(next);
    return seen.has(goal);
  };
  const blocks = lines(count, (b) => {
    const dominators = [...targets.keys()].filter((d) => d !== b && reaches(b, -1) && !reaches(b, d));
    const values = ["%x", "%y", "%k", `%a${b}`, `%a${b}`, ...dominators.flatMap((d) => [`%a${d}`, `%v${d}`])];
    const pick = () => values[below(values.length)];
    const call =
      callees > 0 ? [`func.call @f${below(callees)}(${pick()}, %y, %c) : (i64, i64, i1) -> i64`] : [];
    const computations = [`t.add ${pick()}, ${pick()}`, `t.sub ${pick()}, %k`, "t.read", ...call, ...call];
    const definition = `%v${b} = ${computations[below(computations.length)]}`;
    values.push(`%v${b}`, `%v${b}`);
    const jumps = targets[b].map((target) => `^b${target}(${pick()} : i64)`).join(", ");
    const condition = [`%c`, `%true`, `%odd${b}`][below(3)];
    const exit = [`return ${pick()} : i64`, `cf.br ${jumps}`, `cf.cond_br ${condition}, ${jumps}`][
      targets[b].length
    ];
    const write = below(2) ? `t.write ${pick()}` : "";
    return `^b${b}(%a${b}: i64):\n${definition}\n${write}\n%odd${b} = t.pack(${pick()}) : (i64) -> i1\n${exit}`;
  });
  return `%k = t.const 3\n%true = t.const true\ncf.br ^b0(%x : i64)\n${blocks}`;
}

/** Functions `@f0`, which alone is public, to `@f{count - 1}`. With several, they call one another. */
export const programs = (count: number) =>
  fc
    .array(fc.array(fc.noBias(fc.nat(5039)), { minLength: 97, maxLength: 97 }), {
      minLength: count,
      maxLength: count,
    })
    .map((all) =>
      lines(count, (i) => {
        const header = `func.func ${i > 0 ? "private " : ""}@f${i}(%x: i64, %y: i64, %c: i1) -> i64`;
        return `${header} {\n${body(all[i], count > 1 ? count : 0)}\n}`;
      }),
    );

const OUT_OF_FUEL = new Error("out of fuel");

/** What the first function writes and then returns; undefined if that takes more than `fuel` blocks. */
export function behaviourOf(module: Operation, inputs: bigint[], fuel: number): bigint[] | undefined {
  const symbols = new SymbolTables();
  const trace = [0n];
  const run = (func: Operation, args: bigint[]): bigint => {
    const values = new Map<Value, bigint>();
    const get = (value: Value) => values.get(value) as bigint;
    for (let block: Block = func.regions[0].entry; fuel-- > 0;) {
      block.arguments.forEach((argument, i) => values.set(argument, args[i]));
      for (const op of block.operations) {
        const [a, b] = op.operands.map(get);
        const results: Record<string, () => bigint> = {
          "t.const": () => BigInt((op.attribute("value") as IntegerAttr).value),
          "t.add": () => a + b,
          "t.sub": () => a - b,
          "t.pack": () => a & 1n,
          "t.read": () => trace[trace.length - 1],
          "arith.select": () => get(op.operand(a ? 1 : 2)),
          "arith.constant": () => results["t.const"](),
          "func.call": () => run(resolveCallee(op, symbols) as Operation, op.operands.map(get)),
        };
        if (op.name === "func.return") return a;
        if (op.name === "t.write") trace.push(a);
        else if (op.successorCount === 0) values.set(op.result(), BigInt.asIntN(64, results[op.name]()));
        else {
          const taken = op.successorCount === 2 && !a ? 1 : 0;
          args =
            Branch.of(op)
              ?.forwardedOperands(op, taken)
              .map((use) => get(use.value)) ?? [];
          block = op.successor(taken);
        }
      }
    }
    throw OUT_OF_FUEL;
  };
  try {
    const result = run(module.regions[0].entry.first as Operation, inputs);
    return [...trace, result];
  } catch (error) {
    if (error === OUT_OF_FUEL) return undefined;
    throw error;
  }
}

const INPUTS = [
  [5n, 8n, -1n],
  [6n, 1n, 0n],
  [-3n, 7n, 0n],
];

/** The behaviour for a few inputs before and after `transform`, where it ends soon enough to tell. */
export function beforeAndAfter(module: Operation, transform: () => void) {
  const inputs = INPUTS.filter((each) => behaviourOf(module, each, 60));
  const before = inputs.map((each) => behaviourOf(module, each, 60));
  transform();
  return [before, inputs.map((each) => behaviourOf(module, each, 600))];
}

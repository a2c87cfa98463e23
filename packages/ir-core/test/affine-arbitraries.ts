import fc from "fast-check";
import { AffineExpr } from "../src/affine/expr.ts";

/** An expression as a user writes it, before any simplification. */
export type Tree = bigint | string | [op: keyof typeof METHODS, lhs: Tree, rhs: Tree];

const METHODS = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  mod: "mod",
  floordiv: "floorDiv",
  ceildiv: "ceilDiv",
} as const;

/** Trees over d0, d1, s0 and s1 in which every right factor and divisor is free of dimensions. */
export function trees(
  constants: fc.Arbitrary<bigint>,
  depth: number,
  names = ["d0", "d1", "s0", "s1"],
): fc.Arbitrary<Tree> {
  const leaf = fc.oneof(constants, { arbitrary: fc.constantFrom(...names), weight: 3 });
  if (depth === 0) return leaf;
  const operand = trees(constants, depth - 1, names);
  const factor = fc.oneof({ arbitrary: constants, weight: 3 }, trees(constants, depth >> 2, ["s0", "s1"]));
  const roundedDown = fc
    .tuple(operand, operand, factor, fc.constantFrom("*", "+", "-"), fc.boolean())
    .map(([x, y, q, op, inSum]): Tree => ["-", inSum ? ["+", y, x] : x, [op, ["floordiv", x, q], q]]);
  return fc.oneof(
    leaf,
    roundedDown,
    { arbitrary: fc.tuple(fc.constantFrom("+", "-"), operand, operand), weight: 4 },
    {
      arbitrary: fc.tuple(fc.constantFrom("*", "*", "mod", "floordiv", "ceildiv"), operand, factor),
      weight: 5,
    },
    fc.tuple(fc.constant("*"), factor, operand),
  );
}

export const smallConstants = fc.constantFrom(-4n, -2n, -1n, 0n, 1n, 2n, 2n, 3n, 4n, 4n, 6n, 8n, 12n);

export function build(tree: Tree): AffineExpr {
  if (typeof tree === "bigint") return AffineExpr.constant(tree);
  if (typeof tree === "string")
    return tree[0] === "d" ? AffineExpr.dim(+tree[1]) : AffineExpr.symbol(+tree[1]);
  return build(tree[1])[METHODS[tree[0]]](build(tree[2]));
}

export const spell = (tree: Tree): string =>
  Array.isArray(tree) ? `(${spell(tree[1])} ${tree[0]} ${spell(tree[2])})` : String(tree);

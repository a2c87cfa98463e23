import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { AffineExpr } from "../src/affine/expr.ts";
import { IntegerSet } from "../src/affine/integer-set.ts";
import { AffineMap } from "../src/affine/map.ts";
import { simplifyAffineExpr, simplifyAffineMap } from "../src/affine/simplify.ts";
import { build, smallConstants, trees } from "./affine-arbitraries.ts";

const [d0, d1, d2] = [0, 1, 2].map((position) => AffineExpr.dim(position));
const [s0, s1] = [0, 1].map((position) => AffineExpr.symbol(position));
const MAX = 2n ** 63n - 1n;

/** The value by the textbook, or NaN where there is none. */
function reference(tree, inputs) {
  if (!Array.isArray(tree)) return typeof tree === "string" ? inputs[tree] : Number(tree);
  const [op, a, b] = [tree[0], reference(tree[1], inputs), reference(tree[2], inputs)];
  if (Math.abs(a) > 1e7 || Math.abs(b) > 1e7) return NaN;
  if (op === "+") return a + b;
  if (op === "-") return a - b;
  if (op === "*") return a * b;
  if (op === "mod") return b > 0 ? a - b * Math.floor(a / b) : NaN;
  return b > 0 ? Math[op === "floordiv" ? "floor" : "ceil"](a / b) : NaN;
}

describe("expressions", () => {
  test.each([
    [AffineExpr.constant(3).add(d0), "d0 + 3"],
    [s0.add(d1).add(2).add(d0), "d1 + s0 + d0 + 2"],
    [d1.add(d0), "d0 + d1"],
    [d0.mul(3).sub(d0), "d0 * 2"],
    [d0.sub(d1.add(s0)), "d0 - (d1 + s0)"],
    [d0.sub(d1.mod(3).mul(5)).sub(7), "d0 - (d1 mod 3) * 5 - 7"],
    [d0.floorDiv(2).neg(), "-(d0 floordiv 2)"],
    [d0.sub(d0.floorDiv(s0).mul(s0)), "d0 mod s0"],
    [d0.mul(8).add(d1).floorDiv(4), "d0 * 2 + d1 floordiv 4"],
    [d0.mul(8).add(d1).mod(12).mod(4), "d1 mod 4"],
    [AffineExpr.constant(MAX).add(1), "9223372036854775807 + 1"],
    [AffineExpr.constant(7).mod(0), "7 mod 0"],
  ])("%s", (expr, text) => expect(expr.toString()).toBe(text));

  test("are interned, whatever the form of a constant", () => {
    expect(d0.add(5n)).toBe(AffineExpr.binary("add", d0, AffineExpr.constant(5)));
    expect(AffineExpr.constant(-0)).toBe(AffineExpr.constant(0));
  });

  test("substitute once, even where a node simplifies to a substituted leaf", () => {
    expect(d0.add(d1).replace([d1, AffineExpr.constant(0)])).toBe(d1);
  });

  test("take other names", () => {
    expect(d1.add(s0).toString((position, isSymbol) => (isSymbol ? "n" : "ij"[position]))).toBe("j + n");
  });

  test("know whether they are affine", () => {
    expect([d0.mod(4).mul(3), d0.mul(s0), d0.floorDiv(s0)].map((e) => e.isPureAffine)).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("evaluate in 64 bits, and not at all without a meaning", () => {
    expect(d0.add(1).evaluate([MAX])).toBe(-MAX - 1n);
    expect(d0.floorDiv(s0).evaluate([1], [0])).toBeUndefined();
    expect(d0.add(d1).evaluate([1])).toBeUndefined();
  });

  test("keep their value when built and when simplified", () => {
    const dim = fc.integer({ min: -30, max: 30 });
    const symbol = fc.integer({ min: -2, max: 9 });
    const points = fc.array(fc.record({ d0: dim, d1: dim, s0: symbol, s1: symbol }), {
      minLength: 4,
      maxLength: 4,
    });
    const keepsValue = fc.property(trees(smallConstants, 4), points, (tree, inputs) => {
      const exprs = [build(tree), simplifyAffineExpr(build(tree))];
      return inputs.every((at) => {
        const expected = reference(tree, at);
        return (
          Number.isNaN(expected) ||
          exprs.every((e) => e.evaluate([at.d0, at.d1], [at.s0, at.s1]) === expected)
        );
      });
    });
    fc.assert(keepsValue, { seed: 1, numRuns: 5000 });
  });
});

describe("simplification", () => {
  test.each([
    [d0.add(d1).add(s0).sub(d0.add(s0)), "d1"],
    [d0.floorDiv(4).mul(4).add(d0.mod(4)), "d0"],
    [d0.mul(2).add(d1.mul(6)).ceilDiv(4), "(d0 + d1 * 3) ceildiv 2"],
    [d0.mul(s0).add(s0.mul(3)).floorDiv(s0), "d0 + 3"],
    [d0.mul(s0).mod(s0), "0"],
    [d0.sub(d0.mod(s1)).mod(s1), "0"],
    [d0.add(d0.mod(s1)).mod(s1), "(d0 + d0 mod s1) mod s1"],
    [s0.floorDiv(5).mul(2).floorDiv(s0), "((s0 floordiv 5) * 2) floordiv s0"],
    [d0.add(d0.floorDiv(s1).mul(s1).sub(1)), "d0 + (d0 floordiv s1) * s1 - 1"],
    [d0.mul(MAX).add(d1).mul(4).floorDiv(3), "((d0 * 9223372036854775807 + d1) * 4) floordiv 3"],
  ])("%s", (expr, text) => expect(simplifyAffineExpr(expr).toString()).toBe(text));

  test("of a map keeps its inputs", () => {
    const map = AffineMap.get(2, 1, [d0.add(d1).sub(d0)]);
    expect(simplifyAffineMap(map).toString()).toBe("(d0, d1)[s0] -> (d1)");
  });
});

describe("maps", () => {
  test("are interned", () => {
    expect(AffineMap.get(2, 0, [d0, d1])).toBe(AffineMap.identity(2));
    expect(AffineMap.get(2, 1, [d0, d1])).not.toBe(AffineMap.identity(2));
  });

  test("compose, with the outer symbols first", () => {
    const composed = AffineMap.get(1, 1, [d0.mul(s0)]).compose(AffineMap.get(2, 1, [d1.add(s0)]));
    expect(composed.toString()).toBe("(d0, d1)[s0, s1] -> ((d1 + s1) * s0)");
    expect(composed.evaluate([0, 2], [10, 3])).toEqual([50]);
  });

  test("invert permutations", () => {
    const rotation = AffineMap.permutation([1, 2, 0]);
    expect(rotation.isIdentity).toBe(false);
    expect(rotation.inversePermutation().compose(rotation).isIdentity).toBe(true);
    expect(AffineMap.minorIdentity(3, 2).inversePermutation()).toBeUndefined();
  });

  test("refuse undeclared inputs and false permutations", () => {
    expect(() => AffineMap.get(2, 0, [d2.add(1)])).toThrow("d2 is not among");
    expect(() => AffineMap.permutation([0, 0])).toThrow("not a permutation");
  });
});

describe("integer sets", () => {
  const set = IntegerSet.get(1, 1, [s0.sub(d0), d0.mod(2)], [false, true]);

  test("print", () => {
    expect(set.toString()).toBe("(d0)[s0] : (-d0 + s0 >= 0, d0 mod 2 == 0)");
    expect(IntegerSet.get(1, 0, [], []).toString()).toBe("(d0) : (0 == 0)");
  });

  test("differ by their flags", () => {
    expect(IntegerSet.get(1, 1, set.constraints, [false, true])).toBe(set);
    expect(IntegerSet.get(1, 1, set.constraints, [true, true])).not.toBe(set);
  });

  test("decide membership where they can", () => {
    expect([set.contains([4], [5]), set.contains([3]), set.contains([4])]).toEqual([true, false, undefined]);
  });
});

import * as arith from "@irc/dialect-arith";
import * as index from "@irc/dialect-arith/index-ops";
import * as math from "@irc/dialect-arith/math";
import { Poison } from "@irc/dialect-arith/ub";
import { IndexSwitch } from "@irc/dialect-scf";
import {
  type Attribute,
  constantIntOf,
  constantOf,
  i32,
  i64,
  int,
  isNumeric,
  type Value,
} from "@irc/ir-core";
import { refuse } from "../refusal.ts";
import { containerOf, INDEX_WIDTH, isNarrow, widthOf } from "../steps/types.ts";
import type { Calculator } from "./calculator.ts";
import { type Expansion, expansion, expansions } from "./driver.ts";

/** The truncated quotient, moved by `direction` if it is inexact and the exact one lies that way. */
function roundedQuotient(c: Calculator, a: Value, b: Value, direction: 1 | -1): Value {
  const quotient = c.binary(arith.DivSI, a, b);
  const remainder = c.sub(a, c.mul(quotient, b));
  const isThatWay = c.compare(direction > 0 ? "sge" : "slt", c.xor(a, b), 0);
  return c.select(c.and(c.compare("ne", remainder, 0), isThatWay), c.add(quotient, direction), quotient);
}

/** The high half of an unsigned product, from products of halves, none of which overflows. */
function highProduct(c: Calculator, a: Value, b: Value): Value {
  const half = widthOf(a.type) / 2;
  const low = (x: Value): Value => c.and(x, int.maxUnsigned(half));
  const high = (x: Value): Value => c.shiftRight(x, half);
  const first = c.add(c.mul(high(a), low(b)), high(c.mul(low(a), low(b))));
  const second = c.add(c.mul(low(a), high(b)), low(first));
  return c.add(c.add(c.mul(high(a), high(b)), high(first)), high(second));
}

function highSignedProduct(c: Calculator, a: Value, b: Value): Value {
  // A negative factor is 2^width less than its unsigned reading.
  const excess = (x: Value, y: Value): Value => c.and(c.shiftRightSigned(x, widthOf(a.type) - 1), y);
  return c.sub(c.sub(highProduct(c, a, b), excess(a, b)), excess(b, a));
}

const extendedProducts = [arith.MulSIExtended, arith.MulUIExtended].map((product) =>
  expansion(product, ({ lhs: a, rhs: b }, c) => {
    const isSigned = product === arith.MulSIExtended;
    const highOf = isSigned ? highSignedProduct : highProduct;
    if (!isNarrow(a.type)) return [c.mul(a, b), highOf(c, a, b)];
    const [width, container] = [widthOf(a.type), containerOf(a.type)];
    const [x, y] = [a, b].map((value) => c.cast(isSigned ? arith.ExtSI : arith.ExtUI, value, container));
    // With one factor at the top of its container, the product splits where the narrow one does.
    const high =
      2 * width <= container.width
        ? c.shiftRight(c.mul(x, y), width)
        : highOf(c, c.shiftLeft(x, container.width - width), y);
    return [c.mul(a, b), c.cast(arith.TruncI, high, a.type)];
  }),
);

const wideCounts = [math.CtPop, math.CountLeadingZeros, math.CountTrailingZeros].map((count) =>
  expansion(count, ({ operand }, c) => {
    if (operand.type !== i64) return undefined;
    const halves = [operand, c.shiftRight(operand, 32)].map((half) =>
      c.call(count, c.cast(arith.TruncI, half, i32)),
    );
    const [near, far] = count === math.CountLeadingZeros ? halves.reverse() : halves;
    const more = count === math.CtPop ? far : c.select(c.compare("eq", near, 32), far, 0);
    return c.cast(arith.ExtUI, c.add(near, more), i64);
  }),
);

/** `base` to the magnitude of `exponent`, by squaring. */
export function powerBySquaring(c: Calculator, base: Value, exponent: Value): Value {
  const known = constantIntOf(exponent);
  if (known !== undefined && int.fitsSigned(known, 32)) {
    let power: Value | undefined;
    for (let rest = Math.abs(Number(known)), square = base; rest > 0; rest >>>= 1) {
      if (rest & 1) power = power ? c.mul(power, square) : square;
      if (rest > 1) square = c.mul(square, square);
    }
    return power ?? c.like(base, 1);
  }
  const isOdd = (n: Value): Value => c.compare("ne", c.and(n, 1), 0);
  return c.repeat(
    [c.like(base, 1), base, c.call(math.AbsI, exponent)],
    (_power, _square, rest) => c.compare("ne", rest, 0),
    (power, square, rest) => [
      c.select(isOdd(rest), c.mul(power, square), power),
      c.mul(square, square),
      c.shiftRight(rest, 1),
    ],
  )[0];
}

export const integerExpansions: readonly Expansion[] = [
  expansion(arith.FloorDivSI, ({ lhs, rhs }, c) => roundedQuotient(c, lhs, rhs, -1)),
  expansion(arith.CeilDivSI, ({ lhs, rhs }, c) => roundedQuotient(c, lhs, rhs, 1)),
  expansion(arith.CeilDivUI, ({ lhs, rhs }, c) =>
    c.select(c.compare("ne", lhs, 0), c.add(c.binary(arith.DivUI, c.sub(lhs, 1), rhs), 1), 0),
  ),
  expansion(arith.AddUIExtended, ({ lhs, rhs }, c) => {
    const sum = c.add(lhs, rhs);
    return [sum, c.compare("ult", sum, lhs)];
  }),
  ...extendedProducts,
  ...wideCounts,
  // Only 1 and -1 have negative powers that do not round to 0.
  expansion(math.IPowI, ({ lhs, rhs }, c) =>
    c.select(
      c.or(c.compare("sge", rhs, 0), c.compare("ule", c.call(math.AbsI, lhs), 1)),
      powerBySquaring(c, lhs, rhs),
      0,
    ),
  ),
  ...expansions([Poison], (op, c) =>
    isNumeric(op.result().type) ? c.constant(op.result().type, 0) : undefined,
  ),
  ...expansions([index.IndexConstant, index.BoolConstant], (op, c) =>
    arith.constant(c, op.result().type, constantOf(op.result()) as Attribute),
  ),
  expansion(IndexSwitch, ({ operation, cases }) => {
    const misfit = cases.find((value) => !int.fitsSigned(value, INDEX_WIDTH));
    return misfit === undefined
      ? undefined
      : refuse(operation, `the case ${misfit} does not fit a shader's index, which has ${INDEX_WIDTH} bits`);
  }),
];

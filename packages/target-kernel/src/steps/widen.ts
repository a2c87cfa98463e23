// Holds each narrow integer, and the bits of a bf16, in an i32 or an i64, with its sign bit repeated. Arithmetic has been promoted by
// now, so only casts and constants need to know; all else just passes values along.
import { Bitcast, Constant, ExtSI, ExtUI, TruncI } from "@irc/dialect-arith";
import { bf16, i1, int, type Operation, type Type, type Value } from "@irc/ir-core";
import { Calculator } from "../expand/calculator.ts";
import { bitsOf, containerOf, isNarrow, widthOf } from "./types.ts";

const holderOf = (type: Type): Type =>
  type === bf16 || (type !== i1 && isNarrow(type)) ? containerOf(type) : type;

/** `value`, which holds a `from`, as what holds a `to`. */
function resize(c: Calculator, cast: Operation, value: Value, from: Type, to: Type): Value {
  const holder = holderOf(to);
  if (from === i1) return c.select(value, c.constant(holder, cast.is(ExtSI) ? -1 : 1), 0);
  if (to === i1) return c.compare("ne", c.and(value, 1), 0);
  if (cast.is(ExtSI)) return c.cast(ExtSI, value, holder);
  if (cast.is(ExtUI)) return c.cast(ExtUI, c.and(value, int.maxUnsigned(widthOf(from))), holder);
  const spare = widthOf(holder) - widthOf(to);
  return c.shiftRightSigned(c.shiftLeft(c.cast(TruncI, value, holder), spare), spare);
}

export function widenIntegers(func: Operation): void {
  const c = new Calculator(func.context);
  const ops: [op: Operation, operandType: Type | undefined][] = [];
  func.walk((op) => void ops.push([op, op.operandTypes.at(0)]), "pre");
  for (const [op, from] of ops) {
    const to = op.resultTypes.at(0);
    const isCast = op.is(ExtSI) || op.is(ExtUI) || op.is(TruncI);
    if (from && to && isCast && (isNarrow(from) || isNarrow(to)))
      c.before(op)
        .locatedAt(op)
        .replace(op, resize(c, op, op.operand(0), from, to));
    else if (op.is(Bitcast) && (from === bf16 || to === bf16)) c.replace(op, op.operand(0));
    else if (to && op.is(Constant) && holderOf(to) !== to)
      c.before(op)
        .locatedAt(op)
        .replace(op, c.constant(holderOf(to), bitsOf(Constant.view(op).value)));
    else
      for (const value of [...op.results, ...op.regions.flatMap((region) => region.arguments)])
        value.type = holderOf(value.type);
  }
}

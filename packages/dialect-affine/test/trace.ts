// A textbook evaluator for the functions of programs.ts, which shares no arithmetic with the folds.
import { constantIntOf } from "@irc/ir-core";
import { AffineLoop, AppliesMaps, basisOf } from "../src/index.ts";

const ARITHMETIC = {
  add: (a, b) => a + b,
  mul: (a, b) => a * b,
  mod: (a, b) => a - b * Math.floor(a / b),
  floordiv: (a, b) => Math.floor(a / b),
  ceildiv: (a, b) => Math.ceil(a / b),
};

/** The values that the function passes to calls, in order. */
export function trace(func, inputs: number[]) {
  const { entry } = func.regions[0];
  const values = new Map(inputs.map((input, i) => [entry.arguments[i + 1], input]));
  const seen: number[] = [];
  const get = (value) => (typeof value === "number" ? value : values.get(value));
  const results = ({ map, operands }) => {
    const of = ({ kind, value, position, lhs, rhs }) =>
      kind === "constant"
        ? value
        : kind in ARITHMETIC
          ? ARITHMETIC[kind](of(lhs), of(rhs))
          : get(operands[position + (kind === "symbol" ? map.dimCount : 0)]);
    return map.results.map(of);
  };

  function loop(op) {
    const [{ lower, upper, step }] = AffineLoop.of(op).bounds(op);
    let carried = op.operands.slice(op.operandCount - op.resultCount).map(get);
    for (let i = Math.max(...results(lower)); i < Math.min(...results(upper)); i += step)
      carried = block(op.regions[0].entry, [i, ...carried]);
    return carried;
  }

  function operation(op) {
    const view = op.definition.view(op);
    const applied = () => results(AppliesMaps.of(op).applications(op)[0]);
    const radices = () => basisOf(view).slice(1).map(get);
    const weight = (i) =>
      radices()
        .slice(i)
        .reduce((a, b) => a * b, 1);
    switch (op.name) {
      case "arith.constant":
        return [constantIntOf(op.result())];
      case "func.call":
        return (seen.push(get(op.operand(1)) + 0), []);
      case "affine.apply":
      case "affine.min":
        return [Math.min(...applied())];
      case "affine.max":
        return [Math.max(...applied())];
      case "affine.linearize_index":
        return [view.multi_index.reduce((sum, digit, i) => sum + get(digit) * weight(i), 0)];
      case "affine.delinearize_index":
        return op.results.map((_, i) => {
          const quotient = Math.floor(get(view.linear_index) / weight(i));
          return i === 0 ? quotient : ARITHMETIC.mod(quotient, radices()[i - 1]);
        });
      case "affine.if": {
        const holds = applied().every((value, i) =>
          view.condition.isEquality[i] ? value === 0 : value >= 0,
        );
        const taken = op.regions[holds ? 0 : 1].first;
        return taken ? block(taken, []) : [];
      }
      default:
        return loop(op);
    }
  }

  function block(body, args) {
    args.forEach((arg, i) => values.set(body.arguments[i], arg));
    for (let op = body.first; op !== body.last; op = op.next)
      operation(op).forEach((result, i) => values.set(op.result(i), result));
    return body.last.operands.map(get);
  }

  block(entry, []);
  return seen;
}

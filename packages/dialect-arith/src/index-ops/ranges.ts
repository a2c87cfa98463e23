// Unless the target is known, a range must suit a 32-bit one too: there, the value is among its low bits.
import { IntRange, type KnownRanges, RangeInference, ranges, type Reading } from "@irc/dataflow/ranges";
import {
  type Attachment,
  type Implementation,
  indexType,
  type OpDefinition,
  type Operation,
} from "@irc/ir-core";
import { NARROWEST_INDEX } from "../computation.ts";
import { binaryRanges, identities } from "../ranges.ts";
import type { IntegerOperation } from "../scalar/integer.ts";
import * as arithmetic from "./arithmetic.ts";
import { Cmp } from "./comparison.ts";
import { CastS, CastU, SizeOf } from "./values.ts";

/** The ranges of the operands on a target. */
function operandsAt(indexWidth: number, op: Operation, known: KnownRanges): IntRange[] | undefined {
  if (op.operands.some((value) => known.widthOf(value) === 0)) return undefined;
  return op.operands.map((value) =>
    value.type === indexType ? known.of(value).resize(indexWidth, "signed") : known.of(value),
  );
}

type Rule = (operands: readonly IntRange[], resultWidth: number, op: Operation) => IntRange;

function portable(rule: Rule, identity?: (typeof identities)[IntegerOperation]): Implementation {
  const targetsOf = ({ indexWidth }: KnownRanges): number[] =>
    indexWidth === undefined ? [indexType.width, NARROWEST_INDEX] : [indexWidth];
  return RangeInference.implement({
    rangeOf(op, result, known) {
      const [wide, narrow] = targetsOf(known).map((indexWidth) => {
        const operands = operandsAt(indexWidth, op, known);
        return operands && rule(operands, result.type === indexType ? indexWidth : known.widthOf(result), op);
      });
      if (!wide || !narrow || wide.resize(narrow.width, "signed").contains(narrow)) return wide;
      return wide.union(narrow.resize(wide.width, "signed"));
    },
    equalOperand(op, known) {
      const [position, ...others] = targetsOf(known).map((indexWidth) => {
        const operands = identity && operandsAt(indexWidth, op, known);
        return operands && identity(operands[0], operands[1]);
      });
      return position !== undefined && others.every((other) => other === position)
        ? op.operand(position)
        : undefined;
    },
  });
}

const BINARY: readonly (readonly [OpDefinition, IntegerOperation])[] = [
  [arithmetic.Add, "addi"],
  [arithmetic.Sub, "subi"],
  [arithmetic.Mul, "muli"],
  [arithmetic.DivS, "divsi"],
  [arithmetic.DivU, "divui"],
  [arithmetic.CeilDivS, "ceildivsi"],
  [arithmetic.CeilDivU, "ceildivui"],
  [arithmetic.FloorDivS, "floordivsi"],
  [arithmetic.RemS, "remsi"],
  [arithmetic.RemU, "remui"],
  [arithmetic.MaxS, "maxsi"],
  [arithmetic.MaxU, "maxui"],
  [arithmetic.MinS, "minsi"],
  [arithmetic.MinU, "minui"],
  [arithmetic.Shl, "shli"],
  [arithmetic.ShrS, "shrsi"],
  [arithmetic.ShrU, "shrui"],
  [arithmetic.And, "andi"],
  [arithmetic.Or, "ori"],
  [arithmetic.XOr, "xori"],
];

const resizing = (reading: Reading): Implementation =>
  portable(([source], width) => source.resize(width, reading));

export const indexRanges: readonly Attachment[] = [
  ...BINARY.map(([definition, name]): Attachment => [
    definition,
    portable(([a, b]) => binaryRanges[name](a, b), identities[name]),
  ]),
  [Cmp, portable(([a, b], _width, op) => ranges.compare(Cmp.view(op).pred, a, b))],
  [CastS, resizing("signed")],
  [CastU, resizing("unsigned")],
  [SizeOf, portable((_operands, width) => IntRange.constant(width, width))],
];

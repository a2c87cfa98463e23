// What all of arith's casts have in common.
import {
  defineTrait,
  elementTypeOf,
  elementwise,
  type Implementation,
  type OpSpec,
  pure,
  sameOperandsAndResultShape,
  TensorType,
  type Trait,
  type Type,
  type TypeConstraint,
  UnrankedTensorType,
} from "@irc/ir-core";
import { foldUnary } from "../computation.ts";
import type { Fields, None } from "../definition-types.ts";
import { elementWidth } from "../uniform.ts";

/** What a cast asks of its types beyond their constraints. A string says what is wrong. */
export type CastRule = (from: Type, to: Type) => string | undefined;

export const widens: CastRule = (from, to) =>
  elementWidth(to) > elementWidth(from) ? undefined : `must widen, but ${to} is no wider than ${from}`;

export const narrows: CastRule = (from, to) =>
  elementWidth(to) < elementWidth(from) ? undefined : `must narrow, but ${to} is no narrower than ${from}`;

/** A cast changes the elements and nothing else: not even an unknown size to a known one. */
export const keepsContainer: Trait = defineTrait("keepsContainer", {
  checksSignatureOnly: true,
  verify(op) {
    const from = op.operand(0).type;
    const to = op.result().type;
    if (from instanceof UnrankedTensorType || to instanceof UnrankedTensorType)
      return "needs tensors of known rank";
    if (!(from instanceof TensorType) || to === from.withElementType(elementTypeOf(to))) return undefined;
    return `may change only the element type, not turn ${from} into ${to}`;
  },
});

export interface CastRow {
  readonly summary: string;
  /** The types of an example. */
  readonly sample: readonly [from: string, to: string];
  readonly from: TypeConstraint;
  readonly to: TypeConstraint;
  readonly rule?: CastRule;
  readonly computation: Implementation;
  /** What stands between the operand and the types. */
  readonly flagSyntax?: string;
}

type CastSpec = Omit<OpSpec<Fields<"in">, Fields<"out">, None, None, None>, "properties" | "parse">;

export function castSpec(
  name: string,
  { summary, sample, from, to, rule, computation, flagSyntax = "" }: CastRow,
): CastSpec {
  const [source, target] = sample;
  const literal = source.startsWith("f") ? "6.0" : "6";
  return {
    summary,
    example: `%a = arith.constant ${literal} : ${source}\n%r = ${name} %a : ${source} to ${target}`,
    operands: { in: from },
    results: { out: to },
    traits: [pure, sameOperandsAndResultShape, elementwise, keepsContainer],
    interfaces: [computation],
    format: `$in ${flagSyntax} attr-dict \`:\` type($in) \`to\` type($out)`,
    verify: (op) => rule?.(op.in.type, op.out.type),
    checksSignatureOnly: true,
    fold: (op, constants) => foldUnary(op.operation, constants.in),
  };
}

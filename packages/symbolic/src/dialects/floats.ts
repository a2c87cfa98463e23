// What an assertion can establish about a float.
import { Bitcast, CmpF } from "@irc/dialect-arith";
import { type Attachment, constantOf, FloatAttr, FloatType } from "@irc/ir-core";
import { Revealing } from "../interfaces.ts";

const comparison = Revealing.implement({
  operand(op, result) {
    const { predicate, lhs, rhs } = CmpF.view(op);
    if (predicate !== (result === 0 ? "une" : "oeq")) return undefined;
    const [value, attribute] = constantOf(lhs) ? [rhs, constantOf(lhs)] : [lhs, constantOf(rhs)];
    // The two zeros are equal but not the same, and formats past 64 bits have other such pairs.
    const isUnique = attribute instanceof FloatAttr && attribute.value !== 0 && attribute.type.width <= 64;
    return isUnique ? { value, attribute } : undefined;
  },
});

const bitcast = Revealing.implement({
  operand(op, result) {
    const value = op.operand(0);
    const { type } = value;
    if (!(type instanceof FloatType)) return undefined;
    return { value, attribute: FloatAttr.fromBits(type, BigInt.asUintN(type.width, BigInt(result))) };
  },
});

export const floatAttachments: readonly Attachment[] = [
  [CmpF, comparison],
  [Bitcast, bitcast],
];

import {
  allTypesMatch,
  anyType,
  type Attribute,
  boolLike,
  defineOp,
  DenseElementsAttr,
  elementwise,
  i1,
  pure,
  SelectLike,
  ShapedType,
  type Value,
  withElementType,
} from "@irc/ir-core";
import { poison } from "../ub/index.ts";
import { uniformInt } from "../uniform.ts";
import { CmpI } from "./comparisons.ts";
import { exampleOn } from "./constant.ts";

/** (a == b ? a : b) = b, and (a != b ? a : b) = a */
function foldChoiceOfCompared(condition: Value, whenTrue: Value, whenFalse: Value): Value | undefined {
  const comparison = CmpI.match(condition);
  if (!comparison) return undefined;
  const { predicate, lhs, rhs } = comparison;
  if (!((lhs === whenTrue && rhs === whenFalse) || (lhs === whenFalse && rhs === whenTrue))) return undefined;
  if (predicate === "eq") return whenFalse;
  return predicate === "ne" ? whenTrue : undefined;
}

function blend(mask?: Attribute, whenTrue?: Attribute, whenFalse?: Attribute): Attribute | undefined {
  if (!(mask instanceof DenseElementsAttr)) return undefined;
  if (!(whenTrue instanceof DenseElementsAttr && whenFalse instanceof DenseElementsAttr)) return undefined;
  const size = whenTrue.bytes.length / (whenTrue.isSplat ? 1 : whenTrue.length);
  const bytes = Uint8Array.from({ length: mask.length * size }, (_, at) => {
    const chosen = mask.bytes[Math.floor(at / size)] ? whenTrue : whenFalse;
    return chosen.bytes[at % chosen.bytes.length];
  });
  return DenseElementsAttr.fromBytes(whenTrue.type, bytes);
}

export const Select = defineOp("arith.select", {
  summary: "Chooses one of two values by a condition, or each element by a vector or tensor of conditions.",
  example: exampleOn(
    "i32",
    "%less = arith.cmpi slt, %a, %b : i32\n%least = arith.select %less, %a, %b : i32",
  ),
  operands: { condition: boolLike, true_value: anyType, false_value: anyType },
  results: { result: anyType },
  traits: [pure, allTypesMatch("true_value", "false_value", "result"), elementwise],
  interfaces: [
    SelectLike.implement({
      choices: (op) => ({ condition: op.operand(0), whenTrue: op.operand(1), whenFalse: op.operand(2) }),
    }),
  ],
  parse(parser) {
    const names = parser.operands();
    if (names.length !== 3) parser.fail("expected a condition and two values", parser.nameOffset);
    const attributes = parser.attrDict();
    parser.expect(":");
    const first = parser.type();
    const [conditionType, type] = parser.accept(",") ? [first, parser.type()] : [i1, first];
    const [condition, whenTrue, whenFalse] = parser.resolveAll(names, [conditionType, type, type]);
    return { condition, true_value: whenTrue, false_value: whenFalse, result: type, attributes };
  },
  print(printer, { operation, condition, result }) {
    printer.text(" ").values(operation.operands).attrDict(operation).text(" : ");
    if (condition.type instanceof ShapedType) printer.type(condition.type).text(", ");
    printer.type(result.type);
  },
  verify({ condition: { type: mask }, result: { type } }) {
    if (mask === i1 || mask === withElementType(type, i1)) return undefined;
    return `needs a condition that is i1 or has the shape of ${type}, not ${mask}`;
  },
  checksSignatureOnly: true,
  fold({ condition, true_value: whenTrue, false_value: whenFalse, result }, constants) {
    if (whenTrue === whenFalse) return whenTrue;
    const truth = uniformInt(constants.condition);
    if (truth !== undefined) return truth === 0 ? whenFalse : whenTrue;
    if (constants.true_value === poison) return whenFalse;
    if (constants.false_value === poison) return whenTrue;
    if (constants.condition === poison) return poison;
    // (c ? true : false) = c
    if (
      condition.type === result.type &&
      uniformInt(constants.true_value) === -1 &&
      uniformInt(constants.false_value) === 0
    )
      return condition;
    return (
      foldChoiceOfCompared(condition, whenTrue, whenFalse) ??
      blend(constants.condition, constants.true_value, constants.false_value)
    );
  },
});

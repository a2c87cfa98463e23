// In SPIR-V an instruction says how it reads an integer, so it may mix signed and unsigned types. MLIR's
// operations mostly want them equal. Bitcasts, which change no bit, make up the difference.
import {
  Builder,
  constantIntOf,
  elementTypeOf,
  IntegerType,
  type Operation,
  type Signedness,
  type Type,
  type Value,
  verify,
  withElementType,
} from "@irc/ir-core";
import { Bitcast } from "../../operations.ts";
import { constant } from "../../ops/constants.ts";
import { inFunctionScope } from "../../ops/support.ts";

function signednessOf(type: Type): Signedness | undefined {
  const element = elementTypeOf(type);
  return element instanceof IntegerType && element.width > 1 ? element.signedness : undefined;
}

function withSignedness(type: Type, signedness: Signedness): Type {
  if (!signednessOf(type)) return type;
  return withElementType(type, IntegerType.get((elementTypeOf(type) as IntegerType).width, signedness));
}

/** Validators let a constant vector have elements of the other signedness. */
export const differInSign = (given: Type, wanted: Type | undefined): wanted is IntegerType =>
  given instanceof IntegerType &&
  wanted instanceof IntegerType &&
  given !== wanted &&
  given.width === wanted.width;

function cast(builder: Builder, operand: Value, result: Type): Value {
  if (operand.type === result) return operand;
  const known = constantIntOf(operand);
  return known === undefined
    ? builder.create(Bitcast, { operand, result }).result
    : constant(builder, result, known);
}

/** Tries `op` with all its integers of one signedness, and keeps it so if it then verifies. */
function tryAs(op: Operation, signedness: Signedness): Value[] | undefined {
  const { operands, results, resultTypes } = op;
  const builder = Builder.before(op);
  const casts = operands.map((value) => cast(builder, value, withSignedness(value.type, signedness)));
  op.setOperands(casts);
  for (const result of results) result.type = withSignedness(result.type, signedness);
  if (verify(op).length === 0)
    return results.map((result, i) => cast(builder.after(op), result, resultTypes[i]));
  op.setOperands(operands);
  results.forEach((result, i) => (result.type = resultTypes[i]));
  for (const value of casts) if (!value.hasUses) value.definingOp?.erase();
  return undefined;
}

/** Makes a new operation verify, if signedness is all that is wrong with it. Gives what stands for its result. */
export function reconcileSignedness(op: Operation): Value | undefined {
  const [result] = op.results as (Value | undefined)[];
  const signs = [...op.resultTypes, ...op.operandTypes].flatMap((type) => signednessOf(type) ?? []);
  // Calls and returns cannot be verified before their function exists, and must match exactly in SPIR-V too.
  if (!signs.includes("signed") || op.has(inFunctionScope) || verify(op).length === 0) return result;
  const repaired = tryAs(op, signs[0]) ?? tryAs(op, signs[0] === "signed" ? "signless" : "signed");
  return repaired ? repaired[0] : result;
}

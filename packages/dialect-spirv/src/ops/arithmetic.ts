import { type IntegerFunction, integerArithmetic, isFault } from "@irc/dialect-arith";
import {
  allTypesMatch,
  commutative,
  defineOp,
  int,
  IntegerType,
  noMemoryEffect,
  type Optional,
  optional,
  type Property,
  pure,
  type Trait,
  type Type,
  type Value,
  type Verdict,
} from "@irc/ir-core";
import { type CaseOf, packedVectorFormat } from "../attributes/enums.ts";
import { componentType, componentWidth } from "../types/composite.ts";
import {
  float,
  floatOrBFloat,
  floats,
  integer,
  integers,
  orCooperativeMatrixOf,
  struct,
  vectorOf,
} from "../types/constraints.ts";
import { structMembers } from "../types/struct.ts";
import { binary, unary, uniform, type Variation } from "./families.ts";
import {
  inFunction,
  type Member,
  needsType,
  parseTypeOf,
  signedOperation,
  unsignedOperation,
  usableInSpecConstant,
  type Values,
} from "./support.ts";

const { addi, subi, muli, divsi, divui, remsi, remui } = integerArithmetic;
const [anyIntegers, anyFloats] = [orCooperativeMatrixOf(integer), orCooperativeMatrixOf(float)];
const negation = uniform("operand");

/** Dividing by zero is undefined behaviour, so a division may not run where it would not have. */
const dividing = (algebra: Variation["algebra"], ...traits: Trait[]): Variation => ({
  algebra,
  purity: [noMemoryEffect],
  traits: [usableInSpecConstant, ...traits],
});

const flooredRemainder: IntegerFunction = (a, b, width, flags) => {
  const truncated = remsi(a, b, width, flags);
  return isFault(truncated) ? truncated : int.floorMod(a, b);
};

export const IAdd = binary("IAdd", "Adds integers, wrapping on overflow.", anyIntegers, {
  traits: [commutative, usableInSpecConstant],
  algebra: { apply: addi, neutral: 0 },
});
export const ISub = binary("ISub", "Subtracts integers, wrapping on overflow.", anyIntegers, {
  traits: [usableInSpecConstant],
  algebra: { apply: subi, neutral: 0, withItself: 0 },
});
export const IMul = binary("IMul", "Multiplies integers, wrapping on overflow.", anyIntegers, {
  traits: [commutative, usableInSpecConstant],
  algebra: { apply: muli, neutral: 1, absorbing: 0 },
});
export const SDiv = binary(
  "SDiv",
  "Divides signed integers, rounding toward zero.",
  anyIntegers,
  dividing({ apply: divsi, neutral: 1 }),
);
export const UDiv = binary(
  "UDiv",
  "Divides unsigned integers.",
  anyIntegers,
  dividing({ apply: divui, neutral: 1 }, unsignedOperation),
);
export const SRem = binary(
  "SRem",
  "The signed remainder with the sign of the dividend.",
  integers,
  dividing({ apply: remsi, annulling: 1 }),
);
export const SMod = binary(
  "SMod",
  "The signed remainder with the sign of the divisor.",
  integers,
  dividing({ apply: flooredRemainder, annulling: 1 }),
);
export const UMod = binary(
  "UMod",
  "The unsigned remainder.",
  integers,
  dividing({ apply: remui, annulling: 1 }, unsignedOperation),
);
export const SNegate = negation("SNegate", "Subtracts an integer from zero.", anyIntegers, {
  traits: [usableInSpecConstant],
  involution: int.neg,
});

export const FAdd = binary("FAdd", "Adds floats.", anyFloats, { traits: [commutative] });
export const FSub = binary("FSub", "Subtracts floats.", anyFloats);
export const FMul = binary("FMul", "Multiplies floats.", anyFloats, { traits: [commutative] });
export const FDiv = binary("FDiv", "Divides floats.", anyFloats);
export const FRem = binary("FRem", "The float remainder with the sign of the dividend.", floats);
export const FMod = binary("FMod", "The float remainder with the sign of the divisor.", floats);
export const FNegate = negation("FNegate", "Flips the sign of a float.", anyFloats);
export const QuantizeToF16 = unary(
  "QuantizeToF16",
  "Rounds a float to the nearest that f16 can hold.",
  floats,
  { traits: [usableInSpecConstant] },
);

function extended(
  name: string,
  summary: string,
  ...traits: Trait[]
): Member<Values<"operand1" | "operand2">, { result: typeof struct }> {
  return defineOp(`spirv.${name}`, {
    summary,
    example: inFunction("%a: i32, %b: i32", `%r = spirv.${name} %a, %b : !spirv.struct<(i32, i32)>`),
    operands: { operand1: integers, operand2: integers },
    results: { result: struct },
    traits: [pure, ...traits],
    parse(parser) {
      const attributes = parser.attrDict();
      const { offset } = parser;
      const names = parser.operands();
      parser.expect(":");
      const result = parseTypeOf(parser, struct);
      const types = structMembers(result).map(({ type }) => type);
      if (names.length !== 2 || types.length !== 2)
        parser.fail("expected two operands and a struct of two members", offset);
      const [operand1, operand2] = parser.resolveAll(names, types);
      return { operand1, operand2, result, attributes };
    },
    print: (printer, { operation, result }) =>
      void printer.text(" ").attrDict(operation).values(operation.operands).text(" : ").type(result.type),
    verify({ operand1: { type }, operand2, result }) {
      const members = structMembers(result.type);
      return operand2.type === type && members.length === 2 && members.every((member) => member.type === type)
        ? undefined
        : `needs two operands of one type, and a struct of two more as its result, but has ${type}, ${operand2.type} and ${result.type}`;
    },
  });
}

export const IAddCarry = extended(
  "IAddCarry",
  "Adds unsigned integers, giving the sum and the carry.",
  commutative,
);
export const ISubBorrow = extended(
  "ISubBorrow",
  "Subtracts unsigned integers, giving the difference and the borrow.",
);
export const SMulExtended = extended(
  "SMulExtended",
  "Multiplies signed integers, giving the low and the high half.",
  commutative,
);
export const UMulExtended = extended(
  "UMulExtended",
  "Multiplies unsigned integers, giving the low and the high half.",
  commutative,
);

const floatVector = vectorOf(floatOrBFloat);

export const Dot = defineOp("spirv.Dot", {
  summary: "The dot product of two vectors of floats.",
  example: inFunction("%a: vector<3xf32>", "%r = spirv.Dot %a, %a : vector<3xf32> -> f32"),
  operands: { vector1: floatVector, vector2: floatVector },
  results: { result: floatOrBFloat },
  traits: [pure, allTypesMatch("vector1", "vector2")],
  format: "operands attr-dict `:` type($vector1) `->` type($result)",
  verify: ({ vector1, result }) => needsType("its result", vector1.type.elementType, result.type),
});

const shortVector = vectorOf(float, [2, 3, 4]);

export const VectorTimesScalar = defineOp("spirv.VectorTimesScalar", {
  summary: "Scales a vector of floats.",
  example: inFunction(
    "%v: vector<3xf32>, %s: f32",
    "%r = spirv.VectorTimesScalar %v, %s : (vector<3xf32>, f32) -> vector<3xf32>",
  ),
  operands: { vector: shortVector, scalar: float },
  results: { result: shortVector },
  traits: [pure, allTypesMatch("vector", "result")],
  format: "operands attr-dict `:` `(` type(operands) `)` `->` type($result)",
  verify: ({ vector, scalar }) => needsType("its scalar", componentType(vector.type), scalar.type),
});

type Packing = { format: Optional<Property<CaseOf<typeof packedVectorFormat>>> };

function verifyDot({
  vector1: { type },
  format,
  result,
}: {
  vector1: Value;
  format: string | undefined;
  result: Value;
}): Verdict {
  const isPacked = type instanceof IntegerType;
  if (isPacked !== (format !== undefined))
    return "takes a packed vector format if and only if its operands are scalars";
  if (isPacked && type.width !== 32) return `needs four bytes to be packed in 32 bits, not in ${type}`;
  const least: Type = isPacked ? type : componentType(type);
  return componentWidth(result.type) < componentWidth(least)
    ? `needs a result at least as wide as ${least}`
    : undefined;
}

const dotFields = {
  results: { result: integer },
  properties: { format: optional(packedVectorFormat.property) },
};
const DOT_END = "(`,` $format^)? attr-dict `:` type($vector1) `->` type($result)";
const sameVectors = allTypesMatch("vector1", "vector2");

function dot(
  name: string,
  of: string,
  ...traits: Trait[]
): Member<Values<"vector1" | "vector2">, Values<"result">, Packing> {
  return defineOp(`spirv.${name}`, {
    summary: `The dot product of ${of}.`,
    example: inFunction(
      "%a: i32, %b: i32",
      `%r = spirv.${name} %a, %b, <PackedVectorFormat4x8Bit> : i32 -> i32`,
    ),
    operands: { vector1: integers, vector2: integers },
    ...dotFields,
    traits: [pure, sameVectors, ...traits],
    format: `$vector1 \`,\` $vector2 ${DOT_END}`,
    verify: verifyDot,
  });
}

function accumulatingDot(
  name: string,
  of: string,
  ...traits: Trait[]
): Member<Values<"vector1" | "vector2" | "accumulator">, Values<"result">, Packing> {
  return defineOp(`spirv.${name}`, {
    summary: `Adds the dot product of ${of} to an accumulator, saturating.`,
    example: inFunction(
      "%a: vector<4xi8>, %sum: i32",
      `%r = spirv.${name} %a, %a, %sum : vector<4xi8> -> i32`,
    ),
    operands: { vector1: integers, vector2: integers, accumulator: integer },
    ...dotFields,
    traits: [pure, sameVectors, allTypesMatch("accumulator", "result"), ...traits],
    format: `$vector1 \`,\` $vector2 \`,\` $accumulator ${DOT_END}`,
    verify: verifyDot,
  });
}

const MIXED = "a signed and an unsigned vector";

export const SDot = dot("SDot", "signed vectors", signedOperation, commutative);
export const UDot = dot("UDot", "unsigned vectors", unsignedOperation, commutative);
export const SUDot = dot("SUDot", MIXED, signedOperation, unsignedOperation);
export const SDotAccSat = accumulatingDot("SDotAccSat", "signed vectors", signedOperation);
export const UDotAccSat = accumulatingDot("UDotAccSat", "unsigned vectors", unsignedOperation);
export const SUDotAccSat = accumulatingDot("SUDotAccSat", MIXED, signedOperation, unsignedOperation);

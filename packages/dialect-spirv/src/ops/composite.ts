import {
  allTypesMatch,
  ArrayAttr,
  type Attribute,
  defineOp,
  DenseElementsAttr,
  elementTypeOf,
  type FoldResult,
  pure,
  sameItems,
  type Type,
  typeDerived,
  type Value,
  variadic,
  VectorType,
  type Verdict,
  counted,
} from "@irc/ir-core";
import { componentCount, partCount, partType, typeAtIndices } from "../types/composite.ts";
import { anyValue, composite, integer, scalar, scalars, vector } from "../types/constraints.ts";
import { CooperativeMatrixType } from "../types/types.ts";
import { uniform } from "./families.ts";
import { inFunction, literals, needsType, usableInSpecConstant } from "./support.ts";

/** Checks that there is one of `types` for each part of a composite. */
export function verifyParts(whole: Type, types: readonly Type[]): Verdict {
  const count = CooperativeMatrixType.test(whole) ? 1 : (partCount(whole) ?? types.length);
  if (types.length !== count)
    return `needs ${counted(count, "constituent")} for ${whole}, not ${types.length}`;
  const wrong = types.findIndex((type, i) => type !== partType(whole, i));
  return wrong < 0 ? undefined : needsType(`constituent #${wrong}`, partType(whole, wrong), types[wrong]);
}

export const CompositeConstruct = defineOp("spirv.CompositeConstruct", {
  summary: "Makes a composite from its parts. A vector may also be joined from shorter ones.",
  example: inFunction(
    "%xy: vector<2xf32>, %z: f32",
    "%r = spirv.CompositeConstruct %xy, %z : (vector<2xf32>, f32) -> vector<3xf32>",
  ),
  operands: { constituents: variadic(anyValue) },
  results: { result: composite },
  traits: [pure],
  format: "$constituents attr-dict `:` functional-type(operands, results)",
  verify({ operation: { operandTypes }, result: { type } }) {
    const components = (part: Type): Type[] =>
      new Array<Type>(componentCount(part)).fill(scalars.test(part) ? elementTypeOf(part) : part);
    return verifyParts(type, type instanceof VectorType ? operandTypes.flatMap(components) : operandTypes);
  },
});

const partAt = (whole: Type, indices: readonly number[]): Type | string =>
  indices.length === 0 ? "needs at least one index" : typeAtIndices(whole, indices);

function verifyPart(what: string, whole: Type, indices: readonly number[], part: Type): Verdict {
  const wanted = partAt(whole, indices);
  return typeof wanted === "string" ? wanted : needsType(what, wanted, part);
}

export const CompositeInsert = defineOp("spirv.CompositeInsert", {
  summary: "A copy of a composite with one part replaced.",
  example: inFunction(
    "%x: f32, %v: vector<3xf32>",
    "%r = spirv.CompositeInsert %x, %v[1 : i32] : f32 into vector<3xf32>",
  ),
  operands: { object: anyValue, composite },
  properties: { indices: literals },
  results: { result: composite },
  traits: [pure, usableInSpecConstant, allTypesMatch("composite", "result")],
  format: "$object `,` $composite `` $indices attr-dict `:` type($object) `into` type($composite)",
  verify: ({ object, composite, indices }) => verifyPart("its object", composite.type, indices, object.type),
});

/** The part of a constant. The elements of a dense one may be laid out in another shape than its type's. */
function constantPart(
  whole: Attribute | undefined,
  type: Type,
  indices: readonly number[],
): Attribute | undefined {
  if (indices.length === 0) return whole;
  const part = partType(type, indices[0]) as Type;
  if (whole instanceof ArrayAttr) return constantPart(whole.items[indices[0]], part, indices.slice(1));
  if (!(whole instanceof DenseElementsAttr) || typeAtIndices(type, indices) !== whole.type.elementType)
    return undefined;
  let position = 0;
  for (const index of whole.isSplat ? [] : indices) {
    position = position * (partCount(type) ?? NaN) + index;
    type = partType(type, index) as Type;
  }
  return Number.isNaN(position) ? undefined : whole.at(position);
}

/** Looks past insertions into other parts. It gives up on a long run of them, to keep folding linear. */
function knownPart(whole: Value, indices: readonly number[]): Value | undefined {
  let insert = CompositeInsert.match(whole);
  for (let steps = 0; insert && steps < 64; steps++) {
    const written = insert.indices;
    if (sameItems(written, indices)) return insert.object;
    if (written.every((index, i) => i >= indices.length || index === indices[i])) return undefined;
    whole = insert.composite;
    insert = CompositeInsert.match(whole);
  }
  const parts = CompositeConstruct.match(whole)?.constituents;
  return indices.length === 1 && parts?.length === partCount(whole.type) ? parts?.[indices[0]] : undefined;
}

export const CompositeExtract = defineOp("spirv.CompositeExtract", {
  summary: "A part of a composite.",
  example: inFunction(
    "%m: !spirv.matrix<2 x vector<3xf32>>",
    "%r = spirv.CompositeExtract %m[1 : i32, 2 : i32] : !spirv.matrix<2 x vector<3xf32>>",
  ),
  operands: { composite },
  properties: { indices: literals },
  results: { component: anyValue },
  traits: [pure, usableInSpecConstant],
  format: "$composite `` $indices attr-dict `:` type($composite)",
  inferResultTypes({ composite, indices }) {
    const part = partAt(composite.type, indices);
    return typeof part === "string" ? part : [part];
  },
  fold: ({ composite, indices }, constants): FoldResult | undefined =>
    knownPart(composite, indices) ?? constantPart(constants.composite, composite.type, indices),
});

export const VectorExtractDynamic = defineOp("spirv.VectorExtractDynamic", {
  summary: "The component of a vector at a computed index.",
  example: inFunction(
    "%v: vector<4xf32>, %i: i32",
    "%r = spirv.VectorExtractDynamic %v[%i] : vector<4xf32>, i32",
  ),
  operands: { vector, index: integer },
  results: { result: scalar },
  traits: [pure, typeDerived("result", "vector", elementTypeOf)],
  format: "$vector `[` $index `]` attr-dict `:` type($vector) `,` type($index)",
});

export const VectorInsertDynamic = defineOp("spirv.VectorInsertDynamic", {
  summary: "A copy of a vector with the component at a computed index replaced.",
  example: inFunction(
    "%x: f32, %v: vector<4xf32>, %i: i32",
    "%r = spirv.VectorInsertDynamic %x, %v[%i] : vector<4xf32>, i32",
  ),
  operands: { vector, component: scalar, index: integer },
  results: { result: vector },
  traits: [pure, typeDerived("component", "vector", elementTypeOf), allTypesMatch("vector", "result")],
  format: "$component `,` $vector `[` $index `]` attr-dict `:` type($vector) `,` type($index)",
});

export const VectorShuffle = defineOp("spirv.VectorShuffle", {
  summary: "Picks components from two vectors laid end to end. The index -1 leaves one undefined.",
  example: inFunction(
    "%a: vector<2xf32>, %b: vector<4xf32>",
    "%r = spirv.VectorShuffle [5 : i32, -1 : i32, 0 : i32] %a, %b : vector<2xf32>, vector<4xf32> -> vector<3xf32>",
  ),
  operands: { vector1: vector, vector2: vector },
  properties: { components: literals },
  results: { result: vector },
  traits: [pure],
  format:
    "attr-dict $components $vector1 `,` $vector2 `:` type($vector1) `,` type($vector2) `->` type($result)",
  verify({ vector1: { type: first }, vector2: { type: second }, components, result: { type } }) {
    if (first.elementType !== type.elementType || second.elementType !== type.elementType)
      return "needs its three vectors to have one element type";
    if (components.length !== type.elementCount)
      return `picks ${counted(components.length, "component")} for ${type}`;
    const total = first.elementCount + second.elementCount;
    const stray = components.find((index) => index < -1 || index >= total);
    return stray === undefined ? undefined : `picks component ${stray} of only ${total}`;
  },
});

export const CopyObject = uniform("operand")(
  "CopyObject",
  "The same value under a new id, which may have decorations of its own.",
  anyValue,
);

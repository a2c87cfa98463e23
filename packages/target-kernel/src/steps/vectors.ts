// A thread of a GPU computes with one number at a time, so a vector is simply its elements.
import { AddI, Computation, Constant, constant, DivUI, MulI } from "@irc/dialect-arith";
import { Poison } from "@irc/dialect-arith/ub";
import { Rotate, Shuffle, SubgroupBroadcast, SubgroupReduce } from "@irc/dialect-gpu";
import { Dim, Load, Store } from "@irc/dialect-memref";
import {
  DenseElementsAttr,
  DYNAMIC,
  elementTypeOf,
  indexType,
  MemRefType,
  type Type,
  type Value,
  VectorType,
} from "@irc/ir-core";
import type { Rewriter } from "@irc/rewrite";
import type { Draft } from "../draft.ts";
import { refuse } from "../refusal.ts";
import { Calculator } from "../expand/calculator.ts";
import { partByPart, splitting, splitValues } from "./split.ts";
import { lanesOf } from "./types.ts";
import { flatType } from "./views.ts";

const MOST_LANES = 4096;
const LANEWISE = [Poison, Shuffle, Rotate, SubgroupBroadcast, SubgroupReduce];

const partsOf = (type: Type): Type[] | undefined =>
  type instanceof VectorType && !type.isScalable
    ? Array.from({ length: type.elementCount }, () => type.elementType)
    : undefined;

function checkLanes(value: Value): void {
  const type = value.type instanceof MemRefType ? value.type.elementType : value.type;
  if (lanesOf(type) > MOST_LANES)
    refuse(value, `${type} has too many elements for a shader, in which a vector has at most ${MOST_LANES}`);
}

/** The places of a vector's elements in a buffer of scalars. */
function placesOf(
  rewriter: Rewriter,
  vector: Type,
  buffer: Value,
  index: Value,
): { memref: Value<MemRefType>; indices: Value[] }[] {
  const number = (value: number): Value => constant(rewriter, indexType, value);
  const lhs = rewriter.createOrFold(MulI, { lhs: index, rhs: number(lanesOf(vector)) });
  return Array.from({ length: lanesOf(vector) }, (_, lane) => ({
    memref: buffer as Value<MemRefType>,
    indices: [rewriter.createOrFold(AddI, { lhs, rhs: number(lane) })],
  }));
}

const patterns = [
  partByPart((op) => Computation.of(op) !== undefined || LANEWISE.some((definition) => op.is(definition))),
  splitting(
    "split-constant",
    (op) => Constant.match(op)?.value instanceof DenseElementsAttr,
    (op, _, rewriter) => {
      const elements = Constant.view(op).value as DenseElementsAttr;
      return [
        Array.from({ length: elements.length }, (_, i) =>
          constant(rewriter, elements.type.elementType, elements.at(i)),
        ),
      ];
    },
  ),
  splitting(
    "split-load",
    (op) => op.is(Load),
    (op, [[buffer], [index]], rewriter) => [
      placesOf(rewriter, op.result().type, buffer, index).map((place) => rewriter.create(Load, place).result),
    ],
  ),
  splitting(
    "split-store",
    (op) => op.is(Store),
    (op, [values, [buffer], [index]], rewriter) => {
      placesOf(rewriter, op.operand(0).type, buffer, index).forEach((place, i) =>
        rewriter.create(Store, { value: values[i], ...place }),
      );
      return [];
    },
  ),
];

/** The buffers must be flat by now. */
export function scalarizeVectors({ func, buffers }: Draft): void {
  for (const { value } of buffers) checkLanes(value);
  func.walk((op) => op.results.forEach(checkLanes));
  const c = new Calculator(func.context);
  for (const { value } of buffers) {
    const [[length], { elementType }] = [value.type.shape, value.type];
    if (!partsOf(elementType)) continue;
    value.type = flatType(
      length === DYNAMIC ? DYNAMIC : length * lanesOf(elementType),
      elementTypeOf(elementType),
    );
    for (const query of value.users.filter((op) => op.is(Dim)))
      c.replace(
        query,
        c.binary(DivUI, c.before(query).locatedAt(query).clone(query).result(), lanesOf(elementType)),
      );
  }
  splitValues(func, partsOf, patterns);
}

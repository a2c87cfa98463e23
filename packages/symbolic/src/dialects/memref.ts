import type { Expr } from "@irc/arith-simplify";
import * as memref from "@irc/dialect-memref";
import {
  type Attachment,
  constantIntOf,
  DYNAMIC,
  MemRefType,
  type Mixed,
  type OpDefinition,
  type Operation,
  type Value,
} from "@irc/ir-core";
import { joinDigits, splitDigits } from "../expressions.ts";
import { ElementAccess, IndexedView, IntegerMeaning, type Terms } from "../interfaces.ts";

export const exprOfMixed = (item: Mixed, terms: Terms): Expr =>
  typeof item === "number" ? terms.pool.integer(item) : terms.signed(item);

const access = ElementAccess.implement({
  element(op, terms) {
    const view = memref.Store.match(op) ?? memref.Load.view(op);
    return { buffer: view.memref, indices: view.indices.map((index) => terms.signed(index)) };
  },
  stored: (op) => memref.Store.match(op)?.value,
});

const dimension = IntegerMeaning.implement({
  meaning(op, _result, terms) {
    const { source, index } = memref.Dim.view(op);
    const position = constantIntOf(index);
    const size = typeof position === "number" ? memref.sizeOf(source, position) : undefined;
    return size === undefined ? undefined : { expr: exprOfMixed(size, terms) };
  },
});

type IndexMap = (op: Operation, indices: readonly Expr[], terms: Terms) => readonly Expr[] | undefined;

function view(definition: OpDefinition, map: IndexMap): Attachment {
  return [
    definition,
    IndexedView.implement({
      sourceElement(op, indices, terms) {
        const source = op.operand(0);
        const mapped = source.type instanceof MemRefType ? map(op, indices, terms) : undefined;
        return mapped && { buffer: source as Value<MemRefType>, indices: mapped };
      },
    }),
  ];
}

const slicing: IndexMap = (op, indices, terms) => {
  const { pool } = terms;
  const subview = memref.SubView.view(op);
  const [{ offsets, strides }, kept] = [memref.sliceOf(subview), memref.keptDimensions(subview)];
  return offsets.map((offset, i) => {
    const start = exprOfMixed(offset, terms);
    if (!kept.includes(i)) return start;
    return pool.apply(
      "add",
      start,
      pool.apply("mul", indices[kept.indexOf(i)], exprOfMixed(strides[i], terms)),
    );
  });
};

const transposing: IndexMap = (op, indices) => {
  const order = memref.Transpose.view(op).permutation.results.map(({ position }) => position);
  return indices.map((_, i) => indices[order.indexOf(i)]);
};

/** For each group of dimensions, the sizes of all but its first. They must be static. */
function radicesOf(
  groups: memref.Reassociation,
  { shape }: MemRefType,
  { pool }: Terms,
): Expr[][] | undefined {
  const sizes = groups.map((group) => group.slice(1).map((i) => shape[i]));
  if (groups.length === 0 || sizes.flat().some((size) => size === DYNAMIC || size === 0)) return undefined;
  return sizes.map((group) => group.map((size) => pool.integer(size)));
}

const expanding: IndexMap = (op, indices, terms) => {
  const { reassociation: groups, result } = memref.ExpandShape.view(op);
  return radicesOf(groups, result.type, terms)?.map((radices, i) =>
    joinDigits(
      terms.pool,
      groups[i].map((j) => indices[j]),
      radices,
    ),
  );
};

const collapsing: IndexMap = (op, indices, terms) => {
  const { reassociation, src } = memref.CollapseShape.view(op);
  return radicesOf(reassociation, src.type, terms)?.flatMap((radices, i) =>
    splitDigits(terms.pool, indices[i], radices),
  );
};

export const memrefAttachments: readonly Attachment[] = [
  [memref.Load, access],
  [memref.Store, access],
  [memref.Dim, dimension],
  view(memref.SubView, slicing),
  view(memref.Transpose, transposing),
  view(memref.ExpandShape, expanding),
  view(memref.CollapseShape, collapsing),
  ...[memref.MemRefCast, memref.AssumeAlignment].map((definition) =>
    view(definition, (_op, indices) => indices),
  ),
];

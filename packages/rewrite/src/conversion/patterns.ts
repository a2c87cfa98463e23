import {
  type Adaptor,
  Branch,
  Call,
  DenseArrayAttr,
  DictionaryAttr,
  FunctionLike,
  type FunctionMethods,
  FunctionType,
  type Groups,
  i32,
  type OpDefinition,
  type Operation,
  type OpView,
  setSignatureAttributes,
  signatureAttributes,
  type SignaturePart,
  type Type,
  type Value,
} from "@irc/ir-core";
import {
  definePattern,
  membershipIn,
  type OpClass,
  type OpKinds,
  type Pattern,
  type PatternOptions,
} from "../pattern.ts";
import type { ConversionRewriter } from "./conversion-rewriter.ts";
import type { TypeConverter } from "./type-converter.ts";

export type ConversionPattern = Pattern<ConversionRewriter>;

/**
 * A pattern that also gets the operands in their converted types, by name. It declines if one of
 * them does not become exactly one value; for those, use `definePattern` and `rewriter.partsOf`.
 */
export function defineConversion<View extends OpView, Operands>(
  name: string,
  root: OpDefinition<View, unknown, Operands> | readonly OpDefinition<View, unknown, Operands>[],
  convert: (op: View, operands: Adaptor<Operands, Value>, rewriter: ConversionRewriter) => boolean,
  options?: PatternOptions,
): ConversionPattern {
  const rewrite = (view: View, rewriter: ConversionRewriter): boolean => {
    const op = view.operation;
    const odd = op.operandTypes.find((type) => !rewriter.types.convert(type));
    if (odd) return rewriter.decline(`the type ${odd} does not convert to exactly one type`);
    const operands = op.operands.flatMap((value) => rewriter.partsOf(value) ?? []);
    return convert(
      view,
      (op.definition as OpDefinition<View, unknown, Operands>).adapt(op, operands),
      rewriter,
    );
  };
  return definePattern(name, root, rewrite, options);
}

/** Each part of an argument or result gets the attributes of the whole. */
function spreadAttributes(
  op: Operation,
  part: SignaturePart,
  types: readonly Type[],
  converter: TypeConverter,
): void {
  const lists = signatureAttributes(op, part);
  if (lists.length === 0) return;
  const spread = types.flatMap(
    (type, i) => converter.partsOf(type)?.map(() => lists[i] ?? DictionaryAttr.empty) ?? [],
  );
  setSignatureAttributes(op, part, spread);
}

/** Converts the signature and the block arguments of anything that is like a function. */
export const functionConversion: ConversionPattern = definePattern<ConversionRewriter>(
  "convert-function",
  FunctionLike,
  (op, rewriter) => {
    const { types } = rewriter;
    const methods = FunctionLike.of(op) as FunctionMethods;
    const { inputs, results } = methods.type(op);
    if (types.isLegal(op)) return rewriter.decline("its types need no converting");
    if (!rewriter.canConvert([...inputs, ...results]) || !rewriter.convertRegions(op.regions)) return false;
    return rewriter.modify(op, () => {
      spreadAttributes(op, "argument", inputs, types);
      spreadAttributes(op, "result", results, types);
      methods.setType(op, FunctionType.get(types.convertAll(inputs) ?? [], types.convertAll(results) ?? []));
    });
  },
);

/** The size of each group once its types are converted; undefined if one no longer fits its declaration. */
function groupSizes(
  op: Operation,
  groups: Groups,
  types: readonly Type[],
  converter: TypeConverter,
): number[] | undefined {
  const sizes = groups.fields.map(({ index }) => {
    const start = groups.start(op, index);
    return converter.convertAll(types.slice(start, start + groups.size(op, index)))?.length ?? 0;
  });
  const fits = groups.fields.every(
    ({ arity, index }) => arity === "variadic" || sizes[index] === groups.size(op, index),
  );
  return fits ? sizes : undefined;
}

/** A branch may keep sizes of its own, so its interface does the resizing. */
function convertForwarded(op: Operation, rewriter: ConversionRewriter): void {
  const branch = Branch.of(op);
  if (!branch) return;
  const lists = op.successors.map((_, i) =>
    branch.forwardedOperands(op, i).flatMap(({ value }) => rewriter.partsOf(value) ?? []),
  );
  rewriter.modify(op, () => branch.setAllForwardedOperands(op, lists));
}

function convertStructurally(op: Operation, rewriter: ConversionRewriter): boolean {
  const { types } = rewriter;
  const { layout } = op.info;
  const { resultTypes } = op;
  if (types.isLegal(op)) return rewriter.decline("its types need no converting");
  if (!rewriter.canConvert([...op.operandTypes, ...resultTypes])) return false;
  const resized = (): (readonly [Groups, number[] | undefined])[] =>
    layout
      ? [
          [layout.operands, groupSizes(op, layout.operands, op.operandTypes, types)],
          [layout.results, groupSizes(op, layout.results, resultTypes, types)],
        ]
      : [];
  if (resized().some(([, sizes]) => !sizes))
    return rewriter.decline("a value that must be single would split");
  if (!rewriter.convertRegions(op.regions)) return false;

  spreadAttributes(
    op,
    "argument",
    Call.of(op)
      ?.argumentOperands(op)
      .map(({ value }) => value.type) ?? [],
    types,
  );
  spreadAttributes(op, "result", resultTypes, types);
  convertForwarded(op, rewriter);
  const properties = [...op.propertySlots];
  for (const [{ segmentSlot }, sizes = []] of resized())
    if (segmentSlot !== undefined) properties[segmentSlot] = DenseArrayAttr.get(i32, sizes);
  const operands = op.operands.flatMap((value) => rewriter.partsOf(value) ?? []);
  const { results } = rewriter.recreate(op, {
    operands,
    properties,
    resultTypes: types.convertAll(resultTypes),
  });
  return rewriter.replaceWithParts(
    op,
    resultTypes.map((type) => results.splice(0, types.partsOf(type)?.length)),
  );
}

/** Keeps operations that only pass values along, such as calls, returns, branches and loops, but converts their types. */
export function structuralConversion(root: OpKinds<OpView> | OpClass): ConversionPattern {
  const isMember = membershipIn(root);
  const appliesTo = (op: Operation): boolean => isMember(op) && !FunctionLike.of(op);
  return { name: "convert-structurally", benefit: 1, appliesTo, apply: convertStructurally };
}

// Turns every memref into a view of a flat buffer, and every subscript into an offset.
import { DynamicSharedMemory } from "@irc/dialect-gpu";
import * as memref from "@irc/dialect-memref";
import { buildFor } from "@irc/dialect-scf";
import {
  constantIntOf,
  DenseElementsAttr,
  indexType,
  isMemRef,
  isNumeric,
  joinMixed,
  type MemRefType,
  type Mixed,
  type OpDefinition,
  type Operation,
  type OpView,
  SymbolTables,
  type Type,
  unitAttr,
  UnrealizedConversionCast,
  type Value,
} from "@irc/ir-core";
import type { Draft } from "../draft.ts";
import { Calculator } from "../expand/calculator.ts";
import { byteSizeOf } from "../reflection.ts";
import { refuse, refuseOperation } from "../refusal.ts";
import { spaceOf } from "./abi.ts";
import { Choices } from "./choices.ts";
import { storedTypeOf } from "./types.ts";
import { addBuffer, denseStrides, flatType, type View, wholeView } from "./views.ts";

class Flattener {
  readonly draft: Draft;
  readonly c: Calculator;
  readonly views: Map<Value, View>;
  readonly choices: Choices;
  readonly symbols = new SymbolTables();
  readonly globals = new Map<Operation, Value<MemRefType>>();
  dynamicShared: Value<MemRefType> | undefined = undefined;

  constructor(draft: Draft, views: Map<Value, View>) {
    this.draft = draft;
    this.c = new Calculator(draft.func.context);
    this.views = views;
    this.choices = new Choices(draft.func, this.c);
  }

  viewOf(value: Value): View {
    return (
      this.views.get(value) ??
      refuse(value, "a shader must know in advance which buffer this memref is a part of")
    );
  }

  indices(items: readonly Mixed[]): Value[] {
    return items.map((item) => (typeof item === "number" ? this.c.constant(indexType, item) : item));
  }

  offsetOf({ offset, strides }: View, indices: readonly Value[]): Value {
    return indices.reduce((sum, index, i) => this.c.add(sum, this.c.mul(index, strides[i])), offset);
  }

  /** All of a buffer of bytes, as elements of another type. The view lasts until storage is chosen, and its length means nothing. */
  punned(source: Value, elementType: Type): Value<MemRefType> {
    return this.c.scoped((c) => {
      const byte_shift = c.atStart(this.draft.body).constant(indexType, 0);
      return c.create(memref.View, { source, byte_shift, result: flatType(2 ** 31 - 1, elementType) }).result;
    });
  }

  /** Points an access to an element of a memref at that element of the buffer. */
  redirect(op: Operation): undefined {
    const position = op.operands.findIndex(({ type }) => isMemRef(type));
    const [source, ...indices] = op.operands.slice(position);
    const view = this.viewOf(source);
    this.c.before(op);
    op.setOperands([...op.operands.slice(0, position), view.buffer, this.offsetOf(view, indices)]);
    if (!isMemRef(view.buffer.type))
      this.choices.defer(op, position, (source.type as MemRefType).elementType);
  }
}

/** What stands for each result. Undefined if the operation has been changed in place. */
type Outcome = readonly (View | Value)[] | undefined;
type Rule = (op: Operation, f: Flattener) => Outcome;

function rule<V extends OpView>(
  definition: OpDefinition<V>,
  apply: (op: V, f: Flattener) => Outcome,
): [OpDefinition, Rule] {
  return [definition, (op, f) => apply(definition.view(op), f)];
}

const accesses = [memref.Load, memref.Store, memref.AtomicRMW, memref.GenericAtomicRMW].map(
  (access): [OpDefinition, Rule] => [access, (op, f) => f.redirect(op)],
);

// Memory that a thread cannot keep past an iteration may as well be allocated once.
const allocations = [memref.Alloca, memref.Alloc].map((allocation) =>
  rule(allocation, ({ operation, memref: result }, { draft, c }) => [
    {
      ...wholeView(c, result, addBuffer(draft, result, { space: spaceOf(result.type) ?? "private" })),
      allocation: operation,
    },
  ]),
);

const aliases = [
  memref.MemRefCast,
  memref.MemorySpaceCast,
  memref.AssumeAlignment,
  memref.DistinctObjects,
].map((alias): [OpDefinition, Rule] => [alias, (op, f) => op.operands.map((operand) => f.viewOf(operand))]);

const hints = [memref.Dealloc, memref.Prefetch].map((hint): [OpDefinition, Rule] => [hint, () => []]);

const LONGEST_CONSTANT = 1 << 20;

function bufferOfGlobal(global: Operation, use: Value<MemRefType>, draft: Draft): Value<MemRefType> {
  const { constant, initial_value: contents, type, sym_name } = memref.Global.view(global);
  const space = spaceOf(type);
  use.name = sym_name;
  if (contents instanceof DenseElementsAttr && contents.length > LONGEST_CONSTANT)
    refuse(
      use,
      `a shader lists every element of a constant, so it can have at most ${LONGEST_CONSTANT}; pass it as an argument`,
    );
  if (constant && contents instanceof DenseElementsAttr && isNumeric(type.elementType) && !type.layout)
    return addBuffer(draft, use, { space: "private", contents });
  if (space && (contents === undefined || contents === unitAttr)) return addBuffer(draft, use, { space });
  return refuse(
    use,
    "a shader can use a global only if it is a dense constant, or uninitialized workgroup or private memory; pass it as an argument",
  );
}

const RULES = new Map<OpDefinition | undefined, Rule>([
  ...accesses,
  ...allocations,
  ...aliases,
  ...hints,
  rule(memref.GetGlobal, ({ operation, name, result }, { draft, c, symbols, globals }) => {
    const global = symbols.resolve(operation, name) as Operation;
    const buffer = globals.get(global) ?? bufferOfGlobal(global, result, draft);
    globals.set(global, buffer);
    return [wholeView(c, result, buffer)];
  }),
  rule(DynamicSharedMemory, ({ operation, resultMemref }, f) => {
    const bytes =
      f.draft.sharedBytes ??
      refuse(
        operation,
        "a shader must know in advance how much shared memory it has, and no launch gives a constant size",
      );
    resultMemref.type = resultMemref.type.withShape([bytes]);
    f.dynamicShared ??= addBuffer(f.draft, resultMemref, { space: "workgroup" });
    return [wholeView(f.c, resultMemref, f.dynamicShared)];
  }),
  rule(memref.View, ({ operation, source, byte_shift, sizes, result }, f) => {
    const [{ buffer, offset, allocation }, { elementType }, { c }] = [f.viewOf(source), result.type, f];
    const bytes = byteSizeOf(storedTypeOf(elementType, operation));
    const root = memref.View.match(buffer.definingOp)?.source ?? buffer;
    if (bytes > 4 || elementType === indexType || !isMemRef(root.type))
      refuse(
        operation,
        "a shader can view bytes only as integers and floats of up to 32 bits, in a buffer that is known in advance",
      );
    const start = c.add(offset, byte_shift);
    if (Number(constantIntOf(start) ?? 0) % bytes !== 0)
      refuse(operation, `this view must start at a multiple of ${bytes} bytes`);
    const dynamic = [...sizes];
    const view = wholeView(c, result, f.punned(root, elementType), () => dynamic.shift() as Value);
    return [{ ...view, offset: c.shiftRight(start, Math.log2(bytes)), ...(allocation && { allocation }) }];
  }),
  rule(memref.SubView, (op, f) => {
    const [source, slice, kept] = [f.viewOf(op.source), memref.sliceOf(op), memref.keptDimensions(op)];
    const [offsets, sizes, steps] = [slice.offsets, slice.sizes, slice.strides].map((part) =>
      f.indices(part),
    );
    const strides = kept.map((i) => f.c.mul(source.strides[i], steps[i]));
    return [{ ...source, offset: f.offsetOf(source, offsets), sizes: kept.map((i) => sizes[i]), strides }];
  }),
  rule(memref.ReinterpretCast, (op, f) => {
    const slice = memref.sliceOf(op);
    const [[offset], sizes, strides] = [slice.offsets, slice.sizes, slice.strides].map((part) =>
      f.indices(part),
    );
    return [{ ...f.viewOf(op.source), offset, sizes, strides }];
  }),
  rule(memref.Transpose, (op, f) => {
    const source = f.viewOf(op.in);
    const permuted = (items: readonly Value[]): Value[] =>
      op.permutation.results.map(({ position }) => items[position]);
    return [{ ...source, sizes: permuted(source.sizes), strides: permuted(source.strides) }];
  }),
  rule(memref.ExpandShape, (op, f) => {
    const source = f.viewOf(op.src);
    const sizes = f.indices(joinMixed(op.static_output_shape, op.output_shape));
    const strides = op.reassociation.flatMap((group, i) =>
      denseStrides(
        f.c,
        group.map((j) => sizes[j]),
        source.strides[i],
      ),
    );
    return [{ ...source, sizes, strides: source.sizes.length > 0 ? strides : sizes }];
  }),
  rule(memref.CollapseShape, (op, f) => {
    const [source, { c }] = [f.viewOf(op.src), f];
    const sizes = op.reassociation.map((group) =>
      group.map((i) => source.sizes[i]).reduce((a, b) => c.mul(a, b)),
    );
    // The stride of a dimension of size 1 means nothing, so it is that of the innermost larger one.
    const strideOf = (outer: Value, i: number): Value =>
      c.select(c.compare("eq", source.sizes[i], 1), outer, source.strides[i]);
    const strides = op.reassociation.map(([first, ...rest]) => rest.reduce(strideOf, source.strides[first]));
    return [{ ...source, sizes, strides }];
  }),
  rule(memref.ExtractStridedMetadata, (op, f) => {
    const source = f.viewOf(op.source);
    const { offset, sizes, strides } = source;
    return [
      { ...source, offset: f.c.constant(indexType, 0), sizes: [], strides: [] },
      offset,
      ...sizes,
      ...strides,
    ];
  }),
  rule(memref.Dim, ({ source, index }, f) => {
    const [{ sizes }, { c }] = [f.viewOf(source), f];
    const pick = (other: Value, size: Value, i: number): Value =>
      c.select(c.compare("eq", index, i), size, other);
    return [sizes[Number(constantIntOf(index))] ?? sizes.reduce(pick, c.constant(indexType, 0))];
  }),
  rule(memref.Rank, (op, f) => f.indices([f.viewOf(op.memref).sizes.length])),
  [
    UnrealizedConversionCast,
    (op, f) => {
      if (op.operands.every(({ type }) => type === indexType) && op.operandCount > 1)
        return [f.choices.putTogether(op.operands)];
      return op.operandCount === 1 && op.resultCount > 1
        ? f.choices.takeApart(f.viewOf(op.operand(0)))
        : refuseOperation(op);
    },
  ],
  rule(memref.Copy, (op, f) => {
    const [{ sizes }, { c }] = [f.viewOf(op.source), f];
    const [lowerBound, step] = f.indices([0, 1]);
    const accesses: Operation[] = [];
    const copyAt = (indices: readonly Value[]): undefined => {
      const upperBound = sizes.at(indices.length);
      if (upperBound)
        return void buildFor(c, { lowerBound, upperBound, step }, (i) => copyAt([...indices, i]));
      const load = c.create(memref.Load, { memref: op.source, indices, result: op.source.type.elementType });
      accesses.push(
        load.operation,
        c.create(memref.Store, { value: load.result, memref: op.target, indices }).operation,
      );
    };
    copyAt([]);
    for (const access of accesses) f.redirect(access);
    return [];
  }),
]);

/** `views` has the kernel's first arguments, which are erased along with the scalars among them. */
export function flattenMemory(draft: Draft, views: Map<Value, View>): void {
  const flattener = new Flattener(draft, views);
  const own = new Set<Value>([...draft.buffers, ...draft.parameters].map(({ value }) => value));
  const old = new Set(draft.body.arguments.filter((argument) => !own.has(argument)));
  const isForeignMemRef = (value: Value): boolean => isMemRef(value.type) && !own.has(value);
  const pending: Operation[] = [];
  draft.body.region?.walk((op) => {
    if (op.operands.some(isForeignMemRef) || op.results.some(isForeignMemRef)) pending.push(op);
  }, "pre");
  const spent: Operation[] = [];
  for (const op of pending) {
    const apply = RULES.get(op.definition) ?? refuseOperation(op);
    flattener.c.before(op).locatedAt(op);
    const outcome = apply(op, flattener);
    outcome?.forEach((item, i) =>
      "buffer" in item ? views.set(op.result(i), item) : flattener.c.replaceAllUses(op.result(i), item),
    );
    if (outcome) spent.push(op);
  }
  flattener.choices.resolve();
  for (const op of spent.reverse()) op.erase();
  draft.body.eraseArguments((argument) => old.has(argument));
}

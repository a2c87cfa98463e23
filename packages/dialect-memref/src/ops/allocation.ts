import {
  AffineMapAttr,
  anyMemRef,
  anyType,
  automaticAllocationScope,
  counted,
  defineOp,
  hasParent,
  implicitTerminator,
  indexType,
  MemoryEffects,
  type MemRefType,
  noRegionArguments,
  oneBlock,
  type OpDefinition,
  optional,
  pure,
  rankedMemRef,
  recursiveEffects,
  RegionBranch,
  returnLike,
  StridedLayoutAttr,
  type Value,
  variadic,
  type Verdict,
} from "@irc/ir-core";
import { dynamicCount } from "../layout/strides.ts";
import { foldMemRefCasts } from "./casts.ts";
import {
  alignment,
  checkDense,
  checkDynamicSizeCount,
  checkSameElement,
  checkSameSpace,
  exampleOn,
  linearMemRef,
} from "./common.ts";

const allocLike = {
  operands: { dynamicSizes: variadic(indexType), symbolOperands: variadic(indexType) },
  results: { memref: rankedMemRef },
  properties: { alignment },
  format: "`(` $dynamicSizes `)` (`` `[` $symbolOperands^ `]`)? attr-dict `:` type($memref)",
};

function symbolCountOf({ layout }: MemRefType): number {
  if (layout instanceof StridedLayoutAttr) return dynamicCount([layout.offset, ...layout.strides]);
  return layout instanceof AffineMapAttr ? layout.map.symbolCount : 0;
}

function verifyAllocation(op: {
  memref: Value<MemRefType>;
  dynamicSizes: Value[];
  symbolOperands: Value[];
}): Verdict {
  const { type } = op.memref;
  const [needed, given] = [symbolCountOf(type), op.symbolOperands.length];
  return (
    checkDynamicSizeCount(type, op.dynamicSizes.length) ??
    (needed === given
      ? undefined
      : `needs ${counted(needed, "symbol")} for the layout of ${type}, but has ${given}`)
  );
}

export const Alloc = defineOp("memref.alloc", {
  ...allocLike,
  summary: "Allocates a buffer on the heap, with undefined contents.",
  example: "%n = arith.constant 8 : index\n%m = memref.alloc(%n) {alignment = 64} : memref<?x4xf32>",
  effects: { memref: "allocate" },
  resultNames: () => "alloc",
  verify: verifyAllocation,
});

export const Alloca = defineOp("memref.alloca", {
  ...allocLike,
  summary: "Allocates a buffer that lasts until control leaves the nearest allocation scope.",
  example: "memref.alloca_scope {\n  %m = memref.alloca() : memref<4xf32>\n}",
  interfaces: [
    MemoryEffects.implement({
      effects: (op) => [{ kind: "allocate", value: op.result(), resource: "stack" }],
    }),
  ],
  resultNames: () => "alloca",
  verify: (op) =>
    op.operation.findParent((parent) => parent.mayHave(automaticAllocationScope))
      ? verifyAllocation(op)
      : "must be inside a function or another allocation scope",
});

export const Realloc = defineOp("memref.realloc", {
  summary: "Frees a buffer and gives one of another length, which starts with the same elements.",
  example: exampleOn("memref<4xf32>", "%longer = memref.realloc %m : memref<4xf32> to memref<8xf32>"),
  operands: { source: linearMemRef, dynamicResultSize: optional(indexType) },
  results: { result: linearMemRef },
  properties: { alignment },
  // It copies, so earlier stores to the source are not dead and the result is not blank.
  effects: { source: ["read", "free"], result: ["allocate", "write"] },
  format: "$source (`(` $dynamicResultSize^ `)`)? attr-dict `:` type($source) `to` type($result)",
  verify: ({ source: { type: from }, result: { type: to }, dynamicResultSize }) =>
    checkDense(from, to) ??
    checkSameSpace(from, to) ??
    checkSameElement(from, to) ??
    checkDynamicSizeCount(to, dynamicResultSize ? 1 : 0),
});

export const Dealloc = defineOp("memref.dealloc", {
  summary: "Frees a buffer that was allocated on the heap.",
  example: exampleOn("memref<4xf32>", "memref.dealloc %m : memref<4xf32>"),
  operands: { memref: anyMemRef },
  effects: { memref: "free" },
  format: "$memref attr-dict `:` type($memref)",
  fold: ({ operation }) => foldMemRefCasts(operation),
});

const scopeExample = `%first = memref.alloca_scope -> (f32) {
  %m = memref.alloca() : memref<f32>
  %x = memref.load %m[] : memref<f32>
  memref.alloca_scope.return %x : f32
}`;

export const AllocaScopeReturn = defineOp("memref.alloca_scope.return", {
  summary: "Ends a `memref.alloca_scope` and gives it its results.",
  example: scopeExample,
  operands: { values: variadic(anyType) },
  traits: [hasParent("memref.alloca_scope"), pure, returnLike],
  format: "attr-dict ($values^ `:` type($values))?",
});

export const AllocaScope = defineOp("memref.alloca_scope", {
  summary: "Runs its body once, and then frees the stack allocations made in it.",
  example: scopeExample,
  results: { outputs: variadic(anyType) },
  regions: { bodyRegion: oneBlock },
  traits: [
    automaticAllocationScope,
    implicitTerminator((): OpDefinition => AllocaScopeReturn),
    recursiveEffects,
    noRegionArguments,
  ],
  interfaces: [
    RegionBranch.implement({
      successors: (op, from) => [
        from ? { region: undefined, inputs: op.results } : { region: op.regions[0], inputs: [] },
      ],
      invocationBounds: () => [{ lower: 1, upper: 1 }],
    }),
  ],
  parse: (parser) => ({
    outputs: parser.optionalArrowTypes(),
    bodyRegion: parser.ensureTerminator(parser.region(), AllocaScopeReturn),
    attributes: parser.attrDict(),
  }),
  print(printer, { operation, bodyRegion }) {
    const hasResults = operation.resultCount > 0;
    printer.text(" ");
    if (hasResults) printer.text(" -> (").types(operation.resultTypes).text(")");
    printer.text(" ").region(bodyRegion, { terminators: hasResults }).attrDict(operation);
  },
});

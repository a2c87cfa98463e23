// Operations that read and write elements.
import {
  anyMemRef,
  anyType,
  booleanProperty,
  defineOp,
  type Directive,
  haveCompatibleShapes,
  i32,
  indexType,
  integerProperty,
  rankedMemRef,
  refined,
  variadic,
  withDefault,
} from "@irc/ir-core";
import { beforeForgetfulCast, foldMemRefCasts, foldOperands } from "./casts.ts";
import { alignment, checkIndexCount, checkSameElement, elementTyped, exampleOn } from "./common.ts";

const accessHints = { nontemporal: withDefault(booleanProperty, false, { stored: false }), alignment };

export const Load = defineOp("memref.load", {
  summary: "Reads one element. The indices must be in bounds.",
  example: exampleOn("memref<4xf32>", "%x = memref.load %m[%i] : memref<4xf32>"),
  operands: { memref: rankedMemRef, indices: variadic(indexType) },
  results: { result: anyType },
  properties: accessHints,
  traits: [elementTyped("result")],
  effects: { memref: "read" },
  format: "$memref `[` $indices `]` attr-dict `:` type($memref)",
  verify: ({ operation, memref }) => checkIndexCount(memref, operation.operandCount - 1),
  fold: ({ operation }) => foldMemRefCasts(operation),
});

export const Store = defineOp("memref.store", {
  summary: "Writes one element. The indices must be in bounds.",
  example: exampleOn("memref<4xindex>", "memref.store %i, %m[%i] : memref<4xindex>"),
  operands: { value: anyType, memref: rankedMemRef, indices: variadic(indexType) },
  properties: accessHints,
  traits: [elementTyped("value")],
  effects: { memref: "write" },
  format: "$value `,` $memref `[` $indices `]` attr-dict `:` type($memref)",
  verify: ({ operation, memref }) => checkIndexCount(memref, operation.operandCount - 2),
  fold: ({ operation }) => foldMemRefCasts(operation, 1),
});

export const Copy = defineOp("memref.copy", {
  summary: "Copies every element to a buffer of the same shape, whose layout may differ.",
  example: exampleOn(
    "memref<4xf32>",
    "%n = memref.alloc() : memref<4xf32>",
    "memref.copy %m, %n : memref<4xf32> to memref<4xf32>",
  ),
  operands: { source: anyMemRef, target: anyMemRef },
  effects: { source: "read", target: "write" },
  format: "$source `,` $target attr-dict `:` type($source) `to` type($target)",
  verify: ({ source: { type: from }, target: { type: to } }) =>
    checkSameElement(from, to) ??
    (haveCompatibleShapes([from, to])
      ? undefined
      : `needs one shape on both sides, but has ${from} and ${to}`),
  fold({ operation, source, target }) {
    // Casts may hide that the shapes differ, which is no error until the copy runs.
    const types = [source, target].map((value) => (beforeForgetfulCast(value) ?? value).type);
    return haveCompatibleShapes(types) ? foldOperands(operation, beforeForgetfulCast) : undefined;
  },
});

/** A boolean that is written as one of two words. */
function flagWords(whenSet: string, otherwise: string): Directive {
  return {
    parse: (parser) => [parser.oneOf([whenSet, otherwise]) === whenSet],
    print: (printer, _op, isSet: boolean) => void printer.text(isSet ? whenSet : otherwise),
  };
}

export const Prefetch = defineOp("memref.prefetch", {
  summary: "Hints that an element will soon be read or written, and how long to keep it cached.",
  example: exampleOn("memref<4xf32>", "memref.prefetch %m[%i], read, locality<3>, data : memref<4xf32>"),
  operands: { memref: rankedMemRef, indices: variadic(indexType) },
  properties: {
    isWrite: booleanProperty,
    localityHint: refined(integerProperty(i32), "an i32 from 0 to 3", (hint) => hint >= 0 && hint <= 3),
    isDataCache: booleanProperty,
  },
  // A read with no result would be erased as dead.
  effects: { memref: "write" },
  format:
    "$memref `[` $indices `]` `,` custom<Intent>($isWrite) `,` `locality` `<` $localityHint `>` `,` " +
    "custom<Cache>($isDataCache) attr-dict `:` type($memref)",
  directives: { Intent: flagWords("write", "read"), Cache: flagWords("data", "instr") },
  verify: ({ operation, memref }) => checkIndexCount(memref, operation.operandCount - 1),
  fold: ({ operation }) => foldMemRefCasts(operation),
});

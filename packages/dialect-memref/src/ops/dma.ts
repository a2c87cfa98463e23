// Transfers run while other operations do, so neither operation declares effects: nothing moves past them.
import {
  anyType,
  defineOp,
  indexType,
  MemRefType,
  type Operation,
  type OpParser,
  type OpPrinter,
  rankedMemRef,
  type Value,
  type ValueName,
  variadic,
} from "@irc/ir-core";
import { foldMemRefCasts } from "./casts.ts";
import { checkIndexCount, exampleOn } from "./common.ts";

export interface DmaElement {
  readonly memref: Value<MemRefType>;
  readonly indices: readonly Value[];
}

export interface DmaTransfer {
  readonly source: DmaElement;
  readonly target: DmaElement;
  readonly count: Value;
  readonly tag: DmaElement;
  /** Nothing, or a stride and the number of elements to move at each step. */
  readonly striding: readonly Value[];
}

/** Divides the operands of a `memref.dma_start` by the ranks of its buffers, or says why they do not divide. */
export function dmaTransferOf({ operands }: Operation): DmaTransfer | string {
  let next = 0;
  const element = (): DmaElement | undefined => {
    const memref = operands.at(next);
    if (!(memref?.type instanceof MemRefType)) return undefined;
    const indices = operands.slice(next + 1, (next += 1 + memref.type.rank));
    return next <= operands.length ? { memref: memref as Value<MemRefType>, indices } : undefined;
  };
  const [source, target, count, tag] = [element(), element(), operands.at(next++), element()];
  if (!source || !target || !count || !tag) {
    const role = source ? (target ? "tag" : "target") : "source";
    return `needs a ranked memref as its ${role}, and then an index for each of its dimensions`;
  }
  const striding = operands.slice(next);
  if (striding.length !== 0 && striding.length !== 2)
    return "takes either nothing after its tag's indices, or a stride and a number of elements for each step";
  const stray = [...source.indices, ...target.indices, count, ...tag.indices, ...striding].find(
    ({ type }) => type !== indexType,
  );
  return stray
    ? `needs its indices and counts to be of type index, not ${stray.type}`
    : { source, target, count, tag, striding };
}

function parseElement(parser: OpParser): ValueName[] {
  return [parser.operand(), ...parser.delimited("[", "]", () => parser.operand())];
}

function printElement(printer: OpPrinter, { memref, indices }: DmaElement): OpPrinter {
  return printer.value(memref).text("[").values(indices).text("]");
}

const example = exampleOn(
  "memref<8xf32>",
  "%fast = memref.alloc() : memref<8xf32, 1>",
  "%tag = memref.alloc() : memref<i32>",
  "memref.dma_start %m[%i], %fast[%i], %i, %tag[] : memref<8xf32>, memref<8xf32, 1>, memref<i32>",
  "memref.dma_wait %tag[], %i : memref<i32>",
);

export const DmaStart = defineOp("memref.dma_start", {
  summary:
    "Starts to copy elements in the background. An element of a third buffer, the tag, names the transfer.",
  example,
  operands: { inputs: variadic(anyType) },
  parse(parser) {
    const beforeComma = <T>(item: T): T => (parser.expect(","), item);
    const [source, target] = [beforeComma(parseElement(parser)), beforeComma(parseElement(parser))];
    const count = beforeComma(parser.operand());
    const tag = parseElement(parser);
    const striding = parser.accept(",") ? parser.operands() : [];
    const attributes = parser.attrDict();
    parser.expect(":");
    const types = parser.types();
    if (types.length !== 3)
      parser.fail("expected three types: those of the source, the target and the tag", parser.nameOffset);
    const inputs = [source, [...target, count], [...tag, ...striding]].flatMap(([memref, ...indices], i) => [
      parser.resolve(memref, types[i]),
      ...parser.resolveAll(indices, indexType),
    ]);
    return { inputs, attributes };
  },
  print(printer, { operation }) {
    const { source, target, count, tag, striding } = dmaTransferOf(operation) as DmaTransfer;
    printElement(printer.text(" "), source).text(", ");
    printElement(printer, target).text(", ").value(count).text(", ");
    printElement(printer, tag);
    for (const value of striding) printer.text(", ").value(value);
    printer.attrDict(operation).text(" : ").typesOf([source.memref, target.memref, tag.memref]);
  },
  verify({ operation }) {
    const transfer = dmaTransferOf(operation);
    return typeof transfer === "string" ? transfer : undefined;
  },
  fold: ({ operation }) => foldMemRefCasts(operation),
});

export const DmaWait = defineOp("memref.dma_wait", {
  summary: "Waits until the transfer with this tag has finished.",
  example,
  operands: { tagMemRef: rankedMemRef, tagIndices: variadic(indexType), numElements: indexType },
  format: "$tagMemRef `[` $tagIndices `]` `,` $numElements attr-dict `:` type($tagMemRef)",
  verify: ({ tagMemRef, tagIndices }) => checkIndexCount(tagMemRef, tagIndices.length),
  fold: ({ operation }) => foldMemRefCasts(operation),
});

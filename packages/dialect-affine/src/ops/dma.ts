// These two keep their maps among the plain attributes and their operands in one flat list, as in MLIR.
import { foldMemRefCasts } from "@irc/dialect-memref";
import {
  AffineMapAttr,
  anyType,
  defineOp,
  DictionaryAttr,
  type Implementation,
  indexType,
  MemoryEffects,
  MemRefType,
  type Operation,
  type OpParser,
  type OpPrinter,
  type Value,
  variadic,
  type Verdict,
} from "@irc/ir-core";
import { type Access, AppliesMaps } from "../application.ts";
import { AffineScope, checkLooseOperands } from "../scope.ts";
import { parseAccess, parseBufferType, printAccess, type WrittenAccess } from "../syntax.ts";
import { example } from "./example.ts";

export interface DmaOperands {
  /** The source, the target and the tag of a start, or the tag of a wait. */
  readonly accesses: readonly Access[];
  /** The number of elements, and then the stride and the elements in each step, if there are any. */
  readonly sizes: readonly Value[];
}

interface Layout {
  readonly maps: readonly string[];
  readonly sizeCounts: readonly number[];
}

const START: Layout = { maps: ["src_map", "dst_map", "tag_map"], sizeCounts: [1, 3] };
const WAIT: Layout = { maps: ["tag_map"], sizeCounts: [1] };

function divide(op: Operation, { maps }: Layout): DmaOperands | string {
  const { operands } = op;
  const accesses: Access[] = [];
  let next = 0;
  for (const name of maps) {
    const [attribute, memref] = [op.attribute(name), operands.at(next)];
    if (!(attribute instanceof AffineMapAttr)) return `needs an affine map as its attribute '${name}'`;
    if (!(memref?.type instanceof MemRefType))
      return `needs a ranked memref as operand #${next}, for '${name}'`;
    const { map } = attribute;
    const indices = operands.slice(next + 1, (next += 1 + map.inputCount));
    accesses.push({ memref: memref as Value<MemRefType>, map, operands: indices });
  }
  return { accesses, sizes: operands.slice(next) };
}

/** The operands of a valid `affine.dma_start` or `affine.dma_wait`, by meaning. */
export function dmaOperandsOf(op: Operation): DmaOperands {
  return divide(op, op.is(DmaStart) ? START : WAIT) as DmaOperands;
}

function stored(
  { maps }: Layout,
  { accesses, sizes }: DmaOperands,
  others: DictionaryAttr = DictionaryAttr.empty,
): { inputs: Value[]; attributes: DictionaryAttr } {
  return {
    inputs: [...accesses.flatMap(({ memref, operands }) => [memref, ...operands]), ...sizes],
    attributes: maps.reduce((all, name, i) => all.with(name, AffineMapAttr.get(accesses[i].map)), others),
  };
}

function appliesMaps(layout: Layout): Implementation {
  return AppliesMaps.implement({
    applications: (op) => dmaOperandsOf(op).accesses,
    setApplications(op, applications) {
      const { accesses: old, sizes } = dmaOperandsOf(op);
      const accesses = applications.map(({ map, operands }, i) => ({ memref: old[i].memref, map, operands }));
      op.definition?.update(op, stored(layout, { accesses, sizes }, op.attributes));
    },
  });
}

function parse(parser: OpParser, layout: Layout): ReturnType<typeof stored> {
  const written = layout.maps.map((): WrittenAccess => {
    const access = parseAccess(parser);
    parser.expect(",");
    return access;
  });
  const count = parser.operand();
  const sizes = parser.resolveAll([count, ...(parser.accept(",") ? parser.operands() : [])], indexType);
  const accesses = written.map((access, i) => {
    parser.expect(i === 0 ? ":" : ",");
    return { ...access, memref: parseBufferType(parser, access) };
  });
  return stored(layout, { accesses, sizes });
}

function print(printer: OpPrinter, { operation }: { operation: Operation }): void {
  const { accesses, sizes } = dmaOperandsOf(operation);
  printer.text(" ").list(accesses, (access) => printAccess(printer, access));
  printer.text(", ").values(sizes).text(" : ");
  printer.typesOf(accesses.map(({ memref }) => memref));
}

function verify(op: Operation, layout: Layout): Verdict {
  const divided = divide(op, layout);
  if (typeof divided === "string") return divided;
  const { accesses, sizes } = divided;
  if (!layout.sizeCounts.includes(sizes.length))
    return `needs ${layout.sizeCounts.join(" or ")} operands after its tag's subscripts, not ${sizes.length}`;
  if (sizes.some(({ type }) => type !== indexType)) return "needs its sizes to be indices";
  const scope = AffineScope.forVerifying(op);
  return accesses.map((access) => checkLooseOperands(scope, access)).find(Boolean);
}

const transfer = example(
  "%near = memref.alloc() : memref<16xf32, 1>",
  "%tag = memref.alloc() : memref<1xi32>",
  "affine.dma_start %m[symbol(%n) * 16], %near[0], %tag[0], %n : memref<64xf32>, memref<16xf32, 1>, memref<1xi32>",
  "affine.dma_wait %tag[0], %n : memref<1xi32>",
);

export const DmaStart = defineOp("affine.dma_start", {
  summary: "Starts to copy elements in the background, between places that affine subscripts name.",
  description: "An element of a third buffer, the tag, names the transfer for `affine.dma_wait`.",
  example: transfer,
  operands: { inputs: variadic(anyType) },
  interfaces: [
    appliesMaps(START),
    MemoryEffects.implement({
      effects(op) {
        const [source, target, tag] = dmaOperandsOf(op).accesses.map(({ memref }) => memref);
        return [
          { kind: "read", value: source },
          { kind: "write", value: target },
          { kind: "read", value: tag },
          { kind: "write", value: tag },
        ];
      },
    }),
  ],
  parse: (parser) => parse(parser, START),
  print,
  needsGenericForm: ({ operation }) => operation.attributes.size > START.maps.length,
  verify: ({ operation }) => verify(operation, START),
  fold: ({ operation }) => foldMemRefCasts(operation),
});

// It declares no effects: any buffer may be the target of the transfer that it completes.
export const DmaWait = defineOp("affine.dma_wait", {
  summary: "Waits for the end of the transfer that a tag names.",
  example: transfer,
  operands: { inputs: variadic(anyType) },
  interfaces: [appliesMaps(WAIT)],
  parse: (parser) => parse(parser, WAIT),
  print,
  needsGenericForm: ({ operation }) => operation.attributes.size > WAIT.maps.length,
  verify: ({ operation }) => verify(operation, WAIT),
  fold: ({ operation }) => foldMemRefCasts(operation),
});

// Structured control flow. A block's place in one of these regions says what it is for.
import {
  anyRegion,
  anyType,
  type BitEnum,
  type Block,
  defineOp,
  type DictionaryAttr,
  fixedBlocks,
  hasParent,
  noRegionArguments,
  type Operation,
  type OpParser,
  type OpPrinter,
  pure,
  type Region,
  sameItems,
  terminator,
  type Type,
  variadic,
  type Verdict,
} from "@irc/ir-core";
import { loopControl, selectionControl } from "../attributes/enums.ts";
import { Branch } from "./branches.ts";
import { inFunction, inFunctionScope, parenthesised } from "./support.ts";

const SELECTION = inFunction(
  "%c: i1, %x: f32",
  `%r = spirv.mlir.selection control(Flatten) -> f32 {
  spirv.BranchConditional %c, ^then, ^merge(%x : f32)
^then:
  %negated = spirv.FNegate %x : f32
  spirv.Branch ^merge(%negated : f32)
^merge(%chosen: f32):
  spirv.mlir.merge %chosen : f32
}`,
);

export const Merge = defineOp("spirv.mlir.merge", {
  summary: "Leaves a selection or a loop, with the values that are used after it.",
  example: SELECTION,
  operands: { operands: variadic(anyType) },
  traits: [pure, terminator, hasParent("spirv.mlir.selection", "spirv.mlir.loop")],
  format: "attr-dict ($operands^ `:` type($operands))?",
});

interface Construct {
  readonly control: number;
  readonly results: Type[];
  readonly attributes: DictionaryAttr;
  readonly body: Region;
}

/** `control(Flags) -> types attributes {…} { body }`, in which only the body is needed. */
function parseConstruct(parser: OpParser, controls: BitEnum): Construct {
  return {
    control: parser.accept("control") ? parenthesised(parser, () => controls.parse(parser)) : 0,
    results: parser.accept("->") ? parser.types() : [],
    attributes: parser.attrDict({ keyword: true }),
    body: parser.region(),
  };
}

function printConstruct(printer: OpPrinter, op: Operation, controls: BitEnum, control: number): void {
  if (control !== 0) printer.text(` control(${controls.toText(control)})`);
  if (op.resultCount > 0) printer.text(" -> ").types(op.resultTypes);
  printer.attrDict(op, ["selection_control", "loop_control"], { keyword: true });
  printer.text(" ").region(op.regions[0], { entryArguments: false });
}

function verifyMerge(op: Operation, blocks: readonly Block[]): Verdict {
  const merge = blocks[blocks.length - 1].first;
  if (!merge?.is(Merge)) return "needs its last block to hold a 'spirv.mlir.merge' and nothing else";
  if (blocks.some(({ last }) => last !== merge && last?.is(Merge)))
    return "can have a 'spirv.mlir.merge' only in its last block";
  return sameItems(merge.operandTypes, op.resultTypes)
    ? undefined
    : `gives (${op.resultTypes.join(", ")}), but its merge passes (${merge.operandTypes.join(", ")})`;
}

const construct = {
  results: { results: variadic(anyType) },
  regions: { body: anyRegion },
  traits: [inFunctionScope, fixedBlocks, noRegionArguments],
};

export const Selection = defineOp("spirv.mlir.selection", {
  summary:
    "An if or a switch. Its first block is the header, which branches, and its last is the merge block.",
  example: SELECTION,
  properties: { selection_control: selectionControl.property },
  ...construct,
  parse(parser) {
    const { control, ...rest } = parseConstruct(parser, selectionControl);
    return { selection_control: control, ...rest };
  },
  print: (printer, { operation, selection_control }) =>
    printConstruct(printer, operation, selectionControl, selection_control),
  verifyRegions({ operation, body }) {
    if (body.isEmpty) return undefined;
    return (
      verifyMerge(operation, body.blocks) ??
      (body.hasOneBlock ? "needs a header block before its merge block" : undefined)
    );
  },
});

function verifyLoop(blocks: readonly Block[]): Verdict {
  if (blocks.length < 4) return "needs an entry block, a header, a continue block and a merge block";
  const [entry, header] = blocks;
  if (Branch.match(entry.first)?.target !== header)
    return "needs its first block to hold a 'spirv.Branch' to the second and nothing else";
  if (!blocks[blocks.length - 2].successors.includes(header))
    return "needs its last block but one to branch back to the header";
  return blocks.slice(2, -2).some(({ successors }) => successors.includes(header))
    ? "can branch back to the header only from its last block but one"
    : undefined;
}

export const Loop = defineOp("spirv.mlir.loop", {
  summary:
    "A loop. Its blocks are the entry, the header, any body, the continue block that branches back, and the merge block.",
  example: inFunction(
    "%first: i32, %step: i32, %end: i32",
    `spirv.mlir.loop control(Unroll) {
  spirv.Branch ^header(%first : i32)
^header(%i: i32):
  %more = spirv.SLessThan %i, %end : i32
  spirv.BranchConditional %more, ^continue, ^merge
^continue:
  %next = spirv.IAdd %i, %step : i32
  spirv.Branch ^header(%next : i32)
^merge:
  spirv.mlir.merge
}`,
  ),
  properties: { loop_control: loopControl.property },
  ...construct,
  parse(parser) {
    const { control, ...rest } = parseConstruct(parser, loopControl);
    return { loop_control: control, ...rest };
  },
  print: (printer, { operation, loop_control }) =>
    printConstruct(printer, operation, loopControl, loop_control),
  verifyRegions: ({ operation, body: { blocks } }) =>
    blocks.length === 0 ? undefined : (verifyMerge(operation, blocks) ?? verifyLoop(blocks)),
});

// Terminators other than returns.
import {
  anySuccessor,
  anyType,
  attributeProperty,
  type Block,
  Branch as BranchInterface,
  counted,
  defineOp,
  denseArrayProperty,
  DenseElementsAttr,
  i1,
  i32,
  IntegerAttr,
  IntegerType,
  type Operation,
  optional,
  pure,
  terminator,
  type Use,
  type Value,
  variadic,
  VectorType,
  type Builder,
  type Verdict,
  cached,
} from "@irc/ir-core";
import { anyValue, bool, integer } from "../types/constraints.ts";
import {
  inFunction,
  inFunctionScope,
  literals,
  type Member,
  needsType,
  type None,
  parseTypeOf,
  trailingList,
} from "./support.ts";

const traits = [inFunctionScope, pure, terminator];

export const Branch = defineOp("spirv.Branch", {
  summary: "Jumps to a block. The block's arguments are SPIR-V's phi instructions.",
  example: inFunction("%x: f32", "spirv.Branch ^next(%x : f32)\n^next(%y: f32):"),
  operands: { targetOperands: variadic(anyValue) },
  successors: { target: anySuccessor },
  traits,
  interfaces: [
    BranchInterface.implement({
      forwardedOperands: (op) => op.uses,
      setForwardedOperands: (op, _, values) => op.setOperands(values),
      chosenSuccessor: () => 0,
    }),
  ],
  format: "$target (`(` $targetOperands^ `:` type($targetOperands) `)`)? attr-dict",
});

const SIDES = ["trueTargetOperands", "falseTargetOperands"] as const;

export const BranchConditional = defineOp("spirv.BranchConditional", {
  summary: "Jumps to one of two blocks. Optional weights say how likely each is.",
  example: inFunction(
    "%c: i1, %x: f32",
    "spirv.BranchConditional %c [9, 1], ^often(%x : f32), ^seldom\n^often(%y: f32):\nspirv.Return\n^seldom:",
  ),
  operands: {
    condition: bool,
    trueTargetOperands: variadic(anyValue),
    falseTargetOperands: variadic(anyValue),
  },
  properties: { branch_weights: optional(literals) },
  successors: { trueTarget: anySuccessor, falseTarget: anySuccessor },
  traits,
  interfaces: [
    BranchInterface.implement({
      forwardedOperands: (op, index): Use[] => BranchConditional.uses(op, SIDES[index]),
      setForwardedOperands: (op, index, values): void =>
        BranchConditional.update(op, { [SIDES[index]]: values }),
      chosenSuccessor: (_, [condition]) =>
        condition instanceof IntegerAttr ? Number(condition.value === 0) : undefined,
    }),
  ],
  parse(parser) {
    const condition = parser.resolve(parser.operand(), i1);
    const branch_weights = parser.at("[")
      ? parser.delimited("[", "]", () => parser.smallInteger())
      : undefined;
    const [ifTrue, ifFalse] = SIDES.map(() => (parser.expect(","), parser.successorWithOperands()));
    return {
      condition,
      branch_weights,
      trueTarget: ifTrue.block,
      trueTargetOperands: ifTrue.operands,
      falseTarget: ifFalse.block,
      falseTargetOperands: ifFalse.operands,
      attributes: parser.attrDict(),
    };
  },
  print(printer, op) {
    printer
      .text(" ")
      .value(op.condition)
      .text(op.branch_weights ? ` [${op.branch_weights.join(", ")}], ` : ", ");
    printer.successorWithOperands(op.trueTarget, op.trueTargetOperands).text(", ");
    printer
      .successorWithOperands(op.falseTarget, op.falseTargetOperands)
      .attrDict(op.operation, ["branch_weights"]);
  },
  verify: ({ branch_weights: weights }) =>
    weights && (weights.length !== 2 || !weights.some(Boolean))
      ? "needs two branch weights that are not both zero"
      : undefined,
});

export interface SwitchTarget {
  readonly block: Block;
  readonly operands: readonly Value[];
}

export interface SwitchCase extends SwitchTarget {
  readonly literal: IntegerAttr;
}

interface SwitchFields {
  readonly defaultTarget: Block;
  readonly defaultOperands: readonly Value[];
  readonly targets: readonly Block[];
  readonly targetOperands: readonly Value[];
  readonly literals: DenseElementsAttr | undefined;
  readonly case_operand_segments: readonly number[];
}

function switchFields(fallback: SwitchTarget, cases: readonly SwitchCase[]): SwitchFields {
  const type = cases.length > 0 && VectorType.get([cases.length], cases[0].literal.type);
  return {
    defaultTarget: fallback.block,
    defaultOperands: fallback.operands,
    targets: cases.map((each) => each.block),
    targetOperands: cases.flatMap((each) => each.operands),
    literals: type
      ? DenseElementsAttr.get(
          type,
          cases.map((each) => each.literal),
        )
      : undefined,
    case_operand_segments: cases.map((each) => each.operands.length),
  };
}

const runningTotals = new WeakMap<readonly number[], number[]>();

/** Where the operands of a successor start and end. The sums are kept, so that visiting all is linear. */
function operandSpan(op: Operation, successor: number): [start: number, end: number] {
  const ends = cached(runningTotals, Switch.view(op).case_operand_segments, (sizes) => {
    let total = 0;
    return [0, ...sizes.map((size) => (total += size))];
  });
  const firstCase = op.operandCount - ends[ends.length - 1];
  return successor === 0 ? [1, firstCase] : [firstCase + ends[successor - 1], firstCase + ends[successor]];
}

function switchUses(op: Operation, successor: number): Use[] {
  const [start, end] = operandSpan(op, successor);
  return Array.from({ length: end - start }, (_, i) => op.use(start + i));
}

const switchTarget = (op: Operation, successor: number): SwitchTarget => ({
  block: op.successor(successor),
  operands: switchUses(op, successor).map((use) => use.value),
});

/** The cases of a `spirv.Switch` in order, without its default. */
export function switchCases(op: Operation): SwitchCase[] {
  const { literals, targets } = Switch.view(op);
  return targets.map((_, i) => ({ literal: literals?.at(i) as IntegerAttr, ...switchTarget(op, i + 1) }));
}

export function buildSwitch(
  builder: Builder,
  selector: Value,
  fallback: SwitchTarget,
  cases: readonly SwitchCase[],
): Operation {
  return builder.create(Switch, { selector, ...switchFields(fallback, cases) }).operation;
}

export const Switch = defineOp("spirv.Switch", {
  summary: "Jumps to the block of the case that equals an integer, or to the default block.",
  example: inFunction(
    "%key: i32",
    "spirv.Switch %key : i32, [\n  default: ^end,\n  -1: ^odd(%key : i32)\n]\n^odd(%x: i32):\nspirv.Branch ^end\n^end:",
  ),
  operands: { selector: integer, defaultOperands: variadic(anyType), targetOperands: variadic(anyType) },
  properties: {
    literals: optional(
      attributeProperty<DenseElementsAttr>(
        "dense integers",
        (value) => value instanceof DenseElementsAttr && value.scalarType instanceof IntegerType,
      ),
    ),
    case_operand_segments: denseArrayProperty(i32),
  },
  successors: { defaultTarget: anySuccessor, targets: variadic(anySuccessor) },
  traits,
  interfaces: [
    BranchInterface.implement({
      forwardedOperands: switchUses,
      setForwardedOperands(op, successor, operands): void {
        const cases = switchCases(op).map((each, i) => (i + 1 === successor ? { ...each, operands } : each));
        Switch.update(
          op,
          switchFields({ ...switchTarget(op, 0), ...(successor === 0 && { operands }) }, cases),
        );
      },
      setAllForwardedOperands: (op, [defaultOperands, ...cases]): void =>
        Switch.update(op, {
          defaultOperands,
          targetOperands: cases.flat(),
          case_operand_segments: cases.map(({ length }) => length),
        }),
      chosenSuccessor: (op, [selector]): number | undefined =>
        selector && 1 + switchCases(op).findIndex(({ literal }) => literal === selector),
    }),
  ],
  parse(parser) {
    const name = parser.operand();
    const type = (parser.expect(":"), parseTypeOf(parser, integer));
    const target = (): SwitchTarget => (parser.expect(":"), parser.successorWithOperands());
    [",", "[", "default"].forEach((token) => parser.expect(token));
    const fallback = target();
    const cases = trailingList(parser, () => ({
      literal: IntegerAttr.get(type, parser.integer()),
      ...target(),
    }));
    parser.expect("]");
    return {
      selector: parser.resolve(name, type),
      ...switchFields(fallback, cases),
      attributes: parser.attrDict(),
    };
  },
  print(printer, { operation, selector, literals }): void {
    const line = (label: unknown, { block, operands }: SwitchTarget): unknown =>
      printer.newline().text(`  ${label}: `).successorWithOperands(block, operands);
    printer.text(" ").value(selector).text(` : ${selector.type}, [`);
    line("default", switchTarget(operation, 0));
    for (const each of switchCases(operation)) {
      printer.text(",");
      line(each.literal.unsigned, each);
    }
    (literals ? printer.newline() : printer)
      .text("]")
      .attrDict(operation, ["literals", "case_operand_segments"]);
  },
  needsGenericForm: ({ literals, selector }) =>
    literals !== undefined &&
    (literals.length === 0 || literals.type !== VectorType.get([literals.length], selector.type)),
  verify({ selector, targetOperands, literals, targets, case_operand_segments: sizes }): Verdict {
    if (
      sizes.length !== targets.length ||
      sizes.some((size) => size < 0) ||
      sizes.reduce((sum, size) => sum + size, 0) !== targetOperands.length
    )
      return "has 'case_operand_segments' that do not fit its cases and their operands";
    if ((literals?.length ?? 0) !== targets.length)
      return `has ${counted(literals?.length ?? 0, "literal")} for ${counted(targets.length, "case")}`;
    return literals && needsType("its literals", selector.type, literals.scalarType);
  },
});

export const Unreachable = defineOp("spirv.Unreachable", {
  summary: "Ends a block that never runs.",
  example: inFunction("", "spirv.Return\n^never:\nspirv.Unreachable", true),
  traits: [inFunctionScope, terminator],
  format: "attr-dict",
});

function exit(name: string, summary: string): Member<None, None> {
  return defineOp(`spirv.${name}`, {
    summary,
    example: inFunction("", `spirv.${name}`, true),
    traits: [terminator],
    format: "attr-dict",
  });
}

export const Kill = exit("Kill", "Discards the fragment and ends its invocation.");
export const TerminateInvocation = exit(
  "TerminateInvocation",
  "Ends a fragment's invocation at once, with no part left in derivatives.",
);
export const KHRIgnoreIntersection = exit(
  "KHR.IgnoreIntersection",
  "Ends an any-hit shader, and lets the ray go on as if it had missed.",
);
export const KHRTerminateRay = exit(
  "KHR.TerminateRay",
  "Ends an any-hit shader, and the search for a closer hit.",
);

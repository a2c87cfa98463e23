// Canonicalization.
import { extendedArithmetic, integerArithmetic, type IntegerFunction } from "@irc/dialect-arith";
import { type Block, constantOf, int, type OpDefinition, type Value, type ViewOf } from "@irc/ir-core";
import { definePattern, type Pattern, type Rewriter } from "@irc/rewrite";
import { selectionControl, version } from "./attributes/enums.ts";
import { foldElementwise, uniformSigned } from "./folding.ts";
import {
  AccessChain,
  Branch,
  BranchConditional,
  CompositeConstruct,
  IAddCarry,
  IEqual,
  INotEqual,
  ISubBorrow,
  LogicalEqual,
  LogicalNot,
  LogicalNotEqual,
  Select,
  Selection,
  SMulExtended,
  Store,
  UMod,
  UMulExtended,
} from "./operations.ts";
import { constant } from "./ops/constants.ts";
import { declaredVce } from "./ops/module.ts";
import { scalar, scalars } from "./types/constraints.ts";

const { addi, subi, muli, remui } = integerArithmetic;

/** A carry or a borrow is 1, where a truth is -1. */
const asBit =
  (test: IntegerFunction): IntegerFunction =>
  (a, b, width) =>
    test(a, b, width, 0) === 0 ? 0 : 1;
const borrows: IntegerFunction = (a, b, width) => Number(int.toUnsigned(a, width) < int.toUnsigned(b, width));

interface Halves {
  readonly low: IntegerFunction;
  readonly high: IntegerFunction;
  /** x ∘ neutral = (x, 0) */
  readonly neutral?: number;
  /** x ∘ absorbing = (0, 0) */
  readonly absorbing?: number;
}

function foldHalves(definition: typeof IAddCarry, { low, high, neutral, absorbing }: Halves): Pattern {
  return definePattern(
    `fold-${definition.name}`,
    definition,
    ({ operation, operand1, operand2, result }, rewriter) => {
      const { type } = operand1;
      const [lhs, rhs] = [constantOf(operand1), constantOf(operand2)];
      const replace = (...constituents: Value[]): true =>
        rewriter.replace(
          operation,
          rewriter.create(CompositeConstruct, { constituents, result: result.type }),
        );
      const known = uniformSigned(rhs);
      if (known !== undefined && known === neutral) return replace(operand1, constant(rewriter, type, 0));
      if (known !== undefined && known === absorbing) return replace(operand2, operand2);
      const [first, second] = [low, high].map((half) => foldElementwise(type, lhs, rhs, half));
      return (
        first !== undefined &&
        second !== undefined &&
        replace(constant(rewriter, type, first), constant(rewriter, type, second))
      );
    },
  );
}

/** The one store of a block that does nothing else before it branches to `merge`. */
function loneStore(block: Block, merge: Block | undefined): ViewOf<typeof Store> | undefined {
  return block.arguments.length === 0 && Branch.match(block.first?.next)?.target === merge
    ? Store.match(block.first)
    : undefined;
}

function storeSelected(
  { operation, body, selection_control }: ViewOf<typeof Selection>,
  rewriter: Rewriter,
): boolean {
  const branch = BranchConditional.match(body.first?.first);
  const isDiamond =
    branch &&
    body.first?.next?.next?.next === body.last &&
    operation.resultCount === 0 &&
    body.last?.arguments.length === 0;
  if (!isDiamond || selection_control & selectionControl.flags.DontFlatten) return false;
  const [ifTrue, ifFalse] = [
    loneStore(branch.trueTarget, body.last),
    loneStore(branch.falseTarget, body.last),
  ];
  if (!ifTrue || !ifFalse || ifTrue.ptr !== ifFalse.ptr) return false;
  // Before SPIR-V 1.4, one condition cannot choose between composites.
  const isEarly = version.toNumber(declaredVce(operation)?.parameters.version ?? "v1.4") < 4;
  if (!(isEarly ? scalar : scalars).test(ifTrue.value.type)) return false;
  const [first, second] = [ifTrue.operation, ifFalse.operation];
  if (first.properties !== second.properties || first.attributes !== second.attributes) return false;
  const { result } = rewriter.create(Select, {
    condition: branch.condition,
    true_value: ifTrue.value,
    false_value: ifFalse.value,
  });
  rewriter.create(Store, {
    ptr: ifTrue.ptr,
    value: result,
    memory_access: ifTrue.memory_access,
    alignment: ifTrue.alignment,
    attributes: first.attributes,
  });
  return rewriter.erase(operation);
}

export function canonicalizations(): Pattern[] {
  const opposites = new Map<OpDefinition | undefined, typeof IEqual>([
    [IEqual, INotEqual],
    [INotEqual, IEqual],
    [LogicalEqual, LogicalNotEqual],
    [LogicalNotEqual, LogicalEqual],
  ]);
  return [
    // p[a…][b…] = p[a…, b…]
    definePattern("join-access-chains", AccessChain, ({ operation, base_ptr, indices }, rewriter) => {
      const inner = AccessChain.match(base_ptr);
      // Decorations such as NonUniform belong to the chain that has them.
      if (!inner || inner.operation.attributes.size > 0) return false;
      return rewriter.update(operation, AccessChain, {
        base_ptr: inner.base_ptr,
        indices: [...inner.indices, ...indices],
      });
    }),
    // !(x == y) = x != y, and the reverse
    definePattern(
      "negate-equality",
      LogicalNot,
      ({ operation, operand: { definingOp: inner } }, rewriter) => {
        const opposite = opposites.get(inner?.definition);
        return (
          !!inner &&
          !!opposite &&
          rewriter.replace(
            operation,
            rewriter.create(opposite, { operand1: inner.operand(0), operand2: inner.operand(1) }),
          )
        );
      },
    ),
    // x % a % b = x % b, where b divides a
    definePattern("drop-coarser-modulus", UMod, ({ operation, operand1, operand2 }, rewriter) => {
      const inner = UMod.match(operand1);
      const remainder =
        inner && foldElementwise(operand1.type, constantOf(inner.operand2), constantOf(operand2), remui);
      return (
        !!inner &&
        uniformSigned(remainder) === 0 &&
        rewriter.update(operation, UMod, { operand1: inner.operand1 })
      );
    }),
    foldHalves(IAddCarry, { low: addi, high: asBit(extendedArithmetic.addui_extended), neutral: 0 }),
    foldHalves(ISubBorrow, { low: subi, high: borrows, neutral: 0 }),
    foldHalves(SMulExtended, { low: muli, high: extendedArithmetic.mulsi_extended, absorbing: 0 }),
    foldHalves(UMulExtended, {
      low: muli,
      high: extendedArithmetic.mului_extended,
      neutral: 1,
      absorbing: 0,
    }),
    // if (c) *p = x; else *p = y;  is  *p = c ? x : y
    definePattern("store-selected-value", Selection, storeSelected),
  ];
}

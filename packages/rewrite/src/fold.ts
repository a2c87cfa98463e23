import {
  Attribute,
  commutative,
  constantLike,
  constantOf,
  type Constants,
  type FoldResult,
  idempotent,
  involution,
  type Operation,
  Value,
} from "@irc/ir-core";

const NO_CONSTANTS: Constants = [];

function constantOperands(op: Operation): Constants {
  let constants: (Attribute | undefined)[] | undefined;
  for (let i = 0, count = op.operandCount; i < count; i++) {
    const constant = constantOf(op.operand(i));
    if (constant === undefined) continue;
    constants ??= new Array<Attribute | undefined>(count).fill(undefined);
    constants[i] = constant;
  }
  return constants ?? NO_CONSTANTS;
}

const isConstant = (value: Value): boolean => value.definingOp?.has(constantLike) === true;

/** Puts the constant operands of a commutative operation last, so that folds need look at one side only. */
function moveConstantsRight(op: Operation): boolean {
  let isSorted = true;
  for (let i = op.operandCount - 1; i > 0; i--)
    if (isConstant(op.operand(i - 1)) && !isConstant(op.operand(i))) isSorted = false;
  if (isSorted) return false;
  const { operands } = op;
  operands.sort((a, b) => Number(isConstant(a)) - Number(isConstant(b)));
  operands.forEach((value, i) => op.setOperand(i, value));
  return true;
}

function foldByTraits(op: Operation): Value | undefined {
  const isIdempotent = op.has(idempotent);
  if (!isIdempotent && !op.has(involution)) return undefined;
  const input = op.operand(0);
  if (op.operandCount === 2) return isIdempotent && input === op.operand(1) ? input : undefined;
  const inner = input.definingOp;
  if (inner?.info !== op.info || op.operandCount !== 1) return undefined;
  return isIdempotent ? input : inner.operand(0);
}

/** A result that stands for itself tells nothing, and one of another type cannot be used in its place. */
function canStandFor(folded: FoldResult, result: Value): boolean {
  return folded instanceof Attribute || (folded.type === result.type && folded.definingOp !== result.owner);
}

/** Whether folding could do anything for this kind of operation. A constant would only fold to itself. */
export function isFoldable(op: Operation): boolean {
  if (op.definition?.spec.fold) return !op.has(constantLike);
  return op.has(commutative) || op.has(idempotent) || op.has(involution);
}

/** What stands for each result of `op`, "updated" if it changed in place, or nothing. It makes no operation. */
export function foldOperation(op: Operation): readonly FoldResult[] | "updated" | undefined {
  const { definition } = op;
  if (definition === undefined) return undefined;
  const isReordered = op.has(commutative) && moveConstantsRight(op);
  const outcome = (definition.spec.fold && definition.fold(op, constantOperands(op))) ?? foldByTraits(op);
  if (outcome === undefined) return isReordered ? "updated" : undefined;
  if (outcome === "updated") return outcome;
  const results = outcome instanceof Value || outcome instanceof Attribute ? [outcome] : outcome;
  for (let i = 0; i < results.length; i++)
    if (!canStandFor(results[i], op.result(i))) return isReordered ? "updated" : undefined;
  return results;
}

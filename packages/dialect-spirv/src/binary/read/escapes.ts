// Values that a construct defines and the code after it uses.
import {
  Builder,
  cached,
  hasNoEffects,
  isNumeric,
  type Operation,
  type Region,
  type Use,
  type Value,
} from "@irc/ir-core";
import { Load } from "../../operations.ts";
import { isConstantSource } from "../../ops/constants.ts";
import { partType } from "../../types/composite.ts";
import { PointerType } from "../../types/types.ts";
import { Cost } from "./budget.ts";
import type { Encoded } from "./stream.ts";

const usesOutside = (value: Value, region: Region): Use[] =>
  value.uses.filter(({ owner }) => !region.contains(owner));

/**
 * Whether to compute a value again in place of passing it out. A constant must stay one, and a
 * shader may not have a phi of pointers, images or samplers.
 */
function isRepeated(op: Operation): boolean {
  if (op.resultCount !== 1 || op.regions.length > 0) return false;
  if (isConstantSource(op.result())) return true;
  const { type } = op.result();
  if (isNumeric(type) || partType(type, 0)) return false;
  if (!op.is(Load)) return hasNoEffects(op);
  // Nothing has been verified yet.
  const source = op.operand(0).type;
  return PointerType.test(source) && source.parameters.storageClass === "UniformConstant";
}

/** Some blocks of a finished construct can hold nothing more, so copies go before the whole of it. */
const outermost = (op: Operation): Operation => op.findParent(({ parentOp }) => !parentOp) ?? op;

function repeatAtUses(op: Operation, uses: readonly Use[], declaration: Encoded): void {
  declaration.spend(uses.length * (Cost.operation + op.operandCount * Cost.operand));
  const copies = new Map<Operation, Value>();
  for (const use of uses)
    use.set(cached(copies, outermost(use.owner), (user) => Builder.before(user).clone(op).result()));
  if (uses.length > 0 && !op.hasUses) op.erase();
}

/** The values that must be passed out of `region`, in order, each with its uses outside. */
export function escapingValues(region: Region, declaration: Encoded): Map<Value, Use[]> {
  const { blocks } = region;
  // Backwards, since a copy makes its operands escape in turn.
  for (const op of blocks.flatMap((block) => block.operations).reverse())
    if (isRepeated(op)) repeatAtUses(op, usesOutside(op.result(), region), declaration);
  const values = blocks.flatMap((block): Value[] => [
    ...block.arguments,
    ...block.operations.flatMap((op) => op.results),
  ]);
  return new Map(
    values.map((value) => [value, usesOutside(value, region)] as const).filter(([, uses]) => uses.length > 0),
  );
}

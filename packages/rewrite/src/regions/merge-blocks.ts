import {
  type Block,
  Branch,
  cached,
  mixHash,
  type Region,
  sameItems,
  type Use,
  type Value,
} from "@irc/ir-core";
import type { Rewriter } from "../rewriter.ts";
import { changeForwarded, retarget, stopForwarding, valuesAlong } from "./edges.ts";
import { valuesEscape } from "./unreachable.ts";

/** A block with the values that it takes from outside left open. */
interface Shape {
  readonly block: Block;
  /** Equal for two blocks exactly when they differ in `inputs` alone. */
  readonly code: readonly number[];
  readonly inputs: readonly Use[];
}

const INPUT = -1;

/** Undefined if the block cannot stand in for another, or another for it. */
function shapeOf(block: Block): Shape | undefined {
  // A value that is read after the block has been left would be overwritten on entering it in place of its twin.
  if (block.isEntry || block.successors.includes(block) || valuesEscape(new Set([block]))) return undefined;
  const code: number[] = [];
  const inputs: Use[] = [];
  const locals = new Map<Value, number>();
  const define = (values: readonly Value[]): void => {
    code.push(values.length);
    for (const value of values) {
      code.push(value.type.id);
      locals.set(value, locals.size);
    }
  };
  define(block.arguments);
  for (let op = block.first; op; op = op.next) {
    if (op.regions.some((region) => !region.isEmpty)) return undefined;
    code.push(op.info.id, op.attributes.id, op.regions.length, op.operandCount, op.successorCount);
    for (const property of op.propertySlots) code.push(property?.id ?? -1);
    for (const successor of op.successors) code.push(successor.id);
    for (const use of op.uses) {
      code.push(locals.get(use.value) ?? INPUT, use.value.type.id);
      if (!locals.has(use.value)) inputs.push(use);
    }
    define(op.results);
  }
  return { block, code, inputs };
}

/** Groups of two or more blocks with one shape. */
function twinsAmong(blocks: readonly Block[]): Shape[][] {
  const groups = new Map<number, Shape[][]>();
  for (const block of blocks.length > 1 ? blocks : []) {
    const shape = shapeOf(block);
    if (!shape) continue;
    const hash = shape.code.reduce((sum, item) => mixHash(sum, item), 0);
    const rivals = cached(groups, hash, (): Shape[][] => []);
    const group = rivals.find(([{ code }]) => sameItems(code, shape.code));
    if (group) group.push(shape);
    else rivals.push([shape]);
  }
  return [...groups.values()].flat().filter((group) => group.length > 1);
}

/** Whether every branch to the block can pass these values to it. */
function canReceive(block: Block, values: readonly Value[]): boolean {
  return (
    values.length === 0 ||
    block.incomingEdges.every(
      ({ owner }) => Branch.of(owner) && values.every((value) => value.definingOp !== owner),
    )
  );
}

/** Folds twins into the first, which gets a new argument for each way in which their inputs differ. */
function merge(rewriter: Rewriter, twins: readonly Shape[]): boolean {
  const [leader] = twins;
  const differences = new Map<string, number[]>();
  leader.inputs.forEach(({ value }, position) => {
    if (twins.every(({ inputs }) => inputs[position].value === value)) return;
    const column = twins.map(({ inputs }) => inputs[position].value.id).join();
    cached(differences, column, (): number[] => []).push(position);
  });
  const columns = [...differences.values()];
  const passed = new Map(
    twins.map(({ block, inputs }) => [block, columns.map(([position]) => inputs[position].value)]),
  );
  const passedTo = (block: Block): Value[] => passed.get(block) as Value[];
  if (!twins.every(({ block }) => canReceive(block, passedTo(block)))) return false;

  const edges = twins.flatMap(({ block }) => block.incomingEdges);
  if (columns.length > 0) changeForwarded(rewriter, edges, (values, to) => [...values, ...passedTo(to)]);
  retarget(
    rewriter,
    edges.filter(({ target }) => target !== leader.block),
    leader.block,
  );
  columns.forEach((positions, i) => {
    const { type, location } = passedTo(leader.block)[i];
    const argument = rewriter.locatedAt(location).addArgument(leader.block, type);
    for (const position of positions) rewriter.setUse(leader.inputs[position], argument);
  });
  rewriter.eraseBlocks(twins.slice(1).map(({ block }) => block));
  return true;
}

/** Merges blocks that do the same and go on to the same places. All must be reachable. */
export function mergeIdenticalBlocks(rewriter: Rewriter, region: Region): boolean {
  // Twins share their first successor, or have none.
  const pending = new Set<Block | undefined>([undefined, ...region.blocks.reverse()]);
  let isChanged = false;
  for (const successor of pending) {
    pending.delete(successor);
    const candidates = successor
      ? successor.incomingEdges.flatMap(({ owner, index }) => (index === 0 ? [owner.requireBlock()] : []))
      : region.blocks.filter((block) => block.successors.length === 0);
    for (const group of twinsAmong(candidates)) {
      // An earlier merge may have changed the terminators of this group.
      const twins = twinsAmong(group.map(({ block }) => block)).at(0);
      if (!twins || !merge(rewriter, twins)) continue;
      isChanged = true;
      for (const { owner } of twins[0].block.incomingEdges) pending.add(owner.successor(0));
    }
  }
  return isChanged;
}

/** Replaces each block argument that can only ever hold one value by that value. All blocks must be reachable. */
export function dropRedundantArguments(rewriter: Rewriter, region: Region): boolean {
  const replaced = new Set<Value>();
  const shrinking: Block[] = [];
  for (let block = region.first?.next; block; block = block.next) {
    const rows = block.arguments.length > 0 ? block.incomingEdges.map(valuesAlong) : [];
    const redundant = new Map<Value, Value>();
    for (const argument of block.arguments) {
      const [only, ...others] = new Set(
        rows.map((row) => row[argument.index]).filter((value) => value !== argument),
      );
      if (only && others.length === 0) redundant.set(argument, only);
    }
    if (redundant.size === 0) continue;
    shrinking.push(block);
    for (const [argument, value] of redundant) {
      rewriter.replaceAllUses(argument, value);
      replaced.add(argument);
    }
  }
  const isReplaced = (argument: Value): boolean => replaced.has(argument);
  stopForwarding(rewriter, shrinking, isReplaced);
  for (const block of shrinking) rewriter.eraseArguments(block, isReplaced);
  return shrinking.length > 0;
}

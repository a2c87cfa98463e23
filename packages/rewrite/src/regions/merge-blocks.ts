import {
  type Block,
  Branch,
  cached,
  type Edge,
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

/** Twins that fold into the first, which gets a new argument for each way in which their inputs differ. */
interface Merger {
  readonly twins: readonly Shape[];
  /** For each new argument, the positions of the inputs that it replaces. */
  readonly columns: readonly (readonly number[])[];
  /** For each twin, the values of the new arguments. */
  readonly passed: readonly (readonly Value[])[];
}

interface Fate {
  readonly leader: Block;
  readonly passed: readonly Value[];
}

function planMerger(twins: readonly Shape[]): Merger | undefined {
  const [leader] = twins;
  const differences = new Map<string, number[]>();
  leader.inputs.forEach(({ value }, position) => {
    if (twins.every(({ inputs }) => inputs[position].value === value)) return;
    const column = twins.map(({ inputs }) => inputs[position].value.id).join();
    cached(differences, column, (): number[] => []).push(position);
  });
  const columns = [...differences.values()];
  const passed = twins.map(({ inputs }) => columns.map(([position]) => inputs[position].value));
  return twins.every(({ block }, i) => canReceive(block, passed[i])) ? { twins, columns, passed } : undefined;
}

/** Merges groups of twins, none of which leads to another, and returns the blocks that remain of them. */
function merge(rewriter: Rewriter, groups: readonly (readonly Shape[])[]): Block[] {
  const mergers = groups.flatMap((twins) => planMerger(twins) ?? []);
  const fates = new Map<Block, Fate>();
  for (const { twins, passed } of mergers)
    twins.forEach(({ block }, i) => fates.set(block, { leader: twins[0].block, passed: passed[i] }));
  const fateOf = (block: Block): Fate => fates.get(block) as Fate;
  const edgesInto = (blocks: readonly Block[]): Edge[] =>
    blocks.flatMap(({ incomingEdges }) => incomingEdges);
  const widened = [...fates.keys()].filter((block) => fateOf(block).passed.length > 0);
  const doomed = [...fates.keys()].filter((block) => fateOf(block).leader !== block);

  changeForwarded(rewriter, edgesInto(widened), (values, target) => [...values, ...fateOf(target).passed]);
  retarget(rewriter, edgesInto(doomed), (target) => fateOf(target).leader);
  for (const { twins, columns, passed } of mergers) {
    const [{ block, inputs }] = twins;
    columns.forEach((positions, i) => {
      const { type, location } = passed[0][i];
      const argument = rewriter.locatedAt(location).addArgument(block, type);
      for (const position of positions) rewriter.setUse(inputs[position], argument);
    });
  }
  rewriter.eraseBlocks(doomed);
  return mergers.map(({ twins }) => twins[0].block);
}

/** Merges the twins among `candidates`, and returns the blocks that remain of them. */
function* mergeAmong(rewriter: Rewriter, candidates: readonly Block[]): Iterable<Block> {
  const groups = twinsAmong(candidates);
  if (groups.length === 0) return;
  const members = new Set(groups.flat().map(({ block }) => block));
  const leadsToTwin = ([{ block }]: readonly Shape[]): boolean =>
    block.successors.some((successor) => members.has(successor));
  const dependent = groups.filter(leadsToTwin);
  // Together, so that a switch to many groups changes only once.
  yield* merge(
    rewriter,
    groups.filter((group) => !leadsToTwin(group)),
  );
  // An earlier merge may have changed the terminators of these.
  for (const group of dependent)
    yield* merge(rewriter, twinsAmong(group.map(({ block }) => block)).slice(0, 1));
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
    for (const merged of mergeAmong(rewriter, candidates)) {
      isChanged = true;
      for (const { owner } of merged.incomingEdges) pending.add(owner.successor(0));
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

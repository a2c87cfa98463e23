// Simplifies the values that pass into, between and out of an operation's regions.
// An "input" is a region argument or a result that receives such values.
import {
  type Operation,
  type OpView,
  RegionBranch,
  type RegionBranchMethods,
  RegionTerminator,
  type Use,
  type Value,
} from "@irc/ir-core";
import { definePattern, type Pattern, type Rewriter } from "@irc/rewrite";
import { ExecuteRegion, If, IndexSwitch } from "../conditionals.ts";
import { For } from "../for.ts";
import { keepResults } from "../surgery.ts";
import { Condition, While } from "../while.ts";
import { Yield } from "../yield.ts";

/** The operands that each input can receive, in the same order of edges for all the inputs of one list. */
type Sources = ReadonlyMap<Value, readonly Use[]>;

/** Undefined if an unknown terminator may send values too. */
function sourcesOf(op: Operation): Sources | undefined {
  const branch = RegionBranch.of(op) as RegionBranchMethods;
  const sources = new Map<Value, Use[]>();
  const connect = (sent: readonly Use[], inputs: readonly Value[]): void =>
    inputs.forEach((input, i) => sources.get(input)?.push(sent[i]) ?? sources.set(input, [sent[i]]));
  for (const { region, inputs } of branch.successors(op, undefined))
    connect(branch.entryOperands(op, region), inputs);
  for (const from of op.regions) {
    for (const { last } of from.blocks) {
      if (!last?.definition) return undefined;
      const exit = RegionTerminator.of(last);
      if (exit)
        for (const { region, inputs } of branch.successors(op, from))
          connect(exit.forwardedOperands(last, region), inputs);
    }
  }
  return sources;
}

/** The inputs that each operand, or each value, is sent to. */
function receiversBy<Key>(sources: Sources, keyOf: (use: Use) => Key): Map<Key, Value[]> {
  const receivers = new Map<Key, Value[]>();
  for (const [input, uses] of sources)
    for (const key of uses.map(keyOf)) if (!receivers.get(key)?.push(input)) receivers.set(key, [input]);
  return receivers;
}

/** An input that only ever receives one value from outside is that value. */
function replaceInvariantInputs(op: Operation, sources: Sources, rewriter: Rewriter): boolean {
  const receivers = receiversBy(sources, ({ value }) => value);
  const isOutside = (value: Value): boolean => !op.regions.some((region) => region.contains(value));
  // What each value is known to be; undefined once it can be several things.
  const origins = new Map<Value, Value | undefined>();
  for (const value of receivers.keys())
    if (!sources.has(value)) origins.set(value, isOutside(value) ? value : undefined);
  const pending = [...origins.keys()];
  for (const value of pending) {
    const origin = origins.get(value);
    for (const input of receivers.get(value) ?? []) {
      const isFirst = !origins.has(input);
      if (!isFirst && (origins.get(input) === origin || origins.get(input) === undefined)) continue;
      origins.set(input, isFirst ? origin : undefined);
      pending.push(input);
    }
  }
  let changed = false;
  for (const input of sources.keys()) {
    const origin = origins.get(input);
    if (!origin || !input.hasUses) continue;
    rewriter.replaceAllUses(input, origin);
    changed = true;
  }
  return changed;
}

/** Two inputs of one list that receive the same value along every edge are equal. */
function mergeEqualInputs(sources: Sources, rewriter: Rewriter): boolean {
  const firstWith = new Map<string, Value>();
  const merges: [Value, Value][] = [];
  for (const [input, uses] of sources) {
    const key = `${input.definingOp ? "" : input.block?.id}:${uses.map(({ value }) => value.id).join()}`;
    const first = firstWith.get(key);
    if (!first) firstWith.set(key, input);
    else if (input.hasUses) merges.push([input, first]);
  }
  for (const [input, first] of merges) rewriter.replaceAllUses(input, first);
  return merges.length > 0;
}

/** An unused input goes, with its operands, unless one of those also feeds an input that stays. */
function dropUnusedInputs(op: Operation, sources: Sources, rewriter: Rewriter): boolean {
  const inputs = [...sources.keys()];
  const kept = new Set(inputs.filter((input) => input.hasUses));
  if (kept.size === inputs.length) return false;
  const receivers = receiversBy(sources, (use) => use);
  for (const input of kept)
    for (const use of sources.get(input) ?? []) for (const other of receivers.get(use) ?? []) kept.add(other);
  const dropped = new Set(inputs.filter((input) => !kept.has(input)));
  if (dropped.size === 0) return false;

  const unsent = new Set([...dropped].flatMap((input) => sources.get(input) ?? []));
  for (const sender of new Set([...unsent].map(({ owner }) => owner)))
    rewriter.modify(sender, () =>
      sender.setOperands(sender.uses.filter((use) => !unsent.has(use)).map(({ value }) => value)),
    );
  for (const { first } of op.regions)
    if (first) rewriter.eraseArguments(first, (argument) => dropped.has(argument));
  const results = op.results.filter((result) => !dropped.has(result));
  return results.length === op.resultCount || keepResults(rewriter, op, results);
}

/** A `for` or an `if` that passes one value, which is used, and which two edges bring differently. */
function passesOneNeededValue(op: Operation): boolean {
  const isLoop = op.is(For);
  if (op.resultCount !== 1 || !(isLoop || op.is(If)) || !op.hasUses) return false;
  const exit = op.regions[0].entry.last;
  const other = isLoop ? op : op.regions[1].entry.last;
  if (!exit?.is(Yield) || !other || !(isLoop || other.is(Yield))) return false;
  const yielded = exit.operand(0);
  const isPassedThrough = isLoop && yielded === op.regions[0].arguments[1];
  return !isPassedThrough && yielded !== other.operand(other.operandCount - 1);
}

/** A `while` that computes each carried value afresh, and that uses all that it passes on. */
function carriesOnlyNeededValues(op: Operation): boolean {
  const [before, after] = op.regions;
  const { last: condition } = before.entry;
  const { last: exit } = after.entry;
  if (!condition?.is(Condition) || !exit?.is(Yield)) return false;
  const carried = exit.operands;
  const passed = condition.operandRange(1, op.resultCount);
  return (
    new Set([...carried, ...passed]).size === carried.length + passed.length &&
    carried.every((value, i) => value.definingOp && value !== op.operand(i) && before.arguments[i].hasUses) &&
    passed.every(
      (value, i) => value.block === before.first && (after.arguments[i].hasUses || op.result(i).hasUses),
    )
  );
}

/** Most operations have nothing to simplify, and a quick look shows it. */
function isPlainlySettled(op: Operation): boolean {
  return op.is(While) ? carriesOnlyNeededValues(op) : op.resultCount === 0 || passesOneNeededValue(op);
}

export const valueFlowPatterns: readonly Pattern[] = [
  definePattern<OpView>(
    "simplify-value-flow",
    [ExecuteRegion, For, If, IndexSwitch, While],
    ({ operation: op }, rewriter) => {
      const sources = isPlainlySettled(op) ? undefined : sourcesOf(op);
      if (!sources) return false;
      return (
        replaceInvariantInputs(op, sources, rewriter) ||
        mergeEqualInputs(sources, rewriter) ||
        dropUnusedInputs(op, sources, rewriter)
      );
    },
  ),
];

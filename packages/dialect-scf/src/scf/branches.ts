// How each structured operation is written as blocks and branches.
import { AddI, CmpI, IndexCast, Select, SubI } from "@irc/dialect-arith";
import {
  Block,
  constantOf,
  DictionaryAttr,
  i64,
  indexType,
  int,
  IntegerAttr,
  OpaqueAttr,
  type Operation,
  Region,
  sameItems,
  singleBlock,
  type Value,
  type ViewOf,
} from "@irc/ir-core";
import type { Rewriter } from "@irc/rewrite";
import { Br, CondBr } from "../cf/ops.ts";
import { buildSwitch } from "../cf/switch.ts";
import { IndexSwitch } from "./conditionals.ts";
import { For } from "./for.ts";
import { isIdle, yieldedBy } from "./surgery.ts";
import { integerOf, tripCount } from "./trip-count.ts";
import { Condition } from "./while.ts";
import { terminatorOf, Yield } from "./yield.ts";

/** Whether the region around `op` may have more than one block. */
export function canBecomeBranches({ block, parentOp, parentRegion }: Operation): boolean {
  if (!parentOp || !parentRegion || !block?.terminator || parentOp.has(singleBlock)) return false;
  const fields = parentOp.definition?.layout.regions.fields;
  const constraint = fields?.[Math.min(parentRegion.index, fields.length - 1)].constraint;
  return constraint?.test(new Region([new Block(), new Block()])) ?? true;
}

/** Moves what follows `op` into a block of its own, and returns that block. */
const splitAfter = (rewriter: Rewriter, op: Operation): Block =>
  rewriter.splitBlock(op.requireBlock(), op.next);

/** Moves the blocks of `region` before `rest`, and returns the first. */
function hoist(rewriter: Rewriter, region: Region, rest: Block): Block {
  const { entry } = region;
  rewriter.inlineRegion(region, rest.region as Region, rest);
  return entry;
}

/**
 * Lowers an operation that runs at most one of its regions. `dispatch` builds the branch that
 * chooses among their entry blocks; an empty region's is the block after the operation.
 */
function lowerChoice(
  rewriter: Rewriter,
  op: Operation,
  regions: readonly Region[],
  dispatch: (entries: Block[]) => unknown,
): true {
  const rest = splitAfter(rewriter, op);
  const results = op.resultTypes.map((type) => rewriter.addArgument(rest, type));
  const entries = regions.map((region) => {
    for (const { last } of region.blocks)
      if (last?.is(Yield)) rewriter.replaceWith(last, Br, { dest: rest, destOperands: last.operands });
    return region.isEmpty ? rest : hoist(rewriter, region, rest);
  });
  rewriter.before(op);
  dispatch(entries);
  return rewriter.replace(op, results);
}

export function lowerExecuteRegion(rewriter: Rewriter, op: Operation): true {
  return lowerChoice(rewriter, op, op.regions, ([dest]) => rewriter.create(Br, { dest }));
}

export function lowerIf(rewriter: Rewriter, op: Operation): true {
  return lowerChoice(rewriter, op, op.regions, ([trueDest, falseDest]) =>
    rewriter.create(CondBr, { condition: op.operand(0), trueDest, falseDest }),
  );
}

export function lowerIndexSwitch(rewriter: Rewriter, op: Operation): true {
  const { arg, cases, caseRegions, defaultRegion } = IndexSwitch.view(op);
  return lowerChoice(rewriter, op, [...caseRegions, defaultRegion], (entries) =>
    buildSwitch(
      rewriter,
      rewriter.create(IndexCast, { in: arg, out: i64 }).out,
      { block: entries[cases.length], operands: [] },
      cases.map((value, i) => ({ value: IntegerAttr.get(i64, value), block: entries[i], operands: [] })),
    ),
  );
}

/** LLVM reads a loop's annotations from the branch that closes it. */
function loopAnnotations({ attributes }: Operation): DictionaryAttr {
  return DictionaryAttr.get(
    attributes.entries.filter(([, value]) => value instanceof OpaqueAttr && value.dialect === "llvm"),
  );
}

/**
 * Whether the step after the last iteration may pass the largest value of the type, and so wrap
 * round to below the upper bound. An index is taken not to, unless constants say that it can.
 */
function mayWrap({ lowerBound, upperBound, step, unsignedCmp }: ViewOf<typeof For>): boolean {
  const [lower, upper, by] = [lowerBound, upperBound, step].map((value) =>
    integerOf(constantOf(value), unsignedCmp),
  );
  if (upper === undefined || by === undefined) return by !== 1 && step.type !== indexType;
  const count = tripCount(lower, upper, by);
  const end =
    lower === undefined || count === undefined
      ? int.add(upper, int.sub(by, 1))
      : int.add(lower, int.mul(count, by));
  return end > (unsignedCmp ? int.maxUnsigned : int.maxSigned)(step.type.width);
}

function nextValue(rewriter: Rewriter, loop: ViewOf<typeof For>, variable: Value): Value {
  const { upperBound, step } = loop;
  const stepped = rewriter.create(AddI, { lhs: variable, rhs: step }).result;
  if (!mayWrap(loop)) return stepped;
  const distance = rewriter.create(SubI, { lhs: upperBound, rhs: variable }).result;
  const condition = rewriter.create(CmpI, { predicate: "ult", lhs: step, rhs: distance }).result;
  return rewriter.create(Select, { condition, true_value: stepped, false_value: upperBound }).result;
}

/** The body's block, with its arguments, becomes the header that tests the bound. */
export function lowerFor(rewriter: Rewriter, op: Operation): true {
  const loop = For.view(op);
  const [variable, ...carried] = loop.body.arguments;
  const exit = terminatorOf(loop.body);
  const rest = splitAfter(rewriter, op);
  const header = hoist(rewriter, loop.body, rest);
  const body = rewriter.splitBlock(header, header.first);

  const next = nextValue(rewriter.before(exit), loop, variable);
  rewriter.replaceWith(exit, Br, {
    dest: header,
    destOperands: [next, ...exit.operands],
    attributes: loopAnnotations(op),
  });
  const predicate = loop.unsignedCmp ? "ult" : "slt";
  const condition = rewriter
    .atEnd(header)
    .create(CmpI, { predicate, lhs: variable, rhs: loop.upperBound }).result;
  rewriter.create(CondBr, { condition, trueDest: body, falseDest: rest });
  rewriter.before(op).create(Br, { dest: header, destOperands: [loop.lowerBound, ...loop.initArgs] });
  return rewriter.replace(op, carried);
}

export function lowerWhile(rewriter: Rewriter, op: Operation): true {
  const [before, after] = op.regions;
  const [test, exit] = op.regions.map(terminatorOf);
  const { condition, args } = Condition.view(test);
  const attributes = loopAnnotations(op);
  // A body that only passes its arguments back needs no block.
  const isDoWhile = isIdle(after) && sameItems<Value>(yieldedBy(after), after.arguments);
  const rest = splitAfter(rewriter, op);
  const header = hoist(rewriter, before, rest);
  const trueDest = isDoWhile ? header : hoist(rewriter, after, rest);
  if (!isDoWhile) rewriter.replaceWith(exit, Br, { dest: header, destOperands: exit.operands, attributes });
  rewriter.replaceWith(test, CondBr, {
    condition,
    trueDest,
    trueDestOperands: args,
    falseDest: rest,
    attributes: isDoWhile ? attributes : undefined,
  });
  rewriter.before(op).create(Br, { dest: header, destOperands: op.operands });
  return rewriter.replace(op, args);
}

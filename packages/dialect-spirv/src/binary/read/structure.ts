// Makes the operation for a selection or a loop, whose inner constructs are operations already.
//
// A region has one way out, its merge block. So a `break` or a `continue` in a selection goes there too, with a
// flag that says so, and a branch after the selection takes it further.
import {
  ArrayAttr,
  Block,
  Builder,
  cached,
  type Context,
  DictionaryAttr,
  DominatorTree,
  i1,
  i32,
  IntegerAttr,
  type Operation,
  type Type,
  type Value,
} from "@irc/ir-core";
import { loopControl, selectionControl } from "../../attributes/enums.ts";
import { Branch, BranchConditional, Loop, Merge, Selection, Undef, Unreachable } from "../../operations.ts";
import { constant } from "../../ops/constants.ts";
import { setTargets, type Target, targetsOf } from "../targets.ts";
import { Extra, loopParameterCount } from "../words.ts";
import { Cost } from "./budget.ts";
import { escapingValues } from "./escapes.ts";
import { type Construct, entranceOf } from "./flow-graph.ts";
import { straighten } from "./straighten.ts";

function shapeSelection({ region, host }: Construct): void {
  const header = region.insert(new Block(), region.first);
  header.insert(host.last as Operation);
  straighten(region, undefined, header);
}

/** Puts a new entry first, and the one block that branches back last. */
function shapeLoop(
  { region, host, header: { block: header }, continuing }: Construct,
  builder: Builder,
): void {
  straighten(region, { header, continuing: continuing ? entranceOf(continuing) : header });
  const sources = new Set(header.predecessors);
  const [first] = sources;
  if (sources.size === 1 && first !== header) region.insert(first);
  else {
    const latch = builder.createBlock(region, header.argumentTypes);
    header.replaceAllUsesWith(latch);
    builder.create(Branch, { target: header, targetOperands: latch.arguments });
  }
  builder.createBlock(region, [], header);
  builder.create(Branch, { target: header, targetOperands: host.arguments });
}

/** A block outside the construct that it can go on to, and what the merge block takes for it. */
interface Exit {
  readonly target: Block;
  /** True if this is the way taken. The last exit needs none. */
  readonly flag: Value | undefined;
  readonly operands: readonly Value[];
}

/** Leads every edge that leaves a region to a new merge block. */
class Funnel {
  readonly exits: readonly Exit[];
  /** What the merge block has for each value that is used after the construct. */
  readonly carried: ReadonlyMap<Value, Value>;
  readonly merge = new Block();
  private readonly tree: DominatorTree;

  constructor({ region, merge, declaration }: Construct, escaping: readonly Value[], builder: Builder) {
    const usual = entranceOf(merge);
    const tree = (this.tree = new DominatorTree(region));
    const leaves = (target: Block): boolean => target.region !== region;
    const sources = region.blocks.filter(({ successors }) => successors.some(leaves));
    const live = sources.filter((source) => tree.isReachable(source));
    const targets = new Set(live.flatMap(({ successors }) => successors.filter(leaves)));
    if (targets.delete(usual)) targets.add(usual);
    const take = (type: Type): Value => this.merge.addArgument(type, builder.location);
    this.exits = [...targets].map((target, i) => ({
      target,
      flag: i < targets.size - 1 ? take(i1) : undefined,
      operands: target.argumentTypes.map(take),
    }));
    const edgeCount = sources.flatMap(({ successors }) => successors.filter(leaves)).length;
    declaration.spend(
      (this.merge.arguments.length + escaping.length) * (Cost.result + edgeCount * Cost.operand),
    );
    const isEverywhere = (value: Value): boolean => live.every((source) => this.reaches(value, source));
    this.carried = new Map(escaping.map((value) => [value, isEverywhere(value) ? value : take(value.type)]));
    for (const source of sources) {
      const terminator = source.last as Operation;
      const redirect = this.redirector(source, builder.before(terminator));
      setTargets(
        terminator,
        targetsOf(terminator).map((target) => (leaves(target.block) ? redirect(target) : target)),
      );
    }
    region.insert(this.merge);
  }

  private reaches(value: Value, source: Block): boolean {
    return this.tree.isReachable(source) && this.tree.dominates(value.block as Block, source);
  }

  /** What does not concern an edge is undefined on it, and is never looked at. */
  private redirector(source: Block, builder: Builder): (target: Target) => Target {
    const [fillers, flags] = [new Map<Type, Value>(), new Map<boolean, Value>()];
    const filler = ({ type }: Value): Value =>
      cached(fillers, type, () => builder.create(Undef, { result: type }).result);
    const truth = (holds: boolean): Value => cached(flags, holds, () => constant(builder, i1, holds));
    return ({ block, operands: given }) => {
      const operands = this.exits.flatMap(({ target, flag, operands: taken }) => [
        ...(flag ? [truth(target === block)] : []),
        ...(target === block ? given : taken.map(filler)),
      ]);
      for (const [value, argument] of this.carried)
        if (argument !== value) operands.push(this.reaches(value, source) ? value : filler(value));
      return { block: this.merge, operands };
    };
  }
}

function createOperation(
  { declaration, continuing, region }: Construct,
  results: Type[],
  builder: Builder,
): Operation {
  return declaration.read((operands) => {
    operands.position += continuing ? 2 : 1;
    const fields = { body: region, results };
    if (!continuing)
      return builder.create(Selection, { ...fields, selection_control: operands.enumerant(selectionControl) })
        .operation;
    const loop_control = operands.enumerant(loopControl);
    const parameters = operands.rest(() => IntegerAttr.get(i32, operands.literal()));
    if (parameters.length < loopParameterCount(loop_control))
      operands.fail("its control needs more literals");
    const attributes = DictionaryAttr.get(
      parameters.length > 0 ? [[Extra.loopParameters, ArrayAttr.get(parameters)]] : [],
    );
    return builder.create(Loop, { ...fields, loop_control, attributes }).operation;
  });
}

/** Ends the builder's block with branches to the exit that was taken. */
function dispatch(exits: readonly Exit[], outside: (value: Value) => Value, builder: Builder): void {
  if (exits.length === 0) builder.create(Unreachable, {});
  for (const { target, flag, operands } of exits) {
    const targetOperands = operands.map(outside);
    if (!flag) return void builder.create(Branch, { target, targetOperands });
    const otherwise = (builder.block as Block).splitBefore(undefined);
    builder.create(BranchConditional, {
      condition: outside(flag),
      trueTarget: target,
      trueTargetOperands: targetOperands,
      falseTarget: otherwise,
    });
    builder.atEnd(otherwise);
  }
}

export function closeConstruct(construct: Construct, context: Context): void {
  const { region, host, declaration } = construct;
  const builder = new Builder(context, declaration.location);
  if (construct.continuing) shapeLoop(construct, builder);
  else shapeSelection(construct);
  const escaping = escapingValues(region, declaration);
  const { merge, exits, carried } = new Funnel(construct, [...escaping.keys()], builder);
  const passed = [...new Set([...merge.arguments, ...carried.values()])];
  builder.atEnd(merge).create(Merge, { operands: passed });
  const op = createOperation(
    construct,
    passed.map(({ type }) => type),
    builder.atEnd(host),
  );
  const results = new Map<Value, Value>(passed.map((value, i) => [value, op.result(i)]));
  const outside = (value: Value): Value => results.get(value) as Value;
  for (const [value, uses] of escaping) for (const use of uses) use.set(outside(carried.get(value) as Value));
  dispatch(exits, outside, builder);
}

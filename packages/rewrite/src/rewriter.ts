import {
  Attribute,
  Block,
  type BlockArgument,
  Builder,
  counted,
  type FoldResult,
  IRError,
  type OpDefinition,
  Operation,
  type OperationState,
  type OpView,
  type Region,
  type Type,
  UnrealizedConversionCast,
  type Use,
  Value,
} from "@irc/ir-core";
import type { ConstantPool } from "./constant-pool.ts";
import { foldOperation, isFoldable } from "./fold.ts";
import { allowsValueCycles } from "./regions/reach.ts";

/** An operation, or a typed view of one. */
export type OpLike = Operation | OpView;

/** What can stand for the results of an operation. An attribute becomes a constant of that operation's dialect. */
export type Replacement = OpLike | FoldResult | readonly FoldResult[];

/** Hears of each change that a rewriter makes. A hook for an operation covers all that is nested in it. */
export interface RewriteListener {
  /** `op` is new, or has been moved. */
  inserted?(op: Operation): void;
  /** `op` is about to change in place. */
  modifying?(op: Operation): void;
  /** `op` has changed in place, if only by using another value. */
  modified?(op: Operation): void;
  /** The results of `op` are about to give way to `values`. */
  replacing?(op: Operation, values: readonly Value[]): void;
  /** All the uses of `value` have been pointed elsewhere. */
  abandoned?(value: Value): void;
  /** `op` is about to be erased. */
  erasing?(op: Operation): void;
  /** The blocks of `region`, or their arguments, have changed. */
  restructured?(region: Region): void;
}

export const operationOf = (op: OpLike): Operation => (op instanceof Operation ? op : op.operation);

/** A builder that also changes and erases IR. A pattern makes every change through it, so that its driver knows. */
export class Rewriter extends Builder {
  listener: RewriteListener | undefined = undefined;
  /** @internal Constants that a fold can use, in place of building one that would be merged with them. */
  constants: ConstantPool | undefined = undefined;
  /** Why the latest pattern declined, if it said. */
  reason: string | undefined = undefined;

  /** For `return rewriter.decline("the step is not constant")`. A failed conversion shows the reason. */
  decline(reason: string): false {
    this.reason = reason;
    return false;
  }

  override insert(op: Operation): Operation {
    super.insert(op);
    this.listener?.inserted?.(op);
    return op;
  }

  override createBlock(region: Region, argumentTypes?: readonly Type[], before?: Block): Block {
    const block = super.createBlock(region, argumentTypes, before);
    this.listener?.restructured?.(region);
    return block;
  }

  /** The result of a new operation, or the simpler value that it folds to. */
  createOrFold<View extends OpView, Args>(definition: OpDefinition<View, Args>, args: NoInfer<Args>): Value {
    return this.createOrFoldAll(definition, args)[0];
  }

  /** `createOrFold` for any number of results. */
  createOrFoldAll<View extends OpView, Args>(
    definition: OpDefinition<View, Args>,
    args: NoInfer<Args>,
  ): readonly Value[] {
    const op = this.create(definition, args).operation;
    const folded = isFoldable(op) && foldOperation(op);
    const values = folded && folded !== "updated" && this.materialize(op, folded);
    if (!values) return op.results;
    this.erase(op);
    return values;
  }

  /** Values for what `op` folded to, with constants built before it; undefined if its dialect cannot build one. */
  materialize(op: Operation, folded: readonly FoldResult[]): readonly Value[] | undefined {
    let values: Value[] | undefined;
    const { previous } = op;
    for (let i = 0; i < folded.length; i++) {
      const each = folded[i];
      if (each instanceof Value) continue;
      const constant =
        this.constants?.existing(op, each, op.result(i).type) ?? this.buildConstant(op, each, i);
      if (constant === undefined) return this.eraseBetween(previous, op);
      (values ??= folded.slice() as Value[])[i] = constant;
    }
    return values ?? (folded as readonly Value[]);
  }

  /** Points the users of `target` at `replacement`, and erases it. Returns true, for a pattern to return. */
  replace(target: OpLike, replacement: Replacement): true {
    const op = operationOf(target);
    const values = this.valuesFor(op, replacement);
    this.listener?.replacing?.(op, values);
    for (let i = 0; i < values.length; i++) this.replaceAllUses(op.result(i), values[i]);
    return this.erase(op);
  }

  /** Replaces `target` by a new operation in its place. A region of `target` given in `args` moves across. */
  replaceWith<View extends OpView, Args>(
    target: OpLike,
    definition: OpDefinition<View, Args>,
    args: NoInfer<Args>,
  ): true {
    const op = operationOf(target);
    return this.replace(
      op,
      this.scoped(() => this.before(op).create(definition, args)),
    );
  }

  /** Replaces `target` by the operations of `block`, whose terminator's operands stand for its results. */
  replaceWithBlock(target: OpLike, block: Block, args: readonly Value[] = []): true {
    const exit = block.last;
    if (!exit) throw new IRError("an empty block has no terminator to give results");
    this.inlineBlockBefore(block, target, args);
    const values = exit.operands;
    this.erase(exit);
    return this.replace(target, values);
  }

  /**
   * Inserts, before `target`, an operation like it but for `changes`, which takes over its regions.
   * The old one is left for the caller to replace, since their results may differ.
   */
  recreate(target: OpLike, changes: Partial<OperationState>): Operation {
    const op = operationOf(target);
    const { info, operands, resultTypes, propertySlots: properties, attributes, regions, successors } = op;
    const state = { info, location: op, operands, resultTypes, properties, attributes, regions, successors };
    return this.scoped(() => this.before(op).insert(Operation.create({ ...state, ...changes })));
  }

  /** Erases an operation whose results are unused. Returns true. */
  erase(target: OpLike): true {
    const op = operationOf(target);
    this.listener?.erasing?.(op);
    if (this.anchor === op) this.anchor = op.next;
    op.erase();
    return true;
  }

  /** Announces that `change` alters the operands, successors, properties or result types of `target`. Returns true. */
  modify(target: OpLike, change: (op: Operation) => void): true {
    const op = operationOf(target);
    this.listener?.modifying?.(op);
    change(op);
    this.listener?.modified?.(op);
    return true;
  }

  /** Sets operands, successors and properties by name. Returns true. */
  update<View extends OpView, Args>(
    target: OpLike,
    definition: OpDefinition<View, Args>,
    args: NoInfer<Partial<Args>>,
  ): true {
    return this.modify(target, (op) => definition.update(op, args));
  }

  /** Points one operand at `value`. Returns true. */
  setUse(use: Use, value: Value): true {
    return this.modify(use.owner, () => use.set(value));
  }

  /** `to` takes the name of `from`, if it has none. */
  replaceAllUses(from: Value, to: Value): void {
    if (from === to) return;
    const { name } = from;
    if (name !== undefined) to.name ??= name;
    for (let use = from.firstUse; use; use = from.firstUse) {
      use.set(to);
      this.listener?.modified?.(use.owner);
    }
    this.listener?.abandoned?.(from);
  }

  /** Returns whether any use was chosen. */
  replaceUsesIf(from: Value, to: Value, isChosen: (use: Use) => boolean): boolean {
    const chosen = from === to ? [] : from.uses.filter(isChosen);
    for (const use of chosen) this.setUse(use, to);
    return chosen.length > 0;
  }

  /** Moves `target` into `block`, before `before` or to the end. */
  move(target: OpLike, block: Block, before?: Operation): void {
    const op = operationOf(target);
    if (this.anchor === op) this.anchor = op.next;
    block.insert(op, before);
    this.listener?.inserted?.(op);
  }

  moveBefore(target: OpLike, anchor: OpLike): void {
    this.move(target, operationOf(anchor).requireBlock(), operationOf(anchor));
  }

  moveAfter(target: OpLike, anchor: OpLike): void {
    this.move(target, operationOf(anchor).requireBlock(), operationOf(anchor).next);
  }

  /** Moves all the operations of `source` before `anchor`, with `args` for its arguments, and erases it. */
  inlineBlockBefore(source: Block, anchor: OpLike, args: readonly Value[] = []): void {
    this.dissolve(source, operationOf(anchor).requireBlock(), operationOf(anchor), args);
  }

  /** Moves all the operations of `source` to the end of `destination`, with `args` for its arguments, and erases it. */
  mergeBlocks(source: Block, destination: Block, args: readonly Value[] = []): void {
    this.dissolve(source, destination, undefined, args);
  }

  /** Moves `before` and all that follows it into a new block after `block`. */
  splitBlock(block: Block, before: Operation | undefined): Block {
    const tail = block.splitBefore(before);
    if (this.anchor?.block === tail) this.block = tail;
    this.restructured(block.region);
    return tail;
  }

  /** Moves `block` into `region`, before `before` or to the end. */
  moveBlock(block: Block, region: Region, before?: Block): void {
    const source = block.region;
    region.insert(block, before);
    this.restructured(region);
    if (source === region) return;
    this.restructured(source);
    for (let op = block.first; op; op = op.next) this.listener?.inserted?.(op);
  }

  /** Moves all the blocks of `source` into `destination`, before `before` or to the end. */
  inlineRegion(source: Region, destination: Region, before?: Block): void {
    for (const block of source.blocks) this.moveBlock(block, destination, before);
  }

  /** Erases blocks that only refer to one another. */
  eraseBlocks(blocks: readonly Block[]): void {
    for (const block of blocks) {
      for (let op = block.first; op; op = op.next) this.listener?.erasing?.(op);
      this.restructured(block.region);
    }
    Block.eraseAll(blocks);
  }

  eraseBlock(block: Block): void {
    this.eraseBlocks([block]);
  }

  addArgument(block: Block, type: Type): BlockArgument {
    this.restructured(block.region);
    return block.addArgument(type, this.location);
  }

  /** Erases the chosen arguments, which must be unused. Whatever passes values to them is the caller's to update. */
  eraseArguments(block: Block, isChosen: (argument: BlockArgument) => boolean): void {
    block.eraseArguments(isChosen);
    this.restructured(block.region);
  }

  private buildConstant(op: Operation, value: Attribute, index: number): Value | undefined {
    return this.scoped(() =>
      op.info.dialect?.spec.materializeConstant?.(
        this.at(op.block, op).locatedAt(op),
        value,
        op.result(index).type,
      ),
    );
  }

  private eraseBetween(previous: Operation | undefined, op: Operation): undefined {
    while (op.previous && op.previous !== previous) this.erase(op.previous);
  }

  private restructured(region: Region | undefined): void {
    if (region) this.listener?.restructured?.(region);
  }

  private dissolve(source: Block, into: Block, before: Operation | undefined, args: readonly Value[]): void {
    const { length } = source.arguments;
    if (args.length !== length)
      throw new IRError(
        `a block with ${counted(length, "argument")} is given ${counted(args.length, "value")}`,
      );
    source.arguments.forEach((argument, i) => this.replaceAllUses(argument, args[i]));
    if (this.block === source) this.at(into, this.anchor ?? before);
    for (let op = source.first; op; op = source.first) {
      into.insert(op, before);
      this.listener?.inserted?.(op);
    }
    this.eraseBlock(source);
  }

  private valuesFor(op: Operation, replacement: Replacement): readonly Value[] {
    let given: readonly FoldResult[];
    if (replacement instanceof Value || replacement instanceof Attribute) given = [replacement];
    else
      given = Array.isArray(replacement)
        ? (replacement as FoldResult[])
        : operationOf(replacement as OpLike).results;
    if (given.length !== op.resultCount) {
      const results = counted(op.resultCount, "result");
      throw new IRError(`${counted(given.length, "value")} cannot replace the ${results} of '${op.name}'`);
    }
    const values = this.materialize(op, given);
    if (!values) throw new IRError(`the dialect of '${op.name}' cannot build a constant to replace it`);
    for (let i = 0; i < values.length; i++)
      if (values[i].definingOp === op) return this.withoutOwnResults(op, values);
    return values;
  }

  /** A value that is computed from itself can simplify to itself. A cast then closes the cycle in place of `op`. */
  private withoutOwnResults(op: Operation, values: readonly Value[]): readonly Value[] {
    if (!allowsValueCycles(op.requireBlock()))
      throw new IRError(`'${op.name}' cannot be replaced by one of its own results`);
    const copyOf = (value: Value): Value =>
      this.before(op).create(UnrealizedConversionCast, { inputs: [value], outputs: [value.type] }).outputs[0];
    return this.scoped(() => values.map((value) => (value.definingOp === op ? copyOf(value) : value)));
  }
}

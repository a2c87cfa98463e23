import {
  Block,
  Branch,
  Call,
  Callable,
  IdMap,
  type Operation,
  type OperationInfo,
  type Region,
  RegionBranch,
  type RegionSuccessor,
  RegionTerminator,
  symbolReferencesOf,
  type Use,
  type Value,
} from "@irc/ir-core";
import { reversePostOrder } from "./block-order.ts";
import { pointBefore, type ProgramPoint } from "./points.ts";
import {
  forwardsResults,
  isExit,
  isVisibleOutside,
  linkRoutines,
  type ResultSlot,
  type Routine,
} from "./routines.ts";

/**
 * - `branch`: from a terminator to a block of its region.
 * - `enter`: from an operation into one of its regions, or straight past them.
 * - `yield`: from the end of a region to a region of the same operation, or out of it.
 * - `call`, `return`, `resume`: into a routine, from its terminator to its exit, and from there to after the call.
 */
export type TransferKind = "branch" | "enter" | "yield" | "call" | "return" | "resume";

export type Carrier = Value | ResultSlot;

/** One edge along which control passes, other than from an operation to the next. It can anchor a state. */
export interface Transfer {
  readonly kind: TransferKind;
  /** The terminator, the operation with regions, or the call. */
  readonly op: Operation;
  readonly from: ProgramPoint | Routine;
  readonly to: ProgramPoint | Routine;
  /** Each source becomes the target at the same position, which has the same type. */
  readonly sources: readonly Carrier[];
  readonly targets: readonly Carrier[];
  /** The operands that the sources are; none on resuming. */
  readonly operands: readonly Use[];
  readonly closesLoop: boolean;
  /** Set for `call` and `resume`. */
  readonly callee: Routine | undefined;
}

const NOTHING: readonly never[] = [];

function blocksInOrder(region: Region): Block[] {
  const { first, last } = region;
  if (!first || first === last) return first ? [first] : [];
  return [...new Set([...reversePostOrder(first, (block) => block.successors), ...region.blocks])];
}

/** Whether every way out of the operation's regions says where it leads. */
function hasKnownExits({ regions }: Operation): boolean {
  for (const region of regions) {
    for (let block = region.first; block; block = block.next)
      if (isExit(block) && !(block.last && RegionTerminator.of(block.last))) return false;
  }
  return true;
}

/**
 * Every way that control and values can pass within `root`, whatever the operands are. This is the one
 * place that reads the control-flow interfaces; what they do not explain is open to anything.
 */
export class ControlFlow {
  /** The blocks and operations inside the root, each after those that dominate it. */
  readonly points: ProgramPoint[] = [];
  readonly routines: Map<Operation, Routine> = new Map();
  private readonly transfers = new IdMap<Operation, Transfer[]>();
  private readonly routed = new IdMap<Operation, true>();
  private readonly produced = new IdMap<Value, true>();
  private readonly placed = new IdMap<Block, true>();
  private readonly symbolUsers: Operation[] = [];
  private readonly root: Operation;

  /** @internal */
  constructor(root: Operation, isInterprocedural: boolean) {
    this.root = root;
    this.addRegions(root, undefined);
    this.noteSymbolUser(root);
    if (isInterprocedural) linkRoutines(this.routines, this.symbolUsers, root);
    for (const routine of this.routines.values()) {
      routine.escapes ||= !isInterprocedural;
      this.connect(routine);
    }
  }

  transfersFrom(op: Operation): readonly Transfer[] {
    return this.transfers.get(op) ?? NOTHING;
  }

  /** Whether control gets from before `op` to after it only by transfers: through its regions or its callee. */
  isRouted(op: Operation): boolean {
    return this.routed.has(op);
  }

  /** Whether a block argument, or a routed operation's result, can get a value that no transfer forwards. */
  isProduced(value: Value): boolean {
    return this.produced.has(value);
  }

  /** Whether control can enter the region from, and leave it for, places that are not known. */
  isOpen(region: Region): boolean {
    const op = region.parentOp as Operation;
    if (this.isRouted(op) && RegionBranch.of(op)) return false;
    const routine = this.routines.get(op);
    return routine?.body !== region || routine.escapes;
  }

  /** `exits` gathers the kinds of terminator that end open regions inside the current routine. */
  private addRegions(op: Operation, exits: Set<OperationInfo> | undefined): void {
    const body = Callable.of(op)?.body(op);
    const branch = op !== this.root && !body && hasKnownExits(op) ? RegionBranch.of(op) : undefined;
    if (branch) {
      this.routed.set(op, true);
      for (const next of branch.successors(op, undefined))
        this.addRegionTransfer("enter", op, op, branch.entryOperands(op, next.region), next);
    }
    for (const region of op.regions) {
      if (region === body && !region.isEmpty) this.addRoutine(op, region);
      else this.addRegion(region, branch?.successors(op, region), exits);
    }
  }

  private addRegion(
    region: Region,
    successors: readonly RegionSuccessor[] | undefined,
    exits: Set<OperationInfo> | undefined,
  ): void {
    if (!successors) this.markProduced(region.arguments);
    for (const block of blocksInOrder(region)) {
      this.addBlock(block, exits);
      const { last } = block;
      if (!last || !isExit(block)) continue;
      if (!successors) exits?.add(last.info);
      for (const next of successors ?? NOTHING) {
        const operands = RegionTerminator.of(last)?.forwardedOperands(last, next.region) ?? NOTHING;
        this.addRegionTransfer("yield", last, region.parentOp as Operation, operands, next);
      }
    }
  }

  private addRoutine(op: Operation, body: Region): void {
    const nestedExits = new Set<OperationInfo>();
    const blocks = blocksInOrder(body);
    for (const block of blocks) this.addBlock(block, nestedExits);
    const types = Callable.of(op)?.resultTypes(op) ?? NOTHING;
    const exits = blocks.filter(isExit);
    // The same terminator in a region that nothing explains may be an early return.
    const isPlain = (block: Block): boolean =>
      forwardsResults(block, types) && !nestedExits.has((block.last as Operation).info);
    this.routines.set(op, {
      op,
      body,
      results: types.map((type) => ({ type })),
      calls: [],
      escapes: isVisibleOutside(op, this.root),
      hasPlainReturns: exits.length > 0 && exits.every(isPlain),
    });
  }

  private addBlock(block: Block, exits: Set<OperationInfo> | undefined): void {
    this.points.push(block);
    this.placed.set(block, true);
    for (let op = block.first; op; op = op.next) {
      this.points.push(op);
      this.noteSymbolUser(op);
      if (op.regions.length > 0) this.addRegions(op, exits);
    }
    if (block.last && !isExit(block)) this.addBranches(block.last);
  }

  private noteSymbolUser(op: Operation): void {
    if (Call.of(op) || symbolReferencesOf(op).length > 0) this.symbolUsers.push(op);
  }

  private addBranches(op: Operation): void {
    const branch = Branch.of(op);
    op.successors.forEach((target, index) => {
      const inputs = branch ? target.arguments.slice(branch.producedArgumentCount(op, index)) : NOTHING;
      const operands = branch?.forwardedOperands(op, index) ?? NOTHING;
      this.addForwarding("branch", op, target, operands, inputs, target.arguments);
    });
  }

  private addRegionTransfer(
    kind: "enter" | "yield",
    op: Operation,
    parent: Operation,
    operands: readonly Use[],
    { region, inputs }: RegionSuccessor,
  ): void {
    // An empty region passes control straight on.
    const entry = region?.first;
    this.addForwarding(kind, op, entry ?? parent, operands, inputs, entry?.arguments ?? parent.results);
  }

  /** Of the `defined` values at the destination, those that no operand of the same type feeds are produced. */
  private addForwarding(
    kind: Exclude<TransferKind, "resume">,
    op: Operation,
    to: ProgramPoint | Routine,
    sent: readonly Use[],
    inputs: readonly Carrier[],
    defined: readonly Value[],
    callee?: Routine,
  ): void {
    const isAligned =
      sent.length === inputs.length && sent.every((use, i) => use.value.type === inputs[i].type);
    const operands = isAligned ? sent : sent.filter((use, i) => use.value.type === inputs[i]?.type);
    const targets = isAligned ? inputs : inputs.filter(({ type }, i) => sent[i]?.value.type === type);
    if (targets.length < defined.length) {
      const fed = new Set(targets);
      this.markProduced(defined.filter((value) => !fed.has(value)));
    }
    const from = kind === "enter" || kind === "call" ? pointBefore(op) : op;
    const closesLoop = kind !== "call" && to instanceof Block && this.placed.has(to);
    this.add({
      kind,
      op,
      from,
      to,
      sources: operands.map((use) => use.value),
      targets,
      operands,
      closesLoop,
      callee,
    });
  }

  private connect(routine: Routine): void {
    const { body, results, hasPlainReturns } = routine;
    if (routine.escapes) this.markProduced(body.arguments);
    for (const { last } of body.blocks.filter(isExit)) {
      const operands =
        last && hasPlainReturns && RegionTerminator.of(last)?.forwardedOperands(last, undefined);
      if (last) this.addForwarding("return", last, routine, operands || NOTHING, results, NOTHING);
    }
    for (const op of routine.calls) {
      const operands = Call.of(op)?.argumentOperands(op) ?? NOTHING;
      this.routed.set(op, true);
      this.addForwarding("call", op, body.entry, operands, body.arguments, body.arguments, routine);
      if (!hasPlainReturns) this.markProduced(op.results);
      const [sources, targets] = hasPlainReturns ? [results, op.results] : [NOTHING, NOTHING];
      this.add({
        kind: "resume",
        op,
        from: routine,
        to: op,
        sources,
        targets,
        operands: NOTHING,
        closesLoop: false,
        callee: routine,
      });
    }
  }

  private markProduced(values: readonly Value[]): void {
    for (const value of values) this.produced.set(value, true);
  }

  private add(transfer: Transfer): void {
    const siblings = this.transfers.get(transfer.op);
    if (siblings) siblings.push(transfer);
    else this.transfers.set(transfer.op, [transfer]);
  }
}

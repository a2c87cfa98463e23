import {
  Block,
  Branch,
  type CarriedValue,
  FunctionLike,
  Loop,
  type Groups,
  type Operation,
  SymbolOp,
  symbolTable,
  type Use,
  Value,
} from "@irc/ir-core";
import { Liveness } from "../analyses/liveness.ts";
import type { Carrier, Transfer } from "../solver/control-flow.ts";
import type { Routine } from "../solver/routines.ts";

/** Whether the item at `position` lies in a group that can shrink while the others stay as they are. */
function isInResizableGroup(op: Operation, groups: Groups | undefined, position: number): boolean {
  const varying = groups?.fields.filter(({ arity }) => arity !== "one") ?? [];
  const canDiffer = varying.length === 1 || (groups?.role === "operand" && groups.segmentSlot !== undefined);
  return (
    !!groups &&
    canDiffer &&
    varying.some(({ arity, index }) => {
      const offset = position - groups.start(op, index);
      return arity === "variadic" && offset >= 0 && offset < groups.size(op, index);
    })
  );
}

function canDropOperand({ kind, op }: Transfer, { index }: Use): boolean {
  return kind === "branch"
    ? Branch.of(op) !== undefined
    : isInResizableGroup(op, op.info.layout?.operands, index);
}

/**
 * Liveness as erasing needs it. What stays must be well formed, so the operands of code that never runs
 * count, though its effects do not; values that can only go together are live together; and a value
 * that cannot be taken out of a list keeps alive what is sent to it.
 */
export class Retention extends Liveness {
  /** The arguments and results that receive forwarded operands, and could be removed along with them. */
  private readonly inputs = new Set<Carrier>();

  get routines(): Iterable<Routine> {
    return this.flow.routines.values();
  }

  /** Whether an argument, a result or a routine's result is to be removed, with all that is sent to it. */
  isDropped(carrier: Carrier): boolean {
    return this.inputs.has(carrier) && this.states.get(carrier) === undefined;
  }

  /** The operands of `op`, or of its terminators, that go because their targets do. */
  *droppedUses(op: Operation): Iterable<Use> {
    for (const { operands, targets } of this.flow.transfersFrom(op))
      yield* operands.filter((_, i) => this.isDropped(targets[i]));
    for (const { argument, initial, yielded } of this.carriedBy(op))
      if (this.isDropped(argument)) yield* [initial, yielded];
  }

  override initialize(): void {
    for (const point of this.flow.points) {
      if (point instanceof Block) continue;
      const transfers = this.flow.transfersFrom(point);
      if (transfers.length === 0) continue;
      const receivers = new Map<Use, Carrier>();
      for (const { operands, targets } of transfers) {
        for (const target of targets) this.inputs.add(target);
        operands.forEach((use, i) => {
          this.states.unify(receivers.get(use) ?? targets[i], targets[i]);
          receivers.set(use, targets[i]);
        });
      }
      // A loop that is known to run once, or never, may leave out the transfers that tie these.
      for (const { argument, result } of this.carriedBy(point)) {
        this.inputs.add(argument);
        if (result) this.states.unify(argument, result);
      }
    }
    for (const routine of this.routines) {
      const { op, body, results, escapes } = routine;
      const declared = escapes ? undefined : FunctionLike.of(op)?.argumentTypes(op).length;
      for (const argument of body.arguments) {
        if (argument.index < (declared ?? 0) && !this.flow.isProduced(argument)) this.inputs.add(argument);
        else this.states.raise(argument, true);
      }
      if (declared === undefined) for (const result of results) this.states.raise(result, true);
    }
  }

  override visitOperation(op: Operation): void {
    super.visitOperation(op);
    const transfers = this.flow.transfersFrom(op);
    if (transfers.length === 0 || !this.isNeeded(op)) return;
    for (const transfer of transfers) {
      transfer.targets.forEach((target, i) => {
        if (!this.canDrop(transfer, i)) this.states.raise(target, true);
      });
    }
  }

  protected override isReached(): boolean {
    return true;
  }

  protected override transfersFrom(op: Operation): readonly Transfer[] {
    return this.flow.transfersFrom(op);
  }

  protected override isObservable(op: Operation): boolean {
    const mayDefineSymbols = SymbolOp.of(op) || (op.regions.length > 0 && op.mayHave(symbolTable));
    return (!!mayDefineSymbols || this.deadCode.isReached(op.requireBlock())) && super.isObservable(op);
  }

  private carriedBy(op: Operation): readonly CarriedValue[] {
    return (this.flow.isRouted(op) && Loop.of(op)?.carriedValues(op)) || [];
  }

  private canDrop(transfer: Transfer, position: number): boolean {
    const { operands, targets, sources } = transfer;
    const target = targets[position];
    const owner = target instanceof Value ? target.definingOp : undefined;
    const canGo =
      !(target instanceof Value && this.flow.isProduced(target)) &&
      (transfer.kind === "resume" || canDropOperand(transfer, operands[position])) &&
      (!owner || isInResizableGroup(owner, owner.info.layout?.results, (target as Value).index));
    // A call keeps each result for as long as its callee returns it.
    return canGo && (transfer.kind !== "resume" || this.states.get(sources[position]) === undefined);
  }
}

import {
  type Attribute,
  Block,
  Branch,
  constantOf,
  type Constants,
  IdMap,
  Operation,
  RegionBranch,
  RegionTerminator,
  type Value,
} from "@irc/ir-core";
import type { Fact, Names, Subject } from "../report.ts";
import { Analysis } from "../solver/analysis.ts";
import type { Transfer } from "../solver/control-flow.ts";
import { flag, type Lattice } from "../solver/states.ts";

/** An analysis that can tell which way a branch goes. */
export interface ConstantSource {
  /** False until some execution is known to define the value. */
  hasState(value: Value): boolean;
  constantOf(value: Value): Attribute | undefined;
}

const transferSets: Lattice<readonly Transfer[]> = {
  join: (old, incoming) => [...new Set([...old, ...incoming])],
  equals: (a, b) => a.length === b.length,
};

/** Whether the operands choose among the transfers. Those of one kind lie together. */
function isChoice(transfers: readonly Transfer[]): boolean {
  return transfers.length > 1 && transfers[0].kind === transfers[transfers.length - 1].kind;
}

/** The transfers that are left once some operands are known. */
function narrow(op: Operation, transfers: readonly Transfer[], constants: Constants): readonly Transfer[] {
  const { kind } = transfers[0];
  if (kind === "branch") {
    const chosen = Branch.of(op)?.chosenSuccessor(op, constants);
    return chosen === undefined ? transfers : [transfers[chosen]];
  }
  const successors =
    kind === "enter"
      ? RegionBranch.of(op)?.entrySuccessors(op, constants)
      : RegionTerminator.of(op)?.successors(op, constants);
  if (!successors || successors.length >= transfers.length) return transfers;
  const parent = kind === "enter" ? op : op.parentOp;
  const places = new Set<unknown>(successors.map(({ region }) => region?.first ?? parent));
  return transfers.filter(({ to }) => places.has(to));
}

/**
 * Which blocks and transfers can be reached. Alone it sees through branches on literal constants;
 * each analysis in the same run that finds more constants, as `ConstantPropagation` does, sharpens it.
 */
export class DeadCode extends Analysis {
  private readonly reached = this.createStates<Block, true>(flag);
  private readonly chosen = this.createStates<Operation, readonly Transfer[]>(transferSets);
  /** The operations that can take all their transfers, so that nothing more can be learnt of them. */
  private readonly unrestricted = new IdMap<Operation, true>();
  private readonly sources: ConstantSource[] = [];
  /** Every operation of a block asks about it in turn. */
  private latestReached: Block | undefined = undefined;

  /** Call it from `initialize`. */
  consult(source: ConstantSource): void {
    this.sources.push(source);
  }

  isReached(block: Block): boolean {
    if (block !== this.latestReached && this.reached.get(block)) this.latestReached = block;
    return block === this.latestReached;
  }

  /** The transfers that can be taken, for an operation in a block that is reached. */
  transfersFrom(op: Operation): readonly Transfer[] {
    const all = this.flow.transfersFrom(op);
    return isChoice(all) ? (this.chosen.get(op) ?? []) : all;
  }

  /** What is known of the operands; undefined until all can be defined. */
  constantOperandsOf(op: Operation): Constants | undefined {
    const constants = new Array<Attribute | undefined>(op.operandCount);
    for (let i = 0; i < constants.length; i++) {
      const value = op.operand(i);
      let constant: Attribute | undefined;
      for (const source of this.sources) {
        if (!source.hasState(value)) return undefined;
        constant ??= source.constantOf(value);
      }
      constants[i] = constant ?? constantOf(value);
    }
    return constants;
  }

  override initialize(): void {
    this.reachOpenRegions(this.solver.root);
  }

  override visitOperation(op: Operation): void {
    let transfers = this.flow.transfersFrom(op);
    if ((transfers.length === 0 && op.regions.length === 0) || !this.isReached(op.requireBlock())) return;
    this.reachOpenRegions(op);
    if (isChoice(transfers)) {
      if (this.unrestricted.has(op)) return;
      const constants = this.constantOperandsOf(op);
      if (!constants) return;
      const { length } = transfers;
      transfers = narrow(op, transfers, constants).filter((transfer) => !this.repeatsTooOften(transfer));
      this.chosen.raise(op, transfers);
      if (transfers.length === length) this.unrestricted.set(op, true);
    }
    for (const { to } of transfers) if (to instanceof Block) this.reached.raise(to, true);
  }

  override describe(subject: Subject, names: Names): Fact | undefined {
    if (subject instanceof Block) return this.isReached(subject) ? "reached" : "never reached";
    if (!(subject instanceof Operation) || !subject.block) return undefined;
    const all = this.flow.transfersFrom(subject);
    const taken = this.transfersFrom(subject);
    if (!this.isReached(subject.block) || taken.length === all.length) return undefined;
    const places = taken.map(({ to }) => (to instanceof Block ? placeName(to, names) : "the end"));
    return places.length > 0 ? `only to ${places.join(", ")}` : "never runs";
  }

  /** Whether the transfer would start again a region that runs once at most. */
  private repeatsTooOften({ kind, op: { parentOp, parentRegion }, to }: Transfer): boolean {
    if (kind !== "yield" || !parentOp || to !== parentRegion?.first) return false;
    const constants = this.constantOperandsOf(parentOp);
    const bounds = constants && RegionBranch.of(parentOp)?.invocationBounds(parentOp, constants);
    return bounds !== undefined && bounds[parentRegion.index].upper <= 1;
  }

  private reachOpenRegions({ regions }: Operation): void {
    for (const region of regions)
      if (region.first && this.flow.isOpen(region)) this.reached.raise(region.first, true);
  }
}

const placeName = (block: Block, names: Names): string =>
  block.isEntry ? `region #${block.region?.index}` : names(block);

import { defineOpInterface, type OpInterface } from "../define/interface.ts";
import { terminator } from "../define/markers.ts";
import type { Constants } from "../define/op-types.ts";
import { defineTrait, type Trait, type Verdict } from "../define/trait.ts";
import { Diagnostic } from "../diagnostics.ts";
import type { Operation } from "../ir/operation.ts";
import type { Region } from "../ir/region.ts";
import type { Use, Value } from "../ir/value.ts";
import { EMPTY } from "../support/lists.ts";

/** Whether the values sent along an edge suit those that receive them. */
function agree(sent: readonly Use[], received: readonly Value[]): boolean {
  if (sent.length !== received.length) return false;
  for (let i = 0; i < sent.length; i++) if (sent[i].value.type !== received[i].type) return false;
  return true;
}

function mismatch(sent: readonly Use[], received: readonly Value[], target: string): string {
  const [from, to] = [sent.map((use) => use.value.type), received.map((value) => value.type)];
  return `passes (${from.join(", ")}) to ${target}, which takes (${to.join(", ")})`;
}

export interface BranchMethods {
  /** The operands that become the arguments of successor number `index`. */
  forwardedOperands(op: Operation, index: number): readonly Use[];
  setForwardedOperands(op: Operation, index: number, values: readonly Value[]): void;
  /** Sets a list for each successor. An operation that may have very many should do that in one step. */
  setAllForwardedOperands(op: Operation, lists: readonly (readonly Value[])[]): void;
  /** How many leading arguments of that successor the operation makes itself, before the forwarded ones. */
  producedArgumentCount(op: Operation, index: number): number;
  /** The number of the successor that is taken for these operands, if they decide it. */
  chosenSuccessor(op: Operation, constants: Constants): number | undefined;
}

type BranchDefaults = "setAllForwardedOperands" | "producedArgumentCount" | "chosenSuccessor";

/** A terminator that passes control and values to other blocks of its region. */
export const Branch: OpInterface<BranchMethods, BranchDefaults> = defineOpInterface<
  BranchMethods,
  BranchDefaults
>("Branch", {
  defaults: {
    setAllForwardedOperands(op, lists): void {
      lists.forEach((values, index) => this.setForwardedOperands(op, index, values));
    },
    producedArgumentCount: () => 0,
    chosenSuccessor: () => undefined,
  },
  verifyRegions(op) {
    const branch = Branch.of(op) as BranchMethods;
    for (let index = 0; index < op.successorCount; index++) {
      const sent = branch.forwardedOperands(op, index);
      const received = op.successor(index).arguments.slice(branch.producedArgumentCount(op, index));
      if (!agree(sent, received)) return mismatch(sent, received, `successor #${index}`);
    }
    return undefined;
  },
});

/** Where control can go within an operation that has regions. */
export interface RegionSuccessor {
  /** Undefined when control leaves the operation. */
  readonly region: Region | undefined;
  /** The region's arguments, or the operation's results, that receive the forwarded operands. */
  readonly inputs: readonly Value[];
}

export interface InvocationBounds {
  readonly lower: number;
  /** Infinity if there is no known limit. */
  readonly upper: number;
}

export interface RegionBranchMethods {
  /** Where control can go on leaving the region `from`, or on entering the operation if that is undefined. */
  successors(op: Operation, from: Region | undefined): readonly RegionSuccessor[];
  /** The successors on entering, narrowed by what is known of the operands. */
  entrySuccessors(op: Operation, constants: Constants): readonly RegionSuccessor[];
  /** The operands that become the inputs of the entry successor `to`. */
  entryOperands(op: Operation, to: Region | undefined): readonly Use[];
  /** For each region, how often it runs each time the operation does. */
  invocationBounds(op: Operation, constants: Constants): readonly InvocationBounds[];
  /** Whether the forwarded values have exactly the types of the inputs, which the verifier then checks. */
  readonly forwardsSameTypes: boolean;
}

type RegionBranchDefaults = Exclude<keyof RegionBranchMethods, "successors">;

function verifyRegionEdge(op: Operation, sent: readonly Use[], to: RegionSuccessor): Diagnostic | undefined {
  const { forwardsSameTypes } = RegionBranch.of(op) as RegionBranchMethods;
  const { region, inputs } = to;
  if (forwardsSameTypes ? agree(sent, inputs) : sent.length === inputs.length) return undefined;
  const target = region ? `region #${region.index}` : "its list of results";
  return Diagnostic.error(op, `'${op.name}' ${mismatch(sent, inputs, target)}`);
}

function verifyRegionEdges(op: Operation): Verdict {
  const branch = RegionBranch.of(op) as RegionBranchMethods;
  const entries = branch.successors(op, undefined);
  for (let i = 0; i < entries.length; i++) {
    const fault = verifyRegionEdge(op, branch.entryOperands(op, entries[i].region), entries[i]);
    if (fault) return fault;
  }
  const { regions } = op;
  for (let r = 0; r < regions.length; r++) {
    for (let block = regions[r].first; block; block = block.next) {
      const { last } = block;
      const exit = last && RegionTerminator.of(last);
      if (!exit) continue;
      const successors = branch.successors(op, regions[r]);
      for (let i = 0; i < successors.length; i++) {
        const fault = verifyRegionEdge(op, exit.forwardedOperands(last, successors[i].region), successors[i]);
        if (fault) return fault.note(last, "the values come from here");
      }
    }
  }
  return undefined;
}

/** An operation that passes control and values between its regions. */
export const RegionBranch: OpInterface<RegionBranchMethods, RegionBranchDefaults> = defineOpInterface<
  RegionBranchMethods,
  RegionBranchDefaults
>("RegionBranch", {
  defaults: {
    entrySuccessors(op) {
      return this.successors(op, undefined);
    },
    entryOperands: () => EMPTY,
    invocationBounds: (op) => op.regions.map(() => ({ lower: 0, upper: Infinity })),
    forwardsSameTypes: true,
  },
  verifyRegions: verifyRegionEdges,
});

export interface RegionTerminatorMethods {
  /** The operands that become the inputs of the successor `to`. The default is all of them. */
  forwardedOperands(op: Operation, to: Region | undefined): readonly Use[];
  /** Where control can go, narrowed by what is known of the operands. The default asks the parent. */
  successors(op: Operation, constants: Constants): readonly RegionSuccessor[];
}

/** A terminator that hands control back to the operation around it. */
export const RegionTerminator: OpInterface<RegionTerminatorMethods, keyof RegionTerminatorMethods> =
  defineOpInterface<RegionTerminatorMethods, keyof RegionTerminatorMethods>("RegionTerminator", {
    defaults: {
      forwardedOperands: (op) => op.uses,
      successors: ({ parentOp, parentRegion }) =>
        (parentOp && RegionBranch.of(parentOp)?.successors(parentOp, parentRegion)) ?? EMPTY,
    },
  });

/** A terminator that leaves its region and forwards all its operands. */
export const returnLike: Trait = defineTrait("returnLike", {
  implies: [terminator],
  interfaces: [RegionTerminator.implement({})],
});

/** Whether `region` can run again before control leaves its operation. One that is not understood can. */
export function mayRepeat(region: Region): boolean {
  const op = region.parentOp;
  const branch = op && RegionBranch.of(op);
  if (!branch) return true;
  const reached = new Set<Region>();
  const visit = (from: Region): void =>
    branch.successors(op, from).forEach((next) => next.region && reached.add(next.region));
  visit(region);
  reached.forEach(visit);
  return reached.has(region);
}

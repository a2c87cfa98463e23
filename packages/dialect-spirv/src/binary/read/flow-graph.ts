// The blocks of a function as the binary has them, and which construct each belongs to.
import { Block, IntegerAttr, IntegerType, Region } from "@irc/ir-core";
import type { Encoded } from "./stream.ts";
import type { TypeReader } from "./types.ts";

const BRANCHES = new Set(["Branch", "BranchConditional", "Switch"]);

export interface Node {
  readonly label: Encoded;
  readonly phis: Encoded[];
  /** The rest, but for a merge instruction and a branch. */
  readonly body: Encoded[];
  merge?: Encoded;
  branch?: Encoded;
  /** In the order of the branch's operands. */
  readonly successors: Node[];
  /** The values of a switch's cases. */
  readonly literals: IntegerAttr[];
  readonly block: Block;
  /** Undefined for a stray. */
  scope?: Scope;
  /** The construct that it is the header of. */
  construct?: Construct;
  isReachable: boolean;
}

/** The function's body, or a construct. */
export interface Scope {
  readonly parent: Scope | undefined;
  readonly depth: number;
  readonly region: Region;
}

export interface Construct extends Scope {
  readonly header: Node;
  /** Its merge instruction. */
  readonly declaration: Encoded;
  readonly merge: Node;
  /** Only a loop has one. */
  readonly continuing: Node | undefined;
  /** The block of the parent in which its operation will stand. A loop's is a new one, before its header. */
  readonly host: Block;
}

function splitBlocks(instructions: readonly Encoded[]): Node[] {
  const nodes: Node[] = [];
  for (const instruction of instructions) {
    const { name } = instruction;
    const node = nodes.at(-1);
    if (name === "Label") {
      if (node?.merge && !node.branch) node.merge.fail("a branch must follow it");
      nodes.push({
        label: instruction,
        phis: [],
        body: [],
        successors: [],
        literals: [],
        block: new Block(),
        isReachable: false,
      });
    } else if (!node || node.branch) instruction.fail("it is in no block; an OpLabel must come first");
    else if (BRANCHES.has(name)) node.branch = instruction;
    else if (node.merge) node.merge.fail("a branch must follow it");
    else if (name === "SelectionMerge" || name === "LoopMerge") node.merge = instruction;
    else if (name !== "Phi") node.body.push(instruction);
    else if (node.body.length === 0 && nodes.length > 1) node.phis.push(instruction);
    else instruction.fail("it must be at the start of a block, and not of a function's first");
  }
  return nodes;
}

export function isWithin(inner: Scope | undefined, outer: Scope): boolean {
  let scope = inner;
  while (scope && scope.depth > outer.depth) scope = scope.parent;
  return scope === outer;
}

/** Where a branch from outside a loop enters it, and otherwise the node's own block. */
export const entranceOf = (node: Node): Block => node.construct?.host ?? node.block;

export class FlowGraph {
  /** In the binary's order, without the strays. */
  readonly nodes: readonly Node[];
  /** Those that no branch or merge instruction leads to. They are in no construct. */
  readonly strays: readonly Node[];
  /** Each comes after the one around it. */
  readonly constructs: Construct[] = [];
  private readonly byLabel: ReadonlyMap<number, Node>;

  /** `instructions` start with the first label. */
  constructor(instructions: readonly Encoded[], body: Region, types: TypeReader) {
    const nodes = splitBlocks(instructions);
    this.byLabel = new Map(nodes.map((node) => [node.label.id, node]));
    for (const node of nodes) this.link(node, types);
    const reached = new Set([nodes[0]]);
    for (const node of reached) {
      node.isReachable = true;
      for (const successor of node.successors) reached.add(successor);
    }
    this.claim({ parent: undefined, depth: 0, region: body }, [nodes[0]]);
    for (const construct of this.constructs) {
      const { header, continuing } = construct;
      this.claim(construct, continuing ? [...header.successors, continuing] : header.successors);
    }
    this.nodes = nodes.filter(({ scope }) => scope);
    this.strays = nodes.filter(({ scope }) => !scope);
  }

  private nodeAt(id: number, user: Encoded): Node {
    const node = this.byLabel.get(id) ?? user.fail(`%${id} is no block of this function`);
    return node === this.byLabel.values().next().value
      ? user.fail("it cannot name a function's first block")
      : node;
  }

  private link({ branch, successors, literals }: Node, types: TypeReader): void {
    if (!branch) return;
    const operands = branch.operands();
    const target = (): number => successors.push(this.nodeAt(operands.literal(), branch));
    const type = branch.name === "Branch" ? undefined : types.of(operands.definition(), branch);
    target();
    if (branch.name === "BranchConditional") return void target();
    if (type && !(type instanceof IntegerType)) branch.fail(`it needs an integer to switch on, not ${type}`);
    while (type instanceof IntegerType && operands.hasMore) {
      literals.push(IntegerAttr.get(type, operands.bits(type.width)));
      target();
    }
    operands.finish();
  }

  /**
   * Gives `scope` all that can be reached from `seeds`, stepping over each construct to its merge block.
   * The scopes around it have had their turn, so the walk stops at every way out.
   */
  private claim(scope: Scope, seeds: readonly Node[]): void {
    const pending = [...seeds];
    for (const node of pending) {
      if (node.scope) {
        if (!isWithin(scope, node.scope))
          node.label.fail("it is entered from outside the construct that it is in");
        continue;
      }
      node.scope = scope;
      if (node.merge) pending.push(this.open(node, node.merge, scope).merge);
      else for (const successor of node.successors) pending.push(successor);
    }
  }

  private open(header: Node, declaration: Encoded, parent: Scope): Construct {
    if (!header.branch) declaration.fail("a branch must follow it");
    declaration.binary.budget.nestConstruct(parent.depth + 1, declaration);
    const operands = declaration.operands();
    const merge = this.nodeAt(operands.literal(), declaration);
    const continuing =
      declaration.name === "LoopMerge" ? this.nodeAt(operands.literal(), declaration) : undefined;
    const host = continuing ? new Block() : header.block;
    header.construct = {
      parent,
      depth: parent.depth + 1,
      region: new Region(),
      header,
      declaration,
      merge,
      continuing,
      host,
    };
    this.constructs.push(header.construct);
    return header.construct;
  }
}

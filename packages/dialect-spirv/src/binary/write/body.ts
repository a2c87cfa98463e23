// Lays the regions of a function out as one list of blocks, with merge instructions and phis.
import {
  ArrayAttr,
  type Block,
  cached,
  counted,
  DominatorTree,
  type FileLocation,
  IntegerAttr,
  IRError,
  type Operation,
  type Region,
  sameItems,
} from "@irc/ir-core";
import { loopControl, storageClass } from "../../attributes/enums.ts";
import * as ops from "../../operations.ts";
import { switchCases } from "../../ops/branches.ts";
import { targetsOf } from "../targets.ts";
import { Extra, loopParameterCount, Section } from "../words.ts";
import { numberWords } from "./constants.ts";
import { blaming } from "./output.ts";
import { isConstruct, isDeclaredOutside, type ValueWriter } from "./values.ts";

/** A block of the binary. One of the IR becomes several if it holds constructs. */
interface FlatBlock {
  readonly label: number;
  /** The operands of each phi so far. */
  readonly phis: number[][];
  readonly code: Section;
}

interface Edge {
  readonly target: FlatBlock;
  /** What it passes to each phi. */
  readonly ids: readonly number[];
}

/** A merge instruction, which goes just before its header's branch. */
type Merge = readonly [instruction: string, operands: readonly number[]];

/** The author's order, except that a block's dominators come before it and the last `pinned` stay last. */
function layout(region: Region, pinned: number): Block[] {
  const { blocks } = region;
  if (blocks.length <= 2 + pinned) return blocks;
  const tree = new DominatorTree(region);
  const placed = new Set<Block>();
  const free = blocks.slice(0, blocks.length - pinned);
  // A block that never runs may use any value, so it waits for all the others.
  for (const block of [...free.filter((each) => tree.isReachable(each)), ...blocks]) {
    const waiting: Block[] = [];
    for (let up: Block | undefined = block; up && !placed.has(up); up = tree.immediateDominator(up))
      waiting.push(up);
    for (const each of waiting.reverse()) placed.add(each);
  }
  return [...placed];
}

function loopParameters(op: Operation, control: number): number[] {
  const given = op.attribute(Extra.loopParameters);
  const items = given instanceof ArrayAttr ? given.items : [];
  const names = loopControl.toText(control);
  const length = loopParameterCount(control);
  if (items.length < length || !items.every((item) => item instanceof IntegerAttr))
    throw new IRError(
      `control(${names}) needs a list of ${counted(length, "integer")} as '${Extra.loopParameters}'`,
    );
  return items.map((item) => Number(item.value));
}

export class BodyWriter {
  private readonly values: ValueWriter;
  private readonly writesLines: boolean;
  private readonly blocks: FlatBlock[] = [];
  private readonly starts = new Map<Block, FlatBlock>();
  private readonly variables = new Section();
  private current: FlatBlock;
  private line: FileLocation | undefined = undefined;

  constructor(values: ValueWriter, writesLines: boolean) {
    this.values = values;
    this.writesLines = writesLines;
    this.blocks.push((this.current = this.newBlock()));
  }

  write(body: Region, section: Section): void {
    for (const block of layout(body, 0)) this.block(block);
    for (const { label, phis, code } of this.blocks) {
      section.add("Label", [label]);
      if (label === this.blocks[0].label) section.append(this.variables);
      // A phi needs a predecessor. With none, its block never runs.
      for (const phi of phis) section.add(phi.length > 2 ? "Phi" : "Undef", phi);
      section.append(code);
    }
  }

  private newBlock(phis: number[][] = []): FlatBlock {
    return { label: this.values.output.newId(), phis, code: new Section() };
  }

  private startOf(block: Block): FlatBlock {
    return cached(this.starts, block, () =>
      this.newBlock(block.arguments.map((each) => this.values.define(each))),
    );
  }

  private enter(block: FlatBlock): void {
    this.blocks.push((this.current = block));
    this.line = undefined;
  }

  /** A region's first block goes on where its construct stands, and the code after that in its last. */
  private block(block: Block, merge?: Merge): void {
    if (!block.isEntry) this.enter(this.startOf(block));
    else if (block.arguments.length > 0 && isConstruct(block.parentOp as Operation))
      throw new IRError("its first block cannot have arguments");
    this.operations(block, merge);
  }

  private operations(block: Block, merge?: Merge): void {
    for (const op of block.operations) blaming(op, () => this.operation(op, merge));
  }

  private operation(op: Operation, merge: Merge | undefined): void {
    if (op.is(ops.Merge)) return;
    if (isDeclaredOutside(op)) return void this.values.id(op.result());
    if (isConstruct(op) && op.regions[0].isEmpty) return;
    if (op.is(ops.Selection)) return this.selection(op);
    if (op.is(ops.Loop)) return this.loop(op);
    if (op.is(ops.Variable)) return this.variable(op);
    if (this.writesLines) this.locate(op);
    if (op.successorCount > 0) this.branch(op, merge);
    else this.values.write(op, this.current.code);
  }

  private locate(op: Operation): void {
    const place = op.location.fileLocation;
    if (place === this.line) return;
    this.line = place;
    if (!place) this.current.code.add("NoLine");
    else this.current.code.add("Line", [this.values.output.string(place.file), place.line, place.column]);
  }

  /** A binary has all variables at the start. One that stood elsewhere gets its value each time it is passed. */
  private variable(op: Operation): void {
    const { values, variables } = this;
    if (op.operandCount === 0 || this.current === this.blocks[0]) return values.write(op, variables);
    values.write(op, variables, [storageClass.toNumber("Function")]);
    this.current.code.add("Store", [values.id(op.result()), values.id(op.operand(0))]);
  }

  private selection(op: Operation): void {
    const { body, selection_control } = ops.Selection.view(op);
    const merge: Merge = ["SelectionMerge", [this.startOf(body.last as Block).label, selection_control]];
    for (const block of layout(body, 1)) this.block(block, block.isEntry ? merge : undefined);
  }

  private loop(op: Operation): void {
    const { body, loop_control } = ops.Loop.view(op);
    const [header, end] = [body.entry.next as Block, body.last as Block];
    const labels = [end, end.previous as Block].map((block) => this.startOf(block).label);
    const merge: Merge = ["LoopMerge", [...labels, loop_control, ...loopParameters(op, loop_control)]];
    const last = header.last as Operation;
    const isOneBlock =
      !header.operations.some(isConstruct) && (last.is(ops.Branch) || last.is(ops.BranchConditional));
    for (const block of layout(body, 2)) {
      if (block !== header || isOneBlock) {
        this.block(block, block === header ? merge : undefined);
        continue;
      }
      // The back edge must go to the very block that has the merge instruction.
      const rest = this.newBlock();
      this.enter(this.startOf(header));
      this.current.code.add(...merge);
      this.current.code.add("Branch", [rest.label]);
      this.enter(rest);
      this.operations(header);
    }
  }

  private branch(op: Operation, merge: Merge | undefined): void {
    const edges = targetsOf(op).map(({ block, operands }): Edge => ({
      target: this.startOf(block),
      ids: operands.map((value) => this.values.id(value)),
    }));
    const isSwitchHeader = merge && op.is(ops.Switch);
    this.jump(op, isSwitchHeader ? this.settleArguments(op, edges, merge[1][0]) : edges, merge);
  }

  private jump(op: Operation, edges: readonly Edge[], merge: Merge | undefined): void {
    const { code } = this.current;
    const conditional = ops.BranchConditional.match(op);
    const [first, ...rest] = this.labels(edges, conditional !== undefined);
    if (merge) code.add(...merge);
    if (conditional) {
      const { condition, branch_weights = [] } = conditional;
      code.add("BranchConditional", [this.values.id(condition), first, rest[0], ...branch_weights]);
    } else if (op.is(ops.Switch)) {
      const cases = switchCases(op).flatMap(({ literal }, i) => [...numberWords(literal), rest[i]]);
      code.add("Switch", [this.values.id(op.operand(0)), first].concat(cases));
    } else if (merge?.[0] === "SelectionMerge") code.add("Switch", [this.values.types.word(0), first]);
    else code.add("Branch", [first]);
  }

  /**
   * Cases may share a block and pass it different values. A block on such an edge would be a case that falls
   * through, which few places allow. So a switch before this one only picks the values, and all pass those.
   */
  private settleArguments(op: Operation, edges: readonly Edge[], mergeLabel: number): readonly Edge[] {
    const firsts = new Map(edges.toReversed().map(({ target, ids }) => [target, ids]));
    const disagrees = ({ target, ids }: Edge): boolean =>
      target.label !== mergeLabel && !sameItems(ids, firsts.get(target) ?? ids);
    const shared = [...new Set(edges.filter(disagrees).map(({ target }) => target))];
    if (shared.length === 0) return edges;
    const phis = new Map(
      shared.map((each) => [each, each.phis.map(([type]) => [type, this.values.output.newId()])]),
    );
    const chooser = this.newBlock([...phis.values()].flat());
    const choices = edges.map(({ target, ids }): Edge => ({
      target: chooser,
      ids: shared.flatMap((each) => (each === target ? ids : (firsts.get(each) ?? []))),
    }));
    this.jump(op, choices, ["SelectionMerge", [chooser.label, 0]]);
    this.enter(chooser);
    return edges.map(({ target, ids }) => ({ target, ids: phis.get(target)?.map(([, id]) => id) ?? ids }));
  }

  /**
   * The label for each edge. A phi tells predecessors apart but not edges, so a second edge to
   * one block gets a block of its own if it passes other values, or if the labels must differ.
   */
  private labels(edges: readonly Edge[], mustDiffer: boolean): number[] {
    const source = this.current;
    const reached = new Set<FlatBlock>();
    const labels = new Map<string, number>();
    return edges.map(({ target, ids }, index) =>
      cached(labels, `${target.label} ${mustDiffer ? index : ids.join()}`, () => {
        const from = reached.has(target) ? this.newBlock() : source;
        reached.add(target);
        ids.forEach((id, i) => target.phis[i].push(id, from.label));
        if (from === source) return target.label;
        from.code.add("Branch", [target.label]);
        this.blocks.push(from);
        return from.label;
      }),
    );
  }
}

// Reads the blocks of a function, each into the region of its construct. Phis become block arguments.
import { type Block, Builder, cached, type Operation, type Region, type Value } from "@irc/ir-core";
import { Branch, BranchConditional, buildSwitch, Unreachable } from "../../ops/branches.ts";
import type { Target } from "../targets.ts";
import { Cost } from "./budget.ts";
import { entranceOf, FlowGraph, isWithin, type Node } from "./flow-graph.ts";
import { straighten } from "./straighten.ts";
import type { Encoded } from "./stream.ts";
import { closeConstruct } from "./structure.ts";
import type { ValueReader } from "./values.ts";

class BodyReader {
  private readonly values: ValueReader;
  /** For each phi, what it takes by the label of each predecessor. */
  private readonly choices = new Map<Encoded, ReadonlyMap<number, Encoded>>();

  constructor(values: ValueReader) {
    this.values = values;
  }

  declare({ phis, block, scope, construct }: Node): void {
    const loop = construct?.continuing && construct;
    if (loop) scope?.region.insert(loop.host);
    (loop ?? scope)?.region.insert(block, loop?.region.first);
    for (const phi of phis) {
      const type = this.values.globals.types.of(phi);
      this.values.define(phi, block.addArgument(type, phi.location));
      loop?.host.addArgument(type, phi.location);
    }
  }

  read(node: Node): void {
    const { values } = this;
    const { branch } = node;
    values.fill(node.block, node.isReachable, () => {
      for (const phi of node.phis) values.markIfNonUniform(phi);
      for (const instruction of node.body) values.read(instruction);
      if (branch) branch.blaming(() => this.branch(node, branch));
    });
    if (!node.block.terminator) node.label.fail("its block does not end in a branch, a return or the like");
  }

  private branch(node: Node, branch: Encoded): unknown {
    const { values } = this;
    const builder = values.builder.locatedAt(branch.location);
    if (!node.scope) return builder.create(Unreachable, {});
    // A phi names each predecessor once, however many cases of its switch lead to it.
    for (const { phis } of node.successors) branch.spend(phis.length * Cost.operand);
    const [first, ...rest] = node.successors.map((successor): Target => ({
      block: destination(node, successor),
      operands: successor.phis.map((phi) => this.incoming(phi, node)),
    }));
    if (branch.name === "Branch")
      return builder.create(Branch, { target: first.block, targetOperands: first.operands });
    const operands = branch.operands();
    const chooser = values.next(operands);
    if (branch.name === "Switch")
      return buildSwitch(
        builder,
        chooser,
        first,
        rest.map((target, i) => ({ literal: node.literals[i], ...target })),
      );
    const weights = operands.rest(() => operands.literal() | 0).slice(2);
    return builder.create(BranchConditional, {
      condition: chooser,
      branch_weights: weights.length > 0 ? weights : undefined,
      trueTarget: first.block,
      trueTargetOperands: first.operands,
      falseTarget: rest[0].block,
      falseTargetOperands: rest[0].operands,
    });
  }

  private incoming(phi: Encoded, { label }: Node): Value {
    const choices = cached(this.choices, phi, () =>
      phi.read((operands) => {
        const pairs = operands.rest(() => [operands.definition(), operands.literal()] as const);
        return new Map(pairs.map(([value, predecessor]) => [predecessor, value]));
      }),
    );
    const chosen = choices.get(label.id) ?? phi.fail(`it has no value for its predecessor %${label.id}`);
    const [value, type] = [this.values.get(chosen, phi), this.values.globals.types.of(phi)];
    return value.type === type ? value : phi.fail(`it is ${type}, but %${chosen.id} is ${value.type}`);
  }
}

/** Only a back edge goes to a loop's header itself. */
function destination(source: Node, target: Node): Block {
  const { construct } = target;
  const isBackEdge = construct && isWithin(source.construct ?? source.scope, construct);
  return isBackEdge ? target.block : entranceOf(target);
}

/** Fills `body`. `instructions` start with the first label, whose block takes the parameters. */
export function readBody(
  instructions: readonly Encoded[],
  parameters: readonly Encoded[],
  body: Region,
  values: ValueReader,
): void {
  const { types, context } = values.globals;
  const { nodes, strays, constructs } = new FlowGraph(instructions, body, types);
  for (const each of parameters)
    values.define(each, nodes[0].block.addArgument(types.of(each), each.location));
  const reader = new BodyReader(values);
  for (const node of nodes) reader.declare(node);
  for (const node of nodes) reader.read(node);
  // Read last, so that no other block can come to use their values.
  for (const stray of strays) {
    body.insert(stray.block);
    reader.declare(stray);
    reader.read(stray);
  }
  for (const construct of constructs.toReversed())
    construct.declaration.blaming(() => closeConstruct(construct, context));
  instructions[0].blaming(() => straighten(body));
  // MLIR refuses this terminator in a first block.
  const last = body.entry.last as Operation;
  if (last.is(Unreachable)) {
    const target = body.entry.splitBefore(last);
    new Builder(context, last.location).atEnd(body.entry).create(Branch, { target });
  }
}

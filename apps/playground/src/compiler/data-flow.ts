import {
  Branch,
  BlockArgument,
  constantOf,
  hasNoEffects,
  type Operation,
  RegionBranch,
  type RegionSuccessor,
  RegionTerminator,
  type Use,
  type Value,
} from "@irc/ir-core";
import { Drawing, type EdgeKind, type NodeKind } from "./layout.ts";
import type { Listing } from "./listing.ts";

type Forwarding = readonly [sent: Use, received: Value];

const paired = (sent: readonly Use[], received: readonly Value[]): Forwarding[] =>
  sent.slice(0, received.length).map((use, i) => [use, received[i]]);

/** The operands that `op` only hands on, to block arguments or to its parent's results. */
function forwardingsOf(op: Operation): Forwarding[] {
  const { parentOp, parentRegion } = op;
  const [branch, entry, exit] = [Branch.of(op), RegionBranch.of(op), RegionTerminator.of(op)];
  const following: readonly RegionSuccessor[] =
    (exit && parentOp && RegionBranch.of(parentOp)?.successors(parentOp, parentRegion)) ?? [];
  return [
    branch
      ? op.successors.flatMap((block, i) =>
          paired(branch.forwardedOperands(op, i), block.arguments.slice(branch.producedArgumentCount(op, i))),
        )
      : [],
    entry
      ?.successors(op, undefined)
      .flatMap(({ region, inputs }) => paired(entry.entryOperands(op, region), inputs)) ?? [],
    following.flatMap(({ region, inputs }) => paired(exit?.forwardedOperands(op, region) ?? [], inputs)),
  ].flat();
}

function kindOf(op: Operation): NodeKind {
  return op.resultCount > 0 && hasNoEffects(op) ? "operation" : "effect";
}

/**
 * A node for each operation and block argument, and a frame around the regions of each operation.
 * A constant is drawn beside each of its users, which spares the longest edges.
 */
export function drawDataFlow(scope: Operation, listing: Listing): Drawing {
  const drawing = new Drawing();
  const nodes = new Map<Value, number>();
  const users: [node: number, operands: Use[]][] = [];
  const forwardings: Forwarding[] = [];

  function add(op: Operation, outer: number | undefined): void {
    if (op.resultCount === 1 && constantOf(op.result(0))) return;
    const handedOn = forwardingsOf(op);
    forwardings.push(...handedOn);
    const operands = op.uses.filter((use) => !handedOn.some(([sent]) => sent.index === use.index));
    // A terminator that only hands values on is drawn as the edges that they take.
    if (op.resultCount === 0 && op.regions.length === 0 && operands.length === 0 && !op.next) return;
    const hasBody = op.regions.some(({ isEmpty }) => !isEmpty);
    const group = hasBody ? drawing.node("region", [], outer) : outer;
    const results = op.results.map((value) => listing.nameOf(value)).join(", ");
    const title = results ? `${results} = ${op.name}` : op.name;
    const node = drawing.node(kindOf(op), [title], group);
    for (const result of op.results) nodes.set(result, node);
    users.push([node, operands]);
    addBodyOf(op, group);
  }

  function addBodyOf(op: Operation, group: number | undefined): void {
    for (const block of op.regions.flatMap(({ blocks }) => blocks)) {
      for (const value of block.arguments)
        nodes.set(value, drawing.node("argument", [`${listing.nameOf(value)}: ${value.type}`], group));
      for (const inner of block.operations) add(inner, group);
    }
  }

  addBodyOf(scope, undefined);
  const connect = (value: Value, to: number | undefined, kind: EdgeKind): void => {
    if (to === undefined) return;
    const constant = constantOf(value);
    const from = constant
      ? drawing.node("constant", [String(constant).replace(/ : \w+$/, "")], drawing.groupOf(to))
      : nodes.get(value);
    if (from !== undefined) drawing.edge(from, to, kind);
  };
  for (const [node, operands] of users)
    for (const value of new Set(operands.map((use) => use.value))) connect(value, node, "plain");
  for (const [{ value }, received] of forwardings) {
    const to = nodes.get(received);
    const goesBack = received instanceof BlockArgument && (nodes.get(value) ?? -1) > (to ?? Infinity);
    connect(value, to, goesBack ? "back" : "forwarded");
  }
  return drawing;
}

import {
  Branch,
  Call,
  FunctionLike,
  FunctionType,
  type Operation,
  RegionBranch,
  setSignatureAttributes,
  signatureAttributes,
  type SignaturePart,
  type Use,
  type Value,
} from "@irc/ir-core";
import { booleanOption, definePass } from "@irc/pass-manager";
import { applyPatternsTo, canonicalizationPatterns, PatternSet, Rewriter } from "@irc/rewrite";
import { ConstantPropagation } from "../analyses/constants.ts";
import { solveAll } from "../solver/solver.ts";
import { Retention } from "./retention.ts";

/** What is to go. It is all decided before anything changes. */
interface Plan {
  /** Outermost only. */
  readonly operations: Operation[];
  readonly uses: Set<Use>;
  /** Block arguments, and results of operations that stay. */
  readonly values: Set<Value>;
  /** For each function or call whose signature changes, whether each argument and result stays. */
  readonly signatures: Map<Operation, Record<SignaturePart, boolean[]>>;
}

function planRemoval(root: Operation): Plan {
  const [retention] = solveAll(root, [Retention, ConstantPropagation]);
  const plan: Plan = { operations: [], uses: new Set(), values: new Set(), signatures: new Map() };
  const planValues = (values: readonly Value[]): void => {
    for (const value of values) if (retention.isDropped(value)) plan.values.add(value);
  };
  root.walk((op) => {
    if (op !== root && !retention.isNeeded(op)) return (plan.operations.push(op), "skip");
    for (const use of retention.droppedUses(op)) plan.uses.add(use);
    planValues(op.results);
    for (const region of op.regions) for (const block of region.blocks) planValues(block.arguments);
    return undefined;
  }, "pre");
  for (const { op, body, results, calls } of retention.routines) {
    const stays = {
      argument: body.arguments.map((argument) => !retention.isDropped(argument)),
      result: results.map((result) => !retention.isDropped(result)),
    };
    if (stays.argument.includes(false) || stays.result.includes(false))
      for (const each of [op, ...calls]) plan.signatures.set(each, stays);
  }
  return plan;
}

function dropOperands(op: Operation, dropped: ReadonlySet<Use>): void {
  const kept = (uses: readonly Use[]): Value[] =>
    uses.filter((use) => !dropped.has(use)).map((use) => use.value);
  const { definition } = op;
  const branch = Branch.of(op);
  if (branch) {
    const lists = op.successors.map((_, index) => kept(branch.forwardedOperands(op, index)));
    branch.setAllForwardedOperands(op, lists);
  } else if (definition) {
    const groups = definition.layout.operands.fields.filter(({ arity }) => arity === "variadic");
    const changes = groups.map(({ name }) => [name, kept(definition.uses(op, name as never))]);
    definition.update(op, Object.fromEntries(changes) as object);
  }
}

function dropResults(rewriter: Rewriter, op: Operation, dropped: ReadonlySet<Value>): void {
  const kept = op.results.filter((result) => !dropped.has(result));
  const narrowed = rewriter.recreate(op, { resultTypes: kept.map(({ type }) => type) });
  kept.forEach((result, i) => rewriter.replaceAllUses(result, narrowed.result(i)));
  op.erase();
}

function narrowSignature(op: Operation, stays: Record<SignaturePart, boolean[]>): void {
  const keep = <T>(part: SignaturePart, items: readonly T[]): T[] => items.filter((_, i) => stays[part][i]);
  for (const part of ["argument", "result"] as const) {
    const attributes = signatureAttributes(op, part);
    if (attributes.length > 0) setSignatureAttributes(op, part, keep(part, attributes));
  }
  const methods = Call.of(op) ? undefined : FunctionLike.of(op);
  const type = methods?.type(op);
  if (type)
    methods?.setType(op, FunctionType.get(keep("argument", type.inputs), keep("result", type.results)));
}

function carryOut(root: Operation, { operations, uses, values, signatures }: Plan): void {
  for (const [op, stays] of signatures) narrowSignature(op, stays);
  for (const op of new Set([...uses].map(({ owner }) => owner))) dropOperands(op, uses);
  // Dead operations may use one another, in cycles.
  for (const op of operations) op.walk((each) => each.setOperands([]));
  for (const op of operations) op.erase();
  const rewriter = new Rewriter(root.context);
  for (const owner of new Set([...values].map((value) => value.owner))) {
    if ("arguments" in owner) owner.eraseArguments((argument) => values.has(argument));
    else dropResults(rewriter, owner, values);
  }
}

/** One simplification can allow another, as when a loop's body takes its place. */
const MAX_ROUNDS = 10;

/** Canonicalizes the region branches, and whatever that affects. */
function simplifyRegionBranches(root: Operation): boolean {
  const patterns = new PatternSet(canonicalizationPatterns(root.context));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const ops: Operation[] = [];
    root.walk((op) => void (op !== root && RegionBranch.of(op) && ops.push(op)));
    if (!applyPatternsTo(ops, patterns, { reach: "affected", within: root }).changed) return round > 0;
  }
  return true;
}

export const removeDeadValues = definePass("remove-dead-values", {
  summary:
    "Erases what can influence no effect or result: operations, block arguments, values carried by loops, and the arguments and results of private functions.",
  options: { canonicalize: booleanOption("Then simplify the loops and conditionals.", true) },
  statistics: { operations: "operations erased", values: "arguments and results removed" },
  run(root, { options, statistics }) {
    const plan = planRemoval(root);
    carryOut(root, plan);
    statistics.operations += plan.operations.length;
    statistics.values += plan.values.size;
    const changed = plan.operations.length + plan.values.size + plan.uses.size > 0;
    return (options.canonicalize && simplifyRegionBranches(root)) || changed;
  },
});

import {
  Diagnostic,
  DiagnosticError,
  type Mixed,
  type OpDefinition,
  type Operation,
  type Value,
} from "@irc/ir-core";
import { booleanOption, definePass } from "@irc/pass-manager";
import { Rewriter } from "@irc/rewrite";
import { cfDialect } from "../cf/dialect.ts";
import {
  canBecomeBranches,
  lowerExecuteRegion,
  lowerFor,
  lowerIf,
  lowerIndexSwitch,
  lowerWhile,
} from "../scf/branches.ts";
import { ExecuteRegion, If, IndexSwitch } from "../scf/conditionals.ts";
import { buildFor, For } from "../scf/for.ts";
import { Forall, forallBounds } from "../scf/forall.ts";
import { Parallel, Reduce } from "../scf/parallel.ts";
import { indexValue, spliceIteration } from "../scf/surgery.ts";
import { While } from "../scf/while.ts";
import { terminatorOf } from "../scf/yield.ts";

/**
 * Replaces an `scf.parallel`, or an `scf.forall` without results, by a nest of `scf.for` with the last dimension
 * innermost. The rewriter must be before it. Returns the new loops, outermost first.
 */
export function sequentialize(rewriter: Rewriter, op: Operation): Operation[] {
  const parallel = Parallel.match(op);
  const bounds = parallel
    ? { lower: parallel.lowerBound, upper: parallel.upperBound, step: parallel.step }
    : forallBounds(op);
  const valuesOf = (list: readonly Mixed[]): Value[] => list.map((bound) => indexValue(rewriter, bound));
  const [lower, upper, steps] = [bounds.lower, bounds.upper, bounds.step].map(valuesOf);
  const loops: Operation[] = [];
  const nest = (point: readonly Value[], initArgs: readonly Value[]): readonly Value[] => {
    const depth = point.length;
    if (depth === steps.length) return initArgs;
    const range = { lowerBound: lower[depth], upperBound: upper[depth], step: steps[depth], initArgs };
    loops[depth] = buildFor(rewriter, range, (variable, carried) =>
      nest([...point, variable], carried),
    ).operation;
    return loops[depth].results;
  };
  const results = nest([], parallel?.initVals ?? []);
  const point = loops.map(({ regions: [body] }) => body.arguments[0]);
  const exit = loops.length > 0 ? terminatorOf(loops[loops.length - 1].regions[0]) : undefined;
  const combined = spliceIteration(rewriter, op.regions[0].entry, exit ?? op, point, exit?.operands ?? []);
  exit?.setOperands(combined);
  rewriter.replace(op, results);
  return loops;
}

function lowerParallel(rewriter: Rewriter, op: Operation): true {
  for (const loop of sequentialize(rewriter, op)) lowerFor(rewriter.locatedAt(loop), loop);
  return true;
}

const LOWERINGS = new Map<OpDefinition | undefined, (rewriter: Rewriter, op: Operation) => true>([
  [ExecuteRegion, lowerExecuteRegion],
  [For, lowerFor],
  [Forall, lowerParallel],
  [If, lowerIf],
  [IndexSwitch, lowerIndexSwitch],
  [Parallel, lowerParallel],
  [While, lowerWhile],
]);

function obstacleTo(op: Operation): Diagnostic | undefined {
  const refusal = (reason: string): Diagnostic =>
    Diagnostic.error(op, `'${op.name}' cannot become branches, as ${reason}`);
  if (op.is(Forall) && (op.resultCount > 0 || !terminatorOf(op.regions[0]).regions[0].entry.isEmpty))
    return refusal("it writes shared tensors; bufferize it first");
  const parent = op.parentOp as Operation;
  if (LOWERINGS.has(parent.definition) || parent.is(Reduce) || canBecomeBranches(op)) return undefined;
  return refusal(`the '${parent.name}' around it can hold only one block`).note(parent, "lower this first");
}

export const convertScfToCf = definePass("convert-scf-to-cf", {
  summary: "Turns structured loops and conditionals into blocks and branches.",
  description:
    "Parallel loops become sequential ones. If any operation cannot be lowered, the pass fails and changes nothing.",
  dialects: [cfDialect],
  options: { allowPatternRollback: booleanOption("Accepted for MLIR's pipelines; it has no effect.", true) },
  run(root) {
    const found: Operation[] = [];
    root.walk((op) => {
      if (op !== root && LOWERINGS.has(op.definition)) found.push(op);
    });
    const obstacles = found.flatMap((op) => obstacleTo(op) ?? []);
    if (obstacles.length > 0) throw new DiagnosticError(obstacles);
    // Outer ones go first, while their regions are still single blocks; and later ones first, so that
    // splitting a block moves each operation only once.
    const rewriter = new Rewriter(root.context);
    for (const op of found.toReversed())
      LOWERINGS.get(op.definition)?.(rewriter.before(op).locatedAt(op), op);
    return found.length > 0;
  },
});

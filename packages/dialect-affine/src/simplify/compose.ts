// Brings an application to its canonical form: what defines its operands is folded into the map, each value is
// one input in its strongest role, the expressions are simplified, and unused inputs are dropped.
import {
  AffineExpr,
  AffineMap,
  constantIntOf,
  constantLike,
  type FoldOutcome,
  int,
  type Int,
  type OpDefinition,
  type Operation,
  sameItems,
  simplifyAffineExpr,
  type Value,
} from "@irc/ir-core";
import { type Application, AppliesMaps, boundsOfVariable, isDivision, operandFor } from "../application.ts";
import { Apply } from "../ops/apply.ts";
import { basisOf, DelinearizeIndex } from "../ops/mixed-radix.ts";
import { affineFunction, AffineScope } from "../scope.ts";
import { LoopFacts } from "./loop-facts.ts";

/** Composing can double an expression at each step, so it stops at this many nodes. */
const SIZE_LIMIT = 512;
/** Keeps a long chain of minima from turning into ever longer lists. */
const MERGE_LIMIT = 64;

type LeafKind = "dim" | "symbol";

/** In a graph region, a value may depend on its own user. */
const precedes = (producer: Operation, user: Operation): boolean =>
  producer.block !== user.block || producer.isBefore(user);

/** Whether `op` may close a cycle of values, which could be composed without end. */
const usesLaterValue = (op: Operation): boolean =>
  op.operands.some(({ definingOp }) => definingOp !== undefined && !precedes(definingOp, op));

/** Whether the expression could be read back: only symbols may multiply or divide a dimension. */
function isWellFormed(expr: AffineExpr): boolean {
  if (!expr.isBinary) return true;
  const { kind, lhs, rhs } = expr;
  if (!rhs.isSymbolicOrConstant && (isDivision(expr) || (kind === "mul" && !lhs.isSymbolicOrConstant)))
    return false;
  return isWellFormed(lhs) && isWellFormed(rhs);
}

/** The inputs of an application that is being built for one operation. */
class Inputs {
  private readonly scope: AffineScope;
  private readonly leaves = new Map<Value, AffineExpr>();
  private readonly values: Record<LeafKind, Value[]> = { dim: [], symbol: [] };

  constructor(user: Operation) {
    this.scope = AffineScope.of(user);
  }

  /** A value keeps the role in which it was `written` if its own is hard to tell. One that has neither is `used`. */
  leafFor(value: Value, written: LeafKind, used: LeafKind = written): AffineExpr {
    let leaf = this.leaves.get(value);
    if (leaf) return leaf;
    const constant = constantIntOf(value);
    if (constant !== undefined) return AffineExpr.constant(constant);
    const kind = this.kindOf(value, used) ?? written;
    this.leaves.set(value, (leaf = AffineExpr[kind](this.values[kind].push(value) - 1)));
    return leaf;
  }

  /** The results of `application` over these inputs. Its symbols come first, so they keep their places. */
  results({ map, operands }: Application, exprFor = this.leafFor.bind(this)): AffineExpr[] {
    const symbols = operands.slice(map.dimCount).map((operand) => exprFor(operand, "symbol"));
    const dims = operands.slice(0, map.dimCount).map((operand) => exprFor(operand, "dim"));
    return map.results.map((result) => result.replace(dims, symbols));
  }

  /** The results of the application that defines a value, where that value was written as `use`. */
  inline(producer: Application, use: LeafKind): AffineExpr[] {
    return this.results(producer, (operand, written) =>
      this.leafFor(operand, written, use === "symbol" ? use : written),
    );
  }

  /** `results`, simplified, with only the inputs that they use. Undefined if they are too large or not affine. */
  finish(results: readonly AffineExpr[]): Application | undefined {
    if (results.some((result) => result.size > SIZE_LIMIT)) return undefined;
    const { dim, symbol } = this.values;
    const all = { map: AffineMap.get(dim.length, symbol.length, results), operands: dim.concat(symbol) };
    if (all.operands.some(boundsOfVariable)) return simplified(all);
    // With no loop to tell more, the outcome depends on the map alone.
    let outcome = outcomes.get(all.map);
    if (!outcome) {
      const application = simplified(all);
      const positions = application?.operands.map((operand) => this.positionOf(operand)) ?? [];
      outcomes.set(all.map, (outcome = { map: application?.map, positions }));
    }
    return outcome.map && { map: outcome.map, operands: outcome.positions.map((i) => all.operands[i]) };
  }

  private kindOf(value: Value, used: LeafKind): LeafKind | undefined {
    const isSymbol = this.scope.quicklyAllows(value, "symbol");
    if (isSymbol !== false) return isSymbol && "symbol";
    if (used === "dim") return used;
    const isDimension = this.scope.quicklyAllows(value, "dimension");
    return isDimension === undefined ? undefined : isDimension ? "dim" : used;
  }

  private positionOf(input: Value): number {
    const { kind, position } = this.leaves.get(input) as AffineExpr;
    return kind === "dim" ? position : this.values.dim.length + position;
  }
}

/** What each map simplifies to, and which of its inputs remain. */
const outcomes = new Map<AffineMap, { map: AffineMap | undefined; positions: readonly number[] }>();

function simplified(application: Application): Application | undefined {
  const facts = new LoopFacts(application);
  const results = application.map.results.map((result) => simplifyAffineExpr(facts.simplify(result)));
  return results.every(isWellFormed) ? withResults(application, results) : undefined;
}

/** An application of other results to those of the same operands that they use. */
export function withResults({ map, operands }: Application, results: readonly AffineExpr[]): Application {
  const used = new Set<AffineExpr>();
  for (const result of results) result.walk((expr) => used.add(expr));
  const kept: Value[] = [];
  const renumber = (kind: LeafKind, values: readonly Value[]): (AffineExpr | undefined)[] => {
    const start = kept.length;
    return values.map((value, i) =>
      used.has(AffineExpr[kind](i)) ? AffineExpr[kind](kept.push(value) - 1 - start) : undefined,
    );
  };
  const dims = renumber("dim", operands.slice(0, map.dimCount));
  const dimCount = kept.length;
  const symbols = renumber("symbol", operands.slice(map.dimCount));
  const renumbered = results.map((result) => result.replace(dims, symbols));
  return { map: AffineMap.get(dimCount, kept.length - dimCount, renumbered), operands: kept };
}

/** Puts an expression in place of each operand for which `expand` gives one. The other operands keep their order. */
function substitute(
  user: Operation,
  application: Application,
  isExpanded: (operand: Value) => boolean,
  expand: (operand: Value, use: LeafKind, inputs: Inputs) => AffineExpr,
): Application | undefined {
  const inputs = new Inputs(user);
  const { map, operands } = application;
  const keep = (use: LeafKind) => (operand: Value) => isExpanded(operand) || inputs.leafFor(operand, use);
  operands.slice(map.dimCount).forEach(keep("symbol"));
  operands.slice(0, map.dimCount).forEach(keep("dim"));
  return inputs.finish(
    inputs.results(application, (operand, use) =>
      isExpanded(operand) ? expand(operand, use, inputs) : inputs.leafFor(operand, use),
    ),
  );
}

/** d0 * 20 + d1 * 5 + d2 is the very index that was split into those digits by (_, 4, 5). */
function rejoinDigits(user: Operation, application: Application): Application | undefined {
  for (const operand of application.operands) {
    const split = DelinearizeIndex.match(operand);
    if (!split || operand !== split.multi_index.at(-1) || !precedes(split.operation, user)) continue;
    const radices = basisOf(split).slice(1);
    if (!radices.every((radix) => typeof radix === "number")) continue;
    if (
      !int.fitsSigned(
        radices.reduce((product: Int, radix) => int.mul(product, int.from(radix)), 1),
        64,
      )
    )
      continue;
    // The last digit is the index less the others, which must then cancel.
    const lastDigit = (_: Value, use: LeafKind, inputs: Inputs): AffineExpr => {
      const append = (sum: AffineExpr, radix: number, i: number): AffineExpr =>
        sum.add(inputs.leafFor(split.multi_index[i], use)).mul(radix);
      return inputs.leafFor(split.linear_index, use).sub(radices.reduce(append, AffineExpr.constant(0)));
    };
    const rejoined = substitute(user, application, (value) => value === operand, lastDigit);
    if (rejoined?.operands.every((value) => value.definingOp !== split.operation)) return rejoined;
  }
  return undefined;
}

/** The maps that have come through simplification unchanged, and whether each has a division. */
const settledMaps = new Map<AffineMap, boolean>();

const divides = (expr: AffineExpr): boolean =>
  expr.isBinary && (isDivision(expr) || divides(expr.lhs) || divides(expr.rhs));

/** A settled map can only be simplified through its operands. This quick test of them spares most a rebuilding. */
function isPlainlyCanonical(user: Operation, { map, operands }: Application): boolean {
  const hasDivision = settledMaps.get(map);
  if (hasDivision === undefined) return false;
  const scope = AffineScope.of(user);
  for (let i = 0; i < operands.length; i++) {
    const operand = operands[i];
    const source = operand.definingOp;
    const tellsMore = source
      ? source.has(constantLike) || source.has(affineFunction)
      : hasDivision && boundsOfVariable(operand) !== undefined;
    if (tellsMore || operands.indexOf(operand) !== i) return false;
    if (scope.quicklyAllows(operand, "symbol") === i < map.dimCount) return false;
  }
  return true;
}

/** One step toward the canonical form of an application of `user`. */
export function compose(user: Operation, application: Application): Application {
  return isPlainlyCanonical(user, application) ? application : recompose(user, application);
}

function recompose(user: Operation, application: Application): Application {
  const isApplied = ({ definingOp }: Value): boolean =>
    definingOp?.is(Apply) === true && precedes(definingOp, user) && !usesLaterValue(definingOp);
  const inline = (operand: Value, use: LeafKind, inputs: Inputs): AffineExpr =>
    inputs.inline(Apply.view(operand.definingOp as Operation), use)[0];
  const composed =
    substitute(user, application, isApplied, inline) ?? substitute(user, application, () => false, inline);
  if (composed && sameApplication(composed, application) && !settledMaps.has(composed.map))
    settledMaps.set(composed.map, composed.map.results.some(divides));
  return rejoinDigits(user, composed ?? application) ?? composed ?? application;
}

/** min(a, min(b, c)) = min(a, b, c), where `kind` is the operation that takes the minimum. */
export function mergeExtrema(
  user: Operation,
  application: Application,
  kind: OpDefinition<Application & { operation: Operation }>,
): Application | undefined {
  const nested = application.map.results.map((result) => {
    const producer = kind.match(operandFor(application, result));
    return producer && precedes(producer.operation, user) ? producer : undefined;
  });
  if (!nested.some(Boolean)) return undefined;
  const inputs = new Inputs(user);
  const own = inputs.results(application).filter((_, i) => !nested[i]);
  const results = new Set([
    ...own,
    ...nested.flatMap((producer) => (producer ? inputs.results(producer) : [])),
  ]);
  return results.size > MERGE_LIMIT ? undefined : inputs.finish([...results]);
}

/** The applications of `op` after `rewrite`, which may decline with undefined. Undefined if none changes. */
export function rewritten(op: Operation, rewrite: ApplicationRewrite): Application[] | undefined {
  const before = AppliesMaps.of(op)?.applications(op) ?? [];
  let after: Application[] | undefined;
  for (let i = 0; i < before.length; i++) {
    const application = rewrite(before[i], i);
    if (application && !sameApplication(application, before[i])) (after ??= before.slice())[i] = application;
  }
  return after;
}

export type ApplicationRewrite = (application: Application, index: number) => Application | undefined;

/** `compose` as an in-place fold, so that passes that only fold leave no dead bounds or conditions behind. */
export function foldByComposing(op: Operation): FoldOutcome {
  const composed = rewritten(op, (application) => compose(op, application));
  if (composed) AppliesMaps.of(op)?.setApplications(op, composed);
  return composed && "updated";
}

const sameApplication = (a: Application, b: Application): boolean =>
  a === b || (a.map === b.map && sameItems(a.operands, b.operands));

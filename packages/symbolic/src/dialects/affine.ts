import type { Expr } from "@irc/arith-simplify";
import * as affine from "@irc/dialect-affine";
import { AffineLoop, AffineScope, type Application, AppliesMaps } from "@irc/dialect-affine";
import { type Attachment, indexType, IntegerSet, type Mixed, type Operation, type Value } from "@irc/ir-core";
import { all, joinDigits, partsOf, splitDigits } from "../expressions.ts";
import {
  Choice,
  ElementAccess,
  EmbeddedArithmetic,
  ExpressionBuilder,
  IntegerMeaning,
  LoopRanges,
  OperandRules,
  type Site,
  type Terms,
} from "../interfaces.ts";
import { applicationOf, isPositive, resultsOf, sizeOf } from "./affine-maps.ts";
import { exprOfMixed } from "./memref.ts";

type Extremum = "min" | "max";

const applicationsOf = (op: Operation): readonly Application[] => AppliesMaps.of(op)?.applications(op) ?? [];

function extremumOf(kind: Extremum, application: Application, terms: Terms): Expr | undefined {
  const results = resultsOf(application, "signed", terms);
  return results && terms.pool.chain(kind, results);
}

const apply = IntegerMeaning.implement({
  meaning(op, _result, terms) {
    const results = resultsOf(applicationsOf(op)[0], "wrapped", terms);
    return results && { expr: results[0] };
  },
});

const extremum = (kind: Extremum): Attachment[1] =>
  IntegerMeaning.implement({
    meaning(op, _result, terms) {
      const expr = extremumOf(kind, applicationsOf(op)[0], terms);
      return expr && { expr, isExact: true };
    },
  });

const radicesOf = (basis: affine.Basis, terms: Terms): Expr[] =>
  (basis.slice(1) as Mixed[]).map((radix) => exprOfMixed(radix, terms));

const delinearize = IntegerMeaning.implement({
  meaning(op, { index }, terms) {
    const view = affine.DelinearizeIndex.view(op);
    const radices = radicesOf(affine.basisOf(view), terms);
    if (!radices.every((radix) => terms.fits(radix, indexType) && isPositive(terms, radix))) return undefined;
    return { expr: splitDigits(terms.pool, terms.signed(view.linear_index), radices)[index], isExact: true };
  },
});

const linearize = IntegerMeaning.implement({
  meaning(op, _result, terms) {
    const view = affine.LinearizeIndex.view(op);
    const digits = view.multi_index.map((digit) => terms.wrapped(digit));
    if (digits.length === 0) return undefined;
    return {
      expr: joinDigits(terms.pool, digits, radicesOf(affine.basisOf(view), terms)),
      makesPoison: view.disjoint,
    };
  },
});

const builder = ExpressionBuilder.implement({
  build(expr, type, site) {
    const { kind } = expr;
    const definition = kind === "min" ? affine.Min : kind === "max" ? affine.Max : affine.Apply;
    const results = definition === affine.Apply ? [expr] : partsOf(kind, expr);
    if (
      type !== indexType ||
      (results.length > 1 && !results.every((result) => site.terms.fits(result, type)))
    )
      return undefined;
    const application = applicationOf(results, site.builder.anchor as Operation, site, false);
    return application && site.builder.create(definition, application).result;
  },
});

/** `written` with these results, if that makes it smaller. */
function shrunk(
  written: Application,
  results: readonly Expr[] | undefined,
  op: Operation,
  site: Site,
): Application {
  const application = results && applicationOf(results, op, site, true);
  return application && sizeOf(application) < sizeOf(written) ? application : written;
}

const isPlain = ({ map }: Application): boolean => map.results.every((result) => !result.isBinary);

/** For an operation whose maps must keep their number of results, unless `extrema` says how those are combined. */
function simplifyingMaps(extrema?: readonly Extremum[]): Attachment[1] {
  const simplified = (written: Application, kind: Extremum | undefined, terms: Terms): Expr[] | undefined => {
    if (!kind || written.map.results.length === 1)
      return isPlain(written)
        ? undefined
        : resultsOf(written, "wrapped", terms)?.map((result) => terms.simplify(result));
    const whole = extremumOf(kind, written, terms);
    const results = whole && partsOf(kind, terms.simplify(whole));
    return results?.every((result) => terms.fits(result, indexType)) ? results : undefined;
  };
  return EmbeddedArithmetic.implement({
    simplify(op, site) {
      const before = applicationsOf(op);
      const after = before.map((written, i) =>
        shrunk(written, simplified(written, extrema?.[i], site.terms), op, site),
      );
      if (after.every((application, i) => application === before[i])) return false;
      AppliesMaps.of(op)?.setApplications(op, after);
      return true;
    },
  });
}

function constraintsOf(op: Operation, terms: Terms): { sides: Expr[]; conditions: Expr[] } | undefined {
  const { pool } = terms;
  const { isEquality } = affine.If.view(op).condition;
  const sides = resultsOf(applicationsOf(op)[0], "signed", terms);
  return (
    sides && {
      sides,
      conditions: sides.map((side, i) => pool.apply(isEquality[i] ? "eq" : "le", pool.integer(0), side)),
    }
  );
}

const conditional = Choice.implement({
  conditions(op, terms) {
    const constraints = constraintsOf(op, terms);
    const holds = constraints && all(terms.pool, constraints.conditions);
    return holds && [holds, terms.pool.apply("not", holds)];
  },
});

/** Drops the constraints that always hold. If all do, the whole operation is about to go. */
const simplifyingSet = EmbeddedArithmetic.implement({
  simplify(op, site) {
    const { terms } = site;
    const { sides = [], conditions = [] } = constraintsOf(op, terms) ?? {};
    const isOpen = conditions.map((condition) => !terms.proves(condition));
    if (!isOpen.includes(true)) return false;
    const [written] = applicationsOf(op);
    const application = shrunk(
      written,
      sides.flatMap((side, i) => (isOpen[i] ? terms.simplify(side) : [])),
      op,
      site,
    );
    if (application === written) return false;
    const { map, operands } = application;
    const isEquality = affine.If.view(op).condition.isEquality.filter((_, i) => isOpen[i]);
    affine.If.update(op, {
      condition: IntegerSet.get(map.dimCount, map.symbolCount, map.results, isEquality),
      operands,
    });
    return true;
  },
});

const loop = LoopRanges.implement({
  ranges(op, terms) {
    const ranges = AffineLoop.of(op)
      ?.bounds(op)
      .map((bounds) => {
        const [lower, upper] = [
          extremumOf("max", bounds.lower, terms),
          extremumOf("min", bounds.upper, terms),
        ];
        const isRising = bounds.step > 0 && terms.fits(terms.pool.integer(bounds.step), indexType);
        return lower && upper && isRising ? { ...bounds, lower, upper } : undefined;
      });
    return ranges?.every((range) => range !== undefined) ? ranges : undefined;
  },
});

const access = ElementAccess.implement({
  element(op, terms) {
    const [application] = applicationsOf(op) as affine.Access[];
    const indices = resultsOf(application, "signed", terms);
    return indices && { buffer: application.memref, indices };
  },
  stored: (op) => affine.Store.match(op)?.value,
});

function keepsRole(scope: AffineScope, from: Value, to: Value): boolean {
  if (scope.quicklyAllows(to, "symbol")) return true;
  if (scope.quicklyAllows(from, "symbol") !== false) return false;
  // What is neither may be bound to a symbol of `affine.apply`, where a dimension may not.
  const isDimension = scope.quicklyAllows(from, "dimension");
  return isDimension !== undefined && isDimension === scope.quicklyAllows(to, "dimension");
}

/** A value from which a map's operand is computed must remain a symbol, or a dimension, if it is one. */
const operandRules = OperandRules.implement({
  substitutionsIn(root) {
    const feedsMap = new Set<Value>();
    root.walk((op) => {
      for (const { operands } of applicationsOf(op)) for (const operand of operands) feedsMap.add(operand);
    });
    for (const { definingOp } of feedsMap)
      for (const operand of definingOp?.operands ?? []) feedsMap.add(operand);
    return (from, to) => {
      if (!feedsMap.has(from)) return true;
      const isAllowed = keepsRole(new AffineScope(from.block?.region), from, to);
      if (isAllowed) feedsMap.add(to);
      return isAllowed;
    };
  },
});

export const affineAttachments: readonly Attachment[] = [
  [affine.Apply, apply],
  [affine.Min, extremum("min")],
  [affine.Max, extremum("max")],
  [affine.DelinearizeIndex, delinearize],
  [affine.LinearizeIndex, linearize],
  [affine.If, conditional],
  [affine.If, simplifyingSet],
  [affine.For, loop],
  [affine.For, simplifyingMaps(["max", "min"])],
  [affine.Parallel, loop],
  [affine.Load, access],
  [affine.Store, access],
  ...[affine.Parallel, affine.Load, affine.Store, affine.VectorLoad, affine.VectorStore].map(
    (definition): Attachment => [definition, simplifyingMaps()],
  ),
  [affine.affineDialect, builder],
  [affine.affineDialect, operandRules],
];

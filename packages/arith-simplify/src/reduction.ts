import type { Analyzer } from "./analyzer.ts";
import { type Expr, fold } from "./expr/expr.ts";

/** A variable that runs from `start` up to, but not including, `end`. */
export interface ReductionAxis {
  readonly variable: Expr;
  readonly start: Expr;
  readonly end: Expr;
}

/** One of the values that a reduction carries. */
export interface ReductionComponent {
  /** The variables by which any component's `combine` names this one's running value and its next element. */
  readonly accumulator: Expr;
  readonly element: Expr;
  readonly combine: Expr;
  readonly identity: Expr;
  /** The element at each point of the axes. */
  readonly source: Expr;
}

/** Folds the components together over all points of the axes at which `condition` holds. */
export interface Reduction {
  readonly axes: readonly ReductionAxis[];
  readonly condition: Expr;
  readonly components: readonly ReductionComponent[];
  /** The index of the component whose final value is the reduction's. */
  readonly result: number;
}

/** Simplifies a reduction's body under its axes' ranges, and drops the components that its result does not need. */
export function simplifyReduction(analyzer: Analyzer, reduction: Reduction): Reduction {
  const { pool } = analyzer;
  const { components } = reduction;
  const combines = components.map((component) => analyzer.simplify(component.combine));
  const owners = new Map(
    components.flatMap((c, index) => [[c.accumulator, index] as const, [c.element, index] as const]),
  );
  const needed = new Set([reduction.result]);
  for (const index of needed)
    fold(combines[index], (node) => owners.has(node) && needed.add(owners.get(node)!));
  const kept = [...needed].toSorted((a, b) => a - b);

  const ranges = reduction.axes.flatMap(({ variable, start, end }) => [
    pool.apply("le", start, variable),
    pool.apply("lt", variable, end),
  ]);
  const [condition, ...sources] = analyzer.assuming(pool.chain("and", [pool.true, ...ranges]), () => {
    const inRange = analyzer.simplify(reduction.condition);
    return [
      inRange,
      ...analyzer.assuming(inRange, () => kept.map((index) => analyzer.simplify(components[index].source))),
    ];
  });
  return {
    axes: reduction.axes.map(({ variable, start, end }) => ({
      variable,
      start: analyzer.simplify(start),
      end: analyzer.simplify(end),
    })),
    condition,
    components: kept.map((index, position) => ({
      ...components[index],
      combine: combines[index],
      identity: analyzer.simplify(components[index].identity),
      source: sources[position],
    })),
    result: kept.indexOf(reduction.result),
  };
}

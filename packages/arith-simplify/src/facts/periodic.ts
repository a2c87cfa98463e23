// Sums, products and floor divisions by constants are quasi-polynomials: once each unknown's residue modulo some
// period is fixed, what is left is a polynomial with integer coefficients. So finitely many values settle them.
import { int } from "@irc/ir-core";
import { OPERATIONS } from "../expr/evaluate.ts";
import { type Expr, type Int, isDivision, type OperatorKind } from "../expr/expr.ts";

/** Larger expressions are not tabulated. */
export const MAX_TABULATED_SIZE = 32;
export const MAX_POINTS = 128;

/** On each class of residues modulo `period`, the expression is a polynomial of at most `degree`. */
export interface Shape {
  readonly period: number;
  readonly degree: number;
}

const FIXED: Shape = { period: 1, degree: 0 };
const LINEAR: Shape = { period: 1, degree: 1 };

const lcm = (a: number, b: number): number => (a / Number(int.gcd(a, b))) * b;

/** The shape of an operation on operands of these shapes, if it has one with a short enough period. */
function combine({ kind, operands }: Expr, shapes: readonly Shape[]): Shape | undefined {
  const period = shapes.reduce((common, shape) => lcm(common, shape.period), 1);
  const degree = Math.max(...shapes.map((shape) => shape.degree));
  if (period > MAX_POINTS || (isDivision(kind) && operands[1].value === 0)) return undefined;
  // What only repeats still does, whatever is done to it.
  if (degree === 0 || kind === "add" || kind === "sub" || kind === "neg" || kind === "select")
    return { period, degree };
  if (kind === "mul") return { period, degree: shapes[0].degree + shapes[1].degree };
  if (kind !== "floordiv" && kind !== "floormod") return undefined;
  const longer = period * Math.abs(Number(operands[1].value));
  return longer > MAX_POINTS ? undefined : { period: longer, degree: kind === "floordiv" ? degree : 0 };
}

/** An expression taken apart into quasi-polynomials and the unknowns that they are made of. */
export class Periodic {
  readonly shape: Shape;
  /** Variables, and parts with no shape. Those that have only a few values come with them, and count as constants. */
  readonly unknowns = new Map<Expr, readonly Int[] | undefined>();
  /** Every part down to the unknowns, after its operands. */
  readonly parts = new Map<Expr, Shape>();

  constructor(root: Expr, fewValuesOf: (unknown: Expr) => readonly Int[] | undefined) {
    const shapes = new Map<Expr, Shape>();
    const opaque = new Map<Expr, readonly Int[] | undefined>();
    const shapeOf = (expr: Expr): Shape => {
      if (expr.kind === "integer" || expr.kind === "truth") return FIXED;
      let shape = shapes.get(expr);
      shape ??= expr.operands.length > 0 ? combine(expr, expr.operands.map(shapeOf)) : undefined;
      if (!shape) {
        const values = expr.isBoolean ? [0, 1] : expr === root ? undefined : fewValuesOf(expr);
        opaque.set(expr, values);
        shape = values ? FIXED : LINEAR;
      }
      shapes.set(expr, shape);
      return shape;
    };
    const gather = (expr: Expr): void => {
      if (opaque.has(expr)) this.unknowns.set(expr, opaque.get(expr));
      else expr.operands.forEach(gather);
      this.parts.set(expr, shapeOf(expr));
    };
    this.shape = shapeOf(root);
    gather(root);
  }

  /** The values of every part, at each combination of the given values of the unknowns. */
  tabulate(axes: ReadonlyMap<Expr, readonly Int[]>): Map<Expr, Int[]> {
    const points = Array.from({ length: countPoints(axes) }, (_, point) => point);
    const columns = new Map<Expr, Int[]>();
    let stride = 1;
    for (const [unknown, values] of axes) {
      const valueAt = (point: number): Int => values[Math.floor(point / stride) % values.length];
      columns.set(unknown, points.map(valueAt));
      stride *= values.length;
    }
    for (const part of this.parts.keys()) {
      if (axes.has(part)) continue;
      const [a, b = a, c = a] = part.operands.map((operand) => columns.get(operand)!);
      const operation = OPERATIONS[part.kind as OperatorKind];
      columns.set(part, points.map(a ? (i) => operation(a[i], b[i], c[i]) : () => part.value));
    }
    return columns;
  }
}

export const countPoints = (axes: ReadonlyMap<Expr, readonly Int[]>): number =>
  [...axes.values()].reduce((count, values) => count * values.length, 1);

export const progression = (first: Int, step: Int, length: number): Int[] =>
  Array.from({ length }, (_, i) => int.add(first, int.mul(step, i)));

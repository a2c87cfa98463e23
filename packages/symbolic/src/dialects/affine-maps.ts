// Affine maps as expressions, and back. Their sums and products wrap, like those of arith.
import type { Expr } from "@irc/arith-simplify";
import { AffineScope, type Application } from "@irc/dialect-affine";
import { AffineExpr, AffineMap, indexType, int, type Operation, type Value } from "@irc/ir-core";
import { ceilDiv, isDivision, isQuotient } from "../expressions.ts";
import type { Site, Terms } from "../interfaces.ts";

const MAX_MAP_SIZE = 128;

export type Reading = "wrapped" | "signed";

export const sizeOf = ({ map }: Application): number => map.results.reduce((sum, { size }) => sum + size, 0);

export function isPositive(terms: Terms, expr: Expr): boolean {
  return expr.kind === "integer"
    ? expr.value > 0
    : terms.proves(terms.pool.apply("lt", terms.pool.integer(0), expr));
}

/** Undefined if a divisor may not be positive, or what must be exact may wrap. */
export function resultsOf(application: Application, reading: Reading, terms: Terms): Expr[] | undefined {
  const { map, operands } = application;
  const { pool } = terms;
  const read = (expr: AffineExpr, as: Reading): Expr | undefined => {
    const { kind, position } = expr;
    if (kind === "constant") return pool.integer(int.toSigned(expr.value, terms.widthOf(indexType)));
    if (kind === "dim" || kind === "symbol")
      return terms[as](operands[kind === "dim" ? position : map.dimCount + position]);
    const isRing = kind === "add" || kind === "mul";
    const [a, b] = [expr.lhs, expr.rhs].map((operand) => read(operand, isRing ? as : "signed"));
    if (!a || !b) return undefined;
    if (!isRing && !isPositive(terms, b)) return undefined;
    if (!isRing)
      return kind === "ceildiv" ? ceilDiv(pool, a, b) : pool.apply(kind === "mod" ? "floormod" : kind, a, b);
    const result = pool.apply(kind, a, b);
    return as === "wrapped" || terms.fits(result, indexType) ? result : undefined;
  };
  if (sizeOf(application) > MAX_MAP_SIZE) return undefined;
  const results = map.results.map((expr) => read(expr, reading));
  return results.every((result) => result !== undefined) ? results : undefined;
}

/** A map with these results, over values at hand at `op`. If `isStrict`, each must be a valid dimension there. */
export function applicationOf(
  results: readonly Expr[],
  op: Operation,
  site: Site,
  isStrict: boolean,
): Application | undefined {
  const { terms } = site;
  const scope = AffineScope.of(op);
  const dims: Value[] = [];
  const symbols: Value[] = [];
  const positionIn = (list: Value[], value: Value): number =>
    list.includes(value) ? list.indexOf(value) : list.push(value) - 1;
  const input = (value: Value | undefined): AffineExpr | undefined => {
    if (!value) return undefined;
    if (scope.quicklyAllows(value, "symbol")) return AffineExpr.symbol(positionIn(symbols, value));
    return !isStrict || scope.quicklyAllows(value, "dimension")
      ? AffineExpr.dim(positionIn(dims, value))
      : undefined;
  };
  const writeDivision = (expr: Expr): AffineExpr | undefined => {
    const [a, b] = expr.operands;
    const floors =
      expr.kind.startsWith("floor") || terms.proves(terms.pool.apply("le", terms.pool.integer(0), a));
    if (!floors || !terms.fits(a, indexType) || !terms.fits(b, indexType)) return undefined;
    const divisor =
      b.kind === "integer"
        ? b.value > 0 && write(b)
        : b.kind === "variable" && input(site.divisor(b, indexType));
    const dividend = divisor && divisor.isSymbolicOrConstant && write(a);
    return dividend ? AffineExpr.binary(isQuotient(expr) ? "floordiv" : "mod", dividend, divisor) : undefined;
  };
  const write = (expr: Expr): AffineExpr | undefined => {
    const { kind } = expr;
    if (kind === "integer") return AffineExpr.constant(expr.value);
    const existing = input(site.existing(expr, indexType));
    if (existing) return existing;
    if (isDivision(expr)) return writeDivision(expr);
    if (kind === "neg") return write(expr.operands[0])?.neg();
    if (kind !== "add" && kind !== "sub" && kind !== "mul") return undefined;
    const [a, b] = expr.operands.map(write);
    return a && b && (kind !== "mul" || a.isSymbolicOrConstant || b.isSymbolicOrConstant)
      ? a[kind](b)
      : undefined;
  };
  const written = results.map(write);
  if (!written.every((result) => result !== undefined)) return undefined;
  return { map: AffineMap.get(dims.length, symbols.length, written), operands: [...dims, ...symbols] };
}

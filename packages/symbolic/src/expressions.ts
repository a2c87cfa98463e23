import { type Expr, type ExprPool, foldExpr } from "@irc/arith-simplify";

export const isVariable = ({ kind }: Expr): boolean => kind === "variable" || kind === "flag";

export const isConstant = ({ kind }: Expr): boolean => kind === "integer" || kind === "truth";

export const isQuotient = ({ kind }: Expr): boolean => kind === "floordiv" || kind === "truncdiv";

export const isRemainder = ({ kind }: Expr): boolean => kind === "floormod" || kind === "truncmod";

export const isDivision = (expr: Expr): boolean => isQuotient(expr) || isRemainder(expr);

/** Whether any node passes `test`. Every expression here has a bounded size, so this may recurse. */
export function some(expr: Expr, test: (node: Expr) => boolean): boolean {
  return test(expr) || expr.operands.some((operand) => some(operand, test));
}

export const mentions = (expr: Expr, part: Expr): boolean => some(expr, (node) => node === part);

/** Replaces the leaves for which `replacement` gives something, all at once. */
export function substitute(pool: ExprPool, expr: Expr, replacement: (leaf: Expr) => Expr | undefined): Expr {
  if (expr.operands.length === 0) return replacement(expr) ?? expr;
  return foldExpr<Expr>(expr, (node, operands) =>
    operands.length === 0 ? (replacement(node) ?? node) : pool.withOperands(node, operands),
  );
}

export function all(pool: ExprPool, conditions: readonly Expr[]): Expr {
  const open = conditions.filter((condition) => condition !== pool.true);
  return open.length === 0 ? pool.true : pool.chain("and", open);
}

/** The operands of a nest of one kind of operation, from left to right. */
export function partsOf(kind: Expr["kind"], expr: Expr): Expr[] {
  return expr.kind === kind ? expr.operands.flatMap((operand) => partsOf(kind, operand)) : [expr];
}

export function ceilDiv(pool: ExprPool, dividend: Expr, divisor: Expr): Expr {
  return pool.apply("neg", pool.apply("floordiv", pool.apply("neg", dividend), divisor));
}

/** The number that has these digits. `radices` are the bounds of all but the first. */
export function joinDigits(pool: ExprPool, digits: readonly Expr[], radices: readonly Expr[]): Expr {
  return radices.reduce(
    (sum, radix, i) => pool.apply("add", pool.apply("mul", sum, radix), digits[i + 1]),
    digits[0],
  );
}

/** The inverse of `joinDigits`, for positive radices. */
export function splitDigits(pool: ExprPool, number: Expr, radices: readonly Expr[]): Expr[] {
  const digits: Expr[] = [];
  for (const radix of radices.toReversed()) {
    digits.unshift(pool.apply("floormod", number, radix));
    number = pool.apply("floordiv", number, radix);
  }
  return [number, ...digits];
}

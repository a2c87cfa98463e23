import { int } from "@irc/ir-core";

export type Int = int.Int;

export type DivisionKind = "floordiv" | "floormod" | "truncdiv" | "truncmod";
export type ComparisonKind = "lt" | "le" | "eq" | "ne";
export type OperatorKind =
  | ("add" | "sub" | "mul" | "neg" | "min" | "max" | "select" | "and" | "or" | "not")
  | DivisionKind
  | ComparisonKind;
/** A `variable` is an integer unknown and a `flag` a boolean one; `truth` is `true` or `false`. */
export type ExprKind = "integer" | "truth" | "variable" | "flag" | OperatorKind;

/** An immutable expression. Within one pool, equal expressions are the same object. */
export interface Expr {
  readonly id: number;
  readonly kind: ExprKind;
  readonly operands: readonly Expr[];
  /** The value of an `integer`; 1 or 0 for a `truth`. */
  readonly value: Int;
  /** The name of a `variable` or `flag`. */
  readonly name: string;
  readonly isBoolean: boolean;
  /** The number of nodes when written out as a tree: what the simplifier minimizes. */
  readonly size: number;
  readonly depth: number;
}

const NO_OPERANDS: readonly Expr[] = [];

export const isComparison = (kind: ExprKind): kind is ComparisonKind =>
  kind === "lt" || kind === "le" || kind === "eq" || kind === "ne";

export const isDivision = (kind: ExprKind): kind is DivisionKind =>
  kind === "floordiv" || kind === "floormod" || kind === "truncdiv" || kind === "truncmod";

/** One step of a hash that stays a small integer. */
export const mix = (hash: number, next: number): number => (Math.imul(hash, 0x01000193) + next) & 0x3fffffff;

/** Makes and interns expressions, exactly as asked: nothing is simplified here. */
export class ExprPool {
  private count = 0;
  private readonly leaves = new Map<Int | string, Expr>();
  private readonly operations = new Map<number, Expr>();
  readonly false: Expr = this.create("truth", NO_OPERANDS, 0, "", true);
  readonly true: Expr = this.create("truth", NO_OPERANDS, 1, "", true);

  integer(value: number | bigint): Expr {
    const exact = int.from(value);
    return (
      this.leaves.get(exact) ?? this.addLeaf(exact, this.create("integer", NO_OPERANDS, exact, "", false))
    );
  }

  truth(value: boolean): Expr {
    return value ? this.true : this.false;
  }

  variable(name: string): Expr {
    return this.leaves.get(name) ?? this.addLeaf(name, this.create("variable", NO_OPERANDS, 0, name, false));
  }

  flag(name: string): Expr {
    // A flag shares the operations' table, keyed by the variable of the same name.
    const key = -1 - this.variable(name).id;
    let flag = this.operations.get(key);
    if (!flag) this.operations.set(key, (flag = this.create("flag", NO_OPERANDS, 0, name, true)));
    return flag;
  }

  /** `neg` and `not` take one operand, `select` three and the others two. */
  apply(kind: OperatorKind, a: Expr, b?: Expr, c?: Expr): Expr {
    let slot = mix(mix(mix(kind.charCodeAt(1) + kind.length, a.id), b ? b.id : 0), c ? c.id : 0);
    for (let found = this.operations.get(slot); found; found = this.operations.get(++slot)) {
      const { operands } = found;
      if (found.kind === kind && operands[0] === a && (!b || operands[1] === b) && (!c || operands[2] === c))
        return found;
    }
    const isLogic = kind === "and" || kind === "or" || kind === "not";
    const isBoolean = c ? c.isBoolean : isLogic || isComparison(kind);
    const expr = this.create(kind, b ? (c ? [a, b, c] : [a, b]) : [a], 0, "", isBoolean);
    this.operations.set(slot, expr);
    return expr;
  }

  /** The operation of `expr` on other operands. A leaf comes back as it is. */
  withOperands(expr: Expr, operands: readonly Expr[]): Expr {
    if (operands.length === 0) return expr;
    return this.apply(expr.kind as OperatorKind, operands[0], operands[1], operands[2]);
  }

  /** Joins one or more operands from the left. */
  chain(kind: OperatorKind, operands: readonly Expr[]): Expr {
    return operands.reduce((left, right) => this.apply(kind, left, right));
  }

  private addLeaf(key: Int | string, expr: Expr): Expr {
    this.leaves.set(key, expr);
    return expr;
  }

  private create(
    kind: ExprKind,
    operands: readonly Expr[],
    value: Int,
    name: string,
    isBoolean: boolean,
  ): Expr {
    let size = 1;
    let depth = 0;
    for (const operand of operands) {
      size += operand.size;
      depth = Math.max(depth, operand.depth + 1);
    }
    return { id: this.count++, kind, operands, value, name, isBoolean, size, depth };
  }
}

/** The smaller expression; the first on a tie. */
export const smaller = (a: Expr, b: Expr | undefined): Expr => (b && b.size < a.size ? b : a);

/** Computes a value for each distinct node from its operands' values, at any depth. */
export function fold<T>(root: Expr, combine: (expr: Expr, operands: T[]) => T): T {
  const values = new Map<Expr, T>();
  const stack = [root];
  while (stack.length > 0) {
    const height = stack.length;
    const expr = stack[height - 1];
    for (const operand of expr.operands) if (!values.has(operand)) stack.push(operand);
    if (stack.length > height) continue;
    stack.pop();
    if (!values.has(expr))
      values.set(
        expr,
        combine(
          expr,
          expr.operands.map((operand) => values.get(operand)!),
        ),
      );
  }
  return values.get(root)!;
}

/** The distinct operands of a nest of one associative, idempotent operation, from left to right. */
export function flatten(kind: OperatorKind, root: Expr): Expr[] {
  if (root.kind !== kind) return [root];
  const items: Expr[] = [];
  const seen = new Set<Expr>();
  const stack = [root];
  for (let expr = stack.pop(); expr; expr = stack.pop()) {
    if (seen.has(expr)) continue;
    seen.add(expr);
    if (expr.kind === kind) stack.push(expr.operands[1], expr.operands[0]);
    else items.push(expr);
  }
  return items;
}

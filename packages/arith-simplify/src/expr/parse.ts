import type { Expr, ExprPool, OperatorKind } from "./expr.ts";
import { PRECEDENCE, SYMBOLS } from "./print.ts";

/** Text that is not an expression. `offset` counts UTF-16 units from the start of the text. */
export class ExprSyntaxError extends Error {
  override readonly name = "ExprSyntaxError";
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** `EXPR [where CONDITION]`; the condition is `true` when none is written. */
export interface Query {
  readonly expr: Expr;
  readonly condition: Expr;
}

const TOKEN = /\s*(\d\w*|[A-Za-z_]\w*|[<>=!]=|&&|\|\||\S|$)/uy;
const FUNCTIONS: readonly OperatorKind[] = [
  "floordiv",
  "floormod",
  "truncdiv",
  "truncmod",
  "min",
  "max",
  "select",
];
const INFIX = new Map([
  ...Object.entries(SYMBOLS).map(([kind, symbol]) => [symbol, kind]),
  [">", "lt"],
  [">=", "le"],
  ["/", "floordiv"],
  ["%", "floormod"],
] as [string, OperatorKind][]);
const MAX_NESTING = 1000;

class Parser {
  private readonly pool: ExprPool;
  private readonly text: string;
  /** Names seen where a condition is needed. */
  private readonly flags = new Set<string>();
  private token = "";
  private start = 0;
  private nesting = 0;

  constructor(pool: ExprPool, text: string) {
    this.pool = pool;
    this.text = text;
  }

  /** A name's type shows only in its uses, so the text is read again until no more flags turn up. */
  parse(allowWhere: boolean): Query {
    for (;;) {
      const known = this.flags.size;
      this.token = "";
      this.start = 0;
      this.advance();
      const expr = this.binary(1);
      const condition =
        allowWhere && this.accept("where") ? this.typed(true, this.start, this.binary(1)) : this.pool.true;
      if (this.token !== "") this.expected("an operator");
      if (this.flags.size === known) return { expr, condition };
    }
  }

  private advance(): void {
    TOKEN.lastIndex = this.start + this.token.length;
    this.token = TOKEN.exec(this.text)![1];
    this.start = TOKEN.lastIndex - this.token.length;
  }

  private accept(token: string): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  private expected(what: string): never {
    const found = this.token === "" ? "the end of the expression" : `'${this.token}'`;
    throw new ExprSyntaxError(`expected ${what}, found ${found}`, this.start);
  }

  private typed(isBoolean: boolean, offset: number, expr: Expr): Expr {
    if (expr.isBoolean === isBoolean) return expr;
    if (!isBoolean) throw new ExprSyntaxError("expected an integer, found a condition", offset);
    if (expr.kind === "select")
      return this.pool.withOperands(
        expr,
        expr.operands.map((operand) => this.typed(true, offset, operand)),
      );
    if (expr.kind !== "variable") throw new ExprSyntaxError("expected a condition, found an integer", offset);
    this.flags.add(expr.name);
    return this.pool.flag(expr.name);
  }

  private binary(least: number): Expr {
    const leftStart = this.start;
    let left = this.unary();
    for (;;) {
      const symbol = this.token;
      const level = PRECEDENCE.get(symbol) ?? 0;
      if (level < least) return left;
      this.advance();
      const rightStart = this.start;
      const right = this.binary(level + 1);
      const kind = INFIX.get(symbol)!;
      const isBoolean =
        kind === "eq" || kind === "ne" ? left.isBoolean || right.isBoolean : kind === "and" || kind === "or";
      const a = this.typed(isBoolean, leftStart, left);
      const b = this.typed(isBoolean, rightStart, right);
      left = symbol[0] === ">" ? this.pool.apply(kind, b, a) : this.pool.apply(kind, a, b);
    }
  }

  private unary(): Expr {
    if (++this.nesting > MAX_NESTING)
      throw new ExprSyntaxError(`the expression nests more than ${MAX_NESTING} levels deep`, this.start);
    let expr: Expr;
    if (this.accept("!")) expr = this.pool.apply("not", this.typed(true, this.start, this.unary()));
    else if (!this.accept("-")) expr = this.primary();
    else if (/^\d/.test(this.token)) expr = this.integer(-1n);
    else expr = this.pool.apply("neg", this.typed(false, this.start, this.unary()));
    this.nesting--;
    return expr;
  }

  private integer(sign: bigint): Expr {
    if (!/^\d+$/.test(this.token)) this.expected("a decimal integer");
    const value = sign * BigInt(this.token);
    this.advance();
    return this.pool.integer(value);
  }

  private primary(): Expr {
    const { token, start } = this;
    if (/^\d/.test(token)) return this.integer(1n);
    if (this.accept("(")) {
      const inner = this.binary(1);
      return this.accept(")") ? inner : this.expected("')'");
    }
    if (!/^[A-Za-z_]/.test(token) || token === "where") this.expected("an expression");
    this.advance();
    if (token === "true" || token === "false") return this.pool.truth(token === "true");
    if (this.accept("(")) return this.call(token, start);
    return this.flags.has(token) ? this.pool.flag(token) : this.pool.variable(token);
  }

  private call(name: string, start: number): Expr {
    const kind = FUNCTIONS.find((known) => known === name);
    if (!kind)
      throw new ExprSyntaxError(`unknown function '${name}'; there are ${FUNCTIONS.join(", ")}`, start);
    const args: [offset: number, expr: Expr][] = [];
    do args.push([this.start, this.binary(1)]);
    while (this.accept(","));
    if (!this.accept(")")) this.expected("',' or ')'");
    const arity = kind === "select" ? 3 : 2;
    if (args.length !== arity)
      throw new ExprSyntaxError(`'${name}' takes ${arity} arguments, not ${args.length}`, start);
    const [a, b, c] = args.map(([offset, expr], index) =>
      this.typed(
        kind === "select" && (index === 0 || args[1][1].isBoolean || args[2][1].isBoolean),
        offset,
        expr,
      ),
    );
    return this.pool.apply(kind, a, b, c);
  }
}

/** Reads an expression, or throws an `ExprSyntaxError`. */
export const parseExpr = (pool: ExprPool, text: string): Expr => new Parser(pool, text).parse(false).expr;

/** Reads `EXPR [where CONDITION]`, or throws an `ExprSyntaxError`. */
export const parseQuery = (pool: ExprPool, text: string): Query => new Parser(pool, text).parse(true);

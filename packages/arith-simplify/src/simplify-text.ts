import { Analyzer } from "./analyzer.ts";
import { parseQuery } from "./expr/parse.ts";
import { printExpr } from "./expr/print.ts";

/** Simplifies `EXPR [where CONDITION]` from text to text, or throws an `ExprSyntaxError`. */
export function simplifyText(text: string): string {
  const analyzer = new Analyzer();
  const { expr, condition } = parseQuery(analyzer.pool, text);
  analyzer.assume(condition);
  return printExpr(analyzer.simplify(expr));
}

import { Analyzer, ExprSyntaxError, parseExpr, printExpr } from "@irc/arith-simplify";
import { decodeUtf8, encodeUtf8 } from "@irc/ir-core";
import { parseQuery, type Query } from "../../../../packages/arith-simplify/src/expr/parse.ts";
import { expectSame, type Fuzzer, step } from "./fuzzer.ts";
import { EDGE_NUMBERS, mutateText, ODD_NAMES, repeatedly } from "./mutations.ts";
import type { Random } from "./random.ts";

function integer(random: Random, depth: number): string {
  const inner = (): string => integer(random, depth - 1);
  if (depth <= 0 || random.oneIn(5))
    return random.wordOf(random.pick(["x y z", "x y min", "1 2 3 4 6", EDGE_NUMBERS, ODD_NAMES]));
  return random.either(
    () => `${inner()} ${random.wordOf("+ - * / %")} ${inner()}`,
    () => `(${inner()} ${random.wordOf("+ - * / %")} ${inner()})`,
    () => `${random.wordOf("min max floordiv floormod truncdiv truncmod")}(${inner()}, ${inner()})`,
    () => `select(${condition(random, depth - 1)}, ${inner()}, ${inner()})`,
    () => `-${inner()}`,
  );
}

function condition(random: Random, depth: number): string {
  const inner = (): string => condition(random, depth - 1);
  const comparison = (): string =>
    `${integer(random, depth - 1)} ${random.wordOf("< <= > >= == !=")} ${integer(random, depth - 1)}`;
  if (depth <= 0) return random.wordOf("p q true false");
  return random.either(
    comparison,
    comparison,
    () => `${inner()} ${random.wordOf("&& ||")} ${inner()}`,
    () => `(${inner()}) ${random.wordOf("== != && ||")} (${inner()})`,
    () => `!(${inner()})`,
    () => `select(${inner()}, ${inner()}, ${inner()})`,
  );
}

const query = (random: Random): string =>
  random.pick([integer, condition])(random, random.below(5)) +
  random.maybe(() => ` where ${condition(random, 2)}`, 3);

export function expressionFuzzer(): Fuzzer {
  return {
    mutate: (random) =>
      encodeUtf8(repeatedly(random, query(random), (text) => mutateText(random, text, query(random)))),
    generate: (random) => encodeUtf8(query(random)),
    check(input) {
      const [analyzer, text] = [new Analyzer(), decodeUtf8(input)];
      const { pool } = analyzer;
      let read: Query;
      try {
        read = parseQuery(pool, text);
      } catch (error) {
        if (error instanceof ExprSyntaxError && error.offset >= 0 && error.offset <= text.length)
          return "refused";
        throw error;
      }
      const printed = `${printExpr(read.expr)} where ${printExpr(read.condition)}`;
      const again = step("reading it back", () => parseQuery(pool, printed));
      expectSame("printing", `${printExpr(again.expr)} where ${printExpr(again.condition)}`, printed);
      analyzer.assume(read.condition);
      const simple = printExpr(analyzer.simplify(read.expr));
      step("reading the simplified form", () => parseExpr(pool, simple));
      return "accepted";
    },
  };
}

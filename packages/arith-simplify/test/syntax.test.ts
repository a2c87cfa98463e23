import { expect, test } from "vitest";
import { ExprPool, ExprSyntaxError, parseExpr, printExpr, simplifyText } from "../src/index.ts";
import { randomQuery } from "./generate.ts";

test.each([
  ["a-(b-c)*2/3%4", "a - floormod(floordiv((b - c) * 2, 3), 4)"],
  ["-x/2", "floordiv(-x, 2)"],
  ["- -3 - -(3) - -(-x)", "-(-3) - -(3) - -(-x)"],
  ["3 < x || p && !q", "x > 3 || (p && !q)"],
  ["a >= b == p", "(b <= a) == p"],
  ["min + __proto__ + constructor", "min + __proto__ + constructor"],
  ["007 + 123456789012345678901234567890", "7 + 123456789012345678901234567890"],
])("%s prints as %s", (text, printed) => {
  expect(printExpr(parseExpr(new ExprPool(), text))).toBe(printed);
});

test("printed expressions read back as themselves", () => {
  const pool = new ExprPool();
  for (let seed = 0; seed < 500; seed++) {
    // The flags are named as conditions once, since a lone name reads as an integer.
    const expr = pool.apply(
      "select",
      parseExpr(pool, "p && q"),
      randomQuery(pool, seed).expr,
      randomQuery(pool, seed).expr,
    );
    expect(parseExpr(pool, printExpr(expr)) === expr, printExpr(expr)).toBe(true);
  }
});

test.each([
  ["", 0, "expected an expression, found the end of the expression"],
  ["x + * 2", 4, "expected an expression, found '*'"],
  ["x y", 2, "expected an operator, found 'y'"],
  ["x = 2", 2, "expected an operator, found '='"],
  ["x + 😀", 4, "expected an expression, found '😀'"],
  ["(x + 1", 6, "expected ')'"],
  ["2x", 0, "expected a decimal integer, found '2x'"],
  ["1 + min(x)", 4, "'min' takes 2 arguments, not 1"],
  ["abs(x)", 0, "unknown function 'abs'"],
  ["1 + (x < 2)", 4, "expected an integer, found a condition"],
  ["0 < x < 4", 0, "expected an integer, found a condition"],
  ["x + 1 where x", 0, "expected an integer, found a condition"],
  ["x where y + 1", 8, "expected a condition, found an integer"],
  ["x where", 7, "expected an expression"],
  ["(".repeat(5000), 1000, "nests more than 1000 levels deep"],
])("error %# is located", (text, offset, message) => {
  expect(() => simplifyText(text)).toThrow(ExprSyntaxError);
  expect(() => simplifyText(text)).toThrow(
    expect.objectContaining({ offset, message: expect.stringContaining(message) }),
  );
});

test.each([
  ["(a*14 + b/14)*14 + b%14", "a * 196 + b"],
  ["x - x/4*4", "floormod(x, 4)"],
  ["x*8 + y < 24 where 0 <= y && y < 8", "x < 3"],
  ["(x + 3)%4 == 0", "floormod(x, 4) == 1"],
  ["p == q where p && q", "true"],
])("%s simplifies to %s", (text, result) => {
  expect(simplifyText(text)).toBe(result);
});

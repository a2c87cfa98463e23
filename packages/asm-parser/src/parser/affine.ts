import { AffineExpr, AffineMap, didYouMean, int, IntegerSet } from "@irc/ir-core";
import type { ElementParser } from "./element-parser.ts";
import { INTEGER, WORD } from "./lexer.ts";

type Leaf = () => AffineExpr | undefined;

/** Code that walks expressions recurses. Parentheses have the same limit, so that all that is printed reads back. */
const DEEPEST_EXPRESSION = 1000;
const MULTIPLICATIVE = ["*", "floordiv", "ceildiv", "mod"] as const;

function parseOperand(parser: ElementParser, leaf: Leaf, depth: number): AffineExpr {
  if (depth > DEEPEST_EXPRESSION) refuseDepth(parser);
  const isNegated = parser.acceptMinus();
  if (parser.kind === INTEGER) {
    const value = isNegated ? int.neg(parser.integerValue) : parser.integerValue;
    if (!int.fitsSigned(value, 64)) parser.fail("a constant in an affine expression must fit in 64 bits");
    parser.advance();
    return AffineExpr.constant(value);
  }
  if (isNegated) return checked(parser, parseOperand(parser, leaf, depth + Number(parser.atMinus)).neg());
  const operand = leaf();
  if (operand) return operand;
  if (!parser.accept("(")) parser.expected("an affine expression");
  const inner = parseAffineExpr(parser, leaf, depth + 1);
  parser.expect(")");
  return inner;
}

function refuseDepth(parser: ElementParser): never {
  return parser.fail(`this expression is more than ${DEEPEST_EXPRESSION} levels deep, which is the limit`);
}

function checked(parser: ElementParser, expr: AffineExpr): AffineExpr {
  return expr.depth <= DEEPEST_EXPRESSION ? expr : refuseDepth(parser);
}

function parseProduct(parser: ElementParser, leaf: Leaf, depth: number): AffineExpr {
  let product = parseOperand(parser, leaf, depth);
  for (;;) {
    const { offset } = parser;
    const operator = MULTIPLICATIVE.find((token) => parser.accept(token));
    if (operator === undefined) return product;
    const operand = parseOperand(parser, leaf, depth);
    if (!operand.isSymbolicOrConstant && !(operator === "*" && product.isSymbolicOrConstant)) {
      const rule = operator === "*" ? "one side of a product" : `the right side of '${operator}'`;
      parser.fail(`this is not affine: ${rule} must be made of symbols and constants`, offset);
    }
    product = checked(parser, product.combine(operator === "*" ? "mul" : operator, operand));
  }
}

export function parseAffineExpr(parser: ElementParser, leaf: Leaf, depth: number = 0): AffineExpr {
  let sum = parseProduct(parser, leaf, depth);
  for (;;) {
    if (parser.accept("+")) sum = checked(parser, sum.add(parseProduct(parser, leaf, depth)));
    else if (parser.acceptMinus()) sum = checked(parser, sum.sub(parseProduct(parser, leaf, depth)));
    else return sum;
  }
}

/** `(d0, d1)[s0]`: reads the declarations, and returns their counts with a reader for expressions over them. */
function parseHeader(parser: ElementParser): {
  dimCount: number;
  symbolCount: number;
  expr: () => AffineExpr;
} {
  const declared = new Map<string, AffineExpr>();
  const declare = (open: string, close: string, make: (position: number) => AffineExpr): number => {
    let count = 0;
    parser.delimited(open, close, () => {
      if (parser.kind !== WORD) parser.expected("a name for a dimension or symbol");
      if (declared.has(parser.name.text)) parser.fail(`'${parser.name.text}' is declared twice`);
      declared.set(parser.keyword(), make(count++));
    });
    return count;
  };
  const dimCount = declare("(", ")", (position) => AffineExpr.dim(position));
  const symbolCount = parser.at("[") ? declare("[", "]", (position) => AffineExpr.symbol(position)) : 0;
  const leaf = (): AffineExpr | undefined => {
    if (parser.kind !== WORD) return undefined;
    const { text } = parser.name;
    if (!declared.has(text))
      parser.fail(`'${text}' is not a declared dimension or symbol${didYouMean(text, declared.keys())}`);
    return declared.get(parser.keyword());
  };
  return { dimCount, symbolCount, expr: () => parseAffineExpr(parser, leaf) };
}

export function parseAffineMap(parser: ElementParser): AffineMap {
  const { dimCount, symbolCount, expr } = parseHeader(parser);
  parser.expect("->");
  const results = parser.delimited("(", ")", expr);
  return AffineMap.get(dimCount, symbolCount, results);
}

export function parseIntegerSet(parser: ElementParser): IntegerSet {
  const { dimCount, symbolCount, expr } = parseHeader(parser);
  parser.expect(":");
  const isEquality: boolean[] = [];
  const constraints = parser.delimited("(", ")", () => {
    const lhs = expr();
    const relation = [">", "<", "="].find((token) => parser.accept(token));
    if (!relation || !parser.accept("=")) parser.expected("'>=', '<=' or '=='");
    isEquality.push(relation === "=");
    return checked(parser, relation === "<" ? expr().sub(lhs) : lhs.sub(expr()));
  });
  return IntegerSet.get(dimCount, symbolCount, constraints, isEquality);
}

import { type FloatType, type IndexType, indexType, type Int, int, type IntegerType } from "@irc/ir-core";
import type { ElementParser } from "./element-parser.ts";
import { FLOAT, INTEGER } from "./lexer.ts";

/** A number as it was written, before its type is known. */
export interface NumberLiteral {
  readonly form: "decimal" | "hexadecimal" | "float";
  readonly isNegative: boolean;
  readonly magnitude: Int;
  readonly offset: number;
}

export function parseNumber(parser: ElementParser): NumberLiteral {
  const { offset } = parser;
  const isNegative = parser.acceptMinus();
  if (parser.kind !== INTEGER && parser.kind !== FLOAT) parser.expected("a number");
  const form = parser.kind === FLOAT ? "float" : parser.atHexadecimal ? "hexadecimal" : "decimal";
  const magnitude = form === "float" ? parser.floatValue : parser.integerValue;
  parser.advance();
  return { form, isNegative, magnitude, offset };
}

/** A signless type takes any literal that fits it as signed or as unsigned. */
export function integerOf(parser: ElementParser, literal: NumberLiteral, type: IntegerType | IndexType): Int {
  if (literal.form === "float") parser.fail(`${type} needs a whole number`, literal.offset);
  const value = literal.isNegative ? int.neg(literal.magnitude) : literal.magnitude;
  const fitsSigned = type.signedness !== "unsigned" && int.fitsSigned(value, type.width);
  if (
    fitsSigned ||
    (type.signedness !== "signed" && type !== indexType && int.fitsUnsigned(value, type.width))
  )
    return value;
  return parser.fail(`this number does not fit in ${type}`, literal.offset);
}

/** A hexadecimal literal gives the bits themselves. */
export function floatBitsOf(
  parser: ElementParser,
  { form, isNegative, magnitude, offset }: NumberLiteral,
  type: FloatType,
): bigint {
  if (form === "float") return type.format.fromNumber(isNegative ? -Number(magnitude) : Number(magnitude));
  if (form === "decimal")
    parser.fail(
      `a number of type ${type} needs a decimal point, as in ${magnitude < 1e21 ? magnitude : 1}.0`,
      offset,
    );
  if (isNegative) parser.fail("a hexadecimal float gives the sign in its bits, so it takes no minus", offset);
  if (!int.fitsUnsigned(magnitude, type.width)) parser.fail(`these bits do not fit in ${type}`, offset);
  return BigInt(magnitude);
}

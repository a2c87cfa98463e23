// Typed WGSL expressions, with no more parentheses and conversions than they need.
import { f16, f32, i1, indexType, type Type } from "@irc/ir-core";

export type Scalar = "bool" | "i32" | "u32" | "f16" | "f32";

/** How tightly an expression binds. WGSL gives the loose operators no order among themselves. */
export const [ATOM, POSTFIX, UNARY, PRODUCT, SUM, LOOSE] = [0, 1, 2, 3, 4, 5];

/** A signless integer is an i32 or a u32, whichever made it, and is converted where the other is needed. */
export interface Expression {
  readonly text: string;
  readonly type: Scalar;
  /** An `ATOM` costs nothing to repeat. */
  readonly level: number;
  /** For a literal, its value. That of a bool is 0 or 1. */
  readonly value?: number;
}

/** The type that holds a value in memory or in a variable. */
export function scalarOf(type: Type): Scalar {
  if (type === f32) return "f32";
  if (type === f16) return "f16";
  if (type === i1) return "bool";
  return type === indexType ? "u32" : "i32";
}

export const atom = (text: string, type: Scalar): Expression => ({ text, type, level: ATOM });
export const isLiteral = ({ value }: Expression): boolean => value !== undefined;

export const boolean = (value: boolean): Expression => ({
  ...atom(String(value), "bool"),
  value: Number(value),
});

/** Keeps the low 32 bits. */
export function integer(bits: number, type: Scalar): Expression {
  const value = type === "u32" ? bits >>> 0 : bits | 0;
  if (value === -(2 ** 31)) return { text: `i32(${value})`, type, level: POSTFIX, value };
  const digits = type === "u32" && value >= 2 ** 23 - 1 ? `0x${value.toString(16)}` : String(value);
  return { text: digits + type[0], type, level: value < 0 ? UNARY : ATOM, value };
}

const LARGEST_F32 = (2 - 2 ** -23) * 2 ** 127;

/** A finite number that the type has exactly. */
export function float(value: number, type: Scalar): Expression {
  // Six digits or nine are never so near a tie that reading them as a double first could change the result.
  const shortest = [6, 9]
    .map((precision) => Number(value.toPrecision(precision)))
    .find((near) => Math.fround(near) === value && Math.abs(near) <= LARGEST_F32);
  const digits = String(type === "f32" ? (shortest ?? value) : value).replace(/^-?\d+$/, "$&.0");
  return { text: digits + (type === "f32" ? "f" : "h"), type, level: value < 0 ? UNARY : ATOM, value };
}

const within = ({ text, level }: Expression, loosest: number): string =>
  level > loosest ? `(${text})` : text;

export function call(name: string, args: readonly Expression[], type: Scalar): Expression {
  // In `f(a < b, c > d)`, the brackets would be read as a template's.
  const texts = args.map((arg, i) =>
    i < args.length - 1 && arg.text.includes(" < ") ? within(arg, SUM) : arg.text,
  );
  return { text: `${name}(${texts.join(", ")})`, type, level: POSTFIX };
}

/** Between i32 and u32 this keeps the bits. */
export function convert(expression: Expression, type: Scalar): Expression {
  if (expression.type === type) return expression;
  return expression.value === undefined ? call(type, [expression], type) : integer(expression.value, type);
}

export function unary(operator: string, operand: Expression): Expression {
  return { text: operator + within(operand, POSTFIX), type: operand.type, level: UNARY };
}

export const not = (operand: Expression): Expression =>
  isLiteral(operand) ? boolean(!operand.value) : unary("!", operand);

const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">="]);

export function binary(lhs: Expression, operator: string, rhs: Expression): Expression {
  const isComparison = COMPARISONS.has(operator);
  const level = "*/%".includes(operator) ? PRODUCT : "+-".includes(operator) ? SUM : LOOSE;
  const [left, right] = level < LOOSE ? [level, level - 1] : isComparison ? [SUM, SUM] : [UNARY, UNARY];
  const text = `${within(lhs, left)} ${operator} ${within(rhs, right)}`;
  return { text, type: isComparison ? "bool" : lhs.type, level };
}

/** Gives operands whose sign does not matter the type of the first that is not a literal. */
export function unify(operands: readonly Expression[]): Expression[] {
  const { type } = operands.find((operand) => !isLiteral(operand)) ?? operands[0];
  return operands.map((operand) => convert(operand, type));
}

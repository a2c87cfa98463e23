import * as int from "../support/int.ts";
import type { AffineExpr } from "./expr.ts";

/** Gives the text that stands for a dimension or a symbol. */
export type AffineNamer = (position: number, isSymbol: boolean) => string;

const defaultName: AffineNamer = (position, isSymbol) => `${isSymbol ? "s" : "d"}${position}`;

export function printAffineExpr(expr: AffineExpr, name: AffineNamer = defaultName): string {
  const { kind, lhs, rhs } = expr;
  if (kind === "constant") return String(expr.value);
  if (kind === "dim" || kind === "symbol") return name(expr.position, kind === "symbol");
  if (kind === "add") return printAffineExpr(lhs, name) + printAddend(rhs, name);
  if (kind === "mul" && rhs.value === -1) return `-${printOperand(lhs, name)}`;
  return `${printOperand(lhs, name)} ${kind === "mul" ? "*" : kind} ${printOperand(rhs, name)}`;
}

const printOperand = (expr: AffineExpr, name: AffineNamer): string =>
  expr.isBinary ? `(${printAffineExpr(expr, name)})` : printAffineExpr(expr, name);

const negated = (constant: AffineExpr): int.Int => int.toSigned(int.neg(constant.value), 64);

/** The right side of a sum with its sign: a negative constant or coefficient reads as a subtraction. */
function printAddend(expr: AffineExpr, name: AffineNamer): string {
  if (expr.value < 0) return ` - ${negated(expr)}`;
  const { kind, lhs, rhs } = expr;
  if (kind !== "mul" || rhs.value >= 0) return ` + ${printAffineExpr(expr, name)}`;
  if (rhs.value !== -1) return ` - ${printOperand(lhs, name)} * ${negated(rhs)}`;
  return ` - ${lhs.kind === "add" ? printOperand(lhs, name) : printAffineExpr(lhs, name)}`;
}

/** `(d0, d1)[s0]` */
export function printInputs(dimCount: number, symbolCount: number): string {
  const names = (count: number, isSymbol: boolean): string =>
    Array.from({ length: count }, (_, position) => defaultName(position, isSymbol)).join(", ");
  return `(${names(dimCount, false)})${symbolCount > 0 ? `[${names(symbolCount, true)}]` : ""}`;
}

import * as int from "../support/int.ts";
import type { Int } from "../support/int.ts";
import { printAffineExpr, type AffineNamer } from "./print.ts";

export type AffineBinaryKind = "add" | "mul" | "mod" | "floordiv" | "ceildiv";
export type AffineExprKind = "dim" | "symbol" | "constant" | AffineBinaryKind;

const BINARY_CODES: Record<AffineBinaryKind, number> = { add: 0, mul: 1, mod: 2, floordiv: 3, ceildiv: 4 };
const BINARY_KIND_COUNT = 5;

const dimExprs = new Map<number, AffineExpr>();
const symbolExprs = new Map<number, AffineExpr>();
const constantExprs = new Map<Int, AffineExpr>();
let nextId = 0;

/**
 * An expression over dimensions and symbols. Equal expressions are one object, so compare them with `===`.
 * The arithmetic methods simplify locally, exactly as far as MLIR does while it reads an expression.
 */
export class AffineExpr {
  readonly id: number = nextId++;
  readonly kind: AffineExprKind;
  /** Which dimension or symbol this is; -1 for the other kinds. */
  readonly position: number;
  /** A constant's signed 64-bit value; 0 for the other kinds. */
  readonly value: Int;
  /** The operands of a binary expression. A leaf is its own operand, so look at `kind` before descending. */
  readonly lhs: AffineExpr;
  readonly rhs: AffineExpr;
  /** The number of nodes on the longest path to a leaf: 1 for a leaf. */
  readonly depth: number;
  /** The number of nodes when written out. Shared subexpressions can make it exponential in `depth`. */
  readonly size: number;
  /** No dimension occurs in it. */
  readonly isSymbolicOrConstant: boolean;
  /** Every product has a constant factor and every divisor is a constant. */
  readonly isPureAffine: boolean;
  /** A number that always divides the value; 0 only if the value is always 0. */
  readonly largestKnownDivisor: Int;
  /** The binary expressions that have this one on their left, by right operand and kind. */
  private parents: Map<number, AffineExpr> | undefined = undefined;

  private constructor(
    kind: AffineExprKind,
    position: number,
    value: Int,
    lhs?: AffineExpr,
    rhs?: AffineExpr,
  ) {
    this.kind = kind;
    this.position = position;
    this.value = value;
    this.lhs = lhs ?? this;
    this.rhs = rhs ?? this;
    if (lhs && rhs) {
      this.depth = Math.max(lhs.depth, rhs.depth) + 1;
      this.size = lhs.size + rhs.size + 1;
      this.isSymbolicOrConstant = lhs.isSymbolicOrConstant && rhs.isSymbolicOrConstant;
      const isLinear =
        kind === "add" || rhs.kind === "constant" || (kind === "mul" && lhs.kind === "constant");
      this.isPureAffine = isLinear && lhs.isPureAffine && rhs.isPureAffine;
      this.largestKnownDivisor = knownDivisor(kind, lhs, rhs);
    } else {
      this.depth = 1;
      this.size = 1;
      this.isSymbolicOrConstant = kind !== "dim";
      this.isPureAffine = true;
      this.largestKnownDivisor = kind === "constant" ? int.abs(value) : 1;
    }
  }

  static dim(position: number): AffineExpr {
    return dimExprs.get(position) ?? remember(dimExprs, position, new AffineExpr("dim", position, 0));
  }

  static symbol(position: number): AffineExpr {
    return (
      symbolExprs.get(position) ?? remember(symbolExprs, position, new AffineExpr("symbol", position, 0))
    );
  }

  /** A constant, wrapped to 64 bits. */
  static constant(value: Int): AffineExpr {
    const wrapped = int.toSigned(int.from(value), 64);
    return (
      constantExprs.get(wrapped) ?? remember(constantExprs, wrapped, new AffineExpr("constant", -1, wrapped))
    );
  }

  /** Exactly this node, with no simplification. */
  static binary(kind: AffineBinaryKind, lhs: AffineExpr, rhs: AffineExpr): AffineExpr {
    const parents = (lhs.parents ??= new Map<number, AffineExpr>());
    const key = rhs.id * BINARY_KIND_COUNT + BINARY_CODES[kind];
    return parents.get(key) ?? remember(parents, key, new AffineExpr(kind, -1, 0, lhs, rhs));
  }

  get isBinary(): boolean {
    return this.depth > 1;
  }

  add(other: AffineExpr | Int): AffineExpr {
    return this.combine("add", other);
  }

  sub(other: AffineExpr | Int): AffineExpr {
    return this.add(toExpr(other).neg());
  }

  mul(other: AffineExpr | Int): AffineExpr {
    return this.combine("mul", other);
  }

  neg(): AffineExpr {
    return this.mul(-1);
  }

  mod(other: AffineExpr | Int): AffineExpr {
    return this.combine("mod", other);
  }

  floorDiv(other: AffineExpr | Int): AffineExpr {
    return this.combine("floordiv", other);
  }

  ceilDiv(other: AffineExpr | Int): AffineExpr {
    return this.combine("ceildiv", other);
  }

  /** `add`, `mul`, `mod`, `floorDiv` or `ceilDiv`, chosen by kind. */
  combine(kind: AffineBinaryKind, other: AffineExpr | Int): AffineExpr {
    const rhs = toExpr(other);
    if (this.kind === "constant" && rhs.kind === "constant") {
      const value = exactResult(kind, this.value, rhs.value);
      if (value !== undefined && int.fitsSigned(value, 64)) return AffineExpr.constant(value);
      return AffineExpr.binary(kind, this, rhs);
    }
    const commutes = kind === "add" || kind === "mul";
    if (commutes && belongsOnTheRight(this, rhs)) return rhs.combine(kind, this);
    const simplified = LOCAL_RULES[kind](this, rhs);
    if (simplified) return simplified;
    const isOutOfOrder = commutes && this.kind === rhs.kind && this.position > rhs.position;
    return isOutOfOrder ? AffineExpr.binary(kind, rhs, this) : AffineExpr.binary(kind, this, rhs);
  }

  /** Calls `visit` on every node, operands first. */
  walk(visit: (expr: AffineExpr) => void): void {
    if (this.isBinary) {
      this.lhs.walk(visit);
      this.rhs.walk(visit);
    }
    visit(this);
  }

  contains(part: AffineExpr): boolean {
    return this === part || (this.depth > part.depth && (this.lhs.contains(part) || this.rhs.contains(part)));
  }

  /** This node over `map(lhs)` and `map(rhs)`, simplified if either is new. A leaf stays as it is. */
  mapOperands(map: (operand: AffineExpr) => AffineExpr): AffineExpr {
    if (!this.isBinary) return this;
    const lhs = map(this.lhs);
    const rhs = map(this.rhs);
    return lhs === this.lhs && rhs === this.rhs ? this : lhs.combine(this.kind as AffineBinaryKind, rhs);
  }

  /** Substitutes all dimensions and symbols at once. Those with no entry stay. */
  replace(
    dims: readonly (AffineExpr | undefined)[],
    symbols: readonly (AffineExpr | undefined)[] = [],
  ): AffineExpr {
    const substitute = (expr: AffineExpr): AffineExpr => {
      if (expr.kind === "dim") return dims[expr.position] ?? expr;
      return expr.kind === "symbol" ? (symbols[expr.position] ?? expr) : expr.mapOperands(substitute);
    };
    return substitute(this);
  }

  /** The value in wrapping 64-bit arithmetic; `undefined` if an input is unknown, a divisor is 0 or a modulus is below 1. */
  evaluate(dims: readonly (Int | undefined)[], symbols: readonly (Int | undefined)[] = []): Int | undefined {
    if (this.kind === "constant") return this.value;
    if (this.kind === "dim") return dims[this.position];
    if (this.kind === "symbol") return symbols[this.position];
    const lhs = this.lhs.evaluate(dims, symbols);
    const rhs = this.rhs.evaluate(dims, symbols);
    const value = lhs === undefined || rhs === undefined ? undefined : exactResult(this.kind, lhs, rhs);
    return value === undefined ? undefined : int.toSigned(value, 64);
  }

  /** MLIR's spelling. Dimensions and symbols are `d0` and `s0` unless `name` says otherwise. */
  toString(name?: AffineNamer): string {
    return printAffineExpr(this, name);
  }
}

function remember<Key>(table: Map<Key, AffineExpr>, key: Key, expr: AffineExpr): AffineExpr {
  table.set(key, expr);
  return expr;
}

const toExpr = (operand: AffineExpr | Int): AffineExpr =>
  typeof operand === "object" ? operand : AffineExpr.constant(operand);

function exactResult(kind: AffineBinaryKind, lhs: Int, rhs: Int): Int | undefined {
  switch (kind) {
    case "add":
      return int.add(lhs, rhs);
    case "mul":
      return int.mul(lhs, rhs);
    case "mod":
      return rhs < 1 ? undefined : int.floorMod(lhs, rhs);
    case "floordiv":
      return rhs === 0 ? undefined : int.floorDiv(lhs, rhs);
    case "ceildiv":
      return rhs === 0 ? undefined : int.ceilDiv(lhs, rhs);
  }
}

const isMultiple = (expr: AffineExpr, factor: Int): boolean =>
  int.truncMod(expr.largestKnownDivisor, factor) === 0;

function knownDivisor(kind: AffineExprKind, lhs: AffineExpr, rhs: AffineExpr): Int {
  if (kind === "add" || kind === "mod") return int.gcd(lhs.largestKnownDivisor, rhs.largestKnownDivisor);
  if (kind === "mul") {
    const product = int.mul(lhs.largestKnownDivisor, rhs.largestKnownDivisor);
    // Only powers of two survive wrapping.
    return int.fitsSigned(product, 64) ? product : int.toUnsigned(int.gcd(product, int.pow2(64)), 64);
  }
  const isExact = rhs.value !== 0 && isMultiple(lhs, rhs.value);
  return isExact ? int.abs(int.truncDiv(lhs.largestKnownDivisor, rhs.value)) : 1;
}

/** Sums and products keep dimensions on the left, then symbols, then constants. */
const belongsOnTheRight = (expr: AffineExpr, other: AffineExpr): boolean =>
  expr.kind === "constant" || (expr.isSymbolicOrConstant && !other.isSymbolicOrConstant);

const endsInConstant = (expr: AffineExpr, kind: AffineBinaryKind): boolean =>
  expr.kind === kind && expr.rhs.kind === "constant";

/** (x ∘ a) ∘ b = x ∘ (a ∘ b) and (x ∘ a) ∘ y = (x ∘ y) ∘ a, for constants a and b. */
function moveConstantOut(kind: "add" | "mul", lhs: AffineExpr, rhs: AffineExpr): AffineExpr | undefined {
  if (!endsInConstant(lhs, kind)) return undefined;
  if (rhs.kind === "constant") return lhs.lhs.combine(kind, int[kind](lhs.rhs.value, rhs.value));
  return lhs.lhs.combine(kind, rhs).combine(kind, lhs.rhs);
}

/** x * a + x * b = x * (a + b) */
function mergeLikeTerms(lhs: AffineExpr, rhs: AffineExpr): AffineExpr | undefined {
  const isLeftScaled = endsInConstant(lhs, "mul");
  const isRightScaled = endsInConstant(rhs, "mul");
  const term = isLeftScaled ? lhs.lhs : lhs;
  if (term !== (isRightScaled ? rhs.lhs : rhs)) return undefined;
  return term.mul(int.add(isLeftScaled ? lhs.rhs.value : 1, isRightScaled ? rhs.rhs.value : 1));
}

/** x - (x floordiv q) * q = x mod q, where x may also be the last term of a sum. */
function recogniseRemainder(lhs: AffineExpr, rhs: AffineExpr): AffineExpr | undefined {
  if (rhs.kind !== "mul") return undefined;
  const { lhs: scaled, rhs: factor } = rhs;
  if (factor.value === -1 && scaled.kind === "mul") {
    const quotient = scaled.lhs;
    const matches = quotient.kind === "floordiv" && quotient.lhs === lhs && quotient.rhs === scaled.rhs;
    return matches ? lhs.mod(scaled.rhs) : undefined;
  }
  if (scaled.kind !== "floordiv") return undefined;
  const divisor = scaled.rhs.value;
  if (scaled.lhs === lhs && divisor > 0 && factor.value === int.neg(divisor)) return lhs.mod(divisor);
  if (lhs.kind !== "add") return undefined;
  const tail = belongsOnTheRight(lhs.rhs, rhs) ? rhs.add(lhs.rhs) : simplifySum(lhs.rhs, rhs);
  return tail && lhs.lhs.add(tail);
}

function simplifySum(lhs: AffineExpr, rhs: AffineExpr): AffineExpr | undefined {
  if (rhs.kind === "constant" && rhs.value === 0) return lhs;
  return mergeLikeTerms(lhs, rhs) ?? moveConstantOut("add", lhs, rhs) ?? recogniseRemainder(lhs, rhs);
}

function simplifyProduct(lhs: AffineExpr, rhs: AffineExpr): AffineExpr | undefined {
  if (!rhs.isSymbolicOrConstant) return undefined;
  if (rhs.kind === "constant" && rhs.value === 0) return rhs;
  return rhs.value === 1 ? lhs : moveConstantOut("mul", lhs, rhs);
}

/** x / 1 = x and (x * (a * b)) / b = x * a, whichever way the division rounds. */
function divideExactly(lhs: AffineExpr, { value: divisor }: AffineExpr): AffineExpr | undefined {
  if (divisor === 1) return lhs;
  if (divisor === 0 || !endsInConstant(lhs, "mul") || !isMultiple(lhs.rhs, divisor)) return undefined;
  return lhs.lhs.mul(int.truncDiv(lhs.rhs.value, divisor));
}

function simplifyFloorDiv(lhs: AffineExpr, rhs: AffineExpr): AffineExpr | undefined {
  // (x + y) floordiv a = x floordiv a + y floordiv a, when a divides x or y
  const divisor = rhs.value;
  if (lhs.kind !== "add" || divisor === 0 || divisor === 1) return divideExactly(lhs, rhs);
  if (!isMultiple(lhs.lhs, divisor) && !isMultiple(lhs.rhs, divisor)) return undefined;
  return lhs.lhs.floorDiv(rhs).add(lhs.rhs.floorDiv(rhs));
}

function simplifyMod(lhs: AffineExpr, { value: modulus }: AffineExpr): AffineExpr | undefined {
  if (modulus < 1) return undefined;
  if (isMultiple(lhs, modulus)) return AffineExpr.constant(0);
  // (x + y) mod a = y mod a, when a divides x
  if (lhs.kind === "add" && isMultiple(lhs.lhs, modulus)) return lhs.rhs.mod(modulus);
  if (lhs.kind === "add" && isMultiple(lhs.rhs, modulus)) return lhs.lhs.mod(modulus);
  // (x mod (a * b)) mod a = x mod a
  if (lhs.kind === "mod" && lhs.rhs.value > 0 && isMultiple(lhs.rhs, modulus)) return lhs.lhs.mod(modulus);
  return undefined;
}

const LOCAL_RULES: Record<AffineBinaryKind, (lhs: AffineExpr, rhs: AffineExpr) => AffineExpr | undefined> = {
  add: simplifySum,
  mul: simplifyProduct,
  mod: simplifyMod,
  floordiv: simplifyFloorDiv,
  ceildiv: divideExactly,
};

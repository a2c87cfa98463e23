// Two's complement arithmetic at any width. Operands and results are signed values.
import { int, type Int } from "@irc/ir-core";
import { type Fault, fromBoolean, POISON, UNDEFINED_BEHAVIOUR } from "./outcome.ts";

/** Promises that an operation may make. Breaking one gives poison. */
export const NO_SIGNED_WRAP = 1;
export const NO_UNSIGNED_WRAP = 2;
export const EXACT = 4;

export type IntegerFunction = (a: Int, b: Int, width: number, flags: number) => Int | Fault;

type Unbounded = (a: Int, b: Int) => Int;

const { toSigned, toUnsigned } = int;

function wrapping(apply: Unbounded): IntegerFunction {
  return (a, b, width, flags) => {
    const exact = apply(a, b);
    const wrapped = toSigned(exact, width);
    if (flags & NO_SIGNED_WRAP && wrapped !== exact) return POISON;
    if (
      flags & NO_UNSIGNED_WRAP &&
      !int.fitsUnsigned(apply(toUnsigned(a, width), toUnsigned(b, width)), width)
    )
      return POISON;
    return wrapped;
  };
}

function signedDivision(divide: Unbounded): IntegerFunction {
  return (a, b, width, flags) => {
    if (b === 0) return UNDEFINED_BEHAVIOUR;
    const result = divide(a, b);
    if (!int.fitsSigned(result, width)) return UNDEFINED_BEHAVIOUR;
    return flags & EXACT && int.truncMod(a, b) !== 0 ? POISON : result;
  };
}

function unsignedDivision(divide: Unbounded): IntegerFunction {
  return (a, b, width, flags) => {
    if (b === 0) return UNDEFINED_BEHAVIOUR;
    const dividend = toUnsigned(a, width);
    const divisor = toUnsigned(b, width);
    if (flags & EXACT && int.truncMod(dividend, divisor) !== 0) return POISON;
    return toSigned(divide(dividend, divisor), width);
  };
}

/** The amount is unsigned, and must be less than the width. */
function shifting(
  shift: (a: Int, amount: number, width: number, flags: number) => Int | Fault,
): IntegerFunction {
  return (a, b, width, flags) => {
    const amount = toUnsigned(b, width);
    if (amount >= width) return POISON;
    if (flags & EXACT && toUnsigned(a, Number(amount)) !== 0) return POISON;
    return shift(a, Number(amount), width, flags);
  };
}

const isBelowUnsigned = (a: Int, b: Int): boolean => (a < 0 === b < 0 ? a < b : b < 0);

const multiply = wrapping(int.mul);

/** Keyed by the names of arith's operations. */
export const integerArithmetic = {
  addi: wrapping(int.add),
  subi: wrapping(int.sub),
  muli: multiply,
  divsi: signedDivision(int.truncDiv),
  divui: unsignedDivision(int.truncDiv),
  ceildivsi: signedDivision(int.ceilDiv),
  ceildivui: unsignedDivision(int.ceilDiv),
  floordivsi: signedDivision(int.floorDiv),
  remsi: signedDivision(int.truncMod),
  remui: unsignedDivision(int.truncMod),
  andi: int.and,
  ori: int.or,
  xori: int.xor,
  shli: shifting((a, amount, width, flags) => multiply(a, int.pow2(amount), width, flags)),
  shrsi: shifting(int.shiftRight),
  shrui: shifting((a, amount, width) => toSigned(int.shiftRight(toUnsigned(a, width), amount), width)),
  maxsi: int.max,
  minsi: int.min,
  maxui: (a, b): Int => (isBelowUnsigned(a, b) ? b : a),
  minui: (a, b): Int => (isBelowUnsigned(a, b) ? a : b),
} satisfies Record<string, IntegerFunction>;

export type IntegerOperation = keyof typeof integerArithmetic;

/** The second result of each extended operation. The first is that of `addi` or `muli`. */
export const extendedArithmetic = {
  addui_extended: (a, b, width): Int => fromBoolean(isBelowUnsigned(toSigned(int.add(a, b), width), a)),
  mulsi_extended: (a, b, width): Int => int.shiftRight(int.mul(a, b), width),
  mului_extended: (a, b, width): Int =>
    toSigned(int.shiftRight(int.mul(toUnsigned(a, width), toUnsigned(b, width)), width), width),
} satisfies Record<string, IntegerFunction>;

/** In the order in which MLIR numbers the predicates. */
export const integerComparisons = {
  eq: (a, b): boolean => a === b,
  ne: (a, b): boolean => a !== b,
  slt: (a, b): boolean => a < b,
  sle: (a, b): boolean => a <= b,
  sgt: (a, b): boolean => a > b,
  sge: (a, b): boolean => a >= b,
  ult: isBelowUnsigned,
  ule: (a, b): boolean => !isBelowUnsigned(b, a),
  ugt: (a, b): boolean => isBelowUnsigned(b, a),
  uge: (a, b): boolean => !isBelowUnsigned(a, b),
} satisfies Record<string, (a: Int, b: Int) => boolean>;

export type IntegerPredicate = keyof typeof integerComparisons;

export const integerPredicates = Object.keys(integerComparisons) as IntegerPredicate[];

type PredicateMap = Readonly<Record<IntegerPredicate, IntegerPredicate>>;

/** `a P b` is `b swappedPredicate[P] a`. */
// prettier-ignore
export const swappedPredicate: PredicateMap = {
  eq: "eq", ne: "ne",
  slt: "sgt", sle: "sge", sgt: "slt", sge: "sle",
  ult: "ugt", ule: "uge", ugt: "ult", uge: "ule",
};

/** `a P b` is the opposite of `a negatedPredicate[P] b`. */
// prettier-ignore
export const negatedPredicate: PredicateMap = {
  eq: "ne", ne: "eq",
  slt: "sge", sle: "sgt", sgt: "sle", sge: "slt",
  ult: "uge", ule: "ugt", ugt: "ule", uge: "ult",
};

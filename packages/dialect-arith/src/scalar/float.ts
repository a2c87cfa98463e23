// Float arithmetic on bit patterns. A result for which the format has no encoding at all is poison.
import { f64, FloatFormat, type RoundingMode } from "@irc/ir-core";
import { type Fault, POISON } from "./outcome.ts";

export type FloatFunction = (a: bigint, b: bigint, format: FloatFormat) => bigint | Fault;

/** f8E8M0FNU has neither zero nor negative numbers. Its pattern of all zeros is its least number. */
export const isPositiveOnly = (format: FloatFormat): boolean => !format.isZero(0n);

/** Whether `format` has nothing to round `value` to. */
export function lacksEncoding(format: FloatFormat, value: number): boolean {
  return Number.isNaN(value) ? !format.hasNaN : isPositiveOnly(format) && value < format.toNumber(0n);
}

export function convertFloat(
  bits: bigint,
  from: FloatFormat,
  to: FloatFormat,
  mode?: RoundingMode,
): bigint | Fault {
  return lacksEncoding(to, from.toNumber(bits)) ? POISON : from.convert(bits, to, mode).bits;
}

/** Multiplies or divides by the greatest power of two that is not above the magnitude of `scale`, and converts. */
export function convertScaled(
  method: "mul" | "div",
  bits: bigint,
  from: FloatFormat,
  scale: bigint,
  scaleFormat: FloatFormat,
  to: FloatFormat,
  mode?: RoundingMode,
): bigint | Fault {
  const [powers, quad] = ["f8E8M0FNU", "f128"].map((name) => FloatFormat.named(name) as FloatFormat);
  const power = powers.convert(scaleFormat.convert(scale, powers, "towardZero").bits, quad).bits;
  return convertFloat(quad[method](from.convert(bits, quad).bits, power), quad, to, mode);
}

/** Whether converting from `narrow` to the wider format `wide` is always exact. */
export function holdsEveryValueOf(wide: FloatFormat, narrow: FloatFormat): boolean {
  if (wide.precision < narrow.precision || (narrow.hasInfinity && !wide.hasInfinity)) return false;
  // From 16 bits up, a wider format never has a smaller range. Below, there are few enough values to try.
  if (narrow.width >= 16) return true;
  for (let bits = 0n; bits < 1 << narrow.width; bits++) if (!narrow.convert(bits, wide).exact) return false;
  return true;
}

function rounded(method: "add" | "sub" | "mul" | "div" | "rem"): FloatFunction {
  const divides = method === "div" || method === "rem";
  return (a, b, format) => {
    if (format.hasInfinity) return format[method](a, b);
    if (divides && !format.hasNaN && format.isZero(b)) return POISON;
    const wide = f64.format[method](format.convert(a, f64.format).bits, format.convert(b, f64.format).bits);
    return lacksEncoding(format, f64.format.toNumber(wide)) ? POISON : format[method](a, b);
  };
}

/** `order` is 1 to choose the greater and -1 the lesser. -0 counts as less than +0. */
function extremum(
  order: 1 | -1,
  nan: "wins" | "loses",
): (a: bigint, b: bigint, format: FloatFormat) => bigint {
  return (a, b, format) => {
    const comparison = format.compare(a, b);
    if (comparison === undefined) return format.isNaN(a) === (nan === "wins") ? a : b;
    return (comparison || (format.isNegative(a) ? -1 : 1)) === order ? a : b;
  };
}

/** Keyed by the names of arith's operations. */
export const floatArithmetic = {
  addf: rounded("add"),
  subf: rounded("sub"),
  mulf: rounded("mul"),
  divf: rounded("div"),
  remf: rounded("rem"),
  maximumf: extremum(1, "wins"),
  minimumf: extremum(-1, "wins"),
  maxnumf: extremum(1, "loses"),
  minnumf: extremum(-1, "loses"),
} satisfies Record<string, FloatFunction>;

export function negateFloat(bits: bigint, format: FloatFormat): bigint | Fault {
  return isPositiveOnly(format) ? POISON : format.neg(bits);
}

const [LESS, EQUAL, GREATER, UNORDERED] = [1, 2, 4, 8];

/** The outcomes of a comparison for which each predicate holds, in the order in which MLIR numbers them. */
const OUTCOMES = {
  false: 0,
  oeq: EQUAL,
  ogt: GREATER,
  oge: GREATER | EQUAL,
  olt: LESS,
  ole: LESS | EQUAL,
  one: LESS | GREATER,
  ord: LESS | EQUAL | GREATER,
  ueq: UNORDERED | EQUAL,
  ugt: UNORDERED | GREATER,
  uge: UNORDERED | GREATER | EQUAL,
  ult: UNORDERED | LESS,
  ule: UNORDERED | LESS | EQUAL,
  une: UNORDERED | LESS | GREATER,
  uno: UNORDERED,
  true: UNORDERED | LESS | EQUAL | GREATER,
};

export type FloatPredicate = keyof typeof OUTCOMES;

export const floatPredicates = Object.keys(OUTCOMES) as FloatPredicate[];

/** Whether `predicate` holds of two floats that `FloatFormat.compare` puts in this order. */
export function floatPredicateHolds(predicate: FloatPredicate, order: -1 | 0 | 1 | undefined): boolean {
  return (OUTCOMES[predicate] & (order === undefined ? UNORDERED : EQUAL * 2 ** order)) !== 0;
}

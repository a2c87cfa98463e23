// Conversions between one index and its digits in a mixed radix, the basis.
import { booleanCodec, NativeProperties } from "@irc/bytecode/dialect";
import {
  constantIntOf,
  counted,
  defineOp,
  denseArrayProperty,
  DYNAMIC,
  type FoldOutcome,
  i64,
  indexType,
  int,
  type Int,
  IntegerAttr,
  joinMixed,
  booleanProperty,
  type Mixed,
  mixedListDirective,
  type OpView,
  type Property,
  splitMixed,
  unitAttr,
  type Value,
  variadic,
  type Verdict,
  withDefault,
  alwaysSpeculatable,
} from "@irc/ir-core";
import { integerOf, speculation } from "../application.ts";
import { affineFunction } from "../scope.ts";
import { example } from "./example.ts";

/** One bound for each digit. The first takes no part in the arithmetic, and is undefined if it was left out. */
export type Basis = readonly (Mixed | undefined)[];

interface StoredBasis {
  readonly dynamic_basis: readonly Value[];
  readonly static_basis: readonly number[];
}

type Conversion = StoredBasis & OpView & { readonly multi_index: readonly Value[] };

export function basisOf({ static_basis, dynamic_basis, multi_index }: Conversion): Basis {
  const written = joinMixed(static_basis, dynamic_basis);
  return written.length < multi_index.length ? [undefined, ...written] : written;
}

export function storedBasis(basis: Basis): StoredBasis {
  const { statics, dynamics } = splitMixed(basis.filter((bound) => bound !== undefined));
  return { static_basis: statics, dynamic_basis: dynamics };
}

/** The digits of `index`, where `radices` are the bounds of all but the first. They must be positive. */
export function delinearize(index: Int, radices: readonly Int[]): Int[] {
  const digits: Int[] = [];
  for (const radix of radices.toReversed()) {
    digits.push(int.floorMod(index, radix));
    index = int.floorDiv(index, radix);
  }
  return [index, ...digits.toReversed()];
}

export function linearize(digits: readonly Int[], radices: readonly Int[]): Int {
  const append = (index: Int, radix: Int, i: number): Int => int.add(int.mul(index, radix), digits[i + 1]);
  return int.toSigned(radices.reduce(append, digits[0] ?? 0), 64);
}

function knownRadices(op: Conversion): Int[] | undefined {
  const radices = basisOf(op).slice(1);
  return radices.every((radix) => typeof radix === "number") ? radices.map(int.from) : undefined;
}

function verifyBasis({ static_basis, dynamic_basis, multi_index: { length } }: Conversion): Verdict {
  if (static_basis.length !== length && static_basis.length !== length - 1)
    return `has ${counted(static_basis.length, "bound")} for ${counted(length, "digit")}, but only the first may lack one`;
  const gaps = static_basis.filter((bound) => bound === DYNAMIC).length;
  return gaps === dynamic_basis.length
    ? undefined
    : `has ${counted(dynamic_basis.length, "operand")} for ${counted(gaps, "dynamic bound")}`;
}

/** Writes the constant operands of the basis into it. One that is not positive would not verify there. */
function absorbConstantBounds(op: Conversion): FoldOutcome {
  const absorbed = (bound: Mixed | undefined): Mixed | undefined => {
    const value = typeof bound === "object" ? constantIntOf(bound) : undefined;
    return typeof value === "number" && value > 0 ? value : bound;
  };
  const basis = storedBasis(basisOf(op).map(absorbed));
  if (basis.dynamic_basis.length === op.dynamic_basis.length) return undefined;
  op.operation.definition?.update(op.operation, basis);
  return "updated";
}

const BASIS = "custom<Basis>($dynamic_basis, $static_basis)";
const basisDirective = mixedListDirective("()");
const asIndex = (value: Int): IntegerAttr => IntegerAttr.get(indexType, value);

export const DelinearizeIndex = defineOp("affine.delinearize_index", {
  summary: "Splits an index into its digits in a mixed radix.",
  description:
    "The bounds must be positive. That of the first digit may be left out; if given, the digit is taken to lie below it.",
  example: example("%row, %column = affine.delinearize_index %n into (8, 8) : index, index"),
  operands: { linear_index: indexType, dynamic_basis: variadic(indexType) },
  results: { multi_index: variadic(indexType) },
  properties: { static_basis: denseArrayProperty(i64) },
  traits: [affineFunction],
  interfaces: [speculation((op): boolean => knownRadices(DelinearizeIndex.view(op)) !== undefined)],
  format: `$linear_index \`into\` ${BASIS} attr-dict \`:\` type($multi_index)`,
  directives: { Basis: basisDirective },
  verify: (op) =>
    op.static_basis.some((bound) => bound <= 0 && bound !== DYNAMIC)
      ? "needs its bounds to be positive"
      : verifyBasis(op),
  fold(op, constants) {
    if (op.multi_index.length === 1) return [op.linear_index];
    const [index, radices] = [integerOf(constants.linear_index), knownRadices(op)];
    if (index === undefined || !radices || op.multi_index.length === 0) return absorbConstantBounds(op);
    return delinearize(index, radices).map(asIndex);
  },
});

/** A flag that the generic form shows even when it is clear: `disjoint` or `disjoint = false`. */
const alwaysShownFlag: Property<boolean> = {
  summary: "a unit attribute, true or false",
  test: (attribute) => attribute === unitAttr || booleanProperty.test(attribute),
  decode: (attribute) => attribute === unitAttr || booleanProperty.decode(attribute),
  encode: (isSet) => (isSet ? unitAttr : IntegerAttr.bool(false)),
};

export const LinearizeIndex = defineOp("affine.linearize_index", {
  summary: "Joins digits in a mixed radix into one index.",
  description:
    "The bound of the first digit may be left out. `disjoint` promises that each digit lies from 0 up to its bound, except that the first may be negative.",
  example: example("%diagonal = affine.linearize_index disjoint [%n, %n] by (8, 8) : index"),
  operands: { multi_index: variadic(indexType), dynamic_basis: variadic(indexType) },
  results: { linear_index: indexType },
  properties: { static_basis: denseArrayProperty(i64), disjoint: withDefault(alwaysShownFlag, false) },
  traits: [affineFunction, alwaysSpeculatable],
  interfaces: [NativeProperties.implement({ codecs: { disjoint: booleanCodec } })],
  format: `custom<Digits>($disjoint, $multi_index) \`by\` ${BASIS} attr-dict \`:\` type($linear_index)`,
  directives: {
    Basis: basisDirective,
    Digits: {
      parse: (parser) => [parser.accept("disjoint"), parser.delimited("[", "]", () => parser.operand())],
      print(printer, _op, disjoint: boolean, digits: readonly Value[]) {
        printer
          .text(disjoint ? "disjoint [" : "[")
          .values(digits)
          .text("]");
      },
    },
  },
  verify: verifyBasis,
  fold(op, constants) {
    if (op.multi_index.length === 1) return op.multi_index[0];
    const [digits, radices] = [constants.multi_index.map(integerOf), knownRadices(op)];
    if (!radices || !digits.every((digit) => digit !== undefined)) return absorbConstantBounds(op);
    return asIndex(linearize(digits, radices));
  },
});

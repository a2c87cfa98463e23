import { AddF, DivF, MulF, SubF } from "@irc/dialect-arith";
import { commutative, defineOp, f64, FloatAttr, pure, type Trait } from "@irc/ir-core";
import { Arithmetic } from "./arithmetic.ts";
import { Amount, Quantity } from "./types.ts";

interface Row {
  readonly summary: string;
  readonly compute: (lhs: number, rhs: number) => number;
  /** The result's power of a base unit, from the operands'. NaN means that they do not fit. */
  readonly power: (lhs: number, rhs: number) => number;
  readonly lowersTo: typeof AddF;
  readonly traits?: readonly Trait[];
}

function binary(name: string, { summary, compute, power, lowersTo, traits = [] }: Row) {
  return defineOp(`units.${name}`, {
    summary,
    example: `%x = units.constant #units.amount<2.0> : !units.quantity<m = 1>
%y = units.${name} %x, %x : <m = 1>, <m = 1>`,
    operands: { lhs: Quantity, rhs: Quantity },
    results: { result: Quantity },
    traits: [pure, ...traits],
    interfaces: [
      Arithmetic.implement({ compute, lower: (b, lhs, rhs) => b.create(lowersTo, { lhs, rhs }).result }),
    ],
    format: "$lhs `,` $rhs attr-dict `:` type($lhs) `,` type($rhs)",
    inferResultTypes({ lhs, rhs }) {
      const [a, b] = [lhs.type.parameters, rhs.type.parameters];
      const powers = { kg: power(a.kg, b.kg), m: power(a.m, b.m), s: power(a.s, b.s) };
      const fits = Object.values(powers).every(Number.isSafeInteger);
      return fits ? [Quantity.get(powers)] : `cannot combine ${lhs.type} with ${rhs.type}`;
    },
    fold({ result }, { lhs, rhs }) {
      if (!lhs || !rhs || !Amount.test(lhs) || !Amount.test(rhs)) return undefined;
      const value = compute(lhs.parameters.magnitude.value, rhs.parameters.magnitude.value);
      return Amount.get({ magnitude: FloatAttr.get(f64, value), type: result.type });
    },
  });
}

const alike = (a: number, b: number): number => (a === b ? a : NaN);

export const Add = binary("add", {
  summary: "Adds two quantities of one dimension.",
  compute: (a, b) => a + b,
  power: alike,
  lowersTo: AddF,
  traits: [commutative],
});

export const Sub = binary("sub", {
  summary: "Subtracts a quantity from another of its dimension.",
  compute: (a, b) => a - b,
  power: alike,
  lowersTo: SubF,
});

export const Mul = binary("mul", {
  summary: "Multiplies two quantities.",
  compute: (a, b) => a * b,
  power: (a, b) => a + b,
  lowersTo: MulF,
  traits: [commutative],
});

export const Div = binary("div", {
  summary: "Divides one quantity by another.",
  compute: (a, b) => a / b,
  power: (a, b) => a - b,
  lowersTo: DivF,
});

import { evaluates } from "@irc/interpreter/semantics";
import { type Attachment, f64 } from "@irc/ir-core";
import { Arithmetic, type ArithmeticMethods } from "./arithmetic.ts";
import { Add, Div, Mul, Sub } from "./binary.ts";
import { Constant, Magnitude, Measure } from "./ops.ts";

// The interpreter holds a float as its bits. A dialect's own values are what it likes: here, plain numbers.
export const semantics: Attachment[] = [
  evaluates(
    Constant,
    ({ value }) =>
      () =>
        value.parameters.magnitude.value,
  ),
  evaluates(Measure, () => (bits: bigint) => f64.format.toNumber(bits)),
  evaluates(Magnitude, () => (value: number) => f64.format.fromNumber(value)),
  ...[Add, Sub, Mul, Div].map((definition) =>
    evaluates(definition, ({ operation }) => (Arithmetic.of(operation) as ArithmeticMethods).compute),
  ),
];

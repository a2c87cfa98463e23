import {
  attributeParameter,
  attributeProperty,
  defineAttribute,
  defineType,
  f64,
  FloatAttr,
  integerParameter,
  typeParameter,
  withDefault,
} from "@irc/ir-core";

const exponent = withDefault(integerParameter, 0);

export const Quantity = defineType("units.quantity", {
  summary: "A number of SI units, with a power of each base unit.",
  example: "!units.quantity<m = 1, s = -2>",
  parameters: { kg: exponent, m: exponent, s: exponent },
  format: "`<` struct(params) `>`",
});

const magnitude = attributeProperty<FloatAttr>("an f64", (it) => it instanceof FloatAttr && it.type === f64);

export const Amount = defineAttribute("units.amount", {
  summary: "A quantity that is known.",
  example: "#units.amount<9.81 : f64> : !units.quantity<m = 1, s = -2>",
  parameters: { magnitude: attributeParameter(magnitude), type: typeParameter(Quantity) },
  typeParameter: "type",
});

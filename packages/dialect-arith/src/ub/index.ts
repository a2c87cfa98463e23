import { compiles, Poison as PoisonValue, Trap } from "@irc/interpreter/semantics";
import {
  anyType,
  type Attribute,
  attributeProperty,
  type Builder,
  constantLike,
  defineAttribute,
  defineDialect,
  defineOp,
  type Dialect,
  Inlining,
  pure,
  terminator,
  type Type,
  type Value,
  withDefault,
} from "@irc/ir-core";

const PoisonAttr = defineAttribute("ub.poison", {
  summary: "The constant of any type that holds no value.",
  example: "#ub.poison",
});

/** `#ub.poison`, which a fold may return for a result of any type. */
export const poison: Attribute = PoisonAttr.get();

export const Poison = defineOp("ub.poison", {
  summary: "Gives a value that may be passed around, but on which nothing may depend.",
  example: "%unset = ub.poison : i32",
  properties: {
    value: withDefault(
      attributeProperty("#ub.poison", (attribute) => attribute === poison),
      poison,
    ),
  },
  results: { result: anyType },
  traits: [constantLike, pure],
  format: "attr-dict (`<` $value^ `>`)? `:` type($result)",
  fold: ({ value }) => value,
});

export const Unreachable = defineOp("ub.unreachable", {
  summary: "Ends a block whose end control never reaches.",
  example: "func.func @never() {\n  ub.unreachable\n}",
  traits: [terminator],
  format: "attr-dict",
});

export function materializePoison(builder: Builder, value: Attribute, type: Type): Value | undefined {
  return value === poison ? builder.create(Poison, { result: type }).result : undefined;
}

export const ubDialect: Dialect = defineDialect("ub", {
  summary: "Poison and unreachable code.",
  operations: [Poison, Unreachable],
  attributes: [PoisonAttr],
  attachments: [
    compiles(Poison, ({ operation, result }, code) =>
      code.preset(result, new PoisonValue(operation, "made it")),
    ),
    compiles(Unreachable, () => {
      throw new Trap("undefined", "is reached");
    }),
  ],
  interfaces: [Inlining.implement({})],
  materializeConstant: materializePoison,
});

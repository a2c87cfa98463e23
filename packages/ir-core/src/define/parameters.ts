import type { Location } from "../attributes/location.ts";
import type { Attribute, Type } from "../element.ts";
import type { Int } from "../support/int.ts";
import type { AsmParser } from "../syntax/parser.ts";
import type { AsmPrinter } from "../syntax/printer.ts";
import type { Holds } from "./arity.ts";
import type { Property } from "./properties.ts";
import type { TypeConstraint } from "./type-constraints.ts";

/**
 * A kind of parameter of a type or attribute. Values are numbers, strings, booleans, types,
 * attributes, anything with an `id`, and lists and plain records of those.
 */
export interface Parameter<T = unknown> extends Holds<T> {
  readonly summary: string;
  /** Whether the parameter starts here, for when it is optional. */
  isNext(parser: AsmParser): boolean;
  parse(parser: AsmParser): T;
  print(printer: AsmPrinter, value: T): void;
}

export const integerParameter: Parameter<number> = {
  summary: "an integer",
  isNext: (parser) => parser.sees("integer"),
  parse: (parser) => parser.smallInteger(),
  print: (printer, value) => void printer.integer(value),
};

export const wideIntegerParameter: Parameter<Int> = {
  summary: "an integer of any size",
  isNext: (parser) => parser.sees("integer"),
  parse: (parser) => parser.integer(),
  print: (printer, value) => void printer.integer(value),
};

export const booleanParameter: Parameter<boolean> = {
  summary: "true or false",
  isNext: (parser) => parser.at("true") || parser.at("false"),
  parse: (parser) => parser.oneOf(["true", "false"]) === "true",
  print: (printer, value) => void printer.text(String(value)),
};

export const stringParameter: Parameter<string> = {
  summary: "a string",
  isNext: (parser) => parser.sees("string"),
  parse: (parser) => parser.string(),
  print: (printer, value) => void printer.string(value),
};

export const locationParameter: Parameter<Location> = {
  summary: "a location",
  isNext: (parser) => parser.sees("string") || parser.sees("keyword") || parser.sees("attribute"),
  parse: (parser) => parser.location(),
  print: (printer, value) => void printer.element(value, () => value.printInner(printer)),
};

export function typeParameter<T extends Type>(constraint: TypeConstraint<T>): Parameter<T> {
  return {
    summary: constraint.summary,
    isNext: (parser) => parser.sees("type"),
    parse(parser) {
      const { offset } = parser;
      const type = parser.type();
      return constraint.test(type)
        ? (type as T)
        : parser.fail(`expected ${constraint.summary}, not ${type}`, offset);
    },
    print: (printer, value) => void printer.type(value),
  };
}

/** A parameter that is written as a whole attribute. */
export function attributeParameter<T>(property: Property<T>): Parameter<T> {
  return {
    summary: property.summary,
    isNext: (parser) => parser.sees("attribute"),
    parse(parser) {
      const { offset } = parser;
      const attribute = parser.attribute();
      if (!property.test(attribute)) parser.fail(`expected ${property.summary}, not ${attribute}`, offset);
      return property.decode(attribute);
    },
    print: (printer, value) => void printer.attribute(property.encode(value) as Attribute),
  };
}

/** Items with commas between: one or more, or any number if they have brackets such as `"[]"`. */
export function listParameter<T>(
  item: Parameter<T>,
  brackets: "" | "[]" | "()" | "<>" = "",
): Parameter<readonly T[]> {
  const [open = "", close = ""] = brackets;
  return {
    summary: `a list in which each item is ${item.summary}`,
    isNext: (parser) => (open ? parser.at(open) : item.isNext(parser)),
    parse: (parser) =>
      open ? parser.delimited(open, close, () => item.parse(parser)) : parser.list(() => item.parse(parser)),
    print: (printer, values) =>
      void printer
        .text(open)
        .list(values, (value) => item.print(printer, value))
        .text(close),
  };
}

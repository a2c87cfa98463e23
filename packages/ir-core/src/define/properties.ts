import type { IntegerSet } from "../affine/integer-set.ts";
import type { AffineMap } from "../affine/map.ts";
import { AffineMapAttr, IntegerSetAttr } from "../attributes/affine.ts";
import { ArrayAttr, DictionaryAttr } from "../attributes/collections.ts";
import { DenseArrayAttr } from "../attributes/dense-array.ts";
import {
  FloatAttr,
  IntegerAttr,
  StringAttr,
  SymbolRefAttr,
  TypeAttr,
  unitAttr,
} from "../attributes/scalar.ts";
import type { Attribute, Type } from "../element.ts";
import type { AsmParser } from "../syntax/parser.ts";
import { type AsmPrinter, DYNAMIC } from "../syntax/printer.ts";
import { type FloatType, i1, type IndexType, type IntegerType, noneType } from "../types/scalar.ts";
import { type Defaulted, type Holds, withDefault } from "./arity.ts";
import type { EnumBase } from "./enum.ts";
import type { TypeConstraint } from "./type-constraints.ts";

/** A kind of inherent property: the attributes that may be stored, and the plain value that authors see. */
export interface Property<T = unknown> extends Holds<T> {
  /** Completes "must be …": "a string". */
  readonly summary: string;
  test(attribute: Attribute): boolean;
  /** Only given attributes that pass `test`. */
  decode(attribute: Attribute): T;
  /** Undefined stores nothing. */
  encode(value: T): Attribute | undefined;
  /** The type that all its attributes have, which formats then leave out. */
  readonly valueType?: Type | undefined;
  /** Whether its attribute starts here, for when it is optional. The default is whether any attribute does. */
  isNext?(parser: AsmParser): boolean;
  /** The enum whose cases it stores as integers, for documentation. */
  readonly enumeration?: EnumBase<unknown> | undefined;
  /** How it is written in a format, if not as a whole attribute. */
  readonly syntax?: PropertySyntax | undefined;
}

export interface PropertySyntax {
  /** Whether the property starts here, for when it is optional. */
  isNext(parser: AsmParser): boolean;
  parse(parser: AsmParser): Attribute;
  print(printer: AsmPrinter, attribute: Attribute): void;
}

/** A property that is seen as the attribute itself. */
export function attributeProperty<A extends Attribute>(
  summary: string,
  test: (attribute: Attribute) => attribute is A,
): Property<A>;
export function attributeProperty<A extends Attribute = Attribute>(
  summary: string,
  test: (attribute: Attribute) => boolean,
): Property<A>;
export function attributeProperty(
  summary: string,
  test: (attribute: Attribute) => boolean,
): Property<Attribute> {
  return { summary, test, decode: (attribute) => attribute, encode: (attribute) => attribute };
}

/** `base`, narrowed to the values that pass `test`. */
export function refined<T>(base: Property<T>, summary: string, test: (value: T) => boolean): Property<T> {
  return { ...base, summary, test: (attribute) => base.test(attribute) && test(base.decode(attribute)) };
}

export const anyAttribute: Property<Attribute> = attributeProperty("any attribute", () => true);
export const typedAttribute: Property<Attribute> = attributeProperty(
  "an attribute with a type",
  (attribute) => attribute.valueType !== undefined,
);
export const dictionaryProperty: Property<DictionaryAttr> = attributeProperty(
  "a dictionary",
  (attribute) => attribute instanceof DictionaryAttr,
);
export const symbolRefProperty: Property<SymbolRefAttr> = {
  ...attributeProperty("a symbol reference", (attribute) => attribute instanceof SymbolRefAttr),
  isNext: (parser) => parser.sees("symbol"),
};

export const unitKind: Property<boolean> = {
  summary: "a unit attribute",
  test: (attribute) => attribute === unitAttr,
  decode: () => true,
  encode: (isSet) => (isSet ? unitAttr : undefined),
};

/** A flag that is set by being present. */
export const unitProperty: Defaulted<Property<boolean>> = withDefault(unitKind, false, { stored: false });

export const booleanProperty: Property<boolean> = {
  summary: "true or false",
  isNext: (parser) => parser.at("true") || parser.at("false"),
  valueType: i1,
  test: (attribute) => attribute instanceof IntegerAttr && attribute.type === i1,
  decode: (attribute: IntegerAttr) => attribute.value !== 0,
  encode: (value) => IntegerAttr.bool(value),
};

/** A count, size or the like. Past 2^53 the number is approximate, though the attribute stays exact. */
export function integerProperty(type: IntegerType | IndexType): Property<number> {
  return {
    summary: `an integer of type ${type}`,
    isNext: (parser) => parser.sees("integer"),
    valueType: type,
    test: (attribute) => attribute instanceof IntegerAttr && attribute.type === type,
    decode: (attribute: IntegerAttr) => Number(attribute.value),
    encode: (value) => IntegerAttr.get(type, value),
  };
}

export function floatProperty(type: FloatType): Property<number> {
  return {
    summary: `a float of type ${type}`,
    valueType: type,
    test: (attribute) => attribute instanceof FloatAttr && attribute.type === type,
    decode: (attribute: FloatAttr) => attribute.value,
    encode: (value) => FloatAttr.get(type, value),
  };
}

export const stringProperty: Property<string> = {
  summary: "a string",
  isNext: (parser) => parser.sees("string"),
  valueType: noneType,
  test: (attribute) => attribute instanceof StringAttr && attribute.type === noneType,
  decode: (attribute: StringAttr) => attribute.value,
  encode: (value) => StringAttr.get(value),
};

/** The name that an operation defines: stored as a string, and written `@name`. */
export const symbolNameProperty: Property<string> = {
  ...stringProperty,
  syntax: {
    isNext: (parser) => parser.sees("symbol"),
    parse: (parser) => StringAttr.get(parser.symbolName()),
    print: (printer, attribute: StringAttr) => void printer.symbolName(attribute.value),
  },
};

/** A reference of one part, seen as the name. */
export const flatSymbolRefProperty: Property<string> = {
  summary: "a symbol reference that is not nested",
  isNext: (parser) => parser.sees("symbol"),
  test: (attribute) => attribute instanceof SymbolRefAttr && attribute.path.length === 1,
  decode: (attribute: SymbolRefAttr) => attribute.root,
  encode: (name) => SymbolRefAttr.get(name),
};

export function typeProperty<T extends Type>(constraint: TypeConstraint<T>): Property<T> {
  return {
    summary: constraint.summary,
    test: (attribute) => attribute instanceof TypeAttr && constraint.test(attribute.value),
    decode: (attribute: TypeAttr) => attribute.value as T,
    encode: (type) => TypeAttr.get(type),
  };
}

export const affineMapProperty: Property<AffineMap> = {
  summary: "an affine map",
  test: (attribute) => attribute instanceof AffineMapAttr,
  decode: (attribute: AffineMapAttr) => attribute.map,
  encode: (map) => AffineMapAttr.get(map),
};

export const integerSetProperty: Property<IntegerSet> = {
  summary: "an integer set",
  test: (attribute) => attribute instanceof IntegerSetAttr,
  decode: (attribute: IntegerSetAttr) => attribute.set,
  encode: (set) => IntegerSetAttr.get(set),
};

const holdsExactNumbers = (array: DenseArrayAttr): boolean =>
  array.numbers.every(
    (number, i) => Number.isSafeInteger(number) || (array.at(i) as IntegerAttr).value === BigInt(DYNAMIC),
  );

/** `array<i64: 1, 2>`, which a format writes `[1, 2]`. Each item is a safe integer, or `DYNAMIC`. */
export function denseArrayProperty(elementType: IntegerType): Property<readonly number[]> {
  const isWide = elementType.width > 53;
  return {
    summary: `a dense array of ${elementType}${isWide ? " below 2^53 in size" : ""}`,
    test: (attribute) =>
      attribute instanceof DenseArrayAttr &&
      attribute.elementType === elementType &&
      (!isWide || holdsExactNumbers(attribute)),
    decode: (attribute: DenseArrayAttr) => attribute.numbers,
    encode: (values) => DenseArrayAttr.get(elementType, values),
    syntax: {
      isNext: (parser) => parser.at("["),
      parse(parser) {
        const element = (): IntegerAttr => {
          const { offset } = parser;
          const value = parser.attribute(elementType);
          return value instanceof IntegerAttr
            ? value
            : parser.fail(`expected an integer, not ${value}`, offset);
        };
        return DenseArrayAttr.get(elementType, parser.delimited("[", "]", element));
      },
      print(printer, attribute: DenseArrayAttr) {
        attribute.printElements(printer.text("["));
        printer.text("]");
      },
    },
  };
}

export function arrayProperty<T>(element: Property<T>): Property<readonly T[]> {
  return {
    summary: `an array in which each item is ${element.summary}`,
    isNext: (parser) => parser.at("["),
    test: (attribute) =>
      attribute instanceof ArrayAttr && attribute.items.every((item) => element.test(item)),
    decode: (attribute: ArrayAttr) => attribute.items.map((item) => element.decode(item)),
    encode: (values) => ArrayAttr.get(values.flatMap((value) => element.encode(value) ?? [])),
  };
}

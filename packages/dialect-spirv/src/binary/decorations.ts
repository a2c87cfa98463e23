// Decorations as attributes. The grammar gives each one's parameters: with none its value is `unit`, with one
// it is that parameter, and with more it is a list. A decoration that is repeated is a list of its values.
import {
  ArrayAttr,
  type Attribute,
  DialectAttr,
  i64,
  IntegerAttr,
  type IntegerType,
  IRError,
  StringAttr,
  SymbolRefAttr,
  unitAttr,
} from "@irc/ir-core";
import { builtIn, type Decoration, decoration } from "../attributes/enums.ts";
import { CacheControlLoadAttr, CacheControlStoreAttr, LinkageAttributesAttr } from "../attributes/target.ts";
import { enumOfKind } from "../encoding.ts";
import { enumerantDetails } from "../grammar/enumerants.ts";
import type { Cursor } from "./read/stream.ts";
import { stringWords } from "./words.ts";

/** `DescriptorSet` is `descriptor_set`, and `FPFastMathMode` is `fp_fast_math_mode`. */
export const attributeNameOf = (name: Decoration): string =>
  name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "_").toLowerCase();

let byAttributeName: ReadonlyMap<string, Decoration> | undefined;

export function decorationsByAttributeName(): ReadonlyMap<string, Decoration> {
  const names = (): Decoration[] => [...decoration.cases.keys()] as Decoration[];
  return (byAttributeName ??= new Map(names().map((name) => [attributeNameOf(name), name])));
}

const parametersOf = (name: Decoration): readonly string[] => enumerantDetails("Decoration", name).parameters;

/** An attribute of MLIR's whose fields are a decoration's parameters, in their order. */
interface Compound {
  readonly definition: { test(value: Attribute): boolean; get(fields: never): Attribute };
  readonly fields: readonly string[];
  /** Whether even a single one stands in a list. */
  readonly isListed?: boolean;
}

const cacheControl = (definition: Compound["definition"], field: string): Compound => ({
  definition,
  fields: ["cache_level", field],
  isListed: true,
});

const COMPOUNDS: Partial<Record<Decoration, Compound>> = {
  LinkageAttributes: { definition: LinkageAttributesAttr, fields: ["linkage_name", "linkage_type"] },
  CacheControlLoadINTEL: cacheControl(CacheControlLoadAttr, "load_cache_control"),
  CacheControlStoreINTEL: cacheControl(CacheControlStoreAttr, "store_cache_control"),
};

export interface ReadContext {
  /** The type of numbers: i32 on an operation, and i64 in a struct. */
  readonly integers: IntegerType;
  /** Reads an id, and gives the symbol that stands for it. */
  symbol(reader: Cursor): string;
}

function readField(kind: string, reader: Cursor): unknown {
  const enumeration = enumOfKind(kind);
  if (enumeration) return reader.enumerant(enumeration);
  return kind === "LiteralString" ? reader.string() : reader.literal();
}

function readParameter(kind: string, reader: Cursor, context: ReadContext): Attribute {
  if (kind.startsWith("Id")) return SymbolRefAttr.get(context.symbol(reader));
  const [enumeration, field] = [enumOfKind(kind), readField(kind, reader)];
  if (!enumeration)
    return typeof field === "string"
      ? StringAttr.get(field)
      : IntegerAttr.get(context.integers, field as number);
  if (kind !== "BuiltIn") return enumeration.attribute.get({ value: field });
  // MLIR names a variable's built-in, and numbers a member's.
  return context.integers.width === 32
    ? StringAttr.get(field as string)
    : IntegerAttr.get(context.integers, enumeration.toNumber(field));
}

export function readDecoration(name: Decoration, reader: Cursor, context: ReadContext): Attribute {
  const [kinds, compound] = [parametersOf(name), COMPOUNDS[name]];
  if (compound) {
    const fields = compound.fields.map((field, i) => [field, readField(kinds[i], reader)]);
    return compound.definition.get(Object.fromEntries(fields) as never);
  }
  // MLIR's text reads `spec_id(3)` as an i64.
  if (name === "SpecId") return IntegerAttr.get(i64, reader.literal());
  const items: Attribute[] = [];
  for (const kind of kinds) {
    if (!kind.endsWith("*")) items.push(readParameter(kind, reader, context));
    else while (reader.hasMore) items.push(readParameter(kind.slice(0, -1), reader, context));
  }
  return takesList(name) ? ArrayAttr.get(items) : (items[0] ?? unitAttr);
}

function takesList(name: Decoration): boolean {
  const kinds = parametersOf(name);
  return !COMPOUNDS[name] && (kinds.length > 1 || kinds.some((kind) => kind.endsWith("*")));
}

/** The one attribute for all the times that an id has a decoration. */
export function joinRepeats(name: Decoration, values: readonly Attribute[]): Attribute {
  const distinct = [...new Set(values)];
  return distinct.length > 1 || COMPOUNDS[name]?.isListed ? ArrayAttr.get(distinct) : distinct[0];
}

export function splitRepeats(name: Decoration, value: Attribute): readonly Attribute[] {
  const isRepeated = value instanceof ArrayAttr && (!takesList(name) || value.items[0] instanceof ArrayAttr);
  return isRepeated ? value.items : [value];
}

function fieldWords(kind: string, field: unknown): number[] {
  if (kind === "LiteralString") return stringWords(field as string);
  return [enumOfKind(kind)?.toNumber(field) ?? (field as number)];
}

function parameterWords(
  kind: string,
  value: Attribute,
  idOf: (symbol: string) => number,
): number[] | undefined {
  if (kind.startsWith("Id")) return value instanceof SymbolRefAttr ? [idOf(value.root)] : undefined;
  if (kind === "LiteralString") return value instanceof StringAttr ? stringWords(value.value) : undefined;
  if (value instanceof IntegerAttr)
    return value.value >= -(2 ** 31) && value.value < 2 ** 32 ? [Number(value.value)] : undefined;
  const enumeration = enumOfKind(kind);
  if (enumeration?.property.test(value)) return fieldWords(kind, enumeration.property.decode(value));
  const named =
    kind === "BuiltIn" && value instanceof StringAttr ? builtIn.cases.get(value.value) : undefined;
  return named === undefined ? undefined : [named];
}

export interface EncodedDecoration {
  /** What follows `Decorate` in the name of its instruction. */
  readonly form: "" | "Id" | "String";
  /** The decoration and its parameters. */
  readonly words: readonly number[];
}

export function encodeDecoration(
  name: Decoration,
  value: Attribute,
  idOf: (symbol: string) => number,
): EncodedDecoration {
  const [kinds, compound] = [parametersOf(name), COMPOUNDS[name]];
  const refuse = (): never => {
    throw new IRError(`the decoration ${name} takes ${kinds.join(" and ") || "no value"}, not ${value}`);
  };
  const words = [decoration.toNumber(name)];
  if (compound) {
    if (!(value instanceof DialectAttr && compound.definition.test(value))) return refuse();
    const fields = value.parameters as Record<string, unknown>;
    return {
      form: "",
      words: words.concat(...compound.fields.map((key, i) => fieldWords(kinds[i], fields[key]))),
    };
  }
  const items =
    takesList(name) && value instanceof ArrayAttr ? value.items : value === unitAttr ? [] : [value];
  const repeated = kinds.find((kind) => kind.endsWith("*"))?.slice(0, -1);
  if (!repeated && items.length !== kinds.length) refuse();
  const parameters = items.flatMap((item, i) => parameterWords(repeated ?? kinds[i], item, idOf) ?? refuse());
  const form = kinds[0]?.startsWith("Id") ? "Id" : kinds[0] === "LiteralString" ? "String" : "";
  return { form, words: words.concat(parameters) };
}

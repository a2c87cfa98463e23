import {
  AffineMapAttr,
  ArrayAttr,
  type Attribute,
  dialectNameOf,
  DictionaryAttr,
  didYouMean,
  DistinctAttr,
  f64,
  FloatAttr,
  FloatType,
  i64,
  IntegerAttr,
  IntegerSetAttr,
  isIntegerOrIndex,
  type NamedAttribute,
  StridedLayoutAttr,
  StringAttr,
  SymbolRefAttr,
  type Type,
  TypeAttr,
  unitAttr,
} from "@irc/ir-core";
import { parseAffineMap, parseIntegerSet } from "./affine.ts";
import { code } from "./characters.ts";
import { parseDialectAttribute } from "./dialect-elements.ts";
import type { ElementParser } from "./element-parser.ts";
import { parseDense, parseDenseArray, parseDenseResource, parseSparse } from "./elements.ts";
import { FLOAT, HASH_NAME, INTEGER, STRING, SYMBOL_NAME, WORD } from "./lexer.ts";
import { parseLocation } from "./locations.ts";
import { floatBitsOf, integerOf, parseNumber } from "./numbers.ts";
import { typeKeywords } from "./types.ts";

const COLON = code(":");

function parseNumberAttribute(parser: ElementParser, known: Type | undefined): Attribute {
  const literal = parseNumber(parser);
  const type = known ?? (parser.accept(":") ? parser.type() : literal.form === "float" ? f64 : i64);
  if (isIntegerOrIndex(type)) return IntegerAttr.get(type, integerOf(parser, literal, type));
  if (type instanceof FloatType) return FloatAttr.fromBits(type, floatBitsOf(parser, literal, type));
  return parser.fail(`a number cannot have the type ${type}`, literal.offset);
}

function parseSymbolRef(parser: ElementParser): Attribute {
  const root = parser.symbolName();
  const nested: string[] = [];
  while (parser.at(":") && parser.byteAt(parser.end) === COLON) {
    parser.resumeAt(parser.end + 1);
    nested.push(parser.symbolName());
  }
  const reference = SymbolRefAttr.get(root, ...nested);
  parser.index?.markSymbolReference(reference);
  return reference;
}

function parseStrided(parser: ElementParser): Attribute {
  parser.expect("<");
  const strides = parser.delimited("[", "]", () => parser.size());
  let offset = 0;
  if (parser.accept(",")) {
    parser.expect("offset");
    parser.expect(":");
    offset = parser.size();
  }
  parser.expect(">");
  return StridedLayoutAttr.get(strides, offset);
}

function parseDistinct(parser: ElementParser): Attribute {
  const { offset } = parser;
  parser.expect("[");
  const id = parser.integer();
  parser.expect("]");
  parser.expect("<");
  const referenced = parser.at(">") ? unitAttr : parser.attribute();
  parser.expect(">");
  const distinct = parser.distinctAttributes.get(id) ?? DistinctAttr.create(referenced);
  if (distinct.referenced !== referenced)
    parser.fail(`distinct[${id}] was first given ${distinct.referenced}`, offset);
  parser.distinctAttributes.set(id, distinct);
  return distinct;
}

function enclosed<T>(
  parser: ElementParser,
  [open, close]: "<>" | "()",
  parseInner: (parser: ElementParser) => T,
): T {
  parser.expect(open);
  const inner = parseInner(parser);
  parser.expect(close);
  return inner;
}

/** For each word that starts an attribute, what reads the rest. */
export const ATTRIBUTE_KEYWORDS = new Map<
  string,
  (parser: ElementParser, type: Type | undefined) => Attribute
>([
  ["true", () => IntegerAttr.bool(true)],
  ["false", () => IntegerAttr.bool(false)],
  ["unit", () => unitAttr],
  ["affine_map", (parser) => AffineMapAttr.get(enclosed(parser, "<>", parseAffineMap))],
  ["affine_set", (parser) => IntegerSetAttr.get(enclosed(parser, "<>", parseIntegerSet))],
  ["array", parseDenseArray],
  ["dense", parseDense],
  ["dense_resource", parseDenseResource],
  ["sparse", parseSparse],
  ["strided", parseStrided],
  ["distinct", parseDistinct],
  ["loc", (parser) => enclosed(parser, "()", parseLocation)],
]);

export function parseDictionary(parser: ElementParser): DictionaryAttr {
  const seen = new Set<string>();
  const entries = parser.delimited("{", "}", (): NamedAttribute => {
    const { offset } = parser;
    if (parser.kind !== WORD && parser.kind !== STRING) parser.expected("the name of an attribute");
    const name = parser.keywordOrString();
    if (name === "") parser.fail("an attribute's name cannot be empty", offset);
    if (seen.has(name)) parser.fail(`the attribute '${name}' is given twice`, offset);
    seen.add(name);
    // A dialect checks the attributes that carry its prefix, so it has to be there.
    parser.dialect(dialectNameOf(name), offset);
    return [name, parser.accept("=") ? parser.attribute() : unitAttr];
  });
  return DictionaryAttr.get(entries);
}

function parseCompound(parser: ElementParser, type: Type | undefined): Attribute {
  if (parser.kind === HASH_NAME) return parseDialectAttribute(parser, type);
  if (parser.at("[")) return ArrayAttr.get(parser.delimited("[", "]", () => parser.attribute()));
  if (parser.at("{")) return parseDictionary(parser);
  const parseRest = parser.kind === WORD ? ATTRIBUTE_KEYWORDS.get(parser.name.text) : undefined;
  if (parseRest) {
    parser.advance();
    return parseRest(parser, type);
  }
  if (parser.sees("attribute")) return TypeAttr.get(parser.type());
  const hint =
    parser.kind === WORD
      ? didYouMean(parser.tokenText, [...ATTRIBUTE_KEYWORDS.keys(), ...typeKeywords()])
      : "";
  return hint
    ? parser.fail(`'${parser.tokenText}' does not start an attribute${hint}`)
    : parser.expected("an attribute");
}

export function parseAttribute(parser: ElementParser, type: Type | undefined): Attribute {
  const { kind } = parser;
  if (kind === INTEGER || kind === FLOAT || parser.atMinus) return parseNumberAttribute(parser, type);
  if (kind === SYMBOL_NAME) return parseSymbolRef(parser);
  parser.enter();
  const attribute =
    kind === STRING
      ? StringAttr.get(parser.string(), type ?? (parser.accept(":") ? parser.type() : undefined))
      : parseCompound(parser, type);
  parser.leave();
  return attribute;
}

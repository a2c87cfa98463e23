import {
  AffineMapAttr,
  type Attribute,
  ComplexType,
  DialectAttr,
  didYouMean,
  FloatFormat,
  FloatType,
  FunctionType,
  indexType,
  type Int,
  IntegerType,
  MemRefType,
  noneType,
  OpaqueAttr,
  StridedLayoutAttr,
  TensorType,
  TupleType,
  type Type,
  UnrankedMemRefType,
  UnrankedTensorType,
  VectorType,
} from "@irc/ir-core";
import { GREATER, LESS, LINE_FEED, MINUS, QUOTE, SLASH } from "./characters.ts";
import { parseDialectType } from "./dialect-elements.ts";
import type { ElementParser } from "./element-parser.ts";
import { BANG_NAME, INTEGER, WORD } from "./lexer.ts";
import type { Name } from "./names.ts";

const INTEGER_TYPE = /^([su]?)i(\d+)$/;

/** Reads what stands between the angle brackets, and returns how to make the type. */
type BodyParser = (parser: ElementParser) => () => Type;

function vectorBody(parser: ElementParser): () => Type {
  const [shape, scalable]: [Int[], boolean[]] = [[], []];
  while (parser.kind === INTEGER || parser.at("[")) {
    const isScalable = parser.accept("[");
    if (parser.kind !== INTEGER) parser.expected("a size");
    shape.push(parser.dimension(isScalable ? "]" : "x"));
    scalable.push(isScalable);
    if (isScalable) parser.skipAfter(parser.previousEnd, "x");
  }
  const elementType = parser.type();
  return () => VectorType.get(shape, elementType, scalable);
}

function tensorBody(parser: ElementParser): () => Type {
  const shape = parser.exactShape();
  const elementType = parser.type();
  const encoding = parser.accept(",") && parser.sees("attribute") ? parser.attribute() : undefined;
  if (!shape && encoding) parser.fail("a tensor of unknown rank cannot have an encoding");
  return () => (shape ? TensorType.get(shape, elementType, encoding) : UnrankedTensorType.get(elementType));
}

function memRefBody(parser: ElementParser): () => Type {
  const shape = parser.exactShape();
  const elementType = parser.type();
  let layout: Attribute | undefined;
  let memorySpace: Attribute | undefined;
  while (parser.accept(",")) {
    const { offset } = parser;
    const attribute = parser.attribute();
    const isDialects = attribute instanceof DialectAttr || attribute instanceof OpaqueAttr;
    const isLayout =
      attribute instanceof AffineMapAttr ||
      attribute instanceof StridedLayoutAttr ||
      (isDialects && !layout && parser.at(","));
    if (memorySpace) parser.fail("a memref has one memory space, which comes last", offset);
    if (isLayout && !shape) parser.fail("a memref of unknown rank cannot have a layout", offset);
    if (isLayout) layout = attribute;
    else memorySpace = attribute;
  }
  return () =>
    shape
      ? MemRefType.get(shape, elementType, { layout, memorySpace })
      : UnrankedMemRefType.get(elementType, memorySpace);
}

function complexBody(parser: ElementParser): () => Type {
  const elementType = parser.type();
  return () => ComplexType.get(elementType);
}

function tupleBody(parser: ElementParser): () => Type {
  const types = parser.at(">") ? [] : parser.types();
  return () => TupleType.get(types);
}

const CONTAINERS = new Map<string, BodyParser>([
  ["vector", vectorBody],
  ["tensor", tensorBody],
  ["memref", memRefBody],
  ["complex", complexBody],
  ["tuple", tupleBody],
]);

export function typeKeywords(): string[] {
  const integers = ["i1", "i8", "i16", "i32", "i64"];
  return [...integers, "index", "none", ...FloatFormat.all.map(({ name }) => name), ...CONTAINERS.keys()];
}

/** The type that the current word spells by itself, if any. */
function scalarType(parser: ElementParser, text: string): Type | undefined {
  if (text === "index") return indexType;
  if (text === "none") return noneType;
  const integer = INTEGER_TYPE.exec(text);
  const signedness = integer?.[1] === "s" ? "signed" : integer?.[1] === "u" ? "unsigned" : "signless";
  if (integer) return parser.located(parser.offset, () => IntegerType.get(Number(integer[2]), signedness));
  const format = FloatFormat.named(text);
  return format && FloatType.get(format);
}

export function startsType(parser: ElementParser): boolean {
  if (parser.kind !== WORD) return parser.kind === BANG_NAME || parser.at("(");
  const { name } = parser;
  return (
    name.element !== undefined || CONTAINERS.has(name.text) || scalarType(parser, name.text) !== undefined
  );
}

/** The whole text of a container type with no brackets nested in it, which means the same each time it occurs. */
function flatSpelling(parser: ElementParser): Name | undefined {
  const { bytes, limit } = parser;
  if (parser.byteAt(parser.end) !== LESS || parser.index) return undefined;
  for (let at = parser.end + 1; at < limit; at++) {
    const byte = bytes[at];
    if (byte === GREATER) return parser.names.internRange(parser.offset, at + 1);
    if (byte === LESS || byte === QUOTE || byte === MINUS || byte === SLASH || byte === LINE_FEED) break;
  }
  return undefined;
}

function parseNewContainer(parser: ElementParser, parseBody: BodyParser): Type {
  const { offset } = parser;
  parser.enter();
  parser.advance();
  parser.expect("<");
  const build = parseBody(parser);
  parser.expect(">");
  parser.leave();
  return parser.located(offset, build);
}

function parseAndRemember(parser: ElementParser, parseBody: BodyParser, spelling: Name): Type {
  const [type, levels] = parser.measured(() => parseNewContainer(parser, parseBody));
  if (type.alias === undefined && !(type instanceof TupleType)) spelling.element = type;
  spelling.depth = levels;
  return type;
}

function parseContainer(parser: ElementParser, parseBody: BodyParser): Type {
  const spelling = flatSpelling(parser);
  if (!spelling) return parseNewContainer(parser, parseBody);
  if (!spelling.element) return parseAndRemember(parser, parseBody, spelling);
  parser.enter(spelling.depth);
  parser.leave(spelling.depth);
  parser.resumeAt(parser.offset + spelling.length);
  return spelling.element as Type;
}

function parseFunctionType(parser: ElementParser): Type {
  parser.enter();
  const inputs = parser.resultTypes();
  parser.expect("->");
  const results = parser.resultTypes();
  parser.leave();
  return FunctionType.get(inputs, results);
}

export function parseType(parser: ElementParser): Type {
  if (parser.kind === WORD) {
    const { name } = parser;
    const container = name.element ? undefined : CONTAINERS.get(name.text);
    if (container) return parseContainer(parser, container);
    const type = (name.element ??= scalarType(parser, name.text));
    if (!type) return refuseType(parser, didYouMean(name.text, typeKeywords()));
    parser.advance();
    return type as Type;
  }
  if (!parser.sees("type")) return refuseType(parser, "");
  return parser.kind === BANG_NAME ? parseDialectType(parser) : parseFunctionType(parser);
}

function refuseType(parser: ElementParser, hint: string): never {
  return hint ? parser.fail(`'${parser.tokenText}' is not a type${hint}`) : parser.expected("a type");
}

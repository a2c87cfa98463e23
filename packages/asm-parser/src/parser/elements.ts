import {
  type Attribute,
  cached,
  ComplexType,
  DenseArrayAttr,
  type DenseAttr,
  DenseElementsAttr,
  DenseResourceAttr,
  DenseStringsAttr,
  f32,
  f64,
  FloatType,
  i64,
  int,
  isNumeric,
  type NumericType,
  RankedType,
  ResourceHandle,
  sameItems,
  ShapedType,
  SparseElementsAttr,
  storageSize,
  TensorType,
  type Type,
  writeScalar,
} from "@irc/ir-core";
import { HEX_VALUE, LINE_FEED, LIST_PART, LOWER_X, QUOTE, SLASH, ZERO } from "./characters.ts";
import type { ElementParser } from "./element-parser.ts";
import { STRING, WORD } from "./lexer.ts";
import { floatBitsOf, integerOf, parseNumber } from "./numbers.ts";

/** The bytes that the string `"0x…"` between `start` and `end` spells. */
export function decodeHex(parser: ElementParser, start: number, end: number): Uint8Array {
  const { bytes } = parser;
  const refuse = (): never =>
    parser.fail('expected a string of "0x" and an even number of hexadecimal digits', start);
  if (bytes[start + 1] !== ZERO || bytes[start + 2] !== LOWER_X || (end - start) % 2 !== 0) refuse();
  const data = new Uint8Array((end - start - 4) / 2);
  let allDigits = 0;
  for (let i = 0, at = start + 3; i < data.length; i++, at += 2) {
    const byte = (HEX_VALUE[bytes[at]] << 4) | HEX_VALUE[bytes[at + 1]];
    allDigits |= byte;
    data[i] = byte;
  }
  return allDigits < 0 ? refuse() : data;
}

/** In bytes. A short list of very wide integers can reach it. */
const LARGEST_LIST = 2 ** 31;

/** Reads numbers of one type straight into dense storage. */
class NumberList {
  private readonly parser: ElementParser;
  private readonly type: NumericType;
  private readonly size: number;
  private bytes: Uint8Array;
  private view: DataView;
  private count = 0;

  constructor(parser: ElementParser, type: NumericType) {
    this.parser = parser;
    this.type = type;
    this.size = storageSize(type);
    this.bytes = new Uint8Array(this.size);
    this.view = new DataView(this.bytes.buffer);
  }

  read(): void {
    const { parser, type, size } = this;
    const index = this.count++;
    if (this.count * size > this.bytes.length) this.grow();
    if (parser.kind === WORD && (parser.at("true") || parser.at("false"))) {
      if (type.width !== 1) parser.fail(`true and false are of type i1, not ${type}`);
      this.bytes[index] = Number(parser.keyword() === "true");
      return;
    }
    const literal = parseNumber(parser);
    if (literal.form === "float" && (type === f32 || type === f64)) {
      const value = (literal.magnitude as number) * (literal.isNegative ? -1 : 1);
      if (type === f32) this.view.setFloat32(index * size, value, true);
      else this.view.setFloat64(index * size, value, true);
    } else {
      writeScalar(
        this.bytes,
        index,
        type,
        type instanceof FloatType
          ? int.from(floatBitsOf(parser, literal, type))
          : integerOf(parser, literal, type),
      );
    }
  }

  readComplex(): void {
    this.parser.expect("(");
    this.read();
    this.parser.expect(",");
    this.read();
    this.parser.expect(")");
  }

  finish(): Uint8Array {
    return this.bytes.slice(0, this.count * this.size);
  }

  private grow(): void {
    if (this.count * this.size > LARGEST_LIST) this.parser.fail("a constant may hold at most 2 GiB");
    const larger = new Uint8Array(Math.min(this.bytes.length * 2, LARGEST_LIST));
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}

/** Reads one element or nested lists of them, and returns the shape: empty for one alone. */
function parseNested(parser: ElementParser, element: () => void): readonly number[] {
  if (!parser.accept("[")) {
    element();
    return SCALAR;
  }
  parser.enter();
  let count = 0;
  let inner = SCALAR;
  for (let more = !parser.at("]"); more; more = parser.accept(",")) {
    const { offset } = parser;
    const shape = parseNested(parser, element);
    if (count++ > 0 && shape !== inner && !sameItems(shape, inner))
      parser.fail("this row differs in shape from the one before", offset);
    inner = shape;
  }
  if (!parser.accept("]")) parser.expected("',' or ']'");
  parser.leave();
  return [count, ...inner];
}

const SCALAR: readonly number[] = [];

/** Where a literal lies. It is passed over at first, as its type comes after it. */
interface Literal {
  readonly start: number;
  readonly end: number;
  readonly isString: boolean;
}

function skipLiteral(parser: ElementParser): Literal {
  const { bytes, limit, offset: start } = parser;
  const isString = parser.kind === STRING;
  let end = isString ? parser.end : start;
  while (!isString && end < limit) {
    if (LIST_PART[bytes[end]] === 1) end++;
    else if (bytes[end] === QUOTE) end = parser.stringEnd(end);
    else if (bytes[end] === SLASH && parser.byteAt(end + 1) === SLASH)
      while (end < limit && bytes[end] !== LINE_FEED) end++;
    else break;
  }
  parser.resumeAt(end);
  return { start, end, isString };
}

/** Reads the literal that the parser is at. `typeFor` gives the type for the shape that it has. */
function parseLiteral(
  parser: ElementParser,
  elementType: Type,
  typeFor: (shape: readonly number[]) => RankedType,
): DenseAttr {
  const { offset, end } = parser;
  const scalarType = elementType instanceof ComplexType ? elementType.elementType : elementType;
  if (!isNumeric(scalarType)) {
    const strings: string[] = [];
    const type = typeFor(parseNested(parser, () => strings.push(parser.string())));
    return parser.located(offset, () => DenseStringsAttr.get(type, strings));
  }
  if (parser.kind === STRING) {
    parser.advance();
    return parser.located(offset, () =>
      DenseElementsAttr.fromPackedBytes(typeFor(SCALAR), decodeHex(parser, offset, end)),
    );
  }
  const numbers = new NumberList(parser, scalarType);
  const type = typeFor(
    parseNested(parser, scalarType === elementType ? () => numbers.read() : () => numbers.readComplex()),
  );
  return parser.located(offset, () => DenseElementsAttr.fromBytes(type, numbers.finish()));
}

function emptyElements(parser: ElementParser, type: RankedType, offset: number): DenseAttr {
  if (type.elementCount !== 0)
    parser.fail(`${type} has ${type.elementCount} elements, but none is given`, offset);
  const isNumber = isNumeric(type.elementType) || type.elementType instanceof ComplexType;
  return isNumber ? DenseElementsAttr.get(type, []) : DenseStringsAttr.get(type, []);
}

function parseShapedType(parser: ElementParser, known: Type | undefined): ShapedType {
  if (!known) parser.expect(":");
  const { offset } = parser;
  const type = known ?? parser.type();
  return type instanceof ShapedType
    ? type
    : parser.fail(`a list of elements needs a vector, tensor or memref type, not ${type}`, offset);
}

/** Reads `<literal> : type`, the type first. `read` starts at the literal and must end at the `>`. */
function withTypeFirst(
  parser: ElementParser,
  known: Type | undefined,
  read: (type: RankedType, literal: Literal) => Attribute,
): Attribute {
  parser.expect("<");
  const literal = skipLiteral(parser);
  parser.expect(">");
  const type = parseShapedType(parser, known);
  const resumption = parser.previousEnd;
  if (!(type instanceof RankedType && type.hasStaticShape))
    parser.fail(`a list of elements needs a static shape, which ${type} lacks`, resumption);
  parser.resumeAt(literal.isString ? literal.end : literal.start);
  const attribute = read(type, literal);
  parser.expect(">");
  parser.resumeAt(resumption);
  return attribute;
}

function parseHexElements(parser: ElementParser, type: RankedType, start: number, end: number): Attribute {
  const elements = parser.located(start, () =>
    DenseElementsAttr.fromPackedBytes(type, decodeHex(parser, start, end)),
  );
  // It may be printed as rows within rows.
  const levels = elements.isSplat ? 0 : type.rank;
  parser.enter(levels);
  parser.leave(levels);
  return elements;
}

export function parseDense(parser: ElementParser, known: Type | undefined): Attribute {
  return withTypeFirst(parser, known, (type, { start, end, isString }) => {
    const { elementType } = type;
    const holdsNumbers = isNumeric(elementType) || elementType instanceof ComplexType;
    // A string can be many megabytes long, so it is not scanned a second time.
    if (isString && holdsNumbers) return parseHexElements(parser, type, start, end);
    if (isString) parser.resumeAt(start);
    if (parser.at(">")) return emptyElements(parser, type, start);
    return parseLiteral(parser, elementType, (shape) => {
      if (shape.length === 0 || sameItems(shape, type.shape)) return type;
      return parser.fail(
        `these elements have the shape ${shape.join("x")}, which is not that of ${type}`,
        start,
      );
    });
  });
}

export function parseSparse(parser: ElementParser, known: Type | undefined): Attribute {
  return withTypeFirst(parser, known, (type, { start }) => {
    const tensor = (shape: readonly number[], elementType: Type): TensorType =>
      parser.located(start, () => TensorType.get(shape, elementType));
    const shaped =
      (otherwise: readonly number[], elementType: Type) =>
      (shape: readonly number[]): TensorType =>
        tensor(shape.length > 0 ? shape : otherwise, elementType);
    const isEmpty = parser.at(">");
    const indices = isEmpty
      ? emptyElements(parser, tensor([0, type.rank], i64), start)
      : parseLiteral(parser, i64, shaped([1, type.rank], i64));
    if (!isEmpty) parser.expect(",");
    const values = isEmpty
      ? emptyElements(parser, tensor([0], type.elementType), start)
      : parseLiteral(parser, type.elementType, shaped([indices.type.shape[0]], type.elementType));
    return parser.located(start, () => SparseElementsAttr.get(type, indices as DenseElementsAttr, values));
  });
}

export function resourceHandle(parser: ElementParser, key: string): ResourceHandle {
  return cached(parser.resourceHandles, key, () => new ResourceHandle(key));
}

export function parseDenseResource(parser: ElementParser, known: Type | undefined): Attribute {
  parser.expect("<");
  const handle = resourceHandle(parser, parser.keywordOrString());
  parser.expect(">");
  return DenseResourceAttr.get(parseShapedType(parser, known), handle);
}

export function parseDenseArray(parser: ElementParser): Attribute {
  parser.expect("<");
  const { offset } = parser;
  const type = parser.type();
  const empty = parser.located(offset, () => DenseArrayAttr.get(type, []));
  const numbers = new NumberList(parser, empty.elementType);
  for (let more = parser.accept(":"); more; more = parser.accept(",")) {
    if (empty.elementType.width === 1 && !parser.at("true") && !parser.at("false"))
      parser.expected("true or false");
    numbers.read();
  }
  parser.expect(">");
  return DenseArrayAttr.fromBytes(type, numbers.finish());
}

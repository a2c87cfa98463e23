// The two ways to write an application: `#map(%i)[%n]`, and `[%i + symbol(%n)]` with values for names.
import {
  AffineExpr,
  AffineMap,
  AffineMapAttr,
  counted,
  indexType,
  type MemRefType,
  type OpParser,
  type OpPrinter,
  rankedMemRef,
  type Value,
  type ValueName,
} from "@irc/ir-core";
import type { Access, Application } from "./application.ts";

/** `(%i, %j)[%n]`, where the brackets may be left out. */
export function parseInputs(parser: OpParser): { operands: Value[]; dimCount: number } {
  const dims = parser.delimited("(", ")", () => parser.operand());
  const symbols = parser.at("[") ? parser.delimited("[", "]", () => parser.operand()) : [];
  return { operands: parser.resolveAll([...dims, ...symbols], indexType), dimCount: dims.length };
}

/** `parseInputs`, for a map or set that takes exactly these. */
export function parseInputsOf(parser: OpParser, wanted: { dimCount: number; symbolCount: number }): Value[] {
  const { operands, dimCount } = parseInputs(parser);
  if (dimCount === wanted.dimCount && operands.length === dimCount + wanted.symbolCount) return operands;
  const takes = `${counted(wanted.dimCount, "dimension")} and ${counted(wanted.symbolCount, "symbol")}`;
  return parser.fail(
    `expected ${takes}, not ${dimCount} and ${operands.length - dimCount}`,
    parser.nameOffset,
  );
}

export function printInputs(printer: OpPrinter, dimCount: number, operands: readonly Value[]): OpPrinter {
  printer.text("(").values(operands.slice(0, dimCount)).text(")");
  return operands.length > dimCount ? printer.text("[").values(operands.slice(dimCount)).text("]") : printer;
}

export function parseMap(parser: OpParser): AffineMap {
  const { offset } = parser;
  const attribute = parser.attribute();
  return attribute instanceof AffineMapAttr
    ? attribute.map
    : parser.fail(`expected an affine map, not ${attribute}`, offset);
}

export function printApplication(printer: OpPrinter, { map, operands }: Application): OpPrinter {
  return printInputs(printer.attribute(AffineMapAttr.get(map)), map.dimCount, operands);
}

/** Reads expressions in which values stand for dimensions and symbols. A name keeps the role that it has first. */
export class ExpressionReader {
  private readonly parser: OpParser;
  private readonly leaves = new Map<string, AffineExpr>();
  private readonly dims: ValueName[] = [];
  private readonly symbols: ValueName[] = [];

  constructor(parser: OpParser) {
    this.parser = parser;
  }

  expression(): AffineExpr {
    return this.parser.affineExpr(() => this.leaf());
  }

  list(open: string, close: string): AffineExpr[] {
    return this.parser.delimited(open, close, () => this.expression());
  }

  /** Ends the reading, and binds the values that were named. */
  apply(results: readonly AffineExpr[]): Application {
    const { parser, dims, symbols } = this;
    const map = AffineMap.get(dims.length, symbols.length, results);
    return { map, operands: parser.resolveAll([...dims, ...symbols], indexType) };
  }

  private leaf(): AffineExpr | undefined {
    const { parser } = this;
    if (parser.sees("value")) return this.leafFor(parser.operand(), "dim");
    if (!parser.accept("symbol")) return undefined;
    parser.expect("(");
    const leaf = this.leafFor(parser.operand(), "symbol");
    parser.expect(")");
    return leaf;
  }

  private leafFor(name: ValueName, kind: "dim" | "symbol"): AffineExpr {
    const key = name.resultNumber === 0 ? name.text : `${name.text}#${name.resultNumber}`;
    let leaf = this.leaves.get(key);
    if (!leaf) {
      leaf = AffineExpr[kind]((kind === "dim" ? this.dims : this.symbols).push(name) - 1);
      this.leaves.set(key, leaf);
    }
    return leaf;
  }
}

export function printExpressions(printer: OpPrinter, { map, operands }: Application): OpPrinter {
  const name = (position: number, isSymbol: boolean): string =>
    isSymbol
      ? `symbol(${printer.nameOf(operands[map.dimCount + position])})`
      : printer.nameOf(operands[position]);
  return printer.list(map.results, (result) =>
    result.kind === "dim" ? printer.value(operands[result.position]) : printer.text(result.toString(name)),
  );
}

/** `%buffer[%i + 1]`, before the buffer's type is known. */
export interface WrittenAccess extends Application {
  readonly name: ValueName;
}

export function parseAccess(parser: OpParser): WrittenAccess {
  const name = parser.operand();
  const reader = new ExpressionReader(parser);
  const { map, operands } = reader.apply(reader.list("[", "]"));
  return { name, map, operands };
}

/** Reads the type of an access's buffer, and gives the buffer. */
export function parseBufferType(parser: OpParser, { name }: WrittenAccess): Value<MemRefType> {
  const { offset } = parser;
  const type = parser.type();
  if (!rankedMemRef.test(type)) parser.fail(`expected ${rankedMemRef.summary}, not ${type}`, offset);
  return parser.resolve(name, type) as Value<MemRefType>;
}

export function printAccess(printer: OpPrinter, access: Access): OpPrinter {
  return printExpressions(printer.value(access.memref).text("["), access).text("]");
}

import {
  type Attribute,
  DenseArrayAttr,
  dialectNameOf,
  DictionaryAttr,
  didYouMean,
  Operation,
  type OperationInfo,
} from "@irc/ir-core";
import type { OperationParser } from "./op-parser.ts";
import { unknownOperation } from "./suggestions.ts";

function parseName(parser: OperationParser): OperationInfo {
  const spelling = parser.names.internRange(parser.offset, parser.end);
  if (!spelling.operation) {
    const name = parser.stringValue;
    if (name === "" || name.includes("\0"))
      parser.fail("an operation's name cannot be empty or hold a zero byte");
    const dialect = parser.dialect(dialectNameOf(name), parser.offset);
    const isAllowed = dialect
      ? dialect.operations.has(name) || dialect.spec.allowsUnknownOperations
      : parser.context.allowUnregisteredDialects;
    if (!isAllowed) parser.fail(unknownOperation(parser, name, "generic"));
    spelling.operation = parser.context.operationInfo(name);
  }
  parser.advance();
  return spelling.operation;
}

function parseProperties(parser: OperationParser, { layout, name: opName }: OperationInfo): Attribute {
  const { offset } = parser;
  const properties = parser.attribute();
  parser.expect(">");
  if (!layout || !(properties instanceof DictionaryAttr)) return properties;
  for (const [name, value] of properties.entries) {
    const slot = layout.slotOf(name);
    if (slot === undefined) {
      const hint = didYouMean(
        name,
        layout.properties.map((property) => property.name),
      );
      parser.warn(`'${opName}' has no property '${name}', so it is dropped${hint}`, offset);
    } else if (value instanceof DenseArrayAttr && !layout.properties[slot].kind.test(value)) {
      // MLIR refuses an array of the wrong type as it reads it, and so before any fault that the verifier finds.
      parser.fail(
        `'${opName}' needs '${name}' to be ${layout.properties[slot].kind.summary}, not ${value}`,
        offset,
      );
    }
  }
  return properties;
}

/** `"name"(operands)[successors] <properties> (regions) {attributes} : type` */
export function parseGenericOperation(parser: OperationParser): Operation {
  const { offset } = parser;
  const info = parseName(parser);
  parser.expect("(");
  const names = parser.operands();
  if (!parser.accept(")")) parser.expected(names.length > 0 ? "',' or ')'" : "a value or ')'");
  const successors = parser.at("[") ? nonEmpty(parser, "[", "]", () => parser.successor()) : undefined;
  const properties = parser.accept("<") ? parseProperties(parser, info) : undefined;
  const regions = parser.at("(") ? nonEmpty(parser, "(", ")", () => parser.region()) : undefined;
  const attributes = parser.attrDict();
  if (!parser.accept(":")) parser.expected("':' and the operation's type");
  const typeOffset = parser.offset;
  const { inputs, results } = parser.functionType();
  if (inputs.length !== names.length)
    parser.fail(
      `this type has ${inputs.length} inputs, but the operation has ${names.length} operands`,
      typeOffset,
    );
  const operands = parser.resolveAll(names, inputs);
  try {
    return Operation.create({
      info,
      location: parser.source,
      offset,
      operands,
      resultTypes: results,
      properties: properties ?? (info.layout && attributes.size > 0 ? DictionaryAttr.empty : undefined),
      attributes,
      regions,
      successors,
    });
  } catch (error) {
    return parser.rethrow(error, offset);
  }
}

function nonEmpty<T>(parser: OperationParser, open: string, close: string, item: () => T): T[] {
  parser.expect(open);
  const items = parser.list(item);
  if (!parser.accept(close)) parser.expected(`',' or '${close}'`);
  return items;
}

// The syntax that function-like operations of every dialect share.
import { DictionaryAttr, printEntries } from "../attributes/collections.ts";
import { type Optional, optional } from "../define/arity.ts";
import {
  arrayProperty,
  dictionaryProperty,
  type Property,
  stringProperty,
  symbolNameProperty,
  typeProperty,
} from "../define/properties.ts";
import { anyFunctionType } from "../define/type-constraints.ts";
import type { Type } from "../element.ts";
import { signatureAttributes } from "../interfaces/call.ts";
import type { Operation } from "../ir/operation.ts";
import { Region } from "../ir/region.ts";
import { symbolNameOf } from "../ir/symbols.ts";
import { StringAttr } from "../attributes/scalar.ts";
import { FunctionType } from "../types/composite.ts";
import type { OpParser, OpPrinter, RegionArgument } from "./op-syntax.ts";

type AttributeLists = Optional<Property<readonly DictionaryAttr[]>>;

/** The properties of a function or call that hold the attributes of its arguments and results. */
export const signatureAttributeProperties: { arg_attrs: AttributeLists; res_attrs: AttributeLists } = {
  arg_attrs: optional(arrayProperty(dictionaryProperty)),
  res_attrs: optional(arrayProperty(dictionaryProperty)),
};

/** The properties that `parseFunction`, `printFunction` and the `FunctionLike` defaults expect. */
export const functionProperties: typeof signatureAttributeProperties & {
  sym_name: Property<string>;
  function_type: Property<FunctionType>;
  sym_visibility: Optional<Property<string>>;
} = {
  sym_name: symbolNameProperty,
  function_type: typeProperty(anyFunctionType),
  sym_visibility: optional(stringProperty),
  ...signatureAttributeProperties,
};

/** A signature, with fields named as the properties that store it. */
export interface Signature {
  readonly function_type: FunctionType;
  readonly arg_attrs: readonly DictionaryAttr[] | undefined;
  readonly res_attrs: readonly DictionaryAttr[] | undefined;
  /** Empty if the text gave only types. */
  readonly entryArguments: readonly RegionArgument[];
}

interface Attributed {
  readonly type: Type;
  readonly attributes?: DictionaryAttr | undefined;
}

function attributeLists(items: readonly Attributed[]): DictionaryAttr[] | undefined {
  for (let i = 0; i < items.length; i++)
    if (items[i].attributes?.size) return items.map(({ attributes }) => attributes ?? DictionaryAttr.empty);
  return undefined;
}

/** `(%a: t {attributes}, …) -> (u {attributes}, …)`, or the same without names. */
export function parseSignature(parser: OpParser): Signature {
  const entryArguments: RegionArgument[] = [];
  const unnamed = (): Attributed => ({ type: parser.type(), attributes: parser.attrDict() });
  let count = 0;
  const inputs = parser.delimited("(", ")", (): Attributed => {
    const isNamed = parser.sees("value");
    if (count++ > 0 && isNamed !== entryArguments.length > 0)
      parser.fail("either every argument has a name or none has");
    if (isNamed) return entryArguments[entryArguments.push(parser.argument({ attributes: true })) - 1];
    const input = unnamed();
    parser.argumentLocation();
    return input;
  });
  const results = !parser.accept("->")
    ? []
    : parser.at("(")
      ? parser.delimited("(", ")", unnamed)
      : [{ type: parser.type() }];
  const typesOf = (items: readonly Attributed[]): Type[] => items.map(({ type }) => type);
  const type = FunctionType.get(typesOf(inputs), typesOf(results));
  return {
    function_type: type,
    arg_attrs: attributeLists(inputs),
    res_attrs: attributeLists(results),
    entryArguments,
  };
}

/** Takes the arguments' names from the first region, if it has a body. */
export function printSignature(printer: OpPrinter, op: Operation, { inputs, results }: FunctionType): void {
  const [argumentLists, resultLists] = [
    signatureAttributes(op, "argument"),
    signatureAttributes(op, "result"),
  ];
  const attributed = (type: Type, attributes: DictionaryAttr | undefined): void => {
    printer.type(type);
    if (attributes?.size) printEntries(printer.text(" "), attributes.entries);
  };
  const entry = op.regions[0]?.first;
  printer.text("(").list(inputs, (type, i) => {
    if (entry) printer.argument(entry.arguments[i], { attributes: argumentLists[i] });
    else attributed(type, argumentLists[i]);
  });
  printer.text(")");
  if (!resultLists.some(({ size }) => size > 0)) printer.optionalArrowTypes(results);
  else
    printer
      .text(" -> (")
      .list(results, (type, i) => attributed(type, resultLists[i]))
      .text(")");
}

export interface ParsedFunction extends Signature {
  readonly sym_name: string;
  readonly sym_visibility: string | undefined;
  readonly attributes: DictionaryAttr;
  readonly body: Region;
}

const WRITTEN_IN_HEADER = ["sym_name", "sym_visibility", "function_type", "arg_attrs", "res_attrs"];

/** `private @name(…) -> … attributes {…} { body }`, as the `parse` hook of an operation whose region is `body`. */
export function parseFunction(parser: OpParser): ParsedFunction {
  const visibility = ["public", "private", "nested"].find((word) => parser.accept(word));
  const name = parser.symbolName();
  const { function_type, arg_attrs, res_attrs, entryArguments } = parseSignature(parser);
  const { offset } = parser;
  const attributes = parser.attrDict({ keyword: true });
  const repeated = WRITTEN_IN_HEADER.slice(0, 3).find((field) => attributes.get(field));
  if (repeated)
    parser.fail(`'${repeated}' belongs in the function's header, not among its attributes`, offset);
  const bodyOffset = parser.offset;
  const body = parser.at("{") ? parser.region(entryArguments) : undefined;
  if (body?.isEmpty)
    parser.fail("a function's body cannot be empty; leave out the braces to declare it", bodyOffset);
  return {
    function_type,
    arg_attrs,
    res_attrs,
    entryArguments,
    sym_name: name,
    sym_visibility: visibility,
    attributes,
    body: body ?? new Region(),
  };
}

export function printFunction(
  printer: OpPrinter,
  { operation: op, function_type }: { operation: Operation; function_type: FunctionType },
): void {
  const visibility = op.attribute("sym_visibility");
  if (visibility instanceof StringAttr) printer.text(" ").text(visibility.value);
  printSignature(printer.text(" ").symbolName(symbolNameOf(op) ?? ""), op, function_type);
  printer.attrDict(op, WRITTEN_IN_HEADER, { keyword: true });
  if (!op.regions[0].isEmpty) printer.text(" ").region(op.regions[0], { entryArguments: false });
}

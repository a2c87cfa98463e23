// An operation's custom syntax, from its hooks or its format. Formats become closures on first use.
import { cached, type OpDefinition } from "@irc/ir-core";
import { bindFormat } from "./bind.ts";
import { compileParser, type CustomParser } from "./compile-parser.ts";
import { compilePrinter, type CustomPrinter } from "./compile-printer.ts";

const parsers = new WeakMap<OpDefinition, CustomParser | null>();
const printers = new WeakMap<OpDefinition, CustomPrinter | null>();

function makeParser(definition: OpDefinition): CustomParser | null {
  const { spec } = definition;
  if (!spec.parse)
    return spec.format === undefined ? null : compileParser(definition, bindFormat(definition, spec.format));
  return (parser, { context }) => {
    const offset = parser.nameOffset;
    return definition.stateFrom(context, spec.parse?.(parser) ?? {}, parser.source, offset);
  };
}

function makePrinter(definition: OpDefinition): CustomPrinter | null {
  const { spec } = definition;
  if (!spec.print)
    return spec.format === undefined ? null : compilePrinter(definition, bindFormat(definition, spec.format));
  return (printer, op) => spec.print?.(printer, definition.view(op));
}

export function customParserOf(definition: OpDefinition): CustomParser | null {
  return cached(parsers, definition, makeParser);
}

export function customPrinterOf(definition: OpDefinition): CustomPrinter | null {
  return cached(printers, definition, makePrinter);
}

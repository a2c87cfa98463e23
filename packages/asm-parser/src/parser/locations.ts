import {
  type Attribute,
  CallSiteLocation,
  FileLocation,
  FusedLocation,
  Location,
  NameLocation,
  OpaqueAttr,
  OpaqueLocation,
  unknownLocation,
} from "@irc/ir-core";
import { atAlias } from "./dialect-elements.ts";
import type { ElementParser } from "./element-parser.ts";
import { HASH_NAME, INTEGER, STRING } from "./lexer.ts";

function parsePosition(parser: ElementParser, what: string): number {
  if (parser.kind !== INTEGER) parser.expected(`a ${what} number`);
  if (parser.integerValue > 0xffffffff) parser.fail(`this ${what} number is too large`);
  return parser.smallInteger();
}

/** `line`, `line:column`, and then perhaps `to line:column` or `to :column`. */
function parseFileLocation(parser: ElementParser, file: string): Location {
  const line = parsePosition(parser, "line");
  if (!parser.accept(":")) return FileLocation.get(file, line, 0);
  const column = parsePosition(parser, "column");
  if (!parser.accept("to")) return FileLocation.get(file, line, column);
  const endLine = parser.kind === INTEGER ? parsePosition(parser, "line") : line;
  parser.expect(":");
  return FileLocation.get(file, line, column, endLine, parsePosition(parser, "column"));
}

function parseNameOrFile(parser: ElementParser): Location {
  const name = parser.string();
  if (parser.accept(":")) return parseFileLocation(parser, name);
  if (!parser.accept("(")) return NameLocation.get(name);
  const child = parser.location();
  parser.expect(")");
  return NameLocation.get(name, child);
}

function parseCallSite(parser: ElementParser): Location {
  parser.expect("(");
  const callee = parser.location();
  parser.expect("at");
  const caller = parser.location();
  parser.expect(")");
  return CallSiteLocation.get(callee, caller);
}

function parseInnerAttribute(parser: ElementParser): Attribute {
  const [attribute, levels] = parser.measured(() => parser.attribute());
  parser.depthInLocations = Math.max(parser.depthInLocations, levels);
  return attribute;
}

function parseFused(parser: ElementParser): Location {
  const metadata = parser.accept("<") ? parseInnerAttribute(parser) : undefined;
  if (metadata) parser.expect(">");
  return FusedLocation.get(
    parser.delimited("[", "]", () => parser.location()),
    metadata,
  );
}

function parseAnyLocation(parser: ElementParser): Location {
  const { offset } = parser;
  if (parser.kind === STRING) return parseNameOrFile(parser);
  if (parser.accept("unknown")) return unknownLocation;
  if (parser.accept("callsite")) return parseCallSite(parser);
  if (parser.accept("fused")) return parseFused(parser);
  if (parser.kind !== HASH_NAME) parser.expected("a location");
  const isChain = atAlias(parser) && parser.name.element instanceof Location;
  const attribute = isChain ? parser.attribute() : parseInnerAttribute(parser);
  if (attribute instanceof OpaqueAttr) return OpaqueLocation.get(attribute);
  return attribute instanceof Location
    ? attribute
    : parser.fail(`expected a location, not ${attribute}`, offset);
}

export function parseLocation(parser: ElementParser): Location {
  parser.enter();
  const location = parseAnyLocation(parser);
  parser.leave();
  return location;
}

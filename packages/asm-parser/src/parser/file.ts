import {
  Block,
  Builder,
  DiagnosticError,
  FileLocation,
  type FileResources,
  fileResources,
  Module,
  type Operation,
  Region,
} from "@irc/ir-core";
import { BANG_NAME, END, HASH_NAME } from "./lexer.ts";
import type { OperationParser } from "./op-parser.ts";
import { parseFileMetadata } from "./resources.ts";

function rootOf(parser: OperationParser, block: Block, start: number, implicitModule: boolean): Operation {
  const { first, last } = block;
  if (first && first === last && (!implicitModule || first.is(Module))) {
    first.detach();
    return first;
  }
  const wholeFile = start > 0 ? parser.source.locationAt(start) : FileLocation.get(parser.source.name, 0, 0);
  if (implicitModule)
    return new Builder(parser.context, wholeFile).create(Module, { body: new Region([block]) }).operation;
  const problem = parser.error(
    `without an implicit module, a file must hold exactly one operation, not ${block.operations.length}`,
    parser.previousEnd,
  );
  throw new DiagnosticError(first?.next ? problem.note(first.next, "this is the second") : problem);
}

/** Reads aliases, operations and resources to the end of the text. */
export function parseFile(parser: OperationParser, implicitModule: boolean): Operation {
  const { offset: start } = parser;
  const block = new Block();
  const resources: FileResources = { dialect: new Map(), external: new Map() };
  parser.advance();
  while (parser.kind !== END || parser.completion) {
    if (parser.kind === HASH_NAME || parser.kind === BANG_NAME) parser.defineAlias();
    else if (parser.kind !== END && parser.at("{-#")) parseFileMetadata(parser, resources);
    else parser.operation(block);
  }
  const undefinedNames = parser.values.undefinedNames();
  if (undefinedNames.length > 0) throw new DiagnosticError(undefinedNames);
  parser.resolveLaterLocations();
  parser.closeBlocks();
  const root = rootOf(parser, block, start, implicitModule);
  Object.assign(fileResources(root), resources);
  return root;
}

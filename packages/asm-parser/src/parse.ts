import { assertValid, type Attribute, Context, type Operation, SourceFile, type Type } from "@irc/ir-core";
import {
  DialectsNeeded,
  ElementParser,
  type ReadOptions,
  type SharedNames,
} from "./parser/element-parser.ts";
import { parseFile } from "./parser/file.ts";
import { END } from "./parser/lexer.ts";
import { OperationParser } from "./parser/op-parser.ts";
import { RepeatedLines } from "./parser/repeated-lines.ts";

export interface ParseOptions extends ReadOptions {
  /** Whether to wrap the operations in a module unless they are one. The default is true. */
  readonly implicitModule?: boolean | undefined;
  /** Whether to run the verifier. The default is true. */
  readonly verify?: boolean | undefined;
  /** Whether values and blocks remember their names, which the printer then uses. */
  readonly preserveNames?: boolean | undefined;
}

export const asSource = (source: SourceFile | string): SourceFile =>
  typeof source === "string" ? new SourceFile("<string>", source) : source;

function parseOnce(
  source: SourceFile,
  context: Context,
  options: ParseOptions,
  canRestart: boolean,
): Operation {
  const parser = new OperationParser(source, context, options);
  parser.canRestart = canRestart;
  parser.preserveNames = options.preserveNames ?? false;
  if (options.index) options.index.clear();
  else parser.repeatedLines = new RepeatedLines(parser);
  let root: Operation;
  try {
    root = parseFile(parser, options.implicitModule ?? true);
  } catch (error) {
    // Any token may turn out to be too long for a string.
    return parser.rethrow(error, parser.offset);
  }
  for (const warning of parser.warnings) context.report(warning);
  if (options.verify ?? true) assertValid(root);
  return root;
}

/** Reads MLIR text whose dialects are at hand, or throws a `DiagnosticError`. */
export function parse(source: SourceFile | string, context: Context, options: ParseOptions = {}): Operation {
  return parseOnce(asSource(source), context, options, false);
}

const SCAN_SIZE = 256 * 1024;
const LONGEST_DIALECT_NAME = 128;

/** The dialects, of those not loaded, that a stretch of text seems to name. One too many does no harm. */
function dialectsNamedIn(source: SourceFile, start: number, end: number, context: Context): Set<string> {
  const wanted = new Set(
    context.dialectNames.filter((name) => !context.loadedDialect(name) && /^\w+$/.test(name)),
  );
  const found = new Set<string>();
  for (let at = start; at < end; at += SCAN_SIZE) {
    const text = source.text(at, Math.min(end, at + SCAN_SIZE + LONGEST_DIALECT_NAME));
    for (const name of wanted) {
      if (!text.includes(`${name}.`) && !text.includes(`#${name}<`) && !text.includes(`!${name}<`)) continue;
      found.add(name);
      wanted.delete(name);
    }
  }
  return found;
}

/**
 * Reads MLIR text, first fetching from the context's plugins the dialects that it names.
 *
 * Parsing cannot wait for a fetch, so the start of the text is searched for names beforehand. If
 * another dialect turns up later, the rest is searched too and the parse starts again.
 */
export async function loadAndParse(
  source: SourceFile | string,
  context: Context,
  options: ParseOptions = {},
): Promise<Operation> {
  const file = asSource(source);
  const { start = 0, end = file.bytes.length } = options;
  let searched = Math.min(end, start + SCAN_SIZE);
  await context.loadDialects(dialectsNamedIn(file, start, searched, context));
  for (;;) {
    try {
      return parseOnce(file, context, options, true);
    } catch (error) {
      if (!(error instanceof DialectsNeeded)) throw error;
      await context.loadDialects(
        error.dialect === undefined
          ? undefined
          : [error.dialect, ...dialectsNamedIn(file, searched, end, context)],
      );
      searched = end;
    }
  }
}

function parseWhole<T>(
  text: string,
  context: Context,
  names: SharedNames,
  read: (parser: ElementParser) => T,
): T {
  const parser = new ElementParser(asSource(text), context, names);
  parser.advance();
  const element = read(parser);
  return parser.kind === END ? element : parser.expected("nothing more");
}

/** Reads one type, such as `memref<4x?xf32>`. Only a dialect's own types need a context. */
export function parseType(text: string, context: Context = new Context(), names: SharedNames = {}): Type {
  return parseWhole(text, context, names, (parser) => parser.type());
}

/** Reads one attribute, such as `dense<[1, 2]> : tensor<2xi32>`. */
export function parseAttribute(
  text: string,
  context: Context = new Context(),
  names: SharedNames = {},
): Attribute {
  return parseWhole(text, context, names, (parser) => parser.attribute());
}

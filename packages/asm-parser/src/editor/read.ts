import {
  type Context,
  type Diagnostic,
  isolatedFromAbove,
  type Operation,
  type Severity,
  type SourceFile,
  type Type,
  type Value,
  verify,
} from "@irc/ir-core";
import { asSource } from "../parse.ts";
import { parseFile } from "../parser/file.ts";
import { RecoveringParser } from "./recovering-parser.ts";
import { UNREAD_OPERATION } from "./salvage.ts";
import { SourceIndex, type SourceRange } from "./source-index.ts";
import { Place } from "./tolerant-reader.ts";
import { unreadType } from "./tolerant-scopes.ts";

/** A diagnostic at a byte offset. */
export interface Problem {
  readonly severity: Severity;
  readonly offset: number;
  readonly message: string;
  readonly notes: readonly Problem[];
}

/** All that could be made of a text. Its IR is located where it is written, whatever `loc(…)` says. */
export interface Reading {
  /** A module, which holds a stand-in for each operation that could not be read. */
  readonly root: Operation;
  readonly index: SourceIndex;
  /** In the order of the text. Syntax errors after the first 50 are left out. */
  readonly problems: readonly Problem[];
  /** The outermost isolated operations in which no error was found: just the root if the text has none. */
  readonly whole: readonly Operation[];
}

/** Whether an operation of a `Reading` only stands in for text that could not be read. */
export const isStandIn = (op: Operation): boolean => op.name === UNREAD_OPERATION;

/** The type of a value of a `Reading`, unless the text is too broken to tell. */
export const knownTypeOf = ({ type }: Value): Type | undefined => (type === unreadType() ? undefined : type);

function problemOf(diagnostic: Diagnostic, source: SourceFile, fallback: number): Problem {
  const { severity, message, location, notes } = diagnostic;
  const point = location instanceof Place ? undefined : location.fileLocation;
  const lineStart = point?.file === source.name ? source.lineStart(point.line) : undefined;
  const offset =
    location instanceof Place
      ? location.offset
      : point && lineStart !== undefined
        ? lineStart + point.column - 1
        : fallback;
  return { severity, offset, message, notes: notes.map((note) => problemOf(note, source, offset)) };
}

/** The outermost isolated operations below `root` that hold no stand-in and none of the offsets. */
function wholeUnits(root: Operation, index: SourceIndex, faults: readonly number[]): Operation[] {
  const standIns = [...index.operations].flatMap(([op, { whole }]) => (isStandIn(op) ? whole.start : []));
  const offsets = [...faults, ...standIns].sort((a, b) => a - b);
  const units: Operation[] = [];
  let [next, unitEnd] = [0, 0];
  root.walk((op) => {
    const whole = op !== root && op.has(isolatedFromAbove) && index.operations.get(op)?.whole;
    if (!whole || whole.start < unitEnd) return;
    while (offsets[next] < whole.start) next++;
    if (offsets[next] <= whole.end) return;
    units.push(op);
    unitEnd = whole.end;
  }, "pre");
  return units;
}

/** Parses and verifies as much of a text as it can, with the loaded dialects. No text makes it throw. */
export function readLeniently(
  text: SourceFile | string,
  context: Context,
  range: Partial<SourceRange> = {},
): Reading {
  const source = asSource(text);
  const { start = 0, end = source.bytes.length } = range;
  const index = new SourceIndex();
  const parser = new RecoveringParser(source, context, { start, end }, index);
  const root = parseFile(parser, true);
  for (const op of index.operations.keys()) op.origin = source;
  const problemsOf = (diagnostics: readonly Diagnostic[]): Problem[] =>
    diagnostics.map((diagnostic) => problemOf(diagnostic, source, start));

  let errors = problemsOf(parser.errors);
  // Once errors go unreported, nothing can be known to be whole.
  const unitsWithout = (faults: readonly Problem[]): Operation[] =>
    faults.length === 0
      ? [root]
      : parser.isFull
        ? []
        : wholeUnits(
            root,
            index,
            faults.map(({ offset }) => offset),
          );
  const units = unitsWithout(errors);
  errors = errors.concat(problemsOf(units.flatMap((unit) => verify(unit))));
  return {
    root,
    index,
    problems: errors.concat(problemsOf(parser.warnings)).sort((a, b) => a.offset - b.offset),
    whole: unitsWithout(errors),
  };
}

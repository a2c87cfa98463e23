// The pieces of syntax that several loops share.
import {
  counted,
  indexType,
  type OpParser,
  type OpPrinter,
  type RegionArgument,
  type Type,
  type Value,
  type ValueName,
} from "@irc/ir-core";

/** `%argument = %initial`, before its type is known. */
export interface Assignment {
  readonly argument: RegionArgument;
  readonly initial: ValueName;
}

/** A region argument that is written with no type. It is an index unless the caller says otherwise. */
export const parseVariable = (parser: OpParser): RegionArgument => parser.argument({ type: indexType });

/** `(%a = %x, %b = %y)` */
export function parseAssignments(parser: OpParser): Assignment[] {
  return parser.delimited("(", ")", () => {
    const argument = parseVariable(parser);
    parser.expect("=");
    return { argument, initial: parser.operand() };
  });
}

/** Gives each assignment its type. A wrong number of types is reported at `offset`. */
export function resolveAssignments(
  parser: OpParser,
  assignments: readonly Assignment[],
  types: readonly Type[],
  offset: number = parser.nameOffset,
): { entryArguments: RegionArgument[]; initials: Value[] } {
  if (assignments.length !== types.length)
    parser.fail(
      `the loop has ${counted(assignments.length, "initial value")}, but ${counted(types.length, "type")}`,
      offset,
    );
  return {
    entryArguments: assignments.map(({ argument }, i) => ({ ...argument, type: types[i] })),
    initials: assignments.map(({ initial }, i) => parser.resolve(initial, types[i])),
  };
}

/** `prefix(%a = %x, %b = %y)`, or nothing if there are none. */
export function printAssignments(
  printer: OpPrinter,
  prefix: string,
  args: readonly Value[],
  initials: readonly Value[],
): void {
  if (initials.length === 0) return;
  printer.text(prefix).text("(");
  printer.list(initials, (initial, i) => printer.value(args[i]).text(" = ").value(initial)).text(")");
}

/** ` -> (t, u)`, with parentheses even around one type, or nothing if there are none. */
export function printResultTypes(printer: OpPrinter, results: readonly Value[]): void {
  if (results.length > 0) printer.text(" -> (").typesOf(results).text(")");
}

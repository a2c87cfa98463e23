import {
  Block,
  type Directive,
  type OpParser,
  type OpPrinter,
  Region,
  type Value,
  type ValueName,
} from "@irc/ir-core";
import { VARIADICITIES, type Variadicity } from "./types.ts";

/** An example of some operations, inside the definitions that they need around them. */
export function within(kind: "type" | "operation", ...lines: string[]): string {
  return `irdl.dialect @d {\n  irdl.${kind} @x {\n${lines.map((line) => `    ${line}\n`).join("")}  }\n}`;
}

/** A body of one block, which is left out when it is empty. */
export const Body: Directive = {
  parse(parser) {
    const region = parser.at("{") ? parser.region() : new Region();
    if (region.isEmpty) region.insert(new Block());
    return [region];
  },
  print(printer, _op, region: Region) {
    if (!region.entry.isEmpty) printer.region(region);
  },
};

function parseNamed(parser: OpParser, takesVariadicity: boolean): [ValueName[], string[], Variadicity[]] {
  const items = parser.delimited("(", ")", () => {
    const name = parser.keyword();
    parser.expect(":");
    const variadicity = takesVariadicity && parser.sees("keyword") ? parser.oneOf(VARIADICITIES) : "single";
    return { name, variadicity, value: parser.operand() };
  });
  return [items.map((it) => it.value), items.map((it) => it.name), items.map((it) => it.variadicity)];
}

function printNamed(
  printer: OpPrinter,
  _op: unknown,
  values: readonly Value[],
  names: readonly string[],
  variadicities: readonly Variadicity[] = [],
): void {
  const word = (i: number): string =>
    (variadicities[i] ?? "single") === "single" ? "" : `${variadicities[i]} `;
  printer
    .text("(")
    .list(values, (value, i) => printer.text(`${names[i]}: ${word(i)}`).value(value))
    .text(")");
}

/** `(a: %0, b: %1)` */
export const Named: Directive = {
  parse: (parser) => parseNamed(parser, false).slice(0, 2),
  print: printNamed,
};

/** `(a: %0, b: optional %1)` */
export const Grouped: Directive = { parse: (parser) => parseNamed(parser, true), print: printNamed };

/** `{"a" = %0}`, or nothing. */
export const Assigned: Directive = {
  parse(parser) {
    const item = (): { name: string; value: ValueName } => {
      const name = parser.string();
      parser.expect("=");
      return { name, value: parser.operand() };
    };
    const items = parser.at("{") ? parser.delimited("{", "}", item) : [];
    return [items.map((it) => it.value), items.map((it) => it.name)];
  },
  print(printer, _op, values: readonly Value[], names: readonly string[]) {
    if (values.length === 0) return;
    printer
      .text("{")
      .list(values, (value, i) => printer.string(names[i]).text(" = ").value(value))
      .text("}");
  },
};

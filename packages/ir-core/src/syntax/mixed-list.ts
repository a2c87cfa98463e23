// Lists such as `[%a, 4, %b]`. They are stored as numbers, with `DYNAMIC` for each operand, and the operands.
import type { Value } from "../ir/value.ts";
import type { Directive, ValueName } from "./op-syntax.ts";
import { DYNAMIC } from "./printer.ts";

/** An index that is either known or computed. */
export type Mixed = Value | number;

export function joinMixed(statics: readonly number[], dynamics: readonly Value[]): Mixed[] {
  let next = 0;
  return statics.map((value) => (value === DYNAMIC ? dynamics[next++] : value));
}

export function splitMixed<Dynamic extends Value | ValueName>(
  items: readonly (Dynamic | number)[],
): { statics: number[]; dynamics: Dynamic[] } {
  return {
    statics: items.map((item) => (typeof item === "number" ? item : DYNAMIC)),
    dynamics: items.filter((item): item is Dynamic => typeof item !== "number"),
  };
}

/** For `custom<Name>($dynamic, $static)`, where the first is variadic and the second a dense array. */
export function mixedListDirective(brackets: "[]" | "()" = "[]"): Directive {
  const [open, close] = brackets;
  return {
    parse(parser) {
      const items = parser.delimited(open, close, () =>
        parser.sees("value") ? parser.operand() : parser.smallInteger(),
      );
      const { statics, dynamics } = splitMixed(items);
      return [dynamics, statics];
    },
    print(printer, _op, dynamics: readonly Value[], statics: readonly number[]) {
      printer
        .text(open)
        .list(joinMixed(statics, dynamics), (item) =>
          typeof item === "number" ? printer.integer(item) : printer.value(item),
        );
      printer.text(close);
    },
  };
}

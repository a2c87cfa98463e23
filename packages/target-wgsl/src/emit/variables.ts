// The variables that stand for the results of conditionals and for the values that loops carry.
import type { Value } from "@irc/ir-core";
import { convert, type Expression, scalarOf } from "./expression.ts";
import { nameOf, type Writer } from "./writer.ts";

export function declareVariable(value: Value, w: Writer, initial?: Value): Expression {
  const type = scalarOf(value.type);
  const variable = w.declare(
    "var",
    nameOf(value) ?? (initial ? "carried" : "result"),
    initial ? w.get(initial, type) : type,
  );
  w.bind(value, variable);
  return variable;
}

/** Assigns all at once: each value is that from before any assignment. */
export function assign(variables: readonly Expression[], values: readonly Expression[], w: Writer): void {
  const overwritten = new Set<string>();
  const statements = variables.flatMap(({ text: name, type }, i) => {
    const value = convert(values[i], type);
    if (value.text === name) return [];
    const isStale = value.text.match(/\w+/g)?.some((word) => overwritten.has(word));
    overwritten.add(name);
    return `${name} = ${(isStale ? w.declare("let", `next_${name}`, value) : value).text};`;
  });
  for (const statement of statements) w.line(statement);
}

// The decorations that a variable's syntax has words for.
import {
  type AsmParser,
  type DictionaryAttr,
  i32,
  IntegerAttr,
  type Operation,
  type OpPrinter,
  StringAttr,
} from "@irc/ir-core";
import { parenthesised } from "./support.ts";

/** `bind(set, binding) built_in("Name") {attributes}`, each part optional. */
export function parseVariableAttributes(parser: AsmParser): DictionaryAttr {
  const number = (): IntegerAttr => IntegerAttr.get(i32, parser.smallInteger());
  const binding =
    parser.accept("bind") && parenthesised(parser, () => [number(), (parser.expect(","), number())]);
  const builtIn = parser.accept("built_in") && StringAttr.get(parenthesised(parser, () => parser.string()));
  const attributes = parser.attrDict();
  const bound = binding
    ? attributes.with("descriptor_set", binding[0]).with("binding", binding[1])
    : attributes;
  return builtIn ? bound.with("built_in", builtIn) : bound;
}

export function printVariableAttributes(printer: OpPrinter, op: Operation, written: readonly string[]): void {
  const [set, binding, builtIn] = ["descriptor_set", "binding", "built_in"].map((name) => op.attribute(name));
  const isBound = set instanceof IntegerAttr && binding instanceof IntegerAttr;
  if (isBound) printer.text(` bind(${set.value}, ${binding.value})`);
  if (builtIn instanceof StringAttr) printer.text(" built_in(").string(builtIn.value).text(")");
  printer.attrDict(op, [...written, "built_in", ...(isBound ? ["descriptor_set", "binding"] : [])]);
}

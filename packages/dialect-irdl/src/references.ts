import type { Operation, SymbolRefAttr, SymbolTables } from "@irc/ir-core";
import { AttributeOp, DialectOp, Parameters, TypeOp } from "./ops/definitions.ts";

/** The `irdl.type` or `irdl.attribute` that `@dialect::@name` stands for. */
export function resolveElement(
  user: Operation,
  path: SymbolRefAttr,
  symbols: SymbolTables,
): Operation | undefined {
  const dialect = user.findParent((op) => op.is(DialectOp));
  const found = dialect?.parentOp && symbols.resolve(dialect, path);
  return found?.is(TypeOp) || found?.is(AttributeOp) ? found : undefined;
}

export function parameterNamesOf(element: Operation): readonly string[] {
  return element.regions[0].entry.operations.flatMap((op) => Parameters.match(op)?.names ?? []);
}

import {
  type Operation,
  SymbolOp,
  symbolNameOf,
  symbolReferencesOf,
  symbolTable,
  type SymbolTables,
  visibilityOf,
} from "@irc/ir-core";

const isTable = (op: Operation): boolean => op.has(symbolTable);

/**
 * Calls `visit` with each symbol that `user` itself refers to, and each table on the way to one.
 * An unknown operation around it is taken not to be a table, which can only find too many.
 */
export function forEachReferent(
  user: Operation,
  symbols: SymbolTables,
  visit: (symbol: Operation) => void,
): void {
  const references = symbolReferencesOf(user);
  if (references.length === 0) return;
  const start = user.findParent(isTable) ?? user;
  for (const { path } of references) {
    let scope: Operation | undefined = start;
    for (const name of path) {
      scope = scope && isTable(scope) ? symbols.resolveIn(scope, name) : undefined;
      if (scope) visit(scope);
    }
  }
}

export function isSymbol(op: Operation): boolean {
  return SymbolOp.of(op) !== undefined && symbolNameOf(op) !== undefined;
}

/** Whether `symbol` can go once nothing in `root` refers to it, because nothing outside can. */
export function isDiscardableWithin(symbol: Operation, root: Operation): boolean {
  if (!isSymbol(symbol) || symbol.hasUses || !SymbolOp.of(symbol)?.isDiscardable(symbol)) return false;
  for (let op: Operation | undefined = symbol; op; op = op.parentOp) {
    if (!op.parentOp || !isSymbol(op) || visibilityOf(op) === "private") return true;
    if (op === root) break;
  }
  return false;
}

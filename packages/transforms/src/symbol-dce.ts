import { type Operation, symbolTable, SymbolTables } from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";
import { forEachReferent, isDiscardableWithin } from "./symbol-uses.ts";

/** The outermost symbols in `root` that nothing live refers to. */
function deadSymbols(root: Operation): Operation[] {
  const symbols = new SymbolTables();
  const live = new Set([root]);
  const doubtful: Operation[] = [];
  const keep = (symbol: Operation): void => void live.add(symbol);
  for (const start of live) {
    if (!root.contains(start)) continue;
    start.walk((op) => {
      if (op !== start && op.parentOp?.has(symbolTable)) {
        if (isDiscardableWithin(op, root)) doubtful.push(op);
        else keep(op);
        return "skip";
      }
      return forEachReferent(op, symbols, keep);
    }, "pre");
  }
  return doubtful.filter((symbol) => !live.has(symbol));
}

export const symbolDce = definePass("symbol-dce", {
  summary: "Erases the symbols that cannot be reached from outside or from anything that stays.",
  anchor: symbolTable,
  statistics: { erased: "Symbols erased" },
  run(op, { statistics }) {
    const dead = deadSymbols(op);
    for (const symbol of dead) symbol.erase();
    statistics.erased += dead.length;
    return dead.length > 0;
  },
});

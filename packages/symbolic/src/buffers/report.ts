import { type Expr, printExpr } from "@irc/arith-simplify";
import type { AnalysisReport, Fact, Names, Subject } from "@irc/dataflow";
import { attachBuiltInDialects } from "../dialects/index.ts";
import { substitute } from "../expressions.ts";

import { forEachBufferUnit } from "./analysis.ts";
import type { Content } from "./content.ts";
import { DeadStores } from "./dead-stores.ts";
import { type ElementSets, positionOfAxis } from "./elements.ts";
import type { Claim } from "./flow.ts";
import { KnownValues } from "./known-values.ts";

/** Words facts with the names that the printed IR has. An element's indices are `i0`, `i1` and so on. */
class Wording {
  private readonly sets: ElementSets;
  private readonly names: Names;

  constructor(sets: ElementSets, names: Names) {
    this.sets = sets;
    this.names = names;
  }

  content({ value, constant, formula }: Content): string {
    if (formula) return this.expr(formula.expr);
    return constant?.attribute.toString() ?? (value ? this.names(value) : "unknown");
  }

  claims(claims: readonly Claim[]): Fact {
    const data = claims.map(({ buffer, where, content = {} }) => ({
      element: `${this.names(buffer)}[${buffer.type.shape.map((_, i) => `i${i}`).join(", ")}]`,
      value: this.content(content),
      where: this.expr(this.sets.analyzer.simplify(where)),
    }));
    const lines = data.map(
      ({ element, value, where }) => `${element} = ${value}${where === "true" ? "" : ` where ${where}`}`,
    );
    return { text: `then ${lines.join("; ")}`, data };
  }

  private expr(expr: Expr): string {
    const { pool, byExpr } = this.sets.variables;
    const named = (leaf: Expr): Expr | undefined => {
      if (leaf.name === "") return undefined;
      const value = byExpr.get(leaf)?.value;
      return pool[leaf.isBoolean ? "flag" : "variable"](
        value ? this.names(value) : `i${positionOfAxis(leaf)}`,
      );
    };
    return printExpr(substitute(pool, expr, named));
  }
}

export const bufferValuesReport: AnalysisReport = {
  summary:
    "What each store, loop and conditional leaves in memory, which loads are known, and which stores are needless.",
  run(root, options) {
    attachBuiltInDialects(root.context);
    const facts = new Map<Subject, (names: Names) => Fact>();
    forEachBufferUnit(root, options, (unit) => {
      const { sets, established, loads, idleStores } = unit.follow(KnownValues);
      const wording = (names: Names): Wording => new Wording(sets, names);
      for (const [op, claims] of established)
        if (claims.length > 0) facts.set(op, (names) => wording(names).claims(claims));
      for (const [load, content] of loads)
        facts.set(load.result(), (names) => `is ${wording(names).content(content)}`);
      for (const store of unit.follow(DeadStores).stores) facts.set(store, () => "is never read");
      for (const store of idleStores) facts.set(store, () => "writes what is already there");
    });
    return { describe: (subject, names) => facts.get(subject)?.(names) };
  },
};

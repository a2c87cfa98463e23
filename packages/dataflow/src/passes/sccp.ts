import { constantLike, isTriviallyDead, type Operation, type Value } from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";
import { ConstantPool } from "@irc/rewrite";
import { ConstantPropagation } from "../analyses/constants.ts";
import { solve } from "../solver/solver.ts";
import { forEachDefinition, replaceUses } from "./definitions.ts";

export const sccp = definePass("sccp", {
  summary: "Replaces the values that are constant on every path that can run, across branches and calls.",
  statistics: { replaced: "values replaced by constants" },
  run(root, { statistics }) {
    const constants = solve(root, ConstantPropagation);
    const pool = new ConstantPool(root);
    const isConstant = (value: Value): boolean => constants.constantOf(value) !== undefined;
    const replace = (value: Value): boolean => {
      const known = value.hasUses ? constants.stateOf(value) : undefined;
      if (typeof known !== "object" || !known.dialect || !value.block) return false;
      const constant = pool.get(value.block, known.dialect, known.value, value.type);
      if (constant) statistics.replaced++;
      return !!constant && replaceUses(value, constant);
    };
    const isObsolete = (op: Operation): boolean => op.results.every(isConstant) && isTriviallyDead(op);

    let changed = false;
    forEachDefinition(root, {
      argument: (argument) => void (changed = replace(argument) || changed),
      operation(op) {
        if (op.has(constantLike)) return void pool.adopt(op);
        for (let i = 0; i < op.resultCount; i++) changed = replace(op.result(i)) || changed;
        if (op.hasUses || !isObsolete(op)) return;
        op.erase();
        changed = true;
      },
    });
    return changed || pool.hasChanged;
  },
});

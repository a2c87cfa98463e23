import { type Operation, UnrealizedConversionCast } from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";
import { reconcileCasts, Rewriter } from "@irc/rewrite";

export const reconcileUnrealizedCasts = definePass("reconcile-unrealized-casts", {
  summary: "Removes the unrealized conversion casts that cancel out or are unused.",
  run(root) {
    const casts: Operation[] = [];
    root.walk((op) => void (op.is(UnrealizedConversionCast) && casts.push(op)));
    return reconcileCasts(new Rewriter(root.context), casts).length < casts.length;
  },
});

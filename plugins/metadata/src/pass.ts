import { solve } from "@irc/dataflow";
import { DictionaryAttr } from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";
import { agreed, MetadataAnalysis } from "./analysis.ts";

export const propagateMetadata = definePass("propagate-metadata", {
  summary: "Adds to each operation's `metadata` the entries that reach its results.",
  statistics: { annotated: "Operations whose metadata grew" },
  run(root, { statistics }) {
    const analysis = solve(root, MetadataAnalysis);
    const before = statistics.annotated;
    root.walk((op) => {
      const own = op.attribute("metadata") ?? DictionaryAttr.empty;
      const states = op.results.flatMap((result) => analysis.stateOf(result) ?? []);
      if (states.length === 0 || !(own instanceof DictionaryAttr)) return;
      const reaching = states.reduce((all, each) => analysis.join(all, each));
      const all = agreed(new Map([...reaching, ...own.entries]));
      if (all === own) return;
      op.setAttribute("metadata", all);
      statistics.annotated++;
    });
    return statistics.annotated > before;
  },
});

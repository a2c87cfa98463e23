import { toGraphviz } from "@irc/graphviz";
import { booleanOption, definePass, integerOption } from "@irc/pass-manager";
import { writeStderr } from "../streams.ts";

export const viewOpGraph = definePass("view-op-graph", {
  summary: "Writes the IR to standard error as a Graphviz graph.",
  options: {
    maxLabelLen: integerOption("How many characters of a type or attribute to show.", 20, { min: 1 }),
    printAttrs: booleanOption("Whether to show attributes.", true),
    printControlFlowEdges: booleanOption("Whether to draw the order of operations, and branches."),
    printDataFlowEdges: booleanOption("Whether to draw an edge from each value to its uses.", true),
    printResultTypes: booleanOption("Whether to show the types of values.", true),
  },
  run(op, { options }) {
    const graph = toGraphviz(op, {
      maxTextLength: options.maxLabelLen,
      attributes: options.printAttrs,
      controlFlow: options.printControlFlowEdges,
      dataFlow: options.printDataFlowEdges,
      types: options.printResultTypes,
    });
    writeStderr(graph);
    return false;
  },
});

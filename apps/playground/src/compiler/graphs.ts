import { SourceIndex } from "@irc/asm-parser";
import { toGraphviz } from "@irc/graphviz";
import { drawControlFlow } from "./control-flow.ts";
import { drawDataFlow } from "./data-flow.ts";
import { functionsIn } from "./functions.ts";
import type { Job } from "./job.ts";
import type { Picture } from "./layout.ts";
import { Listing } from "./listing.ts";

export type GraphKind = "control" | "data";

export interface FunctionGraph {
  readonly functions: readonly string[];
  /** The one that was asked for, or else the first. */
  readonly chosen: string;
  readonly picture: Picture | undefined;
  readonly dot: string;
}

export async function graphOf(job: Job, kind: GraphKind, wanted: string): Promise<FunctionGraph> {
  const index = new SourceIndex();
  const root = await job.parse(index);
  const functions = functionsIn(root);
  if (functions.size === 0) functions.set(root.name, root);
  const [chosen, scope] = [...functions].find(([name]) => name === wanted) ?? [...functions][0];
  const draw = kind === "control" ? drawControlFlow : drawDataFlow;
  return {
    functions: [...functions.keys()],
    chosen,
    picture: await job.attempt(() => draw(scope, new Listing(job.source, index, root)).layOut()),
    dot: toGraphviz(scope, { controlFlow: kind === "control", dataFlow: kind === "data" }),
  };
}

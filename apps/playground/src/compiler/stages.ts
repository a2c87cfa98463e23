import { print } from "@irc/asm-parser";
import type { Operation } from "@irc/ir-core";
import { appendPipeline, parsePipeline, PassManager, type PassStep } from "@irc/pass-manager";
import type { Job } from "./job.ts";
import { PIPELINE_FILE } from "./names.ts";

/** The IR as it was read, or as a pass left it. */
export interface Stage {
  readonly name: string;
  /** The pass with its nesting and all its options. */
  readonly pipeline: string;
  readonly text: string;
  readonly operations: number;
  /** With the verification that follows. */
  readonly milliseconds: number;
  readonly statistics: readonly (readonly [description: string, count: number])[];
}

const FLAG = /--([^\s=]+)(?:=(?:'([^']*)'|"([^"]*)"|(\S*)))?\s*/g;

/** Turns `--cse --canonicalize='top-down=false'`, as pasted from a shell, into a pipeline's text. */
function withoutFlags(text: string): string {
  if (!text.trimStart().startsWith("--")) return text;
  const step = (_: string, name: string, single?: string, double?: string, bare?: string): string => {
    const options = single ?? double ?? bare;
    if (name === "pass-pipeline") return `${options},`;
    return options === undefined ? `${name},` : `${name}{${options}},`;
  };
  return text.replace(FLAG, step).replace(/,$/, "");
}

async function managerFor(job: Job, root: Operation, text: string): Promise<PassManager> {
  const source = job.quotable(PIPELINE_FILE, withoutFlags(text));
  if (source.text().trimStart().startsWith(`${root.name}(`)) return parsePipeline(source, job.context);
  const manager = new PassManager(root.name);
  await appendPipeline(manager, source, job.context);
  return manager;
}

const passesOf = (part: PassStep | PassManager): PassStep[] =>
  "pass" in part ? [part] : part.steps.flatMap(passesOf);

function copyInto(manager: PassManager, part: PassStep | PassManager): void {
  if ("pass" in part) return void manager.add(part.pass, part.options);
  const nested = manager.nest(part.anchor);
  for (const step of part.steps) copyInto(nested, step);
}

/**
 * A manager for each pass, so that the whole module can be seen between two passes that share a nesting.
 * `any(…)` stays whole, because its passes choose together which operations it runs on.
 */
function split(manager: PassManager, anchors: readonly string[] = []): PassManager[] {
  const path = [...anchors, manager.anchor];
  return manager.steps.flatMap((step) => {
    if (step instanceof PassManager && step.anchor !== "any") return split(step, path);
    const top = new PassManager(path[0]);
    copyInto(
      path.slice(1).reduce((outer, anchor) => outer.nest(anchor), top),
      step,
    );
    return [top];
  });
}

function snapshot(root: Operation, start: number): Pick<Stage, "text" | "operations" | "milliseconds"> {
  const milliseconds = performance.now() - start;
  let operations = 0;
  root.walk(() => void operations++);
  return { text: print(root), operations, milliseconds };
}

function runStage(manager: PassManager, root: Operation): Stage {
  const start = performance.now();
  manager.run(root);
  const passes = passesOf(manager);
  return {
    ...snapshot(root, start),
    name: passes.map(({ pass }) => pass.name).join(", "),
    pipeline: String(manager),
    statistics: passes.flatMap(({ pass, statistics }) =>
      Object.entries(pass.statistics ?? {}).map(
        ([key, description]) => [description, statistics[key]] as const,
      ),
    ),
  };
}

/** If a pass fails, the stages before it are still given. */
export async function stagesOf(job: Job, pipeline: string): Promise<Stage[]> {
  const start = performance.now();
  const root = await job.parse();
  const stages: Stage[] = [{ ...snapshot(root, start), name: "input", pipeline: "", statistics: [] }];
  await job.attempt(async () => {
    const manager = await managerFor(job, root, pipeline);
    await job.context.loadDialects(manager.dialects.map((it) => (typeof it === "string" ? it : it.name)));
    for (const part of split(manager)) stages.push(runStage(part, root));
  });
  return stages;
}

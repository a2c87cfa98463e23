import { PassManager, spellingOf } from "@irc/pass-manager";

/** The counters of each pass, nested as the pipeline is. */
export function statisticsOf(manager: PassManager, indent: string = "  "): string[] {
  return manager.steps.flatMap((step) =>
    step instanceof PassManager
      ? [`${indent}'${step.anchor}' pipeline`, ...statisticsOf(step, `${indent}  `)]
      : [
          indent + step.pass.name,
          ...Object.entries(step.pass.statistics ?? {}).map(
            ([key, summary]) => `${indent}  ${step.statistics[key]} ${spellingOf(key)}: ${summary}`,
          ),
        ],
  );
}

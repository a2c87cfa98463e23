import { type NamedPipeline, type Pass, spellingOf } from "@irc/pass-manager";
import { bullets, byName, code, entry, page, prose, section } from "./markdown.ts";

function factsOf(step: Pass | NamedPipeline): string[] {
  const { anchor, statistics = {} } = "run" in step ? step : ({} as Partial<Pass>);
  const options = Object.entries(step.options ?? {}).map(([key, option]) => {
    const value = option.default === undefined ? "" : option.print(option.default);
    const byDefault = ["", "{}", '""'].includes(value) ? "" : ` The default is ${code(value)}.`;
    return `${code(`${spellingOf(key)}=<${option.valueName}>`)}: ${prose(option.summary)}${byDefault}`;
  });
  return [
    ...(anchor === undefined ? [] : [`Runs on ${code(typeof anchor === "string" ? anchor : anchor.name)}.`]),
    ...options,
    ...Object.entries(statistics).map(([key, what]) => `Statistic ${code(spellingOf(key))}: ${prose(what)}`),
  ];
}

export function passSection(title: string, steps: readonly (Pass | NamedPipeline)[]): string[] {
  return section(
    title,
    byName(steps).flatMap((step) => [...entry(`--${step.name}`, step), ...bullets(factsOf(step))]),
  );
}

/** A Markdown page on passes and pipelines, with their options. */
export function passReference(steps: readonly (Pass | NamedPipeline)[]): string {
  return page([
    "# General passes",
    ...passSection(
      "Passes",
      steps.filter((step) => "run" in step),
    ),
    ...passSection(
      "Pipelines",
      steps.filter((step) => !("run" in step)),
    ),
  ]);
}

import type { Stage } from "../src/compiler/stages.ts";
import { duration, html } from "./dom.ts";

const METER_PIXELS = 72;

const ops = (count: number): string => `${count} ${count === 1 ? "op" : "ops"}`;

function changeOf(stage: Stage, before: Stage | undefined): HTMLElement {
  if (!before) return html("span", {}, ops(stage.operations));
  if (stage.text === before.text) return html("span", {}, "no change");
  const added = stage.operations - before.operations;
  const sign = added > 0 ? "+" : added < 0 ? "−" : "±";
  return html("span", { class: "change" }, sign + ops(Math.abs(added)));
}

export function stageButtons(stages: readonly Stage[]): HTMLButtonElement[] {
  const slowest = Math.max(...stages.slice(1).map(({ milliseconds }) => milliseconds), Number.EPSILON);
  return stages.map((stage, i) => {
    const meter = html("span", { class: "meter" });
    meter.style.width = `${i === 0 ? 0 : (METER_PIXELS * stage.milliseconds) / slowest}px`;
    const statistics = stage.statistics.map(([description, count]) => `${description}: ${count}`);
    return html(
      "button",
      { class: "stage", title: [stage.pipeline || "Reading and verifying", ...statistics].join("\n") },
      html("span", { class: "name" }, stage.name),
      html(
        "span",
        { class: "figures" },
        changeOf(stage, stages[i - 1]),
        html("span", {}, duration(stage.milliseconds)),
      ),
      meter,
    );
  });
}

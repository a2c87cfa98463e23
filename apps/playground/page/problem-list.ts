import { INPUT_FILE } from "../src/compiler/names.ts";
import type { Place, Problem } from "../src/compiler/problems.ts";
import { button, html } from "./dom.ts";

const MOST_LISTED = 50;

/** One that points into the input is a button that goes there. */
export function listProblems(
  holder: HTMLElement,
  problems: readonly Problem[],
  reveal: (place: Place) => void,
): void {
  const items = problems.slice(0, MOST_LISTED).map(({ severity, report, place }) => {
    const attributes = { class: `problem ${severity}` };
    return place?.file === INPUT_FILE
      ? button(report, () => reveal(place), attributes)
      : html("div", attributes, report);
  });
  const unlisted = problems.length - items.length;
  holder.replaceChildren(
    ...items,
    ...(unlisted > 0 ? [html("div", { class: "problem" }, `and ${unlisted} more`)] : []),
  );
}

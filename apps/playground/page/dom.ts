// Strings become text nodes here and nowhere become markup, which the page's Trusted Types policy enforces.

type Child = Node | string;
type Attributes = Readonly<Record<string, string | number>>;

function filled<E extends Element>(made: E, attributes: Attributes, children: readonly Child[]): E {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export const byId = <E extends HTMLElement = HTMLElement>(id: string): E => document.getElementById(id) as E;

export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const made = html("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", onClick);
  return made;
}

export type Choice = string | readonly [value: string, label: string];

/** Offers `choices`, and returns the value that is selected: `wanted`, or else the first. */
export function offer(select: HTMLSelectElement, choices: readonly Choice[], wanted: string): string {
  const pairs = choices.map((choice) => (typeof choice === "string" ? [choice, choice] : choice));
  select.replaceChildren(...pairs.map(([value, label]) => new Option(label, value, false, value === wanted)));
  return select.value;
}

export function menu(label: string, onChange: (value: string) => void): HTMLSelectElement {
  const select = html("select", { "aria-label": label, title: label });
  select.addEventListener("change", () => onChange(select.value));
  return select;
}

export function download(name: string, content: string | Uint8Array): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  html("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export const duration = (milliseconds: number): string =>
  milliseconds < 1000
    ? `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`
    : `${(milliseconds / 1000).toFixed(2)} s`;

import { html } from "./dom.ts";

const ROLES = {
  tab: { group: "tablist", state: "aria-selected" },
  radio: { group: "radiogroup", state: "aria-checked" },
} as const;

/** A row of buttons of which one is chosen. It is one tab stop, and the arrow keys move within it. */
export class Choices {
  readonly element: HTMLElement;
  private readonly role: keyof typeof ROLES;
  private readonly onChoose: (index: number) => void;
  private buttons: HTMLButtonElement[] = [];

  constructor(role: keyof typeof ROLES, label: string, onChoose: (index: number) => void) {
    this.role = role;
    this.onChoose = onChoose;
    this.element = html("div", { role: ROLES[role].group, "aria-label": label });
    this.element.addEventListener("keydown", (event) => {
      const { length } = this.buttons;
      const at = this.buttons.indexOf(event.target as HTMLButtonElement);
      const moves: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
      if (!Object.hasOwn(moves, event.key) || event.altKey) return;
      event.preventDefault();
      this.buttons[(moves[event.key] + length) % length].click();
    });
  }

  offer(buttons: HTMLButtonElement[]): void {
    const hadFocus = this.element.contains(document.activeElement);
    const at = this.buttons.findIndex(({ tabIndex }) => tabIndex === 0);
    buttons.forEach((button, i) => {
      button.role = this.role;
      button.addEventListener("click", () => {
        button.focus();
        this.onChoose(i);
      });
    });
    this.element.replaceChildren(...(this.buttons = buttons));
    if (hadFocus) (buttons[at] ?? buttons.at(-1))?.focus();
  }

  mark(index: number): void {
    this.buttons.forEach((button, i) => {
      button.setAttribute(ROLES[this.role].state, String(i === index));
      button.tabIndex = i === index ? 0 : -1;
    });
  }
}

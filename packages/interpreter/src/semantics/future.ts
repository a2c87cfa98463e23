import { Trap } from "./trap.ts";
import type { RuntimeValue } from "./values.ts";

/** Something that a task can wait for. Unlike a promise, it tells its listeners at once. */
export class Future {
  value: RuntimeValue = undefined;
  private listeners: (() => void)[] | undefined = [];

  get isSettled(): boolean {
    return this.listeners === undefined;
  }

  settle(value?: RuntimeValue): this {
    const { listeners } = this;
    if (!listeners) throw new Trap("undefined", "completes something that is complete already");
    this.value = value;
    this.listeners = undefined;
    for (const listener of listeners) listener();
    return this;
  }

  whenSettled(listener: () => void): void {
    if (this.listeners) this.listeners.push(listener);
    else listener();
  }
}

import type { Operation } from "@irc/ir-core";
import type { Registers, Routine, Slot, Step } from "../semantics/code.ts";

export interface CompiledRoutine extends Routine {
  readonly parameters: readonly Slot[];
  readonly steps: readonly Step[];
  /** The operation that each step belongs to. */
  readonly owners: readonly Operation[];
  /** What the registers hold on entry: the constants. */
  readonly template: Readonly<Registers>;
}

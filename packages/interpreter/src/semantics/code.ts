// An operation runs as steps: closures that are made once and work on numbered registers. Regions and loops
// become jumps within one flat list, so a task is only data and can be set aside between any two steps.
import {
  type Attribute,
  type Block,
  defineOpInterface,
  type Mixed,
  type Operation,
  type OpInterface,
  type Region,
  type Type,
  type Value,
} from "@irc/ir-core";
import type { Machine, Task } from "./machine.ts";
import type { RuntimeValue } from "./values.ts";

/** The number of a register. */
export type Slot = number;
export type Registers = RuntimeValue[];

/** A place among the steps of a routine. */
export interface Label {
  readonly position: number;
}

/** Returns where to go next, or nothing for the following step. It stops the program by throwing a `Trap`. */
export type Step = (registers: Registers, task: Task) => Label | void;

/** Steps that can be called or started as a task, with registers of their own each time. */
export interface Routine {
  readonly parameters: readonly Slot[];
}

/** The routine that is being put together. */
export interface Code {
  readonly machine: Machine;

  /** The register of a value, or one that holds a number. */
  slot(value: Mixed): Slot;
  slots(values: readonly Mixed[]): Slot[];
  /** A register that belongs to no value. It starts out holding `initial`. */
  temporary(initial?: RuntimeValue): Slot;
  /** Makes `value` a constant, at no cost when the routine runs. */
  preset(value: Value, content: RuntimeValue): void;
  /** An attribute as a value. One that is not a number or a list of them stands for itself. */
  valueOf(attribute: Attribute): RuntimeValue;
  /** The bits in an integer type, or in its elements. */
  widthOf(type: Type): number;

  /** Adds a step. A fault in it is reported at the operation that is being compiled. */
  emit(step: Step): void;
  /** A label that is yet to be placed. */
  label(): Label;
  /** Puts a label, by default a new one, before the next step. */
  place(label?: Label): Label;
  labelOf(block: Block): Label;

  /**
   * Adds the steps of a region, whose arguments must have been set. `exit` adds those of each terminator
   * that leaves it, after which control goes to whatever is added next.
   */
  inline(region: Region, exit: (terminator: Operation) => void): void;
  /** Makes this terminator one that leaves its region. One that is `returnLike` needs no semantics for that. */
  leave(terminator: Operation): void;
  /** A separate routine. It may use no values from outside but `parameters`, and ends after its last step. */
  routine(parameters: readonly Value[], build: (code: Code) => void): Routine;
}

export interface SemanticsMethods {
  /** Adds steps that leave each result in its register. */
  compile(op: Operation, code: Code): void;
}

/** How an operation runs. Constants, calls and returns are known by their own traits and interfaces. */
export const Semantics: OpInterface<SemanticsMethods> = defineOpInterface("Semantics", {
  summary: "Lets the interpreter run an operation.",
});

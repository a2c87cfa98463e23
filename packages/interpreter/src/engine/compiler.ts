// Turns regions into flat lists of steps, asking each operation for its own.
import {
  type Attribute,
  type Block,
  cached,
  elementTypeOf,
  indexType,
  int,
  type IntegerType,
  type Mixed,
  type Operation,
  type Region,
  type Type,
  type Value,
} from "@irc/ir-core";
import { type Code, type Label, type Registers, Semantics, type Slot, type Step } from "../semantics/code.ts";
import { Trap } from "../semantics/trap.ts";
import type { RuntimeValue } from "../semantics/values.ts";
import { runtimeValueOf } from "./constants.ts";
import { compileByInterfaces } from "./defaults.ts";
import { blame } from "./errors.ts";
import type { Engine } from "./engine.ts";
import type { CompiledRoutine } from "./routine.ts";

interface MovableLabel {
  position: number;
}

/** Compiles a routine on behalf of `owner`. Running off its end returns nothing. */
export function compileRoutine(
  engine: Engine,
  owner: Operation,
  parameters: readonly Value[],
  build: (code: Code) => void,
): CompiledRoutine {
  const code = new Compiler(engine, owner);
  const slots = code.slots(parameters);
  build(code);
  code.emit((_, task) => task.return([]));
  return { parameters: slots, steps: code.steps, owners: code.owners, template: code.template };
}

class Compiler implements Code {
  readonly machine: Engine;
  readonly steps: Step[] = [];
  readonly owners: Operation[] = [];
  readonly template: Registers = [];
  private readonly slotsByValue = new Map<Value, Slot>();
  private readonly labels = new Map<Block, Label>();
  private current: Operation;
  private exit: ((terminator: Operation) => void) | undefined = undefined;

  constructor(machine: Engine, owner: Operation) {
    this.machine = machine;
    this.current = owner;
  }

  slot(value: Mixed): Slot {
    if (typeof value === "number") return this.temporary(int.from(value));
    return cached(this.slotsByValue, value, () => this.temporary());
  }

  slots(values: readonly Mixed[]): Slot[] {
    return values.map((value) => this.slot(value));
  }

  temporary(initial?: RuntimeValue): Slot {
    return this.template.push(initial) - 1;
  }

  preset(value: Value, content: RuntimeValue): void {
    this.template[this.slot(value)] = content;
  }

  valueOf(attribute: Attribute): RuntimeValue {
    return runtimeValueOf(attribute, (type) => this.widthOf(type));
  }

  widthOf(type: Type): number {
    const element = elementTypeOf(type);
    return element === indexType ? this.machine.indexWidth : (element as IntegerType).width;
  }

  emit(step: Step): void {
    this.steps.push(step);
    this.owners.push(this.current);
  }

  label(): Label {
    return { position: 0 };
  }

  place(label: Label = this.label()): Label {
    (label as MovableLabel).position = this.steps.length;
    return label;
  }

  labelOf(block: Block): Label {
    return cached(this.labels, block, () => this.label());
  }

  inline(region: Region, exit: (terminator: Operation) => void): void {
    const outer = this.exit;
    const end = this.label();
    this.exit = (terminator) => {
      exit(terminator);
      if (terminator.block !== region.last) this.emit(() => end);
    };
    for (let block = region.first; block; block = block.next) {
      if (block.incomingEdgeCount > 0) this.place(this.labelOf(block));
      this.observe(block, block.arguments);
      for (let op = block.first; op; op = op.next) this.compile(op);
    }
    this.place(end);
    this.exit = outer;
  }

  leave(terminator: Operation): void {
    this.exit?.(terminator);
  }

  routine(parameters: readonly Value[], build: (code: Code) => void): CompiledRoutine {
    return compileRoutine(this.machine, this.current, parameters, build);
  }

  private compile(op: Operation): void {
    const { current, exit } = this;
    this.current = op;
    this.observe(op, []);
    const start = this.steps.length;
    try {
      const semantics = Semantics.of(op);
      if (semantics) semantics.compile(op, this);
      else compileByInterfaces(op, this);
    } catch (error) {
      if (!(error instanceof Trap)) throw blame(op, error);
      // An operation that cannot run is a fault only if it is reached.
      this.steps.length = this.owners.length = start;
      this.exit = exit;
      this.emit(() => {
        throw error;
      });
    }
    if (op.resultCount > 0) this.observe(undefined, op.results);
    this.current = current;
  }

  /** Without an observer, no step is added. */
  private observe(reached: Operation | Block | undefined, values: readonly Value[]): void {
    const { observer } = this.machine;
    if (!observer) return;
    const slots = this.slots(values);
    this.emit((r) => {
      if (reached) observer.reached?.(reached);
      values.forEach((value, i) => observer.defined?.(value, r[slots[i]]));
    });
  }
}

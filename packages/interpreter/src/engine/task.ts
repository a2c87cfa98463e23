// The loop that runs steps. Calls push frames of our own, so the depth of the program's stack is not JavaScript's.
import { Diagnostic, type Operation } from "@irc/ir-core";
import type { Label, Registers, Routine, Slot } from "../semantics/code.ts";
import { Future } from "../semantics/future.ts";
import type { Task, TaskOptions } from "../semantics/machine.ts";
import { Lifetime } from "../semantics/memory.ts";
import { Trap } from "../semantics/trap.ts";
import type { RuntimeValue } from "../semantics/values.ts";
import type { Engine } from "./engine.ts";
import { blame, describeCalls, ExecutionError } from "./errors.ts";
import type { CompiledRoutine } from "./routine.ts";

interface Frame {
  readonly routine: CompiledRoutine;
  readonly registers: Registers;
  readonly caller: Frame | undefined;
  /** The caller's registers for the results. */
  readonly results: readonly Slot[];
  readonly depth: number;
  /** The registers of this frame and all below it. */
  readonly footprint: number;
  /** The step after the one that ran last. It is out of date while the frame is running. */
  position: number;
  lifetime: Lifetime | undefined;
}

/** What a step returns when the task has a new top frame, or has stopped. */
const SWITCH: Label = { position: -1 };
/** Keeps the recursion of a large function from using up the heap before it meets the limit on calls. */
const MOST_REGISTERS = 2 ** 25;

const stoppedIn = ({ routine, position }: Frame): Operation => routine.owners[Math.max(0, position - 1)];

export class EngineTask implements Task {
  readonly completion: Future = new Future();
  private readonly engine: Engine;
  private readonly options: TaskOptions;
  private frame: Frame | undefined = undefined;
  private isSuspended = false;

  constructor(engine: Engine, routine: Routine, args: readonly RuntimeValue[], options: TaskOptions) {
    this.engine = engine;
    this.options = options;
    this.call(routine, args, []);
  }

  get lifetime(): Lifetime {
    return ((this.frame as Frame).lifetime ??= new Lifetime());
  }

  set lifetime(lifetime: Lifetime) {
    (this.frame as Frame).lifetime = lifetime;
  }

  get operation(): Operation {
    return stoppedIn(this.frame as Frame);
  }

  get progress(): number[] {
    return this.frames.map(({ position }) => position);
  }

  /** Outermost first. */
  private get frames(): Frame[] {
    const frames: Frame[] = [];
    for (let frame = this.frame; frame; frame = frame.caller) frames.push(frame);
    return frames.reverse();
  }

  private get calls(): Diagnostic[] {
    return describeCalls(this.frames.slice(0, -1).map(stoppedIn));
  }

  call(callee: Routine, args: readonly RuntimeValue[], results: readonly Slot[]): Label {
    const routine = callee as CompiledRoutine;
    const caller = this.frame;
    const depth = (caller?.depth ?? 0) + 1;
    const footprint = (caller?.footprint ?? 0) + routine.template.length;
    if (depth > this.engine.maxCallDepth || (caller && footprint > MOST_REGISTERS))
      throw new Trap("limit", `overflows the call stack, at a depth of ${depth - 1}`);
    const registers = routine.template.slice();
    for (let i = 0; i < args.length; i++) registers[routine.parameters[i]] = args[i];
    this.frame = { routine, registers, caller, results, depth, footprint, position: 0, lifetime: undefined };
    return SWITCH;
  }

  return(values: RuntimeValue[]): Label {
    const { caller, results } = this.frame as Frame;
    this.frame = caller;
    if (caller) for (let i = 0; i < results.length; i++) caller.registers[results[i]] = values[i];
    else this.completion.settle(values);
    return SWITCH;
  }

  suspend(): Label {
    this.isSuspended = true;
    return SWITCH;
  }

  wait(future: Future): Label | undefined {
    if (future.isSettled) return undefined;
    future.whenSettled(() => this.engine.wake(this));
    return this.suspend();
  }

  fork({ position }: Label, future: Future): void {
    const frame = this.frame as Frame;
    const copy = new EngineTask(this.engine, frame.routine, [], this.options);
    copy.frame = {
      ...(copy.frame as Frame),
      registers: frame.registers.slice(),
      position,
      lifetime: frame.lifetime,
    };
    frame.lifetime = undefined;
    future.whenSettled(() => this.engine.wake(copy));
  }

  resume(): void {
    this.isSuspended = false;
    while (this.frame && !this.isSuspended) {
      const { frame } = this;
      this.runFrame(frame);
      if (frame.lifetime && this.frame === frame.caller) frame.lifetime.endedBy = stoppedIn(frame);
    }
  }

  fail(trap: Trap): ExecutionError {
    const op = this.operation;
    const { origin, describe } = this.options;
    const start = origin && origin !== op ? [new Diagnostic("note", origin, "started from here")] : [];
    return new ExecutionError(trap, op, [...this.calls, ...start], describe?.());
  }

  /** Steps are counted at jumps, since a run without one ends by itself. */
  private runFrame(frame: Frame): void {
    const { engine } = this;
    const {
      routine: { steps },
      registers,
    } = frame;
    let { position } = frame;
    try {
      for (let start = position; ;) {
        const next = steps[position++](registers, this);
        if (next === undefined) continue;
        if ((engine.stepsLeft -= position - start) < 0) {
          this.frame = frame;
          throw new Trap("limit", `is where the program was stopped, after ${engine.maxSteps} steps`);
        }
        if (next === SWITCH) break;
        start = position = next.position;
      }
      frame.position = position;
    } catch (error) {
      frame.position = position;
      if (error instanceof Trap) throw this.fail(error);
      // A task that this one was running has failed.
      if (error instanceof ExecutionError) throw error.addNotes(this.calls);
      throw blame(stoppedIn(frame), error);
    }
  }
}

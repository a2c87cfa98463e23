// What running code sees of the engine.
import type { Operation, SymbolTables } from "@irc/ir-core";
import type { Label, Routine, Slot } from "./code.ts";
import type { Future } from "./future.ts";
import type { Lifetime, Memory } from "./memory.ts";
import type { Trap } from "./trap.ts";
import type { RuntimeValue } from "./values.ts";

/** State or a setting that a dialect keeps for each machine. An embedder may supply its own in its place. */
export type Service<T> = (machine: Machine) => T;

export interface TaskOptions {
  /** The operation that starts the task. */
  readonly origin?: Operation;
  /** Names the task in faults, as in "thread 3". */
  readonly describe?: () => string;
}

export interface Machine {
  readonly indexWidth: number;
  readonly symbols: SymbolTables;
  readonly memory: Memory;

  /** The result of `service`, which is called once. */
  get<T>(service: Service<T>): T;
  /** Writes the program's own output. */
  print(text: string): void;
  /** The body of a `Callable`. Its parameters are all the arguments of its entry block. */
  routineOf(callable: Operation): Routine;
  /** A task that starts once no other can go on. */
  spawn(routine: Routine, args: readonly RuntimeValue[], options?: TaskOptions): Task;
  /** A task that runs only when it is told to `resume`. */
  createTask(routine: Routine, args: readonly RuntimeValue[], options?: TaskOptions): Task;
  /** Lets tasks wait for something outside the machine. The program must have been called asynchronously. */
  adopt(promise: Promise<RuntimeValue>): Future;
}

/** A call stack. The methods that return a label are for steps, which must return it in turn. */
export interface Task {
  /** Settles with the task's results, as an array. */
  readonly completion: Future;
  /** How long the stack allocations that are made now will last. By default, until the routine returns. */
  lifetime: Lifetime;
  /** The operation in which a suspended task has stopped. */
  readonly operation: Operation;
  /** How far each routine on its stack has come, outermost first. A later operation has a higher number. */
  readonly progress: readonly number[];

  /** Runs until the task ends or is suspended. */
  resume(): void;
  /** Enters a routine, whose results will be put in these registers of the caller. */
  call(routine: Routine, args: readonly RuntimeValue[], results: readonly Slot[]): Label;
  return(results: RuntimeValue[]): Label;
  /** Stops until `resume`, and then goes on with the next step. */
  suspend(): Label;
  /** Goes on with the next step once `future` has settled. */
  wait(future: Future): Label | undefined;
  /** Makes a task of a copy of the current routine, to go on from `label` once `future` has settled. It takes over the stack allocations. */
  fork(label: Label, future: Future): void;
  /** The error to throw for a fault in a task that is suspended. */
  fail(trap: Trap): Error;
}

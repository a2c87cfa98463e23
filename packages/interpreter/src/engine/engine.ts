// Holds a program's state, and decides which of its tasks runs.
import {
  type Block,
  cached,
  Callable,
  indexType,
  type Operation,
  SymbolTables,
  type Value,
} from "@irc/ir-core";
import type { HostFunction } from "../host.ts";
import type { Routine, Slot } from "../semantics/code.ts";
import { Future } from "../semantics/future.ts";
import type { Machine, Service, TaskOptions } from "../semantics/machine.ts";
import { Memory } from "../semantics/memory.ts";
import { Trap } from "../semantics/trap.ts";
import type { RuntimeValue } from "../semantics/values.ts";
import { compileRoutine } from "./compiler.ts";
import { compileExternal } from "./defaults.ts";
import { callHost } from "./errors.ts";
import { EngineTask } from "./task.ts";

/** Watches a program run. Without one, the code has no trace of it. */
export interface Observer {
  /** A block is entered, or an operation is about to run. */
  reached?(place: Operation | Block): void;
  /** A result or an argument has been given a value. */
  defined?(value: Value, content: RuntimeValue): void;
}

export interface InterpreterOptions {
  /** Ends a call after this many steps. An operation takes about one. The default is no limit. */
  readonly maxSteps?: number | undefined;
  /** The default is 100,000. */
  readonly maxCallDepth?: number | undefined;
  /** The bits in an `index`. The default is 64. */
  readonly indexWidth?: number | undefined;
  /** Takes what the program prints. By default that is dropped. */
  readonly print?: ((text: string) => void) | undefined;
  /** Bodies for functions that the program only declares, by name. */
  readonly externals?: Readonly<Record<string, HostFunction>> | undefined;
  /** Replacements for the services of dialects, such as the device on which kernels run. */
  readonly services?: Iterable<readonly [Service<unknown>, unknown]> | undefined;
  readonly observer?: Observer | undefined;
}

export class Engine implements Machine {
  readonly indexWidth: number;
  readonly symbols: SymbolTables = new SymbolTables();
  readonly memory: Memory;
  readonly maxSteps: number;
  readonly maxCallDepth: number;
  readonly externals: Readonly<Record<string, HostFunction>>;
  readonly observer: Observer | undefined;
  stepsLeft: number;
  /** Whether the call that is under way can wait for promises. */
  isAsynchronous = false;
  private readonly output: InterpreterOptions["print"];
  private readonly services: Map<Service<unknown>, unknown>;
  private readonly routines = new Map<Operation, Routine>();
  private woken: EngineTask[] = [];
  private unstarted: EngineTask[] = [];
  /** Each ends after its future has settled. */
  private promises: Promise<unknown>[] = [];

  constructor(options: InterpreterOptions) {
    const { indexWidth = indexType.width, maxSteps = Infinity, maxCallDepth = 100_000, observer } = options;
    this.indexWidth = indexWidth;
    this.memory = new Memory(indexWidth);
    this.maxSteps = this.stepsLeft = maxSteps;
    this.maxCallDepth = Math.max(1, maxCallDepth);
    this.externals = options.externals ?? {};
    this.output = options.print;
    this.services = new Map(options.services);
    this.observer = observer && {
      reached: (place) => callHost(() => observer.reached?.(place)),
      defined: (value, content) => callHost(() => observer.defined?.(value, content)),
    };
  }

  get<T>(service: Service<T>): T {
    return cached(this.services, service, () => service(this)) as T;
  }

  print(text: string): void {
    callHost(() => this.output?.(text));
  }

  routineOf(callable: Operation): Routine {
    return cached(this.routines, callable, () => {
      const body = Callable.of(callable)?.body(callable);
      let parameters: Slot[] | undefined;
      const routine = compileRoutine(this, callable, body?.arguments ?? [], (code) => {
        if (!body) return void (parameters = compileExternal(callable, this, code));
        code.inline(body, ({ operands }) => {
          const results = code.slots(operands);
          code.emit((r, task) => task.return(results.map((slot) => r[slot])));
        });
      });
      return parameters ? { ...routine, parameters } : routine;
    });
  }

  createTask(routine: Routine, args: readonly RuntimeValue[], options: TaskOptions = {}): EngineTask {
    return new EngineTask(this, routine, args, options);
  }

  spawn(routine: Routine, args: readonly RuntimeValue[], options?: TaskOptions): EngineTask {
    const task = this.createTask(routine, args, options);
    this.unstarted.push(task);
    return task;
  }

  wake(task: EngineTask): void {
    this.woken.push(task);
  }

  adopt(promise: Promise<RuntimeValue>): Future {
    const future = new Future();
    const settled = promise.then((value) => future.settle(value));
    // A rejection is for whoever awaits it in its turn; until then it is not unhandled.
    settled.catch(() => undefined);
    if (!this.isAsynchronous)
      throw new Trap("unsupported", "must wait for a promise, so the program needs 'callAsync'");
    this.promises.push(settled);
    return future;
  }

  /** Forgets the tasks of an earlier call that failed. */
  begin(isAsynchronous: boolean): void {
    this.stepsLeft = this.maxSteps;
    this.isAsynchronous = isAsynchronous;
    this.woken = [];
    this.unstarted = [];
    this.promises = [];
  }

  /**
   * Runs tasks until none can go on, and returns the promises that some may be waiting for. Those that have
   * waited come first, and then the newest, so that nothing gets its order by luck from the order of starting.
   */
  drain(): Promise<unknown>[] {
    while (this.woken.length + this.unstarted.length > 0) {
      if (this.woken.length === 0) this.unstarted.pop()?.resume();
      for (const task of this.woken.splice(0)) task.resume();
    }
    return this.promises.splice(0);
  }
}

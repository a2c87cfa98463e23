import {
  Callable,
  type CallableMethods,
  counted,
  didYouMean,
  IRError,
  type Operation,
  symbolNameOf,
  type Type,
} from "@irc/ir-core";
import { Engine, type InterpreterOptions } from "./engine/engine.ts";
import { ExecutionError } from "./engine/errors.ts";
import type { EngineTask } from "./engine/task.ts";
import { fromHost, type HostValue, toHost } from "./host.ts";
import type { Machine } from "./semantics/machine.ts";
import { MemRef } from "./semantics/memref.ts";
import { Trap } from "./semantics/trap.ts";
import type { RuntimeValue } from "./semantics/values.ts";

/** A function that can be called, and its signature. */
export interface Entry {
  readonly operation: Operation;
  readonly name: string;
  readonly argumentTypes: readonly Type[];
  readonly resultTypes: readonly Type[];
}

/** Runs the functions of a verified module, which must not change meanwhile. Globals last from call to call. */
export class Interpreter {
  private readonly module: Operation;
  private readonly engine: Engine;

  constructor(module: Operation, options: InterpreterOptions = {}) {
    this.module = module;
    this.engine = new Engine(options);
  }

  get machine(): Machine {
    return this.engine;
  }

  /** Finds a function by its name, or by a path such as `inner::f`. */
  entry(name: string): Entry {
    let operation: Operation | undefined = this.module;
    const lookup = (table: Operation, part: string): Operation | undefined =>
      this.engine.symbols.resolveIn(table, part);
    for (const part of lookup(operation, name) ? [name] : name.split("::"))
      operation = operation && lookup(operation, part.replace(/^@/, ""));
    const methods: CallableMethods | undefined = operation && Callable.of(operation);
    if (!operation || !methods) {
      const siblings = this.module.regions[0]?.first?.operations ?? [];
      const names = siblings.flatMap((op) => (Callable.of(op)?.body(op) && symbolNameOf(op)) ?? []);
      const listed =
        names.length > 0 && names.length <= 8
          ? `; there ${names.length > 1 ? "are" : "is"} '${names.join("', '")}'`
          : "";
      throw new IRError(`there is no function called '${name}'${didYouMean(name, names) || listed}`);
    }
    if (!methods.body(operation)) throw new IRError(`the function '${name}' has no body`);
    return {
      operation,
      name,
      argumentTypes: methods.argumentTypes(operation),
      resultTypes: methods.resultTypes(operation),
    };
  }

  /** Runs a function and every task that it starts. A fault is thrown as an `ExecutionError`. */
  call(name: string, ...args: HostValue[]): HostValue[] {
    const finish = this.start(name, args, false);
    // A synchronous run refuses to wait, so nothing is left pending.
    void this.engine.drain();
    return finish();
  }

  /** Like `call`, for a program that waits for a device or an asynchronous external. One call may be under way at a time. */
  async callAsync(name: string, ...args: HostValue[]): Promise<HostValue[]> {
    const finish = this.start(name, args, true);
    for (let pending = this.engine.drain(); pending.length > 0; pending = this.engine.drain())
      await Promise.all(pending);
    return finish();
  }

  /** Converts arguments. Returns them with a check, for afterwards, that typed arrays hold all that was stored in them. */
  bind(entry: Entry, args: readonly HostValue[]): { values: RuntimeValue[]; checkArrays: () => void } {
    const { operation, name, argumentTypes } = entry;
    if (args.length !== argumentTypes.length) {
      const types = argumentTypes.length > 0 ? ` (${argumentTypes.join(", ")})` : "";
      throw new IRError(
        `'${name}' takes ${counted(argumentTypes.length, "argument")}${types}, but is given ${args.length}`,
      );
    }
    const values = args.map((arg, i) => {
      try {
        return fromHost(arg, argumentTypes[i], this.engine, operation);
      } catch (error) {
        throw error instanceof IRError
          ? new IRError(`argument #${i} of '${name}' is wrong: ${error.message}`)
          : error;
      }
    });
    const checkArrays = (): void =>
      values.forEach((value, i) => {
        const poison =
          ArrayBuffer.isView(args[i]) && value instanceof MemRef && value.allocation.findPoison();
        if (poison) throw new ExecutionError(poison.trap(`leaves poison in argument #${i}`), operation);
      });
    return { values, checkArrays };
  }

  /** Returns what gives the results once no task can go on. */
  private start(name: string, args: readonly HostValue[], isAsynchronous: boolean): () => HostValue[] {
    const entry = this.entry(name);
    const { values, checkArrays } = this.bind(entry, args);
    this.engine.begin(isAsynchronous);
    const task: EngineTask = this.engine.spawn(this.engine.routineOf(entry.operation), values);
    return () => {
      if (!task.completion.isSettled)
        throw task.fail(new Trap("undefined", "waits for something that will never be ready"));
      checkArrays();
      return (task.completion.value as RuntimeValue[]).map((value, i) => toHost(value, entry.resultTypes[i]));
    };
  }
}

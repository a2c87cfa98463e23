// A task runs only once its starter waits or ends. That is the schedule under which a missing await shows.
import {
  type Code,
  compiles,
  defined,
  emitMove,
  emitWait,
  evaluates,
  Future,
  type RuntimeValue,
  type Step,
  Trap,
} from "@irc/interpreter/semantics";
import {
  type Attachment,
  Callable,
  type Int,
  type OpDefinition,
  type Operation,
  type Type,
} from "@irc/ir-core";
import { AsyncCall, AsyncReturn } from "./functions.ts";
import * as runtime from "./runtime.ts";
import { AddToGroup, Await, AwaitAll, CreateGroup, Execute } from "./tasks.ts";
import { payloadOf } from "./types.ts";

/** A token, a value or a group. */
class Awaitable extends Future {
  hasFailed = false;

  /** Once it is ready, its payload. */
  get payload(): RuntimeValue {
    if (this.hasFailed) throw new Trap("assertion", "waited for something that has failed");
    return this.value;
  }
}

class Group extends Awaitable {
  private readonly size: Int;
  private added = 0;
  private finished = 0;

  constructor(size: Int) {
    super();
    this.size = size;
    if (size < 0) throw new Trap("undefined", `is given the size ${size}`);
    if (size === 0) this.settle();
  }

  add(member: Awaitable): number {
    if (this.added === this.size) throw new Trap("undefined", `adds to a group of ${this.size} that is full`);
    member.whenSettled(() => {
      this.hasFailed ||= member.hasFailed;
      if (++this.finished === this.size) this.settle();
    });
    return this.added++;
  }
}

class Coroutine {
  /** Settles when the suspension that is next, or under way, is to end. */
  wake: Future = new Future();
}

/** One awaitable for each of `types`, which settle with the `payloads` of those that have one. */
function awaitablesFor(types: readonly Type[], payloads: Future): Awaitable[] {
  let next = 0;
  return types.map((type) => {
    const [result, position] = [new Awaitable(), payloadOf(type) ? next++ : -1];
    payloads.whenSettled(() => result.settle((payloads.value as RuntimeValue[])[position]));
    return result;
  });
}

/** Starts a task, and sets the results of `op` to what will be ready once it has ended. */
function emitStart(code: Code, op: Operation, start: (...args: Parameters<Step>) => Future): void {
  const [results, types] = [code.slots(op.results), op.resultTypes];
  code.emit((r, task) =>
    awaitablesFor(types, start(r, task)).forEach((result, i) => (r[results[i]] = result)),
  );
}

function emitReturn(
  code: Code,
  terminator: Operation,
  wrap: (values: RuntimeValue[]) => RuntimeValue[],
): void {
  const slots = code.slots(terminator.operands);
  code.emit((r, task) => task.return(wrap(slots.map((slot) => r[slot]))));
}

const execute = compiles(Execute, ({ operation, bodyOperands, bodyRegion: body }, code) => {
  const inputs = [...new Set([...operation.operands, ...body.capturedValues])];
  const routine = code.routine(inputs, (inner) => {
    emitWait(inner, operation.operands);
    const [wrapped, args] = [inner.slots(bodyOperands), inner.slots(body.arguments)];
    inner.emit((r) => wrapped.forEach((slot, i) => (r[args[i]] = (r[slot] as Awaitable).payload)));
    inner.inline(body, (terminator) => emitReturn(inner, terminator, (values) => values));
  });
  const slots = code.slots(inputs);
  emitStart(
    code,
    operation,
    (r) =>
      code.machine.spawn(
        routine,
        slots.map((slot) => r[slot]),
        { origin: operation },
      ).completion,
  );
});

const call = compiles(AsyncCall, ({ operation, callee, args }, code) => {
  const { machine } = code;
  const [target, slots] = [machine.symbols.resolve(operation, callee) as Operation, code.slots(args)];
  const hasPayload = operation.resultTypes.map(payloadOf);
  emitStart(code, operation, (r) => {
    const { completion } = machine.spawn(
      machine.routineOf(target),
      slots.map((slot) => r[slot]),
      { origin: operation },
    );
    const payloads = new Future();
    completion.whenSettled(() =>
      payloads.settle(
        (completion.value as Awaitable[]).flatMap(({ value }, i) => (hasPayload[i] ? [value] : [])),
      ),
    );
    return payloads;
  });
});

function awaits(definition: OpDefinition): Attachment {
  return compiles(definition, ({ operation }, code) => {
    const [source, out] = [
      code.slot(operation.operand(0)),
      code.slots(operation.results).at(0) ?? code.temporary(),
    ];
    emitWait(code, operation.operands);
    code.emit((r) => void (r[out] = (r[source] as Awaitable).payload));
  });
}

export const asyncSemantics: readonly Attachment[] = [
  execute,
  call,
  compiles(AsyncReturn, ({ operation }, code) => {
    const func = operation.parentOp as Operation;
    const types = Callable.of(func)?.resultTypes(func) ?? [];
    emitReturn(code, operation, (values) => awaitablesFor(types, new Future().settle(values)));
  }),
  ...[Await, AwaitAll].map(awaits),
  ...[CreateGroup, runtime.RuntimeCreateGroup].map((definition) =>
    evaluates(definition, () => (size: Int) => new Group(size)),
  ),
  ...[AddToGroup, runtime.RuntimeAddToGroup].map((definition) =>
    evaluates(definition, () => (member: Awaitable, group: Group) => group.add(member)),
  ),

  evaluates(runtime.RuntimeCreate, () => () => new Awaitable()),
  evaluates(runtime.RuntimeSetAvailable, () => (subject: Awaitable) => subject.settle(subject.value)),
  evaluates(runtime.RuntimeSetError, () => (subject: Awaitable) => {
    subject.hasFailed = true;
    subject.settle();
  }),
  evaluates(runtime.RuntimeIsError, () => (subject: Awaitable) => (subject.hasFailed ? -1 : 0)),
  compiles(runtime.RuntimeAwait, ({ operand }, code) => emitWait(code, [operand])),
  compiles(runtime.RuntimeStore, ({ value, storage }, code) => {
    const [from, to] = code.slots([value, storage]);
    code.emit((r) => void (defined<Awaitable>(r[to], "an async value").value = r[from]));
  }),
  evaluates(runtime.RuntimeLoad, () => ({ value }: Awaitable) => {
    if (value === undefined)
      throw new Trap("undefined", "reads an async value in which nothing has been stored");
    return value;
  }),
  evaluates(runtime.RuntimeNumWorkerThreads, () => () => 1),

  // Frames and references are left to the garbage collector.
  ...[runtime.RuntimeAddRef, runtime.RuntimeDropRef, runtime.CoroFree, runtime.CoroEnd].map((definition) =>
    compiles(definition, () => undefined),
  ),
  evaluates(runtime.CoroId, () => () => new Coroutine()),
  ...[runtime.CoroBegin, runtime.CoroSave].map((definition) =>
    compiles(definition, ({ operation }, code) => emitMove(code, operation.operands, operation.results)),
  ),
  evaluates(
    runtime.RuntimeResume,
    () =>
      ({ wake }: Coroutine) =>
        wake.settle(),
  ),
  evaluates(
    runtime.RuntimeAwaitAndResume,
    () =>
      (subject: Awaitable, { wake }: Coroutine) =>
        subject.whenSettled(() => wake.settle()),
  ),
  compiles(runtime.CoroSuspend, ({ state, suspendDest, resumeDest }, code) => {
    const [slot, now, later] = [code.slot(state), code.labelOf(suspendDest), code.labelOf(resumeDest)];
    code.emit((r, task) => {
      const coroutine = defined<Coroutine>(r[slot], "a coroutine");
      task.fork(later, coroutine.wake);
      coroutine.wake = new Future();
      return now;
    });
  }),
];

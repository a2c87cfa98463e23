import { asyncDialect, Await, Execute, payloadOf, ValueType } from "@irc/dialect-async";
import {
  type Block,
  Builder,
  DenseArrayAttr,
  hasNoEffects,
  i32,
  MemoryEffects,
  Operation,
  terminator,
  type Type,
  type Value,
} from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";
import { Launch, Wait } from "../operations.ts";
import { asyncCapable, type AsyncView, asyncViewOf } from "../ops/tokens.ts";
import { AsyncTokenType } from "../types.ts";

/** Replaces `op` by one that has more results at the end. */
function withMoreResults(op: Operation, types: readonly Type[]): Operation {
  const { info, operands, propertySlots: properties, attributes, regions } = op;
  const resultTypes = [...op.resultTypes, ...types];
  const longer = Operation.create({
    info,
    location: op,
    operands,
    properties,
    attributes,
    regions,
    resultTypes,
  });
  Builder.before(op).insert(longer);
  op.results.forEach((result, i) => (longer.result(i).name = result.name));
  op.replaceAllUsesWith(longer.results.slice(0, op.resultCount));
  op.erase();
  return longer;
}

function withToken(op: Operation): Value {
  const longer = withMoreResults(op, [AsyncTokenType.get()]);
  const segments = longer.attribute("resultSegmentSizes");
  if (segments instanceof DenseArrayAttr)
    longer.setAttribute("resultSegmentSizes", DenseArrayAttr.get(i32, segments.numbers.with(-1, 1)));
  return longer.result(longer.resultCount - 1);
}

function addDependency(op: Operation, token: Value): void {
  const { asyncDependencies } = asyncViewOf(op) as AsyncView;
  if (!asyncDependencies.includes(token))
    op.definition?.update(op, { asyncDependencies: [token, ...asyncDependencies] });
}

/** Whether the device's work must be done before the host runs `op`. */
const needsIdleDevice = (op: Operation): boolean => op.has(terminator) || !hasNoEffects(op);

/** Makes each gpu operation of a block depend on the one before, and has the host wait only when it must. */
function chainTokens(block: Block): boolean {
  const { operations } = block;
  if (!operations.some((op) => op.has(asyncCapable))) return false;
  const builder = new Builder(operations[0].context);
  let pending: Value | undefined;
  for (const op of operations) {
    const view = asyncViewOf(op);
    builder.before(op).locatedAt(op);
    if (view) {
      if (!op.is(Wait)) pending ??= builder.create(Wait, { asyncToken: AsyncTokenType.get() }).asyncToken;
      if (pending) addDependency(op, pending);
      pending = view.asyncToken ?? (op.is(Wait) ? undefined : withToken(op));
    } else if (pending && needsIdleDevice(op)) {
      builder.create(Wait, { asyncDependencies: [pending] });
      pending = undefined;
    }
  }
  if (pending)
    builder
      .atEnd(block)
      .locatedAt(block.last as Operation)
      .create(Wait, { asyncDependencies: [pending] });
  return true;
}

/** Has a task give `values` as well. Returns the async values for them. */
function yieldAlso(task: Operation, values: readonly Value[]): Value[] {
  const exit = task.regions[0].entry.last as Operation;
  const count = task.resultCount;
  exit.setOperands([...exit.operands, ...values]);
  return withMoreResults(
    task,
    values.map(({ type }) => ValueType.get({ valueType: type })),
  ).results.slice(count);
}

/** Whether everything that learns of the end of a task can be made to wait for the device in its place. */
function canDeferWait(task: Operation): boolean {
  const { token, bodyResults, bodyRegion } = Execute.view(task);
  const { users } = token;
  if (users.length === 0 || !users.every((user) => user.is(Execute) || user.is(Await))) return false;
  const comesAfterToken = (reader: Operation): boolean =>
    users.some((user) => {
      const beside = reader.ancestorIn(user.requireBlock());
      return user.is(Execute) ? user === beside : beside !== undefined && user.isBefore(beside);
    });
  // The device may be using the task's stack, which ends with it.
  const usesStack = !bodyRegion.walk((op) =>
    MemoryEffects.of(op)
      ?.effects(op)
      .some(({ resource }) => resource === "stack")
      ? "stop"
      : undefined,
  );
  const isDeferred = ({ type }: Value): boolean => payloadOf(type) === AsyncTokenType.get();
  return !usesStack && bodyResults.every((value) => isDeferred(value) || value.users.every(comesAfterToken));
}

/** The blocking wait after which a task does nothing that could be noticed. */
function closingWait(task: Operation): Operation | undefined {
  let op = task.regions[0].entry.last?.previous;
  while (op && hasNoEffects(op) && !op.has(asyncCapable)) op = op.previous;
  return op?.is(Wait) && op.resultCount === 0 && canDeferWait(task) ? op : undefined;
}

/** Unwraps async values at the start of a task, or after an `async.await`. Returns them and what comes next. */
function receive(
  dependent: Operation,
  futures: readonly Value[],
): [tokens: Value[], next: Operation | undefined] {
  const task = Execute.match(dependent);
  if (!task) {
    const { next } = dependent;
    const builder = Builder.after(dependent);
    return [futures.map((operand) => builder.create(Await, { operand }).operation.result()), next];
  }
  const { entry } = task.bodyRegion;
  Execute.update(dependent, { bodyOperands: [...task.bodyOperands, ...futures] });
  return [futures.map(() => entry.addArgument(AsyncTokenType.get(), dependent.location)), entry.first];
}

/** Moves each of `waits` out of its task and into the dependents, and on from those that it would then end. */
function deferWaits(waits: Operation[]): void {
  for (const wait of waits) {
    const { operands, parentOp } = wait;
    const body = wait.requireBlock();
    wait.erase();
    const futures = yieldAlso(parentOp as Operation, operands);
    for (const dependent of new Set(body.parentOp?.result().users)) {
      const [tokens, first] = receive(dependent, futures);
      const block = first?.block ?? dependent.requireBlock();
      let next = first;
      while (next && !next.has(asyncCapable) && !needsIdleDevice(next)) next = next.next;
      if (next?.has(asyncCapable)) {
        for (const token of tokens) addDependency(next, token);
        continue;
      }
      const builder = new Builder(dependent.context).at(block, next).locatedAt(dependent);
      const { operation } = builder.create(Wait, { asyncDependencies: tokens });
      const task = block.parentOp;
      if (task?.is(Execute) && next === block.last && canDeferWait(task)) waits.push(operation);
    }
  }
}

/** Gives each user of a task's gpu token a result of its own, since lowering frees a token where it is used. */
function separateTokenUses(task: Operation): void {
  const body = task.regions[0].entry;
  for (let i = 1, count = task.resultCount; i < count; i++) {
    const result = (): Value => (body.parentOp as Operation).result(i);
    const extra = result().uses.length - 1;
    if (extra < 1 || payloadOf(result().type) !== AsyncTokenType.get()) continue;
    const token = (body.last as Operation).operand(i - 1);
    const copies = yieldAlso(
      body.parentOp as Operation,
      Array.from({ length: extra }, () => token),
    );
    result()
      .uses.slice(1)
      .forEach((use, position) => use.set(copies[position]));
  }
}

function tasksIn(root: Operation): Operation[] {
  const tasks: Operation[] = [];
  root.walk((op) => void (op.is(Execute) && tasks.push(op)));
  return tasks;
}

/** Chains the gpu operations of host code with tokens. Returns whether there was any. */
export function makeAsynchronous(root: Operation): boolean {
  const blocks: Block[] = [];
  root.walk((op) => {
    if (op.is(Launch)) return "skip";
    for (const region of op.regions) for (const block of region.blocks) blocks.push(block);
    return undefined;
  }, "pre");
  const changed = blocks.filter(chainTokens).length > 0;
  if (!changed) return false;
  deferWaits(tasksIn(root).flatMap((task) => closingWait(task) ?? []));
  tasksIn(root).forEach(separateTokenUses);
  return true;
}

export const asyncRegion = definePass("gpu-async-region", {
  summary: "Chains gpu operations with tokens, so that the host waits for the device only when it must.",
  description: "A wait that ends an `async.execute` moves to the operations that depend on that task.",
  anchor: "func.func",
  dialects: [asyncDialect],
  run: makeAsynchronous,
});

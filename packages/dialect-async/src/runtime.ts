// What tasks are lowered to: coroutines, and calls on a runtime that counts references.
import {
  anySuccessor,
  anyType,
  defineOp,
  i1,
  i64,
  indexType,
  integerProperty,
  refined,
  terminator,
  typeDerived,
} from "@irc/ir-core";
import { example } from "./example.ts";
import { groupAddition, groupCreation } from "./tasks.ts";
import {
  awaitable,
  CoroHandleType,
  CoroIdType,
  CoroStateType,
  payloadOf,
  valueOrToken,
  ValueType,
} from "./types.ts";

const onHandle = { operands: { handle: CoroHandleType }, format: "$handle attr-dict" };
const onOperand = { operands: { operand: awaitable }, format: "$operand attr-dict `:` type($operand)" };
const settling = { ...onOperand, operands: { operand: valueOrToken } };
const counting = {
  ...onOperand,
  properties: { count: refined(integerProperty(i64), "a positive i64", (count) => count > 0) },
};

export const CoroId = defineOp("async.coro.id", {
  summary: "Gives the identity of the coroutine that this function is.",
  example: example("%self = async.coro.id"),
  results: { id: CoroIdType },
  format: "attr-dict",
});

export const CoroBegin = defineOp("async.coro.begin", {
  summary: "Allocates the frame of a coroutine.",
  example: example("%frame = async.coro.begin %id"),
  operands: { id: CoroIdType },
  results: { handle: CoroHandleType },
  format: "$id attr-dict",
});

export const CoroFree = defineOp("async.coro.free", {
  summary: "Frees the frame of a coroutine.",
  example: example("async.coro.free %id, %handle"),
  operands: { id: CoroIdType, handle: CoroHandleType },
  format: "$id `,` $handle attr-dict",
});

export const CoroEnd = defineOp("async.coro.end", {
  ...onHandle,
  summary: "Marks where a coroutine hands control back to whoever started or resumed it.",
  example: example("async.coro.end %handle"),
});

export const CoroSave = defineOp("async.coro.save", {
  ...onHandle,
  summary: "Prepares a coroutine to suspend.",
  example: example("%saved = async.coro.save %handle"),
  results: { state: CoroStateType },
});

export const CoroSuspend = defineOp("async.coro.suspend", {
  summary: "Suspends a coroutine, naming where it goes now, when it is resumed, and when it is destroyed.",
  example: example("async.coro.suspend %state, ^leave, ^resume, ^leave", "^resume:", "return", "^leave:"),
  operands: { state: CoroStateType },
  successors: { suspendDest: anySuccessor, resumeDest: anySuccessor, cleanupDest: anySuccessor },
  traits: [terminator],
  format: "$state `,` $suspendDest `,` $resumeDest `,` $cleanupDest attr-dict",
});

export const RuntimeCreate = defineOp("async.runtime.create", {
  summary: "Makes a token or value that is not ready.",
  example: example("%pending = async.runtime.create : !async.value<i32>"),
  results: { result: valueOrToken },
  format: "attr-dict `:` type($result)",
});

export const RuntimeCreateGroup = defineOp("async.runtime.create_group", {
  ...groupCreation,
  summary: "Asks the runtime for an empty group that will have `size` members.",
  example: example("%all = async.runtime.create_group %n : !async.group"),
});

export const RuntimeSetAvailable = defineOp("async.runtime.set_available", {
  ...settling,
  summary: "Makes a token or value ready.",
  example: example("async.runtime.set_available %token : !async.token"),
});

export const RuntimeSetError = defineOp("async.runtime.set_error", {
  ...settling,
  summary: "Marks a token or value as failed.",
  example: example("async.runtime.set_error %value : !async.value<f32>"),
});

export const RuntimeIsError = defineOp("async.runtime.is_error", {
  ...onOperand,
  summary: "Tells whether a token, a value or any member of a group has failed.",
  example: example("%failed = async.runtime.is_error %group : !async.group"),
  results: { is_error: i1 },
});

export const RuntimeAwait = defineOp("async.runtime.await", {
  ...onOperand,
  summary: "Blocks the thread until its operand is ready or has failed.",
  example: example("async.runtime.await %token : !async.token"),
});

export const RuntimeResume = defineOp("async.runtime.resume", {
  ...onHandle,
  summary: "Resumes a coroutine on one of the runtime's threads.",
  example: example("async.runtime.resume %handle"),
});

export const RuntimeAwaitAndResume = defineOp("async.runtime.await_and_resume", {
  summary: "Has a coroutine resumed once the operand is ready or has failed.",
  example: example("async.runtime.await_and_resume %token, %handle : !async.token"),
  operands: { operand: awaitable, handle: CoroHandleType },
  format: "$operand `,` $handle attr-dict `:` type($operand)",
});

export const RuntimeStore = defineOp("async.runtime.store", {
  summary: "Writes the payload of an async value.",
  example: example("async.runtime.store %x, %value : !async.value<f32>"),
  operands: { value: anyType, storage: ValueType },
  traits: [typeDerived("value", "storage", payloadOf)],
  format: "$value `,` $storage attr-dict `:` type($storage)",
});

export const RuntimeLoad = defineOp("async.runtime.load", {
  summary: "Reads the payload of an async value.",
  example: example("%payload = async.runtime.load %value : !async.value<f32>"),
  operands: { storage: ValueType },
  results: { result: anyType },
  traits: [typeDerived("result", "storage", payloadOf)],
  format: "$storage attr-dict `:` type($storage)",
});

export const RuntimeAddToGroup = defineOp("async.runtime.add_to_group", {
  ...groupAddition,
  summary: "Has the runtime add a token or value to a group, and gives its position there.",
  example: example("%rank = async.runtime.add_to_group %token, %group : !async.token"),
  format: "$operand `,` $group attr-dict `:` type($operand)",
});

export const RuntimeAddRef = defineOp("async.runtime.add_ref", {
  ...counting,
  summary: "Adds references to a token, value or group.",
  example: example("async.runtime.add_ref %token {count = 2 : i64} : !async.token"),
});

export const RuntimeDropRef = defineOp("async.runtime.drop_ref", {
  ...counting,
  summary: "Drops references to a token, value or group, which is freed when none is left.",
  example: example("async.runtime.drop_ref %group {count = 1 : i64} : !async.group"),
});

export const RuntimeNumWorkerThreads = defineOp("async.runtime.num_worker_threads", {
  summary: "Gives the number of threads that the runtime has.",
  example: example("%workers = async.runtime.num_worker_threads : index"),
  results: { result: indexType },
  format: "attr-dict `:` type($result)",
});

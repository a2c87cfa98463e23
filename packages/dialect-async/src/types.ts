import { anyType, anyTypeOf, defineType, type Type, typeParameter } from "@irc/ir-core";

const opaque = (name: string, summary: string): ReturnType<typeof defineType<Record<never, never>>> =>
  defineType(name, { summary, example: `!${name}` });

export const TokenType = opaque("async.token", "Becomes ready when a task has finished.");
export const GroupType = opaque("async.group", "A set of tokens and values that can be awaited as one.");
export const CoroIdType = opaque("async.coro.id", "Identifies a coroutine before it has a frame.");
export const CoroHandleType = opaque("async.coro.handle", "Refers to the frame of a coroutine.");
export const CoroStateType = opaque("async.coro.state", "What a coroutine has saved in order to suspend.");

export const ValueType = defineType("async.value", {
  summary: "A value that a task will give.",
  example: "!async.value<f32>",
  parameters: { valueType: typeParameter(anyType) },
});

export const valueOrToken = anyTypeOf(ValueType, TokenType);
export const awaitable = anyTypeOf(ValueType, TokenType, GroupType);

/** `T` for `!async.value<T>`, and undefined for any other type. */
export function payloadOf(type: Type): Type | undefined {
  return ValueType.test(type) ? type.parameters.valueType : undefined;
}

/** The payloads of those types that have one. */
export function payloadsOf(types: readonly Type[]): Type[] {
  return types.flatMap((type) => payloadOf(type) ?? []);
}

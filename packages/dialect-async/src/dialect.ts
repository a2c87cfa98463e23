import { defineDialect, type Dialect, Inlining } from "@irc/ir-core";
import { Canonicalization, definePattern } from "@irc/rewrite";
import * as functions from "./functions.ts";
import { asyncRanges } from "./ranges.ts";
import * as runtime from "./runtime.ts";
import { AddToGroup, Await, AwaitAll, CreateGroup, Execute, Yield } from "./tasks.ts";
import { CoroHandleType, CoroIdType, CoroStateType, GroupType, TokenType, ValueType } from "./types.ts";
import { asyncSemantics } from "./semantics.ts";

// await_all (a group to which nothing is added) = nothing
const emptyGroup = definePattern("empty-group", CreateGroup, (group, rewriter) => {
  const { users } = group.result;
  if (!users.every((user) => user.is(AwaitAll))) return false;
  for (const user of users) rewriter.erase(user);
  return rewriter.erase(group);
});

export const asyncDialect: Dialect = defineDialect("async", {
  summary: "Tasks that run apart from their caller, and the tokens and values that order them.",
  operations: [
    Execute,
    Yield,
    Await,
    CreateGroup,
    AddToGroup,
    AwaitAll,
    ...Object.values(functions),
    ...Object.values(runtime),
  ],
  types: [TokenType, ValueType, GroupType, CoroIdType, CoroHandleType, CoroStateType],
  attachments: [...asyncRanges, ...asyncSemantics],
  interfaces: [
    Canonicalization.implement({ patterns: () => [emptyGroup] }),
    Inlining.implement({
      canInlineCall: () => false,
      // A coroutine is the function around these operations.
      canInlineOperation: (op) => !op.name.startsWith("async.coro."),
    }),
  ],
});

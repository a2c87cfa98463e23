export { asyncDialect } from "./dialect.ts";
export * from "./functions.ts";
export * from "./runtime.ts";
export { AddToGroup, Await, AwaitAll, CreateGroup, Execute, Yield } from "./tasks.ts";
export {
  CoroHandleType,
  CoroIdType,
  CoroStateType,
  GroupType,
  payloadOf,
  TokenType,
  ValueType,
} from "./types.ts";

export { funcDialect } from "./dialect.ts";
export { CallIndirect, Func, FuncCall, FuncConstant, Return } from "./ops.ts";

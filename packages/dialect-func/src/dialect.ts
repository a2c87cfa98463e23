import { Br } from "@irc/dialect-scf/cf";
import { defineDialect, type Dialect, FunctionType, Inlining, SymbolRefAttr } from "@irc/ir-core";
import { CallIndirect, Func, FuncCall, FuncConstant, Return } from "./ops.ts";

export const funcDialect: Dialect = defineDialect("func", {
  summary: "Functions, calls and returns.",
  operations: [FuncCall, CallIndirect, FuncConstant, Func, Return],
  interfaces: [
    Inlining.implement({
      canInlineCall: (call, callee) => !FuncCall.match(call)?.no_inline && !Func.match(callee)?.no_inline,
      buildBranch(builder, { operands }, continuation) {
        builder.create(Br, { dest: continuation, destOperands: operands });
      },
    }),
  ],
  materializeConstant: (builder, value, type) =>
    value instanceof SymbolRefAttr && value.path.length === 1 && type instanceof FunctionType
      ? builder.create(FuncConstant, { value: value.root, result: type }).result
      : undefined,
});

import { Br, cfDialect } from "@irc/dialect-scf/cf";
import { defineDialect, type Dialect, FunctionType, Inlining, SymbolRefAttr } from "@irc/ir-core";
import { Canonicalization, definePattern } from "@irc/rewrite";
import { CallIndirect, Func, FuncCall, FuncConstant, Return } from "./ops.ts";

// call_indirect (constant @f)(x) = call @f(x)
const callOfConstant = definePattern("call-indirect-of-constant", CallIndirect, (call, rewriter) => {
  const callee = FuncConstant.match(call.callee)?.value;
  if (callee === undefined) return false;
  const {
    args,
    arg_attrs,
    res_attrs,
    operation: { resultTypes: results, attributes },
  } = call;
  return rewriter.replaceWith(call, FuncCall, { callee, args, results, arg_attrs, res_attrs, attributes });
});

export const funcDialect: Dialect = defineDialect("func", {
  summary: "Functions, calls and returns.",
  // Inlining turns returns into branches.
  dependencies: [cfDialect],
  operations: [FuncCall, CallIndirect, FuncConstant, Func, Return],
  interfaces: [
    Canonicalization.implement({ patterns: () => [callOfConstant] }),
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

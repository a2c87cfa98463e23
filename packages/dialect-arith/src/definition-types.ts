import type { defineOp, PropertyFields, TypeConstraint } from "@irc/ir-core";

export type None = Record<never, never>;

export type Fields<Name extends string> = Record<Name, TypeConstraint>;

/** What a family's function returns: a definition with these operands, results and properties. */
export type Definition<
  Operand extends string,
  Result extends string,
  Properties extends PropertyFields = None,
> = ReturnType<typeof defineOp<Fields<Operand>, Fields<Result>, Properties>>;

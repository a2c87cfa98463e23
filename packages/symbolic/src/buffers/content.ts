import type { Expr } from "@irc/arith-simplify";
import { type Attribute, constantOf, type Dialect, type Value } from "@irc/ir-core";
import type { Poisoning } from "../integers/poison.ts";
import type { Scope } from "../integers/scope.ts";

/** An integer, perhaps as a function of an element's indices. `expr` has its low bits. */
export interface Formula {
  readonly expr: Expr;
  readonly poisoning: Poisoning;
  /** Whether it may also be poison because of a value that has gone out of scope, or has since been defined anew. */
  readonly mayBePoison?: boolean;
}

/** What an element holds, in up to three ways. Each is lost when what it refers to goes out of scope. */
export interface Content {
  readonly value?: Value | undefined;
  readonly constant?: { readonly attribute: Attribute; readonly dialect: Dialect } | undefined;
  readonly formula?: Formula | undefined;
}

export function contentOf(value: Value, scope: Scope): Content {
  const [attribute, dialect] = [constantOf(value), value.definingOp?.info.dialect];
  const isInteger = scope.widthOf(value.type) > 0;
  return {
    value,
    constant: attribute && dialect && { attribute, dialect },
    formula: isInteger ? { expr: scope.wrapped(value), poisoning: scope.poisoningOf(value) } : undefined,
  };
}

/** Whether they are one value or one constant, and so the same for every element. */
export function areIdentical(a: Content | undefined, b: Content | undefined): boolean {
  if (a?.value && a.value === b?.value) return true;
  return !!a?.constant && a.constant.attribute === b?.constant?.attribute;
}

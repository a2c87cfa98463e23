import { ArrayAttr, DictionaryAttr } from "../attributes/collections.ts";
import { SymbolRefAttr, TypeAttr } from "../attributes/scalar.ts";
import { defineOpInterface, type OpInterface } from "../define/interface.ts";
import type { Verdict } from "../define/trait.ts";
import type { Type } from "../element.ts";
import type { Operation } from "../ir/operation.ts";
import { dialectNameOf } from "../ir/operation-info.ts";
import type { Region } from "../ir/region.ts";
import type { SymbolTables } from "../ir/symbols.ts";
import type { Use, Value } from "../ir/value.ts";
import { sameItems } from "../support/lists.ts";
import type { FunctionType } from "../types/composite.ts";
import { SymbolOp, type SymbolMethods } from "./symbol.ts";

export interface CallMethods {
  callee(op: Operation): SymbolRefAttr | Value;
  /** The operands that become the callee's arguments. The default is all of them. */
  argumentOperands(op: Operation): readonly Use[];
}

export const Call: OpInterface<CallMethods, "argumentOperands"> = defineOpInterface<
  CallMethods,
  "argumentOperands"
>("Call", {
  defaults: { argumentOperands: (op) => op.uses },
});

export interface CallableMethods {
  /** Undefined when it is defined elsewhere. */
  body(op: Operation): Region | undefined;
  argumentTypes(op: Operation): readonly Type[];
  resultTypes(op: Operation): readonly Type[];
}

export const Callable: OpInterface<CallableMethods> = defineOpInterface("Callable");

/** The callable operation that a call reaches, if it can be told. */
export function resolveCallee(call: Operation, symbols: SymbolTables): Operation | undefined {
  const callee = Call.of(call)?.callee(call);
  const target = callee instanceof SymbolRefAttr ? symbols.resolve(call, callee) : callee?.definingOp;
  return target && Callable.of(target) ? target : undefined;
}

export type SignaturePart = "argument" | "result";

const ATTRIBUTE_LISTS = { argument: "arg_attrs", result: "res_attrs" };

/** The attributes of each argument or result of a function or call; empty if none has any. */
export function signatureAttributes(op: Operation, part: SignaturePart): readonly DictionaryAttr[] {
  const list = op.attribute(ATTRIBUTE_LISTS[part]);
  return list instanceof ArrayAttr ? (list.items as readonly DictionaryAttr[]) : [];
}

export function setSignatureAttributes(
  op: Operation,
  part: SignaturePart,
  attributes: readonly DictionaryAttr[],
): void {
  op.setAttribute(
    ATTRIBUTE_LISTS[part],
    attributes.some(({ size }) => size > 0) ? ArrayAttr.get(attributes) : undefined,
  );
}

function verifySignatureAttributes(op: Operation, kind: SignaturePart, count: number): Verdict {
  if (!op.attribute(ATTRIBUTE_LISTS[kind])) return undefined;
  const lists = signatureAttributes(op, kind);
  if (lists.length !== count || !lists.every((list) => list instanceof DictionaryAttr)) {
    return `needs '${ATTRIBUTE_LISTS[kind]}' to hold one dictionary for each ${kind}`;
  }
  for (const [index, { entries }] of lists.entries()) {
    for (const [name, value] of entries) {
      if (!name.includes("."))
        return `has the attribute '${name}' on ${kind} #${index}, but those need a dialect prefix`;
      const verdict = op.context
        .loadedDialect(dialectNameOf(name))
        ?.spec.verifySignatureAttribute?.(op, { kind, index }, name, value);
      if (verdict) return verdict;
    }
  }
  return undefined;
}

export interface FunctionMethods extends CallableMethods, SymbolMethods {
  type(op: Operation): FunctionType;
  /** Changes the signature alone: the body and the attribute lists are the caller's to keep in step. */
  setType(op: Operation, type: FunctionType): void;
  /** Whether the entry block may have more arguments than the signature. */
  readonly hasExtraEntryArguments: boolean;
}

/**
 * A symbol with a signature and, unless it is only declared, a body in its first region.
 * The defaults suit one with the properties `function_type`, `arg_attrs` and `res_attrs`.
 */
export const FunctionLike: OpInterface<FunctionMethods, keyof FunctionMethods> = defineOpInterface<
  FunctionMethods,
  keyof FunctionMethods
>("FunctionLike", {
  extends: [SymbolOp, Callable],
  defaults: {
    type: (op) => (op.attribute("function_type") as TypeAttr).value as FunctionType,
    setType: (op, type) => op.setAttribute("function_type", TypeAttr.get(type)),
    hasExtraEntryArguments: false,
    body: ({ regions }) => (regions[0].isEmpty ? undefined : regions[0]),
    isDeclaration: ({ regions }) => regions[0].isEmpty,
    argumentTypes(op) {
      return this.type(op).inputs;
    },
    resultTypes(op) {
      return this.type(op).results;
    },
  },
  verify(op) {
    const methods = FunctionLike.of(op) as FunctionMethods;
    const { inputs, results } = methods.type(op);
    const verdict =
      verifySignatureAttributes(op, "argument", inputs.length) ??
      verifySignatureAttributes(op, "result", results.length);
    const entry = methods.body(op)?.entry.argumentTypes;
    if (
      verdict ||
      !entry ||
      sameItems(methods.hasExtraEntryArguments ? entry.slice(0, inputs.length) : entry, inputs)
    )
      return verdict;
    return `takes (${inputs.join(", ")}), but its entry block takes (${entry.join(", ")})`;
  },
});

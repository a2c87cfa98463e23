import { StringAttr } from "../attributes/scalar.ts";
import { defineOpInterface, type OpInterface } from "../define/interface.ts";
import { symbolTable } from "../define/markers.ts";
import type { Operation } from "../ir/operation.ts";
import { symbolNameOf, visibilityOf } from "../ir/symbols.ts";

export interface SymbolMethods {
  /** Whether the operation may go without a name, and is then no symbol. */
  readonly nameIsOptional: boolean;
  /** Whether it only announces something that is defined elsewhere. */
  isDeclaration(op: Operation): boolean;
  /** Whether it may be erased once nothing refers to it. */
  isDiscardable(op: Operation): boolean;
}

/** An operation that defines the name in its `sym_name`, with the visibility in its `sym_visibility`. */
export const SymbolOp: OpInterface<SymbolMethods, keyof SymbolMethods> = defineOpInterface<
  SymbolMethods,
  keyof SymbolMethods
>("Symbol", {
  defaults: {
    nameIsOptional: false,
    isDeclaration: () => false,
    isDiscardable: (op) => visibilityOf(op) !== "public",
  },
  verify(op) {
    const methods = SymbolOp.of(op);
    if (symbolNameOf(op) === undefined)
      return methods?.nameIsOptional ? undefined : "needs a string as its 'sym_name'";
    const visibility = op.attribute("sym_visibility");
    if (
      visibility &&
      !(visibility instanceof StringAttr && ["public", "private", "nested"].includes(visibility.value))
    ) {
      return `has the visibility ${visibility}, which is not "public", "private" or "nested"`;
    }
    if (methods?.isDeclaration(op) && visibilityOf(op) === "public")
      return "only declares its symbol, so it must be private or nested";
    const { parentOp } = op;
    return parentOp && !parentOp.mayHave(symbolTable)
      ? `defines a symbol, but '${parentOp.name}' around it is not a symbol table`
      : undefined;
  },
});

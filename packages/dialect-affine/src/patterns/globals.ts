import { GetGlobal, Global } from "@irc/dialect-memref";
import {
  DenseElementsAttr,
  nearestSymbolTable,
  type Operation,
  symbolNameOf,
  SymbolTable,
} from "@irc/ir-core";
import { definePattern } from "@irc/rewrite";
import { evaluate } from "../application.ts";
import { accessOf, Load } from "../ops/memory.ts";

const indices = new WeakMap<Operation, SymbolTable>();

/** An index outlives the pass that made it, so it is trusted only if its answer still holds. */
function findSymbol(user: Operation, name: string): Operation | undefined {
  const owner = nearestSymbolTable(user);
  if (!owner) return undefined;
  const remembered = indices.get(owner)?.lookup(name);
  if (remembered?.parentOp === owner && symbolNameOf(remembered) === name) return remembered;
  const index = new SymbolTable(owner);
  indices.set(owner, index);
  return index.lookup(name);
}

// load(constant global, known subscripts) = that element
export const loadOfConstant = definePattern("affine-load-of-constant", Load, (op, rewriter) => {
  const address = GetGlobal.match(op.memref);
  const global = address && Global.match(findSymbol(address.operation, address.name));
  const contents = global?.constant ? global.initial_value : undefined;
  if (!(contents instanceof DenseElementsAttr) || contents.length === 0) return false;
  const { shape } = op.memref.type;
  const subscripts = contents.isSplat ? [] : evaluate(accessOf(op));
  if (!subscripts?.every((subscript, i) => subscript >= 0 && subscript < shape[i])) return false;
  const element = contents.at(
    subscripts.reduce((offset: number, subscript, i) => offset * shape[i] + Number(subscript), 0),
  );
  const constant = op.memref.type.layout ? undefined : rewriter.materialize(op.operation, [element]);
  return constant !== undefined && rewriter.replace(op, constant);
});

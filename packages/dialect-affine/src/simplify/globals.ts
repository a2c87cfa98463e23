import { GetGlobal, Global } from "@irc/dialect-memref";
import {
  type Attribute,
  DenseElementsAttr,
  nearestSymbolTable,
  type Operation,
  symbolNameOf,
  SymbolTable,
} from "@irc/ir-core";
import { type Access, evaluate, type KnownInt } from "../application.ts";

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

/** The element that an access reads, if it is in a constant global and its place is known or does not matter. */
export function constantElement(access: Access, known: KnownInt): Attribute | undefined {
  const { shape, layout } = access.memref.type;
  const address = layout ? undefined : GetGlobal.match(access.memref);
  const global = address && Global.match(findSymbol(address.operation, address.name));
  const contents = global?.constant ? global.initial_value : undefined;
  if (!(contents instanceof DenseElementsAttr) || contents.length === 0) return undefined;
  const subscripts = contents.isSplat ? [] : evaluate(access, known);
  if (!subscripts?.every((subscript, i) => subscript >= 0 && subscript < shape[i])) return undefined;
  return contents.at(
    subscripts.reduce((offset: number, subscript, i) => offset * shape[i] + Number(subscript), 0),
  );
}

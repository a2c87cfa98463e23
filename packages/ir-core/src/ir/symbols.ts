import { Location } from "../attributes/location.ts";
import { StringAttr, SymbolRefAttr } from "../attributes/scalar.ts";
import { symbolTable } from "../define/markers.ts";
import { type Element, replaceElements } from "../element.ts";
import { IRError } from "../support/errors.ts";
import { cached } from "../support/intern.ts";
import { EMPTY } from "../support/lists.ts";
import type { Operation } from "./operation.ts";

export type Visibility = "public" | "private" | "nested";

export function symbolNameOf(op: Operation): string | undefined {
  const name = op.attribute("sym_name");
  return name instanceof StringAttr ? name.value : undefined;
}

export function visibilityOf(op: Operation): Visibility {
  const visibility = op.attribute("sym_visibility");
  return visibility instanceof StringAttr ? (visibility.value as Visibility) : "public";
}

export function setVisibility(op: Operation, visibility: Visibility): void {
  op.setAttribute("sym_visibility", visibility === "public" ? undefined : StringAttr.get(visibility));
}

/** An unregistered operation with one region may be a symbol table. */
export function mayBeUnknownSymbolTable(op: Operation): boolean {
  return op.definition === undefined && op.info.dialect === undefined && op.regions.length === 1;
}

/** `from` or the nearest symbol table around it; undefined if an operation that may be one comes first. */
export function nearestSymbolTable(from: Operation): Operation | undefined {
  for (let op: Operation | undefined = from; op && !mayBeUnknownSymbolTable(op); op = op.parentOp) {
    if (op.has(symbolTable)) return op;
  }
  return undefined;
}

/** An index of the symbols directly inside one operation. Add and remove them through it to keep it true. */
export class SymbolTable {
  readonly op: Operation;
  private readonly symbols = new Map<string, Operation>();
  private nextSuffix = 0;

  constructor(op: Operation) {
    this.op = op;
    for (let child = op.regions[0]?.first?.first; child; child = child.next) {
      const name = symbolNameOf(child);
      if (name !== undefined && !this.symbols.has(name)) this.symbols.set(name, child);
    }
  }

  lookup(name: string): Operation | undefined {
    const symbol = this.symbols.get(name);
    return symbol?.isErased ? undefined : symbol;
  }

  /** `name`, with a numeric suffix if it is taken. */
  freshName(name: string): string {
    let fresh = name;
    while (this.lookup(fresh)) fresh = `${name}_${this.nextSuffix++}`;
    return fresh;
  }

  /** Adds a symbol, before `before` or at the end, renaming it on a clash. Returns its name. */
  insert(symbol: Operation, before?: Operation): string {
    const wanted = symbolNameOf(symbol);
    if (wanted === undefined) throw new IRError(`'${symbol.name}' has no symbol name`);
    const body = this.op.regions[0].entry;
    if (symbol.block !== body) body.insert(symbol, before ?? (body.terminator?.definition && body.last));
    const name = this.lookup(wanted) === symbol ? wanted : this.freshName(wanted);
    symbol.setAttribute("sym_name", StringAttr.get(name));
    this.symbols.set(name, symbol);
    return name;
  }

  /** Renames a symbol, and every reference to it in the tree that holds this table. */
  rename(symbol: Operation, name: string): void {
    if (this.lookup(name)) throw new IRError(`the symbol name @${name} is taken`);
    const tables = new SymbolTables();
    const renamed = (user: Operation, reference: SymbolRefAttr): SymbolRefAttr => {
      const depth = tables.resolvePath(user, reference).indexOf(symbol);
      const [root, ...nested] = depth < 0 ? reference.path : reference.path.with(depth, name);
      return SymbolRefAttr.get(root, ...nested);
    };
    const root = this.op.findParent((op) => !op.parentOp) ?? this.op;
    root.walk((user) => replaceSymbolReferences(user, (reference) => renamed(user, reference)));
    this.symbols.delete(symbolNameOf(symbol) ?? "");
    symbol.setAttribute("sym_name", StringAttr.get(name));
    this.symbols.set(name, symbol);
  }
}

/** Resolves references in constant time each, indexing a table when it is first searched. */
export class SymbolTables {
  private readonly tables = new Map<Operation, SymbolTable>();

  tableOf(op: Operation): SymbolTable {
    return cached(this.tables, op, () => new SymbolTable(op));
  }

  /** Forgets a table that was changed behind its index, or all of them. */
  invalidate(op?: Operation): void {
    if (op) this.tables.delete(op);
    else this.tables.clear();
  }

  /** The symbol that `reference` names when it is written on `user`. */
  resolve(user: Operation, reference: SymbolRefAttr | string): Operation | undefined {
    const table = this.tableFor(user, typeof reference === "string" ? reference : reference.root);
    return table && this.resolveIn(table, reference);
  }

  /** The symbol that `reference` names inside the symbol table `table`. */
  resolveIn(table: Operation, reference: SymbolRefAttr | string): Operation | undefined {
    if (typeof reference === "string") return this.tableOf(table).lookup(reference);
    return this.follow(table, reference)[reference.path.length - 1];
  }

  /** The symbol for each part of a nested reference, as far as they exist. */
  resolvePath(user: Operation, reference: SymbolRefAttr): Operation[] {
    const table = this.tableFor(user, reference.root);
    return table ? this.follow(table, reference) : [];
  }

  /** An operation of an unknown dialect counts as the table if it defines the name: otherwise the name would mean nothing. */
  private tableFor(user: Operation, name: string): Operation | undefined {
    let op: Operation | undefined = user.parentOp ?? user;
    while (op && !op.has(symbolTable) && !(mayBeUnknownSymbolTable(op) && this.tableOf(op).lookup(name)))
      op = op.parentOp;
    return op;
  }

  private follow(table: Operation, reference: SymbolRefAttr): Operation[] {
    const path: Operation[] = [];
    for (const name of reference.path) {
      const scope = path.at(-1) ?? table;
      const symbol =
        scope.has(symbolTable) || mayBeUnknownSymbolTable(scope)
          ? this.tableOf(scope).lookup(name)
          : undefined;
      if (!symbol) break;
      path.push(symbol);
    }
    return path;
  }
}

const referencesByElement = new WeakMap<Element, readonly SymbolRefAttr[]>();

function referencesIn(element: Element): readonly SymbolRefAttr[] {
  return cached(referencesByElement, element, () => {
    if (element instanceof SymbolRefAttr) return [element];
    // A location is a note and not a use, and a chain of them can outgrow the stack.
    if (element instanceof Location) return EMPTY;
    const found = new Set<SymbolRefAttr>();
    element.mapChildren((child) => {
      for (const reference of referencesIn(child)) found.add(reference);
      return child;
    });
    return found.size > 0 ? [...found] : EMPTY;
  });
}

/** The references in the properties and attributes of `op` itself, however deeply they are wrapped. */
export function symbolReferencesOf(op: Operation): readonly SymbolRefAttr[] {
  const { attributes, propertySlots } = op;
  let references = attributes.size > 0 ? referencesIn(attributes) : EMPTY;
  for (let i = 0; i < propertySlots.length; i++) {
    const property = propertySlots[i];
    const more = property ? (property.references ??= referencesIn(property)) : EMPTY;
    if (more.length > 0) references = [...references, ...more];
  }
  return references;
}

/** Rewrites the references in the properties and attributes of `op` itself. */
export function replaceSymbolReferences(
  op: Operation,
  replace: (reference: SymbolRefAttr) => SymbolRefAttr,
): void {
  if (symbolReferencesOf(op).length === 0) return;
  const onElement = (element: Element): Element =>
    element instanceof SymbolRefAttr ? replace(element) : element;
  op.attributes = replaceElements(op.attributes, onElement);
  op.properties &&= replaceElements(op.properties, onElement);
}

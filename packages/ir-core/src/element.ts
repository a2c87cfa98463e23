import type { SymbolRefAttr } from "./attributes/scalar.ts";
import { AsmPrinter } from "./syntax/printer.ts";

/** Gives the replacement for a type or attribute: a type for a type, an attribute for an attribute. */
export type ElementMapper = <E extends Element>(child: E) => E;

const LONGEST_EXCERPT = 200;

let nextId = 0;

/**
 * What types and attributes share. Both are immutable and interned, so `===` compares them, and
 * they belong to no context: `IntegerType.get(32)` is the same object everywhere.
 */
export abstract class Element {
  readonly id: number = nextId++;
  /** @internal The printed form, kept when it does not depend on the rest of the file. */
  spelling: Uint8Array | undefined = undefined;

  /** Writes the full form. Nested elements go through `printer`, which may use aliases for them. */
  abstract print(printer: AsmPrinter): void;

  /** The stem of the alias under which a file defines this element once, if it should. */
  get alias(): string | undefined {
    return undefined;
  }

  /** This element with each type and attribute directly inside it replaced. */
  mapChildren(_map: ElementMapper): Element {
    return this;
  }

  /** The full form, or its start if it is past the limits of printing. */
  toString(): string {
    const printer = new AsmPrinter();
    try {
      this.print(printer);
    } catch (error) {
      if (printer.expansion.fault === undefined) throw error;
      return `${printer.toString().slice(0, LONGEST_EXCERPT)}…`;
    }
    return printer.toString();
  }
}

export abstract class Type extends Element {
  /** Only here to keep types and attributes apart for the type checker. */
  declare readonly isType: true;
}

export abstract class Attribute extends Element {
  declare readonly isType: false;
  /** @internal A list of just this attribute, which all operations share that have it as their one property. */
  alone: readonly (Attribute | undefined)[] | undefined = undefined;

  /** @internal The symbols that it names, once it has been searched as a property. */
  references: readonly SymbolRefAttr[] | undefined = undefined;

  /** The type of the value that this attribute stands for, if it stands for one. */
  get valueType(): Type | undefined {
    return undefined;
  }

  /** Writes the form for a place where the reader knows the type. */
  printWithoutType(printer: AsmPrinter): void {
    this.print(printer);
  }
}

/** An attribute that is written `value : type`. */
export abstract class TypedAttribute<T extends Type = Type> extends Attribute {
  readonly type: T;

  protected constructor(type: T) {
    super();
    this.type = type;
  }

  override get valueType(): T {
    return this.type;
  }

  abstract override printWithoutType(printer: AsmPrinter): void;

  print(printer: AsmPrinter): void {
    this.printWithoutType(printer);
    printer.text(" : ").type(this.type);
  }
}

/** Rebuilds `root` from the leaves up, passing each type and attribute in it through `replace` once. */
export function replaceElements<E extends Element>(root: E, replace: (element: Element) => Element): E {
  const done = new Map<Element, Element>();
  const visit = <Child extends Element>(element: Child): Child => {
    if (!done.has(element)) done.set(element, replace(element.mapChildren(visit)));
    return done.get(element) as Child;
  };
  return visit(root);
}

import { AsmPrinter, type Attribute, type Element, type ResourceHandle } from "@irc/ir-core";
import { DISTINCT_BASE } from "../format.ts";
import type { ElementWriter } from "./elements.ts";

/** Prints a type or attribute that has no compact form. What it points at goes into the file's tables. */
export class TextPrinter extends AsmPrinter {
  private readonly tables: ElementWriter;

  constructor(tables: ElementWriter) {
    super();
    this.tables = tables;
  }

  /** The text, with a zero byte after it. */
  textOf(element: Element): Uint8Array {
    this.out.length = 0;
    element.print(this);
    this.out.byte(0);
    return this.out.view().slice();
  }

  override serial(element: Element): this {
    this.contextualCount++;
    return this.integer(DISTINCT_BASE + this.tables.attributeIndex(element as Attribute));
  }

  override resource(handle: ResourceHandle): this {
    return super.resource({ key: this.tables.resources.keyOf(handle) });
  }
}

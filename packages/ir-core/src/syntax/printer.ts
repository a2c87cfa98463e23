import type { Attribute, Element, Type } from "../element.ts";
import { ByteWriter } from "../support/byte-writer.ts";
import type { Int } from "../support/int.ts";
import { encodeUtf8 } from "../support/utf8.ts";
import { followsDot } from "./dialect-body.ts";
import { Expansion } from "./expansion.ts";

/** A size, stride or offset that is known only at run time. It has MLIR's value, -2^63. */
export const DYNAMIC: number = -(2 ** 63);

const LONGEST_KEPT_SPELLING = 256;
const KEYWORD = /^[A-Za-z_][\w$.]*$/;
const NEEDS_NO_ESCAPE = /^[ !#-[\]-~]*$/;

export const isKeyword = (text: string): boolean => KEYWORD.test(text);

/** Something that is written without its dialect prefix where the reader knows its kind. */
interface HasBody extends Element {
  printBody(printer: AsmPrinter): void;
}

/**
 * Writes types, attributes and the words between them. Methods chain.
 * The printer of whole files extends it with aliases and resources.
 */
export class AsmPrinter {
  /** Elements attributes with more elements than this are left out. */
  readonly elementsLimit: number;
  protected out = new ByteWriter();
  /** Counts things printed whose form depends on the file or the options, and so cannot be cached. */
  protected contextualCount = 0;
  /** @internal */
  readonly expansion: Expansion = new Expansion();
  private serials: Map<Element, number> | undefined = undefined;
  private open: Set<Element> | undefined = undefined;

  constructor(elementsLimit: number = Infinity) {
    this.elementsLimit = elementsLimit;
  }

  /** Writes `text` as it is. */
  text(text: string): this {
    this.out.text(text);
    return this;
  }

  integer(value: Int): this {
    this.out.integer(value);
    return this;
  }

  /** A size, stride or offset: `?` if it is dynamic. */
  size(value: Int): this {
    return value === DYNAMIC ? this.text("?") : this.integer(value);
  }

  /** A quoted string, with `\XX` for each byte that is not plain ASCII. */
  string(value: string): this {
    if (NEEDS_NO_ESCAPE.test(value)) return this.text('"').text(value).text('"');
    this.text('"');
    const bytes = encodeUtf8(value);
    bytes.forEach((byte, i) => {
      if (byte === 0x5c) this.text("\\\\");
      else if (byte >= 0x20 && byte < 0x7f && byte !== 0x22) this.out.byte(byte);
      else this.text("\\").out.hex(bytes.subarray(i, i + 1));
    });
    return this.text('"');
  }

  keywordOrString(value: string): this {
    return isKeyword(value) ? this.text(value) : this.string(value);
  }

  symbolName(name: string): this {
    return this.text("@").keywordOrString(name);
  }

  /** Hexadecimal digits, with no prefix or quotes. */
  hex(bytes: Uint8Array): this {
    this.out.hex(bytes);
    return this;
  }

  list<T>(items: readonly T[], each: (item: T, index: number) => unknown, separator: string = ", "): this {
    for (let i = 0; i < items.length; i++) {
      if (i > 0) this.out.text(separator);
      each(items[i], i);
    }
    return this;
  }

  type(type: Type): this {
    return this.whole(type);
  }

  types(types: readonly Type[]): this {
    for (let i = 0; i < types.length; i++) (i > 0 ? this.text(", ") : this).whole(types[i]);
    return this;
  }

  /** Result types as they follow an arrow: bare if there is one that cannot be misread, else in parentheses. */
  resultTypes(types: readonly Type[]): this {
    const bare = types.length === 1 && !("inputs" in types[0]);
    return bare ? this.type(types[0]) : this.text("(").types(types).text(")");
  }

  /** ` -> types`, or nothing when there are none. */
  optionalArrowTypes(types: readonly Type[]): this {
    return types.length === 0 ? this : this.text(" -> ").resultTypes(types);
  }

  /** `(inputs) -> results` */
  functionalType(inputs: readonly Type[], results: readonly Type[]): this {
    return this.text("(").types(inputs).text(") -> ").resultTypes(results);
  }

  /** `4x?x`: each size with an `x` after it. */
  dimensions(shape: readonly Int[]): this {
    for (const size of shape) this.size(size).text("x");
    return this;
  }

  attribute(attribute: Attribute): this {
    return this.whole(attribute);
  }

  attributeWithoutType(attribute: Attribute): this {
    return this.element(attribute, () => attribute.printWithoutType(this));
  }

  /** A dialect's type or attribute without its name: `<nsw>` for `#arith.overflow<nsw>`. */
  stripped(element: HasBody): this {
    return this.element(element, () => {
      const start = this.out.length;
      element.printBody(this);
      if (this.out.length === start) element.print(this);
    });
  }

  /**
   * `#dialect.body` where that reads back, and `#dialect<body>` otherwise.
   * `sigil` is `#` for an attribute and `!` for a type.
   */
  dialectElement(sigil: "#" | "!", dialect: string, printBody: () => void): this {
    this.text(sigil).text(dialect).text(".");
    const start = this.out.length;
    printBody();
    if (followsDot(this.out.view(start))) return this;
    this.out.view(start - 1)[0] = 0x3c;
    return this.text(">");
  }

  /** Prints a recursive type: `full` the first time, and `reference` when it is met inside itself. */
  cyclic(element: Element, full: () => void, reference: () => void): this {
    this.contextualCount++;
    const open = (this.open ??= new Set());
    if (open.has(element)) {
      reference();
      return this;
    }
    open.add(element);
    full();
    open.delete(element);
    return this;
  }

  /** A number for `element` that counts from 0 in order of first appearance in the file. */
  serial(element: Element): this {
    this.contextualCount++;
    const serials = (this.serials ??= new Map<Element, number>());
    if (!serials.has(element)) serials.set(element, serials.size);
    return this.integer(serials.get(element) ?? 0);
  }

  /** The name of a resource, whose data a file's printer adds at the end. */
  resource(handle: { readonly key: string }): this {
    this.contextualCount++;
    return this.keywordOrString(handle.key);
  }

  /** Whether an elements attribute of `count` elements is to be left out. */
  elides(count: number): boolean {
    this.contextualCount++;
    return count > this.elementsLimit;
  }

  /**
   * Prints `element` by its alias if it has one in this file, and otherwise by calling `inline`.
   * `alias` proposes a stem where the element has none of its own.
   */
  element(element: Element, inline: () => void, alias: string | undefined = element.alias): this {
    if (alias !== undefined) this.contextualCount++;
    this.expansion.enter(element, alias !== undefined, this.out.length);
    inline();
    this.expansion.leave(alias !== undefined);
    return this;
  }

  private whole(element: Element): this {
    if (element.spelling === undefined) return this.spell(element);
    this.out.bytes(element.spelling);
    return this;
  }

  private spell(element: Element): this {
    const { contextualCount, out } = this;
    const start = out.length;
    this.element(element, () => element.print(this));
    if (contextualCount === this.contextualCount && out.length - start <= LONGEST_KEPT_SPELLING)
      element.spelling = out.view(start).slice();
    return this;
  }

  toString(): string {
    return this.out.toString();
  }
}

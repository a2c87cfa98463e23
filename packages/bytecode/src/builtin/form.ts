import { type Attribute, type Element, StringAttr } from "@irc/ir-core";
import type { DialectReader, DialectWriter } from "../dialect.ts";

/** One compact form of a builtin type or attribute. A file gives its code and then what `write` writes. */
export interface Form<E extends Element> {
  readonly code: number;
  fits(element: Element): boolean;
  read(reader: DialectReader): E;
  write(writer: DialectWriter, element: E): unknown;
}

/** A class, whose constructor may be private. */
type Class<E> = { readonly prototype: E };

const isA = <E>(element: unknown, kind: Class<E>): element is E =>
  element instanceof (kind as never as new () => E);

/** The form of all instances of `kind`, or of those that pass `when`. Reading may simplify one to another kind. */
export function form<E extends Element, Read extends Element = E>(
  code: number,
  kind: Class<E>,
  {
    when,
    read,
    write,
  }: { when?: (element: E) => unknown; read: Form<Read>["read"]; write: Form<E>["write"] },
): Form<E | Read> {
  return { code, fits: (element) => isA(element, kind) && (!when || Boolean(when(element))), read, write };
}

/** A form that is nothing but its code. */
export function singleton<E extends Element>(code: number, only: E): Form<E> {
  return { code, fits: (element) => element === only, read: () => only, write: () => undefined };
}

/** Checks that what a file refers to is of the kind that belongs there. */
export function expected<E>(reader: DialectReader, element: Element, kind: Class<E>, noun: string): E {
  return isA(element, kind) ? element : reader.fail(`expected ${noun}`);
}

export const readName = (reader: DialectReader): string =>
  expected(reader, reader.attribute(), StringAttr, "a string").value;

export const writeName = (writer: DialectWriter, name: string): DialectWriter =>
  writer.attribute(StringAttr.get(name));

export const writeAttributes = (writer: DialectWriter, attributes: readonly Attribute[]): DialectWriter =>
  writer.list(attributes, (attribute) => writer.attribute(attribute));

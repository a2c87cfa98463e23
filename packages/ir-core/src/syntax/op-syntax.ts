import type { DictionaryAttr } from "../attributes/collections.ts";
import type { Location } from "../attributes/location.ts";
import type { OpDefinition } from "../define/op.ts";
import type { Type } from "../element.ts";
import type { Block } from "../ir/block.ts";
import type { Operation } from "../ir/operation.ts";
import type { Region } from "../ir/region.ts";
import type { BlockArgument, Value } from "../ir/value.ts";
import type { AsmParser } from "./parser.ts";
import type { AsmPrinter } from "./printer.ts";

/** A `%name` or `%name#2` that has been read. It becomes a value once its type is known. */
export interface ValueName {
  /** With its `%`. */
  readonly text: string;
  readonly resultNumber: number;
  readonly offset: number;
}

/** An argument of a region's entry block that is written outside the region. */
export interface RegionArgument {
  readonly name: ValueName;
  readonly type: Type;
  readonly attributes?: DictionaryAttr | undefined;
  /** Undefined for the place of its name. */
  readonly location?: Location | undefined;
}

/** What an operation's `parse` hook reads with. The operation's name has been read. */
export interface OpParser extends AsmParser {
  /** Where the operation's name starts, for errors about it as a whole. */
  readonly nameOffset: number;

  operand(): ValueName;
  /** Any number of operands, with commas between. */
  operands(): ValueName[];
  resolve(name: ValueName, type: Type): Value;
  /** Takes one type for each name, or one for all. */
  resolveAll(names: readonly ValueName[], types: readonly Type[] | Type): Value[];

  /** `%name: type {attributes} loc(…)`. Given `type`, the text has none; attributes are read only if asked for. */
  argument(options?: { readonly type?: Type; readonly attributes?: boolean }): RegionArgument;
  /** `loc(…)` or nothing. Only an argument may keep it: an alias in it may be defined later in the file. */
  argumentLocation(): Location | undefined;
  /** `{ … }`, with the entry block's arguments if they were written before it. */
  region(entryArguments?: readonly RegionArgument[]): Region;
  /** Gives the region a block if it has none, and ends it with an empty `terminator` if it lacks one. */
  ensureTerminator(region: Region, terminator: OpDefinition): Region;

  /** An operation in generic form, with no results named and no location. It is in no block. */
  genericOperation(): Operation;

  successor(): Block;
  /** `^name` or `^name(%a, %b : t, u)`. */
  successorWithOperands(): { readonly block: Block; readonly operands: Value[] };
}

export interface RegionPrintOptions {
  /** Whether the entry block shows its arguments, if it has any. The default is true. */
  readonly entryArguments?: boolean;
  /** Whether terminators are shown. One with attributes or nested operations always is. The default is true. */
  readonly terminators?: boolean;
  /** Whether an empty entry block shows its label. The default is false. */
  readonly emptyBlock?: boolean;
}

/** What an operation's `print` hook writes with. The name has been written, with no space after it. */
export interface OpPrinter extends AsmPrinter {
  value(value: Value): this;
  values(values: readonly Value[]): this;
  typesOf(values: readonly Value[]): this;
  /** How `value` is written, with its `%`. */
  nameOf(value: Value): string;

  /**
   * ` {…}` with the properties and attributes of `op`, or nothing if none is left. It leaves out
   * those in `elided`, segment sizes, and properties that have their default value.
   */
  attrDict(op: Operation, elided?: readonly string[], options?: { readonly keyword?: boolean }): this;

  /** `%name: type {attributes} loc(…)` */
  argument(
    argument: BlockArgument,
    options?: { readonly omitType?: boolean; readonly attributes?: DictionaryAttr | undefined },
  ): this;
  /** `{ … }`, with no space before it. */
  region(region: Region, options?: RegionPrintOptions): this;

  /** An operation in generic form, without its results and location. */
  genericOperation(op: Operation): this;

  successor(block: Block): this;
  successorWithOperands(block: Block, operands: readonly Value[]): this;

  /** Starts a line at the current indentation. */
  newline(): this;
  /** Runs `print` with the indentation one level deeper. */
  indented(print: () => void): this;
}

/**
 * The hand-written part of a format, used as `custom<Name>($a, type($a), ref($b))`.
 *
 * `print` gets every argument. `parse` gets the `ref` ones, and returns the others in order. An
 * operand is read as a `ValueName` and printed as a `Value`; a property is its decoded value;
 * `attr-dict` is a `DictionaryAttr`. Variadic things are arrays, and absent ones are undefined.
 */
export interface Directive {
  parse(parser: OpParser, ...references: never[]): readonly unknown[];
  print(printer: OpPrinter, op: Operation, ...values: never[]): void;
}

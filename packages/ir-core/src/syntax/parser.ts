import type { AffineExpr } from "../affine/expr.ts";
import type { AffineMap } from "../affine/map.ts";
import type { DictionaryAttr } from "../attributes/collections.ts";
import type { Location } from "../attributes/location.ts";
import type { Context } from "../context.ts";
import type { Attribute, Type } from "../element.ts";
import type { Int } from "../support/int.ts";
import type { FunctionType } from "../types/composite.ts";

/** What can be told from the next token alone. */
export type Upcoming =
  | "keyword"
  | "string"
  | "integer"
  | "symbol"
  | "type"
  | "attribute"
  | "prefixed"
  | "value"
  | "block";

/**
 * What a hand-written parser hook reads with. A method that cannot read what it is named for
 * throws a located error, so hooks need no error handling of their own.
 */
export interface AsmParser {
  readonly context: Context;
  /** Where the next token starts. */
  readonly offset: number;

  /** Refuses the input at `offset`, by default the next token. */
  fail(message: string, offset?: number): never;
  /** Refuses the input for lacking `what`, at the end of the previous line if the next token is on a later one. */
  expected(what: string): never;

  /** Whether the next token is this punctuation or keyword. */
  at(token: string): boolean;
  /** Reads this punctuation or keyword if it is next. */
  accept(token: string): boolean;
  expect(token: string): void;
  /** Whether the next token starts something of this kind. "prefixed" is `#name` or `!name`, "value" is `%name` and "block" is `^name`. */
  sees(kind: Upcoming): boolean;

  keyword(): string;
  /** One of `choices`, which also serve as suggestions and completions. */
  oneOf<Choice extends string>(choices: readonly Choice[]): Choice;
  string(): string;
  keywordOrString(): string;
  /** `@name`, without the `@`. */
  symbolName(): string;
  /** Decimal or hexadecimal, with an optional minus sign. */
  integer(): Int;
  /** An integer that a `number` holds exactly. */
  smallInteger(): number;
  /** A `smallInteger`, or `?` for `DYNAMIC`. */
  size(): number;
  /** `4x?x`: sizes with an `x` after each, possibly none. */
  dimensions(): number[];
  /** `dimensions`, or undefined for `*x`. */
  shape(): number[] | undefined;

  /** One item or more, with commas between. */
  list<T>(item: () => T): T[];
  /** Any number of items, with commas between, inside the given brackets. */
  delimited<T>(open: string, close: string, item: () => T): T[];

  type(): Type;
  /** One type or more, with commas between. */
  types(): Type[];
  /** What follows an arrow: one type, or any number in parentheses. */
  resultTypes(): Type[];
  /** `-> types`, or nothing. */
  optionalArrowTypes(): Type[];
  functionType(): FunctionType;

  /** With `type`, a number, string or list of elements is read without its `: type`. */
  attribute(type?: Type): Attribute;
  /** `{a = 1, b}`, or nothing. With `keyword`, the word `attributes` comes first. */
  attrDict(options?: { readonly keyword?: boolean }): DictionaryAttr;
  /** What stands inside `loc(…)`. */
  location(): Location;
  /** What stands inside `affine_map<…>`. */
  affineMap(): AffineMap;
  /** An affine expression. `leaf` is tried first at each operand, and reads a dimension or symbol if one is next. */
  affineExpr(leaf: () => AffineExpr | undefined): AffineExpr;
}

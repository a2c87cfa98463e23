// The left-hand sides of rules. A term is data; `B` is the type of what it binds.
import {
  Attribute,
  constantOf,
  DenseElementsAttr,
  type Int,
  IntegerAttr,
  type OpDefinition,
  type Operation,
  type OpView,
  type Value,
} from "@irc/ir-core";
import { definitionsOf, type OpKinds } from "../pattern.ts";

type Nothing = Record<never, never>;
/** The name `_` binds nothing. */
type Named<Name extends string, T> = Name extends "_" ? Nothing : { readonly [Key in Name]: T };

/** Matches a value by reading something from it; undefined is a mismatch. */
export interface ValueTerm<B = unknown> {
  readonly kind: "value";
  readonly name: string;
  readonly read: (value: Value) => unknown;
  readonly bindings?: B;
}

/** Matches a whole variadic or optional group of operands. */
export interface GroupTerm<B = unknown> {
  readonly kind: "variadic" | "optional";
  readonly name: string;
  readonly bindings?: B;
}

/** A name, which matches any value and binds it, or a term. A name that is used twice must match the same thing. */
export type Term = string | ValueTerm | GroupTerm | { readonly kind: "op"; readonly parts: OpTermParts };

type BindingsOf<T> = T extends string
  ? Named<T, Value>
  : T extends { readonly bindings?: infer B }
    ? B
    : never;
type AllBindings<Terms> = Terms extends readonly [infer First, ...infer Rest]
  ? BindingsOf<First> & AllBindings<Rest>
  : Nothing;

export interface OpTermParts {
  readonly definitions: readonly OpDefinition[];
  /** One for each declared operand or group, in order. */
  readonly operands: readonly Term[];
  readonly tests: readonly ((op: Operation) => boolean)[];
  readonly viewName?: string;
  readonly valueName?: string;
  readonly resultIndex?: number;
}

/** Matches an operation or, as an operand, one of its results. */
export class OpTerm<View extends OpView, B> {
  readonly kind = "op";
  readonly parts: OpTermParts;
  declare readonly bindings?: B;

  /** @internal */
  constructor(parts: OpTermParts) {
    this.parts = parts;
  }

  /** Binds the operation's view. */
  as<Name extends string>(name: Name): OpTerm<View, B & Named<Name, View>> {
    return new OpTerm({ ...this.parts, viewName: name });
  }

  /** Binds the result that is used. */
  asValue<Name extends string>(name: Name): OpTerm<View, B & Named<Name, Value>> {
    return new OpTerm({ ...this.parts, valueName: name });
  }

  /** Matches only where this result is the one used. */
  result(index: number): OpTerm<View, B> {
    return new OpTerm({ ...this.parts, resultIndex: index });
  }

  where(test: (op: View) => boolean): OpTerm<View, B> {
    const tests = [...this.parts.tests, (op: Operation): boolean => test(op.definition?.view(op) as View)];
    return new OpTerm({ ...this.parts, tests });
  }

  /** Matches only if these properties have these values. */
  with(properties: Partial<View>): OpTerm<View, B> {
    const names = Object.keys(properties) as (keyof View)[];
    return this.where((op) => names.every((name) => op[name] === properties[name]));
  }

  /** Matches only if each result has one use at most, so that the rewrite leaves the operation dead. */
  usedOnce(): OpTerm<View, B> {
    return this.where(({ operation }) => operation.results.every((result) => !result.firstUse?.next));
  }
}

/** Makes terms for one kind of operation, from a term for each of its operands. Those left out match anything. */
export type OpMatcher<View extends OpView> = <const Terms extends readonly Term[]>(
  ...operands: Terms
) => OpTerm<View, AllBindings<Terms>>;

/** The integer that a constant holds, alone or in every element. */
function integerIn(value: Value): IntegerAttr | undefined {
  const constant = constantOf(value);
  const scalar = constant instanceof DenseElementsAttr && constant.isSplat ? constant.at(0) : constant;
  return scalar instanceof IntegerAttr ? scalar : undefined;
}

/** The vocabulary of rules. */
export const match = {
  /** `const add = match.op(AddI)`, and then `add("x", add("y", "z"))`. */
  op<View extends OpView>(kinds: OpKinds<View>): OpMatcher<View> {
    const definitions = definitionsOf(kinds) ?? [];
    return (...operands) => new OpTerm({ definitions, operands, tests: [] });
  },

  /** Binds what `read` gives for a value, unless that is undefined. */
  reading<Name extends string, T>(
    name: Name,
    read: (value: Value) => T | undefined,
  ): ValueTerm<Named<Name, T>> {
    return { kind: "value", name, read };
  },

  /** Binds a value that passes `test`. */
  value<Name extends string>(name: Name, test: (value: Value) => boolean): ValueTerm<Named<Name, Value>> {
    return match.reading(name, (value) => (test(value) ? value : undefined));
  },

  /** Binds the attribute of a constant, which must be of the class `kind`. */
  constant<Name extends string, A extends Attribute = Attribute>(
    name: Name,
    kind: { readonly prototype: A } = Attribute as unknown as { prototype: A },
  ): ValueTerm<Named<Name, A>> {
    return match.reading(name, (value) => {
      const constant = constantOf(value);
      return constant && Object.prototype.isPrototypeOf.call(kind.prototype, constant)
        ? (constant as A)
        : undefined;
    });
  },

  /** Binds the value of an integer constant or splat, as `IntegerAttr.value` gives it. */
  integer<Name extends string>(name: Name): ValueTerm<Named<Name, Int>> {
    return match.reading(name, (value) => integerIn(value)?.value);
  },

  /** An integer constant or splat with the low bits of `expected`: -1 is all ones, and both 1 and -1 are `true`. */
  equal(expected: Int): ValueTerm<Nothing> {
    return match.value("_", (value) => {
      const found = integerIn(value);
      return found !== undefined && found === IntegerAttr.get(found.type, expected);
    });
  },

  /** Binds a variadic group of operands. */
  variadic<Name extends string>(name: Name): GroupTerm<Named<Name, Value[]>> {
    return { kind: "variadic", name };
  },

  /** Binds an optional operand, present or not. */
  optional<Name extends string>(name: Name): GroupTerm<Named<Name, Value | undefined>> {
    return { kind: "optional", name };
  },
};

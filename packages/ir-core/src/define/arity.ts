export type Arity = "one" | "optional" | "variadic";

export interface Optional<Of> {
  readonly arity: "optional";
  readonly of: Of;
}

export interface Variadic<Of> {
  readonly arity: "variadic";
  readonly of: Of;
}

export interface Defaulted<Of> {
  readonly arity: "defaulted";
  readonly of: Of;
  readonly value: unknown;
  readonly stored: boolean;
}

/** An operand, result, property or parameter that may be absent. */
export const optional = <Of>(of: Of): Optional<Of> => ({ arity: "optional", of });

/** Any number of operands, results, regions or successors. */
export const variadic = <Of>(of: Of): Variadic<Of> => ({ arity: "variadic", of });

/**
 * A property or parameter that reads as `value` when it is not given. A new operation stores the
 * value, and so shows it in the generic form, unless `stored` is false.
 */
export function withDefault<Of extends { readonly valueOfKind?: unknown }>(
  of: Of,
  value: NoInfer<ValueOf<Of>>,
  { stored = true }: { readonly stored?: boolean } = {},
): Defaulted<Of> {
  return { arity: "defaulted", of, value, stored };
}

/** Carries the TypeScript type of a property's or parameter's values. It has no value at run time. */
export interface Holds<T> {
  readonly valueOfKind?: [T];
}

export type ValueOf<Kind> = Kind extends Holds<infer T> ? T : never;

export type Declared<Of> = Of | Optional<Of> | Variadic<Of> | Defaulted<Of>;

export function unwrap<Of extends object>(
  declared: Declared<Of>,
): { of: Of; arity: Arity; defaulted?: Defaulted<Of> } {
  if (!("arity" in declared)) return { of: declared, arity: "one" };
  if (declared.arity === "defaulted") return { of: declared.of, arity: "optional", defaulted: declared };
  return declared;
}

/** The value that a declared property or parameter reads as. */
export type Decoded<D> =
  D extends Optional<infer Of>
    ? ValueOf<Of> | undefined
    : D extends Defaulted<infer Of>
      ? ValueOf<Of>
      : ValueOf<D>;

type Omissible<Fields> = {
  [Name in keyof Fields]: Fields[Name] extends { arity: string } ? Name : never;
}[keyof Fields];

/** `Values`, in which the fields that are not declared as exactly one may be left out. */
export type WithOmissions<Fields, Values extends Record<keyof Fields, unknown>> = {
  readonly [Name in Exclude<keyof Fields, Omissible<Fields>>]: Values[Name];
} & { readonly [Name in Omissible<Fields>]?: Values[Name] | undefined };

import type { Diagnostic } from "../diagnostics.ts";
import type { Type } from "../element.ts";
import type { Operation } from "../ir/operation.ts";
import type { Implementation } from "./interface.ts";
import type { OpLayout } from "./layout.ts";

/**
 * The answer of a check: nothing if all is well. A string completes a sentence that starts with the
 * operation's name, such as "needs a body". A diagnostic can point elsewhere and carry notes.
 */
export type Verdict = string | Diagnostic | undefined;

/** The type of `target` follows from the type of `source`. Each names an operand, a result or a typed property. */
export interface TypeRule {
  readonly target: string;
  readonly source: string;
  /** Left out, the types are equal. A list gives each type of a variadic target; undefined means `source` is unfit. */
  readonly derive?: ((source: Type) => Type | readonly Type[] | undefined) | undefined;
}

export interface TraitSpec {
  /** Traits that come with this one, and are checked before it. */
  readonly implies?: readonly Trait[];
  readonly interfaces?: readonly Implementation[];
  /** Lets formats and builders leave out the types that follow from others. */
  readonly typeRules?: (layout: OpLayout) => readonly TypeRule[];
  /** Runs after the declared constraints hold, and before the operation's own check. */
  readonly verify?: (op: Operation) => Verdict;
  /** Whether `verify` looks at nothing but types, properties and attributes, so that one verdict serves all operations that share them. */
  readonly checksSignatureOnly?: boolean;
  /** Runs after everything nested in the operation has been verified. */
  readonly verifyRegions?: (op: Operation) => Verdict;
}

/** A fact about all operations of a kind, which generic code asks for with `op.has(trait)`. */
export interface Trait extends TraitSpec {
  readonly id: number;
  readonly name: string;
}

let nextId = 0;

export function defineTrait(name: string, spec: TraitSpec = {}): Trait {
  // Every trait has every field, so that `op.has` sees objects of one shape.
  const { implies, interfaces, typeRules, verify, checksSignatureOnly, verifyRegions } = spec;
  return { id: nextId++, name, implies, interfaces, typeRules, verify, checksSignatureOnly, verifyRegions };
}

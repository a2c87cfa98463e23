import {
  type Context,
  defineDialectInterface,
  type DialectInterface,
  type OpDefinition,
  type Operation,
  type OpView,
  type Trait,
} from "@irc/ir-core";
import type { Rewriter } from "./rewriter.ts";

/** A local rewrite. `R` is the rewriter that it needs. */
export interface Pattern<R extends Rewriter = Rewriter> {
  readonly name: string;
  /** Patterns with a higher benefit are tried first, and equals in the order in which they are listed. */
  readonly benefit: number;
  /** The dialect that brought it, so that an error can name the plugin. */
  readonly dialect?: string | undefined;
  /** Whether it is worth trying on operations of the same kind as `op`. It is asked once for each kind. */
  readonly appliesTo: (op: Operation) => boolean;
  /** If given, it can apply only where one of these defines an operand. That spares nearly every try. */
  readonly feeders?: readonly OpDefinition[] | undefined;
  /**
   * Changes the IR through `rewriter` and returns true, or changes nothing and returns false.
   * The rewriter starts out before `op`, with its location.
   */
  readonly apply: (op: Operation, rewriter: R) => boolean;
}

export interface PatternOptions {
  /** The default is 1. */
  readonly benefit?: number;
}

/** All the operations that have a trait or implement an interface, or all there are. */
export type OpClass = Trait | { of(op: Operation): object | undefined } | "any";

/** One definition, or several with a common view. */
export type OpKinds<View extends OpView> = OpDefinition<View> | readonly OpDefinition<View>[];

export function definitionsOf(root: OpKinds<OpView> | OpClass): readonly OpDefinition[] | undefined {
  if (Array.isArray(root)) return root as readonly OpDefinition[];
  return typeof root === "object" && "view" in root ? [root] : undefined;
}

/** Tells whether an operation is of the given kinds or class. */
export function membershipIn(root: OpKinds<OpView> | OpClass): (op: Operation) => boolean {
  const definitions = definitionsOf(root);
  if (definitions) return (op) => definitions.includes(op.definition as OpDefinition);
  if (root === "any") return () => true;
  return "of" in root ? (op) => root.of(op) !== undefined : (op) => op.has(root as Trait);
}

/** A pattern for the given definitions, which gets a typed view. */
export function definePattern<View extends OpView, R extends Rewriter = Rewriter>(
  name: string,
  root: OpKinds<View>,
  rewrite: (op: View, rewriter: R) => boolean,
  options?: PatternOptions,
): Pattern<R>;
/** A pattern for all operations with a trait or an interface, or for `"any"`. */
export function definePattern<R extends Rewriter = Rewriter>(
  name: string,
  root: OpClass,
  rewrite: (op: Operation, rewriter: R) => boolean,
  options?: PatternOptions,
): Pattern<R>;
export function definePattern(
  name: string,
  root: OpKinds<OpView> | OpClass,
  rewrite: (op: never, rewriter: Rewriter) => boolean,
  { benefit = 1 }: PatternOptions = {},
): Pattern {
  const apply = definitionsOf(root)
    ? (op: Operation, rewriter: Rewriter): boolean => rewrite(op.definition?.view(op) as never, rewriter)
    : (rewrite as Pattern["apply"]);
  return { name, benefit, appliesTo: membershipIn(root), apply };
}

/** Whether the pattern's `feeders` allow it. */
export function isFed({ feeders }: Pattern<never>, op: Operation): boolean {
  if (feeders === undefined) return true;
  for (let i = 0; i < op.operandCount; i++) {
    const definition = op.operand(i).definingOp?.info.definition;
    for (let k = 0; k < feeders.length; k++) if (feeders[k] === definition) return true;
  }
  return false;
}

/** Patterns, indexed by the kind of operation that they apply to. One set can serve any number of runs. */
export class PatternSet<R extends Rewriter = Rewriter> {
  readonly patterns: readonly Pattern<R>[];
  private readonly byKind = new Map<number, readonly Pattern<R>[]>();

  constructor(patterns: Iterable<Pattern<R>>) {
    this.patterns = [...patterns].sort((a, b) => b.benefit - a.benefit);
  }

  /** The patterns to try on `op`, best first. */
  candidatesFor(op: Operation): readonly Pattern<R>[] {
    return this.byKind.get(op.info.id) ?? this.index(op);
  }

  private index(op: Operation): readonly Pattern<R>[] {
    const candidates = this.patterns.filter((each) => each.appliesTo(op));
    this.byKind.set(op.info.id, candidates);
    return candidates;
  }
}

/** A dialect's share of `--canonicalize`. The list is asked for only when that pass runs. */
export const Canonicalization: DialectInterface<{ patterns(): readonly Pattern[] }> =
  defineDialectInterface("Canonicalization");

/** The canonicalization patterns of every dialect that is loaded. */
export function canonicalizationPatterns(context: Context): Pattern[] {
  return context.loadedDialects.flatMap((dialect) =>
    (Canonicalization.of(dialect, context)?.patterns() ?? []).map(
      // Spelled out, so that the driver meets objects of one shape.
      (pattern): Pattern => ({
        name: pattern.name,
        benefit: pattern.benefit,
        dialect: dialect.name,
        appliesTo: pattern.appliesTo,
        feeders: pattern.feeders,
        apply: pattern.apply,
      }),
    ),
  );
}

import { Builder, Diagnostic, DiagnosticError, IdMap, type Operation, sameItems } from "@irc/ir-core";
import { attempt, describePattern, folding } from "../attempt.ts";
import { PatternSet } from "../pattern.ts";
import { Rewriter } from "../rewriter.ts";
import { reconcileCasts } from "./casts.ts";
import { ConversionRewriter } from "./conversion-rewriter.ts";
import type { ConversionPattern } from "./patterns.ts";
import type { ConversionTarget } from "./target.ts";
import { TypeConverter } from "./type-converter.ts";

export interface Conversion {
  readonly target: ConversionTarget;
  /** Ordinary patterns and rules serve too. */
  readonly patterns: readonly ConversionPattern[];
  /** Left out, no type changes. */
  readonly types?: TypeConverter;
}

/** The pattern that made or last changed an operation, and what made the one that it was applied to. */
interface Origin {
  readonly pattern: string;
  readonly depth: number;
  readonly previous: Origin | undefined;
}

/** Patterns that feed one another this many times in a row are taken to be going round in a circle. */
const DEEPEST_CHAIN = 1000;
const MOST_ERRORS = 20;

class Converter {
  private readonly root: Operation;
  private readonly target: ConversionTarget;
  private readonly patterns: PatternSet<ConversionRewriter>;
  private readonly rewriter: ConversionRewriter;
  private readonly isSeen = new IdMap<Operation, true>();
  private readonly origins = new IdMap<Operation, Origin>();
  private readonly refusals = new IdMap<Operation, string[]>();
  /** What the running pattern has made or changed in place. */
  private readonly touched = new Set<Operation>();
  private isChanged = false;

  constructor(root: Operation, { target, patterns, types = new TypeConverter({ rules: [] }) }: Conversion) {
    this.root = root;
    this.target = target;
    this.patterns = new PatternSet(patterns);
    this.rewriter = new ConversionRewriter(root.context, types);
    this.rewriter.listener = {
      inserted: (top) => void top.walk((op) => this.noteIfNew(op), "pre"),
      modifying: (op) => void this.touched.add(op),
    };
  }

  run(isFull: boolean): boolean {
    const pending = this.candidates().reverse();
    for (const op of pending) this.isSeen.set(op, true);
    for (let op = pending.pop(); op; op = pending.pop()) {
      if (!op.block || this.rewriter.casts.has(op) || this.target.isLegal(op)) continue;
      if (op.findParent((parent) => this.target.coversInside(parent))) continue;
      for (const next of this.convert(op).reverse()) pending.push(next);
    }
    this.resolveCasts();
    const stuck = this.candidates().filter((op) => !(this.target.isLegal(op) ?? !isFull));
    if (stuck.length > 0)
      throw new DiagnosticError(stuck.slice(0, MOST_ERRORS).map((op) => this.explain(op)));
    return this.isChanged;
  }

  /** What is inside the root, each before what is inside it. */
  private candidates(): Operation[] {
    const ops: Operation[] = [];
    this.root.walk((op) => {
      if (op !== this.root) ops.push(op);
      return this.target.coversInside(op) ? "skip" : undefined;
    }, "pre");
    return ops;
  }

  /** An operation that was only moved has had its turn or will have it, and so has all that is in it. */
  private noteIfNew(op: Operation): "skip" | undefined {
    if (this.isSeen.has(op)) return "skip";
    this.isSeen.set(op, true);
    this.touched.add(op);
    return undefined;
  }

  /** Applies the first pattern that takes `op`, and returns the operations that now need a look. */
  private convert(op: Operation): Operation[] {
    const { rewriter } = this;
    const previous = this.origins.get(op);
    if (previous && previous.depth >= DEEPEST_CHAIN) throw new DiagnosticError(circleAt(op, previous));
    const refusals: string[] = [];
    // Nothing is ever undone, so a fold, whose constants may be illegal in their turn, is the last resort.
    for (const pattern of [...this.patterns.candidatesFor(op), ...(folding.appliesTo(op) ? [folding] : [])]) {
      this.touched.clear();
      rewriter.reason = undefined;
      const name = describePattern(pattern, op);
      if (attempt(pattern, op, rewriter)) {
        const origin = { pattern: name, depth: (previous?.depth ?? 0) + 1, previous };
        if (pattern === folding) this.touched.add(op);
        for (const each of this.touched) this.origins.set(each, origin);
        this.isChanged = true;
        return [...this.touched];
      }
      if (pattern !== folding)
        refusals.push(`${name} declined${rewriter.reason ? `: ${rewriter.reason}` : ""}`);
    }
    this.refusals.set(op, refusals);
    return [];
  }

  /** Removes the casts that have cancelled out, and has the type converter build the rest for real. */
  private resolveCasts(): void {
    const { casts, types } = this.rewriter;
    const rewriter = new Rewriter(this.root.context);
    for (const cast of reconcileCasts(rewriter, [...casts.keys()])) {
      const builder = Builder.before(cast);
      const { operands, resultTypes } = cast;
      const built =
        casts.get(cast) === "toSource"
          ? [types.spec.toSource?.(builder, resultTypes[0], operands) ?? []].flat()
          : (types.spec.toTarget?.(builder, resultTypes, operands[0]) ?? []);
      if (
        sameItems(
          built.map(({ type }) => type),
          resultTypes,
        )
      )
        rewriter.replace(cast, built);
      this.isChanged = true;
    }
  }

  private explain(op: Operation): Diagnostic {
    if (this.rewriter.casts.has(op)) {
      const [from, to] = [op.operandTypes.join(", "), op.resultTypes.join(", ")];
      const error = Diagnostic.error(op, `the type converter cannot turn (${from}) into (${to})`);
      const user = op.results.find((result) => result.hasUses)?.firstUse?.owner;
      return user ? error.note(user, `'${user.name}' needs the value`) : error;
    }
    const refusals = this.refusals.get(op);
    const origin = this.origins.get(op);
    let why = "it became illegal after its turn";
    if (refusals) why = refusals.length > 0 ? "every pattern for it declined" : "there is no pattern for it";
    const error = Diagnostic.error(op, `'${op.name}' cannot be converted: ${why}`);
    for (const refusal of refusals ?? []) error.note(op, refusal);
    return origin ? error.note(op, `it comes from ${origin.pattern}`) : error;
  }
}

function circleAt(op: Operation, latest: Origin): Diagnostic {
  const patterns = new Set<string>();
  for (
    let origin: Origin | undefined = latest;
    origin && origin.depth > DEEPEST_CHAIN / 2;
    origin = origin.previous
  )
    patterns.add(origin.pattern);
  return Diagnostic.error(
    op,
    `converting '${op.name}' never ends: it keeps coming back to ${[...patterns].join(" and ")}`,
  );
}

/**
 * Converts what it can inside `root`, and returns whether anything changed. If an operation that is
 * said to be illegal remains, it throws a `DiagnosticError`, leaving the IR partly converted.
 */
export function applyPartialConversion(root: Operation, conversion: Conversion): boolean {
  return new Converter(root, conversion).run(false);
}

/** The same, but every operation that remains inside `root` must be said to be legal. */
export function applyFullConversion(root: Operation, conversion: Conversion): boolean {
  return new Converter(root, conversion).run(true);
}

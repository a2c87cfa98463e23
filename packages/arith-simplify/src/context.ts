import type { Expr, ExprPool } from "./expr/expr.ts";
import { type Atom, AtomTable } from "./normal/atom.ts";
import type { Poly } from "./normal/polynomial.ts";

/** An expression known to equal a polynomial. */
export interface Spelling {
  readonly poly: Poly;
  readonly expr: Expr;
}

/** Results that hold under one set of assumptions. */
export class Memo {
  readonly polys = new Map<Expr, Poly>();
  readonly simplified = new Map<Expr, Expr>();
  /** By the polynomial's hash. */
  readonly rendered = new Map<number, Spelling>();
  /** How the input wrote things, by the polynomial's top atom. */
  readonly spellings = new Map<Atom, Spelling[]>();
}

/** Recursive procedures treat anything deeper as opaque, which bounds their stack. */
export const MAX_DEPTH = 160;

/** The state that an analyzer's procedures share. */
export class Context {
  readonly pool: ExprPool;
  /** The steps that the present query started with. */
  budget: number;
  readonly atoms = new AtomTable((steps) => this.spend(steps));
  /** Variables that are always replaced. */
  readonly bindings = new Map<Expr, Expr>();
  /** Variables that an assumed equation has eliminated. */
  readonly replaced: Atom[] = [];
  /** Steps left. At zero every procedure gives its safe answer at once. */
  work = 0;
  /** How many alternative forms are being tried, one inside another. */
  speculation = 0;
  /** Whether a part of an expression has ever been simplified under a condition of that expression. */
  hasBranched = false;
  /** Whether a table of values has ever shown something that the normal form lacks. */
  hasTabulated = false;
  /** Identifies the present set of assumptions. */
  epoch = 0;
  private epochs = 0;
  private currentMemo: Memo | undefined = undefined;
  private readonly trail: (() => void)[] = [];

  constructor(pool: ExprPool, budget: number) {
    this.budget = budget;
    this.pool = pool;
  }

  get memo(): Memo {
    return (this.currentMemo ??= new Memo());
  }

  /** Takes `steps` from the budget and tells whether it had them. */
  spend(steps: number): boolean {
    this.work -= steps;
    return this.work > 0;
  }

  /** Drops everything computed under the assumptions as they were. */
  forget(): void {
    this.currentMemo = undefined;
    this.epoch = ++this.epochs;
  }

  onLeave(undo: () => void): void {
    this.trail.push(undo);
  }

  /** Opens a scope. The result closes it, and any scope still open inside it. */
  enter(): () => void {
    const { currentMemo, epoch } = this;
    const height = this.trail.length;
    let isOpen = true;
    this.onLeave(() => {
      isOpen = false;
      this.currentMemo = currentMemo;
      this.epoch = epoch;
    });
    this.forget();
    return () => {
      if (isOpen) while (this.trail.length > height) this.trail.pop()!();
    };
  }
}

// A function's dealings with memory, as a tree of steps that can be followed in either direction.
import type { Expr } from "@irc/arith-simplify";
import {
  type Block,
  type Effect,
  effectsOf,
  Loop,
  MemoryEffects,
  MemRefType,
  noMemoryEffect,
  type Operation,
  recursiveEffects,
  type Value,
} from "@irc/ir-core";
import type { Counter } from "../integers/loops.ts";
import type { Poisoning } from "../integers/poison.ts";
import { Scope } from "../integers/scope.ts";
import type { Variables } from "../integers/variables.ts";
import { defineResults, entryOf, forEachBlock, isSealed } from "../integers/walk.ts";
import { Assumption, ElementAccess, IndexedView, type Subscripted } from "../interfaces.ts";
import { type Content, contentOf } from "./content.ts";

/** A load or a store, with its views looked through. */
export interface Access extends Subscripted {
  readonly kind: "load" | "store";
  readonly op: Operation;
  /** What is stored, or the load's own result. */
  readonly content: Content;
}

/** Something done to any elements of a buffer or, with none, of all buffers. */
export interface Sweep {
  readonly kind: "read" | "write" | "free";
  readonly buffer: Value | undefined;
}

export interface Assertion {
  readonly kind: "assertion";
  readonly condition: Expr;
  readonly poisoning: Poisoning;
}

export interface Body {
  readonly condition: Expr;
  readonly steps: readonly Step[];
}

/** An operation with regions. Those of an `opaque` one may run at any time and any number of times. */
export interface Nest {
  readonly kind: "choice" | "sequential" | "parallel" | "opaque";
  readonly op: Operation;
  readonly bodies: readonly Body[];
  readonly counters: readonly Counter[];
}

export type Step = Access | Sweep | Assertion | Nest;

const ANYTHING: readonly Sweep[] = [
  { kind: "read", buffer: undefined },
  { kind: "write", buffer: undefined },
];
const MAX_VIEWS = 8;
const MAX_INDEX_SIZE = 96;

class Tracer {
  private readonly scope: Scope;

  constructor(variables: Variables) {
    this.scope = new Scope(variables, { constantDivisorsOnly: true });
  }

  nest(op: Operation): Nest {
    const { conditions, isChoice, counters } = entryOf(op, this.scope);
    const bodies: Body[] = [];
    op.regions.forEach((region, i) =>
      forEachBlock(region, conditions[i], this.scope, (block) =>
        bodies.push({ condition: conditions[i], steps: this.block(block) }),
      ),
    );
    const loop = Loop.of(op);
    const isStructured =
      op.has(recursiveEffects) &&
      !MemoryEffects.of(op) &&
      op.regions.every(({ first, last }) => first === last);
    if (!isStructured || !(isChoice || loop)) return { kind: "opaque", op, bodies, counters: [] };
    const kind = isChoice ? "choice" : loop?.isParallel ? "parallel" : "sequential";
    return { kind, op, bodies, counters: bodies.length === 1 ? counters : [] };
  }

  private block(block: Block): Step[] {
    const steps: Step[] = [];
    for (let op = block.first; op; op = op.next) {
      if (op.regions.length === 0) defineResults(op, this.scope);
      const isEntered = op.regions.length > 0 && !isSealed(op);
      if (isEntered) steps.push(this.nest(op));
      if (op.has(noMemoryEffect) || (isEntered && op.has(recursiveEffects) && !MemoryEffects.of(op)))
        continue;
      const step = this.access(op) ?? this.assertion(op);
      if (step) steps.push(step);
      else for (const sweep of this.sweeps(op)) steps.push(sweep);
    }
    return steps;
  }

  private access(op: Operation): Access | undefined {
    const methods = ElementAccess.of(op);
    const element = methods?.element(op, this.scope);
    if (!element) return undefined;
    const stored = methods?.stored(op);
    const { buffer, indices } = this.lookThroughViews(element);
    return {
      kind: stored ? "store" : "load",
      op,
      buffer,
      indices: indices.map((index) => (index.operands.length > 0 ? this.scope.simplify(index) : index)),
      content: contentOf(stored ?? op.result(), this.scope),
    };
  }

  private lookThroughViews(element: Subscripted): Subscripted {
    for (let count = 0; count < MAX_VIEWS; count++) {
      const view = element.buffer.definingOp;
      const source = view && IndexedView.of(view)?.sourceElement(view, element.indices, this.scope);
      if (!source || source.indices.some(({ size }) => size > MAX_INDEX_SIZE)) break;
      element = source;
    }
    return element;
  }

  private assertion(op: Operation): Assertion | undefined {
    const { scope } = this;
    scope.startReading();
    const condition = Assumption.of(op)?.condition(op, scope);
    if (!condition) return undefined;
    const poisoning = scope.poisoningOfReads;
    scope.assume(condition);
    return { kind: "assertion", condition, poisoning };
  }

  private sweeps(op: Operation): readonly Sweep[] {
    const effects = effectsOf(op);
    if (!effects) return ANYTHING;
    const read = new Set(effects.filter(({ kind }) => kind === "read").map(({ value }) => value));
    // To read and write one buffer in one step is to be atomic, and through that threads order their other accesses.
    if (effects.some(({ kind, value }) => kind === "write" && read.has(value))) return ANYTHING;
    const isOnlyFreeing = effects.length === 1 && op.regions.length === 0;
    return effects.flatMap(({ kind, value }: Effect): Sweep[] => {
      if (kind === "allocate") return [];
      const buffer = value?.type instanceof MemRefType ? value : undefined;
      return [{ kind: kind === "free" && !(isOnlyFreeing && buffer) ? "write" : kind, buffer }];
    });
  }
}

/** The steps of each block of a unit. Nothing is known of memory where one starts or ends. */
export function traceOf(unit: Operation, variables: Variables): Nest {
  return { ...new Tracer(variables).nest(unit), kind: "opaque", counters: [] };
}

import {
  Call,
  Callable,
  cloneRegion,
  Diagnostic,
  isolatedFromAbove,
  type Operation,
  type Region,
  resolveCallee,
  SymbolTables,
} from "@irc/ir-core";
import { CallGraph, isRecursive } from "../call-graph.ts";
import { forEachReferent, isDiscardableWithin } from "../symbol-uses.ts";
import { canInlineCall, inlineBody } from "./inline-call.ts";

export interface InlinerOptions {
  /** Simplifies one callable, and says whether it changed. */
  readonly optimize: (callable: Operation) => boolean;
  /** How often to alternate between simplifying a callable and inlining into it. */
  readonly maxIterations: number;
  /** The largest size of a callee, in percent of its caller's. */
  readonly threshold: number;
}

/** Copying can double the IR at each level of calls, so it stops at this multiple of the size at the start. */
const GROWTH = 16;
const SPARE_OPERATIONS = 1_000_000;
/** Code recurses along nesting, so inlining adds none past this. */
const DEEPEST_RESULT = 256;

function depthOf(region: Region): number {
  let inner = 0;
  for (let block = region.first; block; block = block.next)
    for (let op = block.first; op; op = op.next)
      for (const nested of op.regions) inner = Math.max(inner, 1 + depthOf(nested));
  return inner;
}

function wouldNestTooDeeply(call: Operation, body: Region): boolean {
  let depth = depthOf(body);
  if (depth === 0) return false;
  for (let parent = call.parentOp; parent; parent = parent.parentOp) depth++;
  return depth > DEEPEST_RESULT;
}

function sizeOf(root: Operation | Region): number {
  let size = 0;
  root.walk(() => void size++);
  return size;
}

/** The calls in `region` that are not in a nested callable. */
function callsIn(region: Region): Operation[] {
  const calls: Operation[] = [];
  region.walk((op) => {
    if (Call.of(op)) calls.push(op);
    return Callable.of(op) ? "skip" : undefined;
  }, "pre");
  return calls;
}

const bodyOf = (callable: Operation): Region => Callable.of(callable)?.body(callable) as Region;

/**
 * Works from callees up to callers. A body is copied, unless this is its last use: then it is moved.
 * A chain of such callees is moved from the top down, so that each operation moves only once.
 */
export class Inliner {
  inlined = 0;
  erased = 0;
  isOptimized = false;
  private readonly root: Operation;
  private readonly options: InlinerOptions;
  private readonly symbols = new SymbolTables();
  private readonly useCounts = new Map<Operation, number>();
  private readonly recursive = new Set<Operation>();
  private readonly callables = new Set<Operation>();
  /** Callables with a call that waits until their own body has been moved. */
  private readonly waiting = new Set<Operation>();
  private budget: number;

  constructor(root: Operation, options: InlinerOptions) {
    this.root = root;
    this.options = options;
    this.budget = SPARE_OPERATIONS + GROWTH * sizeOf(root);
  }

  run(): void {
    this.countUses(this.root, 1);
    const { components } = new CallGraph(this.root, this.symbols);
    for (const component of components) {
      for (const { op } of component) {
        this.callables.add(op);
        if (isRecursive(component)) this.recursive.add(op);
      }
    }
    for (const callable of this.callables) this.expand(callable, this.isMovable(callable));
    // Within a component, a callable with one use already comes after its caller.
    for (const { op } of components.toReversed().flat()) if (this.waiting.has(op)) this.expand(op, false);
    this.eraseUnused();
  }

  private expand(caller: Operation, mayWait: boolean): void {
    for (let iteration = 0; iteration < this.options.maxIterations && !caller.isErased; iteration++) {
      this.optimize(caller);
      const before = this.inlined;
      // Last call first: splitting a block then moves only what lies before the next call.
      const calls = callsIn(bodyOf(caller));
      for (let call = calls.pop(); call; call = calls.pop()) {
        const callee = resolveCallee(call, this.symbols);
        if (!callee || !this.callables.has(callee)) continue;
        if (mayWait && this.isMovable(callee)) this.waiting.add(caller);
        else for (const next of this.tryInline(call, caller, callee)) calls.push(next);
      }
      if (this.inlined === before) return;
    }
  }

  /** Returns the calls to go on with. Only a move has any, and since it uses up a callable, this ends. */
  private tryInline(call: Operation, caller: Operation, callee: Operation): Operation[] {
    const isMoved = this.isMovable(callee);
    const body = bodyOf(callee);
    if (!isMoved && this.recursive.has(callee)) return [];
    const { threshold } = this.options;
    if (threshold !== Infinity && Math.floor((100 * sizeOf(body)) / sizeOf(bodyOf(caller))) > threshold)
      return [];
    if ((!isMoved && this.budget < 0) || !canInlineCall(call, callee, this.symbols)) return [];
    if (wouldNestTooDeeply(call, body)) return [];
    this.countOwnUses(call, -1);
    this.inlined++;
    if (isMoved) {
      const calls = callsIn(body);
      this.countOwnUses(callee, -1);
      inlineBody(call, body);
      callee.erase();
      this.erased++;
      return calls;
    }
    this.countUses(body, 1);
    this.budget -= sizeOf(body);
    if (this.budget < 0)
      call.context.report(Diagnostic.warning(call, "inlining has grown the IR too much to copy more"));
    inlineBody(call, cloneRegion(body));
    return [];
  }

  private isMovable(callable: Operation): boolean {
    return this.useCounts.get(callable) === 1 && this.isDiscardable(callable);
  }

  private isDiscardable(callable: Operation): boolean {
    return callable !== this.root && !callable.isErased && isDiscardableWithin(callable, this.root);
  }

  private optimize(callable: Operation): void {
    if (!callable.has(isolatedFromAbove)) return;
    this.countUses(callable, -1);
    if (this.options.optimize(callable)) this.isOptimized = true;
    this.countUses(callable, 1);
  }

  private eraseUnused(): void {
    const pending = [...this.callables];
    for (let callable = pending.pop(); callable; callable = pending.pop()) {
      if (this.useCounts.get(callable) || !this.callables.has(callable) || !this.isDiscardable(callable))
        continue;
      this.countUses(callable, -1);
      callable.walk((op) => forEachReferent(op, this.symbols, (symbol) => pending.push(symbol)));
      callable.erase();
      this.erased++;
    }
  }

  private countUses(users: Operation | Region, change: number): void {
    users.walk((op) => this.countOwnUses(op, change));
  }

  private countOwnUses(user: Operation, change: number): void {
    forEachReferent(user, this.symbols, (symbol) =>
      this.useCounts.set(symbol, (this.useCounts.get(symbol) ?? 0) + change),
    );
  }
}

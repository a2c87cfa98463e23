// Last writer and next access are one computation, run in opposite directions.
import {
  Block,
  Call,
  type Effect,
  type EffectKind,
  effectsOf,
  MemoryEffects,
  Operation,
  recursiveEffects,
  type Value,
} from "@irc/ir-core";
import { DenseBackwardAnalysis, DenseForwardAnalysis } from "../bases/dense.ts";
import type { Fact, Names, Subject } from "../report.ts";
import type { Transfer } from "../solver/control-flow.ts";
import type { Routine } from "../solver/routines.ts";
import { LocalAliases } from "./aliases.ts";

/** For some buffers, the operations one of which makes the nearest access. Of the rest, nothing is known. */
type Accesses = ReadonlyMap<Value, readonly Operation[]>;

const UNKNOWN: Accesses = new Map();
/** These keep each step, and so the analysis, from growing with the program. */
const MAX_BUFFERS = 64;
const MAX_CANDIDATES = 32;

function joinAccesses(old: Accesses, incoming: Accesses): Accesses {
  const joined = new Map<Value, readonly Operation[]>();
  let isSame = true;
  for (const [buffer, known] of old) {
    const added = incoming.get(buffer)?.filter((op) => !known.includes(op));
    isSame &&= added?.length === 0;
    if (added && known.length + added.length <= MAX_CANDIDATES) joined.set(buffer, [...known, ...added]);
  }
  return isSame ? old : joined;
}

function without(state: Accesses, isDropped: (buffer: Value) => boolean): Accesses {
  const kept = [...state].filter(([buffer]) => !isDropped(buffer));
  return kept.length === state.size ? state : new Map(kept);
}

class AccessTracker {
  private readonly aliases: LocalAliases;
  private readonly kinds: readonly EffectKind[];

  constructor(aliases: LocalAliases, kinds: readonly EffectKind[]) {
    this.aliases = aliases;
    this.kinds = kinds;
  }

  lookUp(state: Accesses | undefined, value: Value): readonly Operation[] | undefined {
    return state?.get(this.aliases.bufferOf(value));
  }

  /** The next time that a value is defined, it may be another buffer. */
  forgetValuesOf(owner: Operation | Block, state: Accesses): Accesses {
    return without(state, (buffer) => buffer.owner === owner);
  }

  /** `effects` is undefined if the operation may do anything. */
  record(op: Operation, effects: readonly Effect[] | undefined, state: Accesses): Accesses {
    const targets = effects?.filter(({ kind }) => this.kinds.includes(kind)).map(({ value }) => value) ?? [
      undefined,
    ];
    if (targets.length === 0) return state;
    const next = new Map<Value, readonly Operation[]>();
    for (const [buffer, known] of state) {
      const isTouched = targets.some((target) => !target || this.aliases.alias(buffer, target) !== "no");
      if (!isTouched || known.includes(op)) next.set(buffer, known);
      else if (known.length < MAX_CANDIDATES) next.set(buffer, [...known, op]);
    }
    // What is inside a region may not run.
    for (const target of op.regions.length === 0 ? targets : [])
      if (target) this.remember(next, target, [op]);
    return next;
  }

  /** `entering` is the kind of transfer by which this direction gets into a callee. */
  across(transfer: Transfer, state: Accesses, entering: "call" | "resume"): Accesses {
    const { kind, op, to, callee } = transfer;
    if (callee) return this.throughCall(op, callee, kind === entering, state);
    if (to instanceof Block || to instanceof Operation) state = this.forgetValuesOf(to, state);
    const parent = kind === "enter" ? op : kind === "yield" ? op.parentOp : undefined;
    if (!parent) return state;
    // The effects of the operation itself may come at any of its transfers.
    const own = MemoryEffects.of(parent)?.effects(parent);
    return this.record(parent, own ?? (parent.has(recursiveEffects) ? [] : undefined), state);
  }

  describe(
    op: Subject,
    state: (op: Operation) => Accesses | undefined,
    label: string,
    names: Names,
  ): Fact | undefined {
    if (!(op instanceof Operation) || !state(op)) return undefined;
    const effects = MemoryEffects.of(op)?.effects(op) ?? [];
    const values = new Set(effects.flatMap(({ value }) => (value && value.owner !== op ? [value] : [])));
    const data = [...values].map((value) => ({
      buffer: names(value),
      operations: this.lookUp(state(op), value)?.map(names) ?? null,
    }));
    const text = data.map(
      ({ buffer, operations }) => `${buffer} ${label} ${operations?.join(" or ") ?? "unknown"}`,
    );
    return data.length > 0 ? { text: text.join("; "), data } : undefined;
  }

  /** What is known of each argument passes between the caller's name for it and the callee's. */
  private throughCall(call: Operation, { body }: Routine, isEntering: boolean, state: Accesses): Accesses {
    const next = new Map(without(state, (buffer) => buffer.owner === call || body.contains(buffer)));
    for (const [i, { value: actual }] of (Call.of(call)?.argumentOperands(call) ?? []).entries()) {
      const [from, to] = isEntering ? [actual, body.arguments[i]] : [body.arguments[i], actual];
      const known = this.lookUp(state, from);
      if (known) this.remember(next, to, known);
    }
    return next;
  }

  private remember(state: Map<Value, readonly Operation[]>, value: Value, known: readonly Operation[]): void {
    const buffer = this.aliases.bufferOf(value);
    state.delete(buffer);
    state.set(buffer, known);
    if (state.size > MAX_BUFFERS) state.delete(state.keys().next().value as Value);
  }
}

/** Which operation last wrote, allocated or freed each buffer: any part of the allocation counts. */
export class LastWriters extends DenseForwardAnalysis<Accesses> {
  private readonly tracker = new AccessTracker(this.require(LocalAliases), ["write", "allocate", "free"]);

  /** The candidates as `op` starts; undefined if it may be something else, such as a caller. */
  writersBefore(op: Operation, buffer: Value): readonly Operation[] | undefined {
    return this.tracker.lookUp(this.stateBefore(op), buffer);
  }

  join(old: Accesses, incoming: Accesses): Accesses {
    return joinAccesses(old, incoming);
  }

  override describe(subject: Subject, names: Names): Fact | undefined {
    return this.tracker.describe(subject, (op) => this.stateBefore(op), "last written by", names);
  }

  protected entryState(): Accesses {
    return UNKNOWN;
  }

  protected transfer(op: Operation, before: Accesses): Accesses {
    return this.tracker.record(op, effectsOf(op), this.tracker.forgetValuesOf(op, before));
  }

  protected override across(transfer: Transfer, state: Accesses): Accesses {
    return this.tracker.across(transfer, state, "call");
  }
}

/** Which operation next reads, writes or frees each buffer: any part of the allocation counts. */
export class NextAccesses extends DenseBackwardAnalysis<Accesses> {
  private readonly tracker = new AccessTracker(this.require(LocalAliases), ["read", "write", "free"]);

  /** The candidates once `op` has finished; undefined if it may be something else, or nothing. */
  accessesAfter(op: Operation, buffer: Value): readonly Operation[] | undefined {
    return this.tracker.lookUp(this.stateAfter(op), buffer);
  }

  join(old: Accesses, incoming: Accesses): Accesses {
    return joinAccesses(old, incoming);
  }

  override describe(subject: Subject, names: Names): Fact | undefined {
    return this.tracker.describe(subject, (op) => this.stateAfter(op), "next accessed by", names);
  }

  protected exitState(): Accesses {
    return UNKNOWN;
  }

  protected transfer(op: Operation, after: Accesses): Accesses {
    return this.tracker.forgetValuesOf(op, this.tracker.record(op, effectsOf(op), after));
  }

  protected override across(transfer: Transfer, state: Accesses): Accesses {
    return this.tracker.across(transfer, state, "resume");
  }
}

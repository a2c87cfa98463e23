import {
  Callable,
  type EffectKind,
  effectsOf,
  isNumeric,
  MemoryEffects,
  type Operation,
  SelectLike,
  Value,
  ViewLike,
} from "@irc/ir-core";
import { SparseForwardAnalysis } from "../bases/sparse-forward.ts";
import type { Fact, Names, Subject } from "../report.ts";
import type { Carrier, Transfer } from "../solver/control-flow.ts";

/** `must` means the same allocation, though perhaps not the same part of it. */
export type AliasResult = "no" | "may" | "must";

/** The values in the same function that a value may be a view or a copy of. */
type Origins = readonly Value[] | "unknown";

const MAX_ORIGINS = 16;

function isAllocation(value: Value): boolean {
  const op = value.definingOp;
  const effects = op && MemoryEffects.of(op)?.effects(op);
  return effects?.some((effect) => effect.kind === "allocate" && effect.value === value) ?? false;
}

/** Whether `argument` was passed to the function in which `allocation` is made afterwards. */
function predates(argument: Value, allocation: Value): boolean {
  const callable = allocation.definingOp?.findParent((op) => Callable.of(op));
  return !argument.definingOp && !!argument.block?.isEntry && argument.block.parentOp === callable;
}

function areDistinct(a: Value, b: Value): boolean {
  if (a === b) return false;
  if (isAllocation(a)) return isAllocation(b) || predates(b, a);
  return isAllocation(b) && predates(a, b);
}

/** Which buffers may overlap, from views, selects and control flow within each function. */
export class LocalAliases extends SparseForwardAnalysis<Origins> {
  /** The allocations, arguments and opaque results that it may derive from; undefined if there are too many. */
  originsOf(value: Value): readonly Value[] | undefined {
    const origins = this.stateOf(value);
    return origins === "unknown" ? undefined : origins;
  }

  /** One value that stands for all that must alias this one. */
  bufferOf(value: Value): Value {
    const origins = this.originsOf(value);
    return origins?.length === 1 ? origins[0] : value;
  }

  /** Two arguments of a function may be one buffer. */
  alias(a: Value, b: Value): AliasResult {
    if (this.bufferOf(a) === this.bufferOf(b)) return "must";
    const [left, right] = [this.originsOf(a), this.originsOf(b)];
    return left && right && left.every((x) => right.every((y) => areDistinct(x, y))) ? "no" : "may";
  }

  /** Whether `op`, or anything in it, may have an effect of this kind on the memory behind `value`. */
  mayAccess(op: Operation, kind: EffectKind, value: Value): boolean {
    const touches = (target: Value | undefined): boolean => !target || this.alias(target, value) !== "no";
    return effectsOf(op)?.some((effect) => effect.kind === kind && touches(effect.value)) ?? true;
  }

  join(old: Origins, incoming: Origins): Origins {
    if (old === "unknown" || incoming === "unknown") return "unknown";
    const added = incoming.filter((origin) => !old.includes(origin));
    if (added.length === 0) return old;
    return old.length + added.length > MAX_ORIGINS ? "unknown" : [...old, ...added];
  }

  override isTop(origins: Origins): boolean {
    return origins === "unknown";
  }

  protected entryState(value: Value): Origins {
    return isNumeric(value.type) ? "unknown" : [value];
  }

  protected transfer(op: Operation): (Origins | undefined)[] | undefined {
    const source = ViewLike.of(op)?.source(op);
    if (source) return [this.stateOf(source)];
    const choices = SelectLike.of(op)?.choices(op);
    const [a, b] = choices ? [this.stateOf(choices.whenTrue), this.stateOf(choices.whenFalse)] : [];
    return a && b && [this.join(a, b)];
  }

  /** A caller's values mean nothing to its callee: in a recursion they would be taken for the callee's own. */
  protected override across({ kind }: Transfer, origins: Origins, target: Carrier): Origins {
    if (kind !== "call" && kind !== "return" && kind !== "resume") return origins;
    return target instanceof Value ? this.entryState(target) : "unknown";
  }

  override describe(subject: Subject, names: Names): Fact | undefined {
    if (!(subject instanceof Value) || isNumeric(subject.type) || !this.hasState(subject)) return undefined;
    const origins = this.originsOf(subject)?.map(names);
    if (!origins) return { text: "may be any buffer", data: null };
    if (this.bufferOf(subject) !== subject || origins.length > 1)
      return { text: `from ${origins.join(" or ")}`, data: origins };
    return { text: isAllocation(subject) ? "a new allocation" : "of unknown origin", data: origins };
  }
}

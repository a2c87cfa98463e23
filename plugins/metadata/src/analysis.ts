import { type Fact, SparseForwardAnalysis, type Subject } from "@irc/dataflow";
import { type Attribute, DictionaryAttr, type Operation, Value } from "@irc/ir-core";

/** Stands for a key whose sources disagree. Dropping the key instead would let a later source bring it back. */
const CONFLICT = "conflict";

export type Metadata = ReadonlyMap<string, Attribute | typeof CONFLICT>;

const NONE: Metadata = new Map();

/** The entries on which all sources agree. */
export function agreed(metadata: Metadata): DictionaryAttr {
  return DictionaryAttr.get(
    [...metadata].flatMap(([key, value]) => (value === CONFLICT ? [] : [[key, value]])),
  );
}

/** A value has the entries of all the values that it is computed from, overridden by its operation's `metadata`. */
export class MetadataAnalysis extends SparseForwardAnalysis<Metadata> {
  /** A key only goes from absent to a value to a conflict, so loops end. */
  join(old: Metadata, incoming: Metadata): Metadata {
    const merged = new Map(old);
    for (const [key, value] of incoming)
      merged.set(key, (old.get(key) ?? value) === value ? value : CONFLICT);
    return merged;
  }

  override equals(a: Metadata, b: Metadata): boolean {
    return a.size === b.size && [...a].every(([key, value]) => b.get(key) === value);
  }

  override describe(subject: Subject): Fact | undefined {
    const known = agreed((subject instanceof Value && this.stateOf(subject)) || NONE);
    return known.size > 0 ? String(known) : undefined;
  }

  protected entryState(): Metadata {
    return NONE;
  }

  protected transfer(op: Operation, operands: readonly Metadata[]): Metadata[] {
    const inherited = operands.reduce((all, each) => this.join(all, each), NONE);
    const own = op.attribute("metadata");
    const state = own instanceof DictionaryAttr ? new Map([...inherited, ...own.entries]) : inherited;
    return op.results.map(() => state);
  }

  protected override externalCall(call: Operation, operands: readonly Metadata[]): Metadata[] {
    return this.transfer(call, operands);
  }
}

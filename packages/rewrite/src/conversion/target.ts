import type { Dialect, OpDefinition, Operation } from "@irc/ir-core";

/** An operation or a whole dialect, in person or by name: `"scf.for"`, `"scf"`. */
export type LegalitySubject = OpDefinition | Dialect | string;

type Judge = (op: Operation) => boolean | undefined;

const nameOf = (subject: LegalitySubject): string => (typeof subject === "string" ? subject : subject.name);

/** Which operations may remain after a conversion. A word on an operation outranks one on its dialect. */
export class ConversionTarget {
  private readonly judges = new Map<string, Judge>();
  private readonly opaque = new Set<string>();
  private fallback: Judge | undefined = undefined;

  legal(...subjects: LegalitySubject[]): this {
    return this.legalIf(subjects, () => true);
  }

  illegal(...subjects: LegalitySubject[]): this {
    return this.legalIf(subjects, () => false);
  }

  /** Decides for each operation. Undefined leaves it to what is said of the dialect, and then to `otherwise`. */
  legalIf(subjects: LegalitySubject | readonly LegalitySubject[], judge: Judge): this {
    for (const subject of [subjects].flat()) this.judges.set(nameOf(subject), judge);
    return this;
  }

  /** Decides for the operations of which nothing else is said. */
  otherwise(judge: Judge): this {
    this.fallback = judge;
    return this;
  }

  /** Where one of these is legal, so is all that is nested in it. */
  legalInside(...subjects: LegalitySubject[]): this {
    for (const subject of subjects) this.opaque.add(nameOf(subject));
    return this;
  }

  /** Undefined if nothing is said: a partial conversion may then leave the operation, and a full one may not. */
  isLegal(op: Operation): boolean | undefined {
    return (
      this.judges.get(op.name)?.(op) ?? this.judges.get(op.info.dialectName)?.(op) ?? this.fallback?.(op)
    );
  }

  /** Whether `op` is legal with all that is nested in it, whatever that is. */
  coversInside(op: Operation): boolean {
    return (this.opaque.has(op.name) || this.opaque.has(op.info.dialectName)) && this.isLegal(op) === true;
  }
}

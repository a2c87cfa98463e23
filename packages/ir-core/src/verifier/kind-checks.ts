import { checkDeclarations } from "../define/declared-checks.ts";
import type { PropertySlots } from "../define/layout.ts";
import type { OpDefinition } from "../define/op.ts";
import type { Verdict } from "../define/trait.ts";
import type { Type } from "../element.ts";
import type { Operation } from "../ir/operation.ts";
import type { OperationInfo } from "../ir/operation-info.ts";
import { sameItems } from "../support/lists.ts";

type Check = (op: Operation) => Verdict;

function checkInferredTypes(op: Operation, definition: OpDefinition): Verdict {
  const inferred = definition.layout.inferResultTypes(op);
  if (typeof inferred === "string") return inferred;
  const actual = op.resultTypes;
  if (sameItems(inferred, actual) || definition.spec.acceptsResultTypes?.(inferred, actual)) return undefined;
  return `must give (${inferred.join(", ")}), not (${actual.join(", ")})`;
}

function checkUnregistered({ info, context }: Operation): Verdict {
  const { dialect, dialectName } = info;
  if (dialect)
    return dialect.spec.allowsUnknownOperations
      ? undefined
      : `is not an operation of the dialect '${dialectName}'`;
  return context.allowUnregisteredDialects ? undefined : "belongs to no known dialect";
}

function run(op: Operation, checks: readonly Check[]): Verdict {
  for (let i = 0; i < checks.length; i++) {
    const verdict = checks[i](op);
    if (verdict !== undefined) return verdict;
  }
  return undefined;
}

const present = (checks: (Check | undefined)[]): Check[] => checks.filter((check) => check !== undefined);

/** The properties, and the types of at most two operands and one result. */
interface Signature {
  readonly slots: PropertySlots;
  readonly first: Type | undefined;
  readonly second: Type | undefined;
  readonly result: Type | undefined;
}

const REMEMBERED_SIGNATURES = 256;

/** The checks for one kind of operation. */
export class KindChecks {
  /** Those that depend on the signature alone. */
  private readonly ofSignature: readonly Check[];
  private readonly others: readonly Check[];
  private readonly ofRegions: readonly Check[];
  /** Signatures that have passed. A file has few, so most operations skip their declared constraints. */
  private readonly passed = new Array<Signature | undefined>(REMEMBERED_SIGNATURES).fill(undefined);

  constructor({ definition, implementations }: OperationInfo) {
    if (!definition) {
      this.ofSignature = this.ofRegions = [];
      this.others = [checkUnregistered];
      return;
    }
    const { spec, layout } = definition;
    const interfaces = [...new Set(implementations.flatMap((implementation) => implementation.interfaces))];
    this.ofSignature = present([
      (op) => checkDeclarations(op, layout),
      ...layout.traits.map((trait) => (trait.checksSignatureOnly ? trait.verify : undefined)),
    ]);
    this.others = present([
      ...layout.traits.map((trait) => (trait.checksSignatureOnly ? undefined : trait.verify)),
      ...interfaces.map((source) => source.verify),
      spec.verify && ((op) => spec.verify?.(definition.view(op))),
    ]);
    this.ofRegions = present([
      ...layout.traits.map((trait) => trait.verifyRegions),
      spec.inferResultTypes && ((op) => checkInferredTypes(op, definition)),
      spec.verifyRegions && ((op) => spec.verifyRegions?.(definition.view(op))),
      ...interfaces.map((source) => source.verifyRegions),
    ]);
  }

  beforeNested(op: Operation): Verdict {
    return this.checkSignature(op) ?? run(op, this.others);
  }

  afterNested(op: Operation): Verdict {
    return run(op, this.ofRegions);
  }

  private checkSignature(op: Operation): Verdict {
    const { operandCount, resultCount, propertySlots: slots } = op;
    if (operandCount > 2 || resultCount > 1 || op.regions.length + op.successorCount > 0)
      return run(op, this.ofSignature);
    const first = operandCount > 0 ? op.operand(0).type : undefined;
    const second = operandCount > 1 ? op.operand(1).type : undefined;
    const result = resultCount > 0 ? op.result(0).type : undefined;
    const ids = (slots.length > 0 ? (slots[0]?.id ?? 0) : 0) * 31 + (first?.id ?? 0) * 7 + (result?.id ?? 0);
    const place = ids & (REMEMBERED_SIGNATURES - 1);
    const known = this.passed[place];
    if (known?.slots === slots && known.first === first && known.second === second && known.result === result)
      return undefined;
    const verdict = run(op, this.ofSignature);
    if (verdict === undefined) this.passed[place] = { slots, first, second, result };
    return verdict;
  }
}

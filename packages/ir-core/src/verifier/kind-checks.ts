import { checkDeclarations, checkRegions } from "../define/declared-checks.ts";
import type { Implementation, InterfaceIdentity } from "../define/interface.ts";
import type { OpDefinition } from "../define/op.ts";
import type { Verdict } from "../define/trait.ts";
import type { Operation } from "../ir/operation.ts";
import type { OperationInfo } from "../ir/operation-info.ts";
import { SignatureCache } from "../ir/signature-cache.ts";
import { sameItems, uniform } from "../support/lists.ts";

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

const present = (checks: (Check | undefined)[]): readonly Check[] =>
  uniform(checks.filter((check) => check !== undefined));

interface Step {
  readonly check: Check | undefined;
  readonly isContextual: boolean;
}

const inContext = (check: Check | undefined): Step => ({ check, isContextual: true });

const interfacesOf = (implementations: readonly Implementation[]): InterfaceIdentity[] => [
  ...new Set(implementations.flatMap(({ interfaces }) => interfaces)),
];

function checksBefore(definition: OpDefinition, implementations: readonly Implementation[]): Step[] {
  const { spec, layout } = definition;
  const ofTraits = layout.traits.map((trait) => ({
    check: trait.verify,
    isContextual: !trait.checksSignatureOnly,
  }));
  return [
    { check: (op) => checkDeclarations(op, layout), isContextual: false },
    inContext(layout.regions.fields.length > 0 ? (op) => checkRegions(op, layout) : undefined),
    ...ofTraits.filter(({ isContextual }) => !isContextual),
    ...ofTraits.filter(({ isContextual }) => isContextual),
    ...interfacesOf(implementations).map(({ verify }) => inContext(verify)),
    {
      check: spec.verify && ((op) => spec.verify?.(definition.view(op))),
      isContextual: !spec.checksSignatureOnly,
    },
  ];
}

function checksAfter(
  definition: OpDefinition,
  implementations: readonly Implementation[],
): (Check | undefined)[] {
  const { spec, layout } = definition;
  return [
    ...layout.traits.map((trait) => trait.verifyRegions),
    spec.inferResultTypes && ((op) => checkInferredTypes(op, definition)),
    spec.verifyRegions && ((op) => spec.verifyRegions?.(definition.view(op))),
    ...interfacesOf(implementations).map(({ verifyRegions }) => verifyRegions),
  ];
}

/** The checks for one kind of operation. */
export class KindChecks {
  private readonly before: readonly Check[];
  /** Those of `before` that look beyond the signature. */
  private readonly contextual: readonly Check[];
  private readonly after: readonly Check[];
  private readonly passed = new SignatureCache<true>();

  constructor({ definition, implementations }: OperationInfo) {
    const before = definition ? checksBefore(definition, implementations) : [inContext(checkUnregistered)];
    this.before = present(before.map(({ check }) => check));
    this.contextual = present(before.map(({ check, isContextual }) => (isContextual ? check : undefined)));
    this.after = present(definition ? checksAfter(definition, implementations) : []);
  }

  beforeNested(op: Operation): Verdict {
    if (this.passed.get(op) === undefined) return this.firstOfItsSignature(op);
    return this.contextual.length === 0 ? undefined : run(op, this.contextual);
  }

  afterNested(op: Operation): Verdict {
    return this.after.length === 0 ? undefined : run(op, this.after);
  }

  private firstOfItsSignature(op: Operation): Verdict {
    const verdict = run(op, this.before);
    if (verdict === undefined) this.passed.add(op, true);
    return verdict;
  }
}

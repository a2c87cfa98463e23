import { checkDeclarations } from "../define/declared-checks.ts";
import type { OpDefinition } from "../define/op.ts";
import type { Verdict } from "../define/trait.ts";
import type { Operation } from "../ir/operation.ts";
import type { OperationInfo } from "../ir/operation-info.ts";
import { sameItems } from "../support/lists.ts";

export type Check = (op: Operation) => Verdict;

/** The checks for one kind of operation, in order. */
export interface KindChecks {
  readonly beforeNested: readonly Check[];
  readonly afterNested: readonly Check[];
}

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
  return context.allowUnregisteredDialects
    ? undefined
    : `belongs to '${dialectName}', which is not a known dialect`;
}

export function kindChecksOf({ definition, implementations }: OperationInfo): KindChecks {
  if (!definition) return { beforeNested: [checkUnregistered], afterNested: [] };
  const { spec, layout } = definition;
  const interfaces = [...new Set(implementations.flatMap((implementation) => implementation.interfaces))];
  const present = (checks: (Check | undefined)[]): Check[] => checks.filter((check) => check !== undefined);
  return {
    beforeNested: present([
      (op) => checkDeclarations(op, layout),
      ...[...layout.traits, ...interfaces].map((source) => source.verify),
      spec.verify && ((op) => spec.verify?.(definition.view(op))),
    ]),
    afterNested: present([
      ...layout.traits.map((trait) => trait.verifyRegions),
      spec.inferResultTypes && ((op) => checkInferredTypes(op, definition)),
      spec.verifyRegions && ((op) => spec.verifyRegions?.(definition.view(op))),
      ...interfaces.map((source) => source.verifyRegions),
    ]),
  };
}

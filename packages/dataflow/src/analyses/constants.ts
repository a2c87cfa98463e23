import {
  Attribute,
  constantLike,
  constantOf,
  type Dialect,
  type FoldOutcome,
  type FoldResult,
  type OpDefinition,
  type Operation,
  Value,
} from "@irc/ir-core";
import { SparseForwardAnalysis } from "../bases/sparse-forward.ts";
import type { Fact, Subject } from "../report.ts";
import type { ConstantSource } from "./dead-code.ts";

export interface KnownConstant {
  readonly value: Attribute;
  /** The dialect of the operation that folded to it, which should be able to build it. */
  readonly dialect: Dialect | undefined;
}

export type ConstantState = KnownConstant | "varies";

/** How often an operation may update itself before it is taken not to fold. */
const MAX_UPDATES = 4;

/** Finds the values that are the same constant on every execution, by folding. */
export class ConstantPropagation extends SparseForwardAnalysis<ConstantState> implements ConstantSource {
  constantOf(value: Value): Attribute | undefined {
    return attributeIn(this.stateOf(value));
  }

  override initialize(): void {
    this.deadCode.consult(this);
  }

  join(old: ConstantState, incoming: ConstantState): ConstantState {
    return attributeIn(old) === attributeIn(incoming) ? old : "varies";
  }

  override isTop(state: ConstantState): boolean {
    return state === "varies";
  }

  protected entryState(): ConstantState {
    return "varies";
  }

  protected transfer(
    op: Operation,
    operands: readonly ConstantState[],
  ): (ConstantState | undefined)[] | undefined {
    // Folding an operation with regions may move them, which could not be undone.
    if (!op.definition?.spec.fold || op.regions.length > 0) return undefined;
    const outcome = this.tryFold(op, op.definition, operands);
    if (outcome === undefined || outcome === "updated") return undefined;
    if (outcome instanceof Attribute || outcome instanceof Value) return [this.stateFor(op, outcome, 0)];
    return outcome.map((folded, i) => this.stateFor(op, folded, i));
  }

  override describe(subject: Subject): Fact | undefined {
    return subject instanceof Value ? this.constantOf(subject)?.toString() : undefined;
  }

  /** The operands are only constant so far, so a change that the fold makes in place must not last. */
  private tryFold(op: Operation, definition: OpDefinition, states: readonly ConstantState[]): FoldOutcome {
    if (op.has(constantLike)) return constantOf(op.result());
    const { operands, propertySlots, attributes } = op;
    const onlyType = op.result().type;
    const types = op.resultCount > 1 ? op.resultTypes : undefined;
    let outcome = definition.fold(op, states.map(attributeIn));
    if (outcome !== "updated") return outcome;
    for (let updates = 1; outcome === "updated" && updates < MAX_UPDATES; updates++)
      outcome = definition.fold(
        op,
        op.operands.map((value) => this.constantOf(value)),
      );
    op.setOperands(operands);
    for (const result of op.results) result.type = types?.[result.index] ?? onlyType;
    definition.layout.properties.forEach(({ name }, slot) => op.setAttribute(name, propertySlots[slot]));
    op.attributes = attributes;
    return outcome;
  }

  private stateFor(op: Operation, folded: FoldResult, index: number): ConstantState | undefined {
    if (folded instanceof Attribute) return { value: folded, dialect: op.info.dialect };
    return folded.definingOp !== op && folded.type === op.result(index).type
      ? this.stateOf(folded)
      : undefined;
  }
}

function attributeIn(state: ConstantState | undefined): Attribute | undefined {
  return typeof state === "object" ? state.value : undefined;
}

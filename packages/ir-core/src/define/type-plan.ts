import type { Type } from "../element.ts";
import type { Operation } from "../ir/operation.ts";
import type { OpLayout, TypedField } from "./layout.ts";
import type { TypeRule } from "./trait.ts";

/** Works out one field's type: a fixed one, or one derived from a field that is known by then. */
export interface TypeStep {
  readonly target: TypedField;
  readonly source: TypedField | undefined;
  /** A single type stands for each value of the group. Undefined means that the source's type is unfit. */
  derive(source: Type): Type | readonly Type[] | undefined;
}

const same = (type: Type): Type => type;

/** The order in which an operation's remaining types follow from those that are known. */
export class TypePlan {
  readonly steps: TypeStep[] = [];
  /** The fields that were known from the start or that a step works out. */
  readonly known: Set<TypedField>;
  private readonly layout: OpLayout;

  constructor(layout: OpLayout, known: Iterable<TypedField>) {
    this.layout = layout;
    this.known = new Set(known);
    for (const target of [...layout.operands.fields, ...layout.results.fields]) {
      const { only } = target.constraint;
      if (only && !this.known.has(target)) this.add({ target, source: undefined, derive: () => only });
    }
    while (layout.typeRules.some((rule) => this.tryRule(rule)));
  }

  /** For a plan that starts from the operands and properties. A result group that varies and is not derived is empty. */
  resultTypesOf(op: Operation): Type[] | string {
    const derived = new Map<TypedField, readonly Type[]>();
    for (const step of this.steps) {
      const { source, target } = step;
      const [from] = source ? (derived.get(source) ?? this.layout.typesOf(op, source)) : [];
      const types = source && !from ? undefined : step.derive(from);
      if (!types) return `cannot tell the type of '${target.name}' from '${source?.name}'`;
      const isCounted = Array.isArray(types) || target.role === "property" || target.arity === "one";
      derived.set(target, isCounted ? [types].flat() : []);
    }
    const { fields } = this.layout.results;
    const missing = fields.find((field) => field.arity === "one" && !derived.has(field));
    return missing
      ? `needs the type of its result '${missing.name}'`
      : fields.flatMap((field) => derived.get(field) ?? []);
  }

  private tryRule(rule: TypeRule): boolean {
    const [target, source] = [this.layout.typedField(rule.target), this.layout.typedField(rule.source)];
    if (this.known.has(target) || !this.known.has(source) || target.role === "property") return false;
    this.add({ target, source, derive: rule.derive ?? same });
    return true;
  }

  private add(step: TypeStep): void {
    this.steps.push(step);
    this.known.add(step.target);
  }
}

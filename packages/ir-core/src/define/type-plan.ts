import type { Type } from "../element.ts";
import type { Operation } from "../ir/operation.ts";
import type { OpLayout, TypedField } from "./layout.ts";
import type { TypeRule } from "./trait.ts";

/** Works out one field's type: a fixed one, or one derived from a field that is known by then. */
export interface TypeStep {
  readonly target: TypedField;
  readonly source: TypedField | undefined;
  /** Whether the target simply has the type of the source. */
  readonly isEquality: boolean;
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
      if (only && !this.known.has(target))
        this.add({ target, source: undefined, isEquality: false, derive: () => only });
    }
    while (layout.typeRules.some((rule) => this.tryRule(rule)));
  }

  /** For a plan that starts from the operands and properties. A result group that varies and is not derived is empty. */
  resultTypesOf(op: Operation): Type[] | string {
    const { fields } = this.layout.results;
    const derived = new Array<Type | readonly Type[] | undefined>(fields.length);
    for (const step of this.steps) {
      const { source, target } = step;
      const from =
        source?.role === "result"
          ? [derived[source.index]].flat()[0]
          : source && this.layout.firstTypeOf(op, source);
      derived[target.index] = source && !from ? undefined : step.derive(from as Type);
      if (!derived[target.index]) return `cannot tell the type of '${target.name}' from '${source?.name}'`;
    }
    const types: Type[] = [];
    for (const { name, arity, index } of fields) {
      const group = derived[index];
      if (Array.isArray(group)) types.push(...(group as Type[]));
      else if (arity === "one" && group) types.push(group as Type);
      else if (arity === "one") return `needs the type of its result '${name}'`;
    }
    return types;
  }

  private tryRule(rule: TypeRule): boolean {
    const [target, source] = [this.layout.typedField(rule.target), this.layout.typedField(rule.source)];
    if (this.known.has(target) || !this.known.has(source) || target.role === "property") return false;
    this.add({ target, source, isEquality: !rule.derive, derive: rule.derive ?? same });
    return true;
  }

  private add(step: TypeStep): void {
    this.steps.push(step);
    this.known.add(step.target);
  }
}

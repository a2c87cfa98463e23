import { type Attribute, type Element, TypeAttr } from "@irc/ir-core";

/** A type appears in a constraint as the attribute that holds it. */
export const elementIn = (attribute: Attribute): Element =>
  attribute instanceof TypeAttr ? attribute.value : attribute;

export interface Constraint {
  /** Completes "must be …". */
  describe(bindings: Bindings): string;
  test(attribute: Attribute, bindings: Bindings): boolean;
}

/** What has met each constraint so far, in one operation, type or attribute. */
export class Bindings {
  private readonly values = new Map<Constraint, Attribute>();
  private readonly trail: Constraint[] = [];

  /** A failure binds nothing, so it cannot spoil another alternative. */
  meets(attribute: Attribute, constraint: Constraint): boolean {
    const bound = this.values.get(constraint);
    if (bound) return bound === attribute;
    const mark = this.trail.length;
    if (!constraint.test(attribute, this)) {
      for (const undone of this.trail.splice(mark)) this.values.delete(undone);
      return false;
    }
    this.values.set(constraint, attribute);
    this.trail.push(constraint);
    return true;
  }

  describe(constraint: Constraint): string {
    return this.values.get(constraint)?.toString() ?? constraint.describe(this);
  }

  /** "its operand 'x' to be f32, not i32", unless the constraint is met. */
  need(subject: string, attribute: Attribute, constraint: Constraint): string | undefined {
    return this.meets(attribute, constraint)
      ? undefined
      : `${subject} to be ${this.describe(constraint)}, not ${attribute}`;
  }
}

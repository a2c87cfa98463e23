import { byName, DictionaryAttr, type NamedAttribute } from "../attributes/collections.ts";
import { Attribute, type Type } from "../element.ts";
import { memoryEffects } from "../interfaces/effects.ts";
import type { Operation } from "../ir/operation.ts";
import { IRError } from "../support/errors.ts";
import { EMPTY, listOf, sameItems } from "../support/lists.ts";
import { isInherited } from "../support/records.ts";
import { i32 } from "../types/scalar.ts";
import { type Declared, unwrap, withDefault } from "./arity.ts";
import { checkProperties, checkTypes } from "./declared-checks.ts";
import { type Field, Groups, type Role } from "./groups.ts";
import type { Implementation } from "./interface.ts";
import { sameVariadicOperandSize, sameVariadicResultSize, segmentedOperands } from "./markers.ts";
import type { AnyOpSpec, OpDefinition } from "./op.ts";
import type { RegionConstraint, SuccessorConstraint } from "./op-types.ts";
import { denseArrayProperty, type Property } from "./properties.ts";
import type { Trait, TypeRule } from "./trait.ts";
import { asConstraint, type TypeConstraint, type TypeLike } from "./type-constraints.ts";
import { TypePlan } from "./type-plan.ts";
import { type FieldsByName, indexByName } from "./views.ts";

/** An operation's properties, in the order in which they are declared, and then its segment sizes. */
export type PropertySlots = readonly (Attribute | undefined)[];

export interface PropertyField {
  readonly role: "property";
  readonly name: string;
  /** Its slot. */
  readonly index: number;
  readonly kind: Property;
  readonly isRequired: boolean;
  readonly isSegmentSizes: boolean;
  /** What the property reads as when its slot is empty, and the attribute for that. */
  readonly defaultValue: unknown;
  readonly defaultAttribute: Attribute | undefined;
}

export type TypedField = Field<TypeConstraint> | PropertyField;

/** Files from before MLIR 17 spell these in snake case. */
const FORMER_NAMES = new Map([
  ["operandSegmentSizes", "operand_segment_sizes"],
  ["resultSegmentSizes", "result_segment_sizes"],
]);

function fieldsOf<Of extends object, C>(
  role: Role,
  declared: Record<string, Declared<Of>> = {},
  convert: (of: Of) => C,
): Field<C>[] {
  return Object.entries(declared).map(([name, declaration], index) => {
    const { of, arity } = unwrap(declaration);
    return { role, name, index, arity, constraint: convert(of) };
  });
}

function withImplied(traits: readonly Trait[] = []): Trait[] {
  return [...new Set(traits.flatMap((trait) => [...withImplied(trait.implies), trait]))];
}

/** A definition's declarations, worked out into positions. It is made when the definition is first used. */
export class OpLayout {
  readonly definition: OpDefinition;
  /** With the traits that they imply. */
  readonly traits: readonly Trait[];
  readonly implementations: readonly Implementation[];
  readonly properties: readonly PropertyField[];
  readonly operands: Groups<TypeConstraint>;
  readonly results: Groups<TypeConstraint>;
  readonly regions: Groups<RegionConstraint>;
  readonly successors: Groups<SuccessorConstraint>;
  readonly typeRules: readonly TypeRule[];
  /** The slots of an operation that is given no property. */
  readonly defaultSlots: PropertySlots;
  /** @internal */
  readonly fieldsByName: FieldsByName;
  /** @internal Whether a field is named like one that every object inherits. */
  readonly hasInheritedName: boolean;
  private readonly typedFields = new Map<string, TypedField>();
  private readonly slotsByName = new Map<string, number>();
  private resultPlan: TypePlan | undefined = undefined;

  /** @internal */
  constructor(definition: OpDefinition, spec: AnyOpSpec) {
    this.definition = definition;
    this.traits = withImplied(spec.traits);
    this.implementations = [
      ...this.traits.flatMap((trait) => trait.interfaces ?? []),
      ...(spec.effects ? [memoryEffects(spec.effects)] : []),
      ...(spec.interfaces ?? []),
    ];

    const declared = Object.entries(spec.properties ?? {});
    const firstSegmentSlot = declared.length;
    const valueGroups = (
      role: Role,
      fields: Field<TypeConstraint>[],
      shareEqually: Trait,
    ): Groups<TypeConstraint> => {
      const isAmbiguous =
        fields.filter(({ arity }) => arity !== "one").length > 1 && !this.traits.includes(shareEqually);
      if (!isAmbiguous && !(role === "operand" && this.traits.includes(segmentedOperands)))
        return new Groups(role, fields, undefined);
      declared.push([
        `${role}SegmentSizes`,
        withDefault(
          denseArrayProperty(i32),
          fields.map(() => 0),
        ),
      ]);
      return new Groups(role, fields, declared.length - 1);
    };
    this.operands = valueGroups(
      "operand",
      fieldsOf<TypeLike, TypeConstraint>("operand", spec.operands, asConstraint),
      sameVariadicOperandSize,
    );
    this.results = valueGroups(
      "result",
      fieldsOf<TypeLike, TypeConstraint>("result", spec.results, asConstraint),
      sameVariadicResultSize,
    );
    this.regions = new Groups(
      "region",
      fieldsOf("region", spec.regions, (of: RegionConstraint) => of),
      undefined,
    );
    this.successors = new Groups(
      "successor",
      fieldsOf("successor", spec.successors, (of: SuccessorConstraint) => of),
      undefined,
    );

    const defaultSlots = listOf<Attribute | undefined>(declared.length);
    this.properties = declared.map(([name, declaration], index) => {
      const { of: kind, arity, defaulted } = unwrap<Property>(declaration);
      const defaultAttribute = defaulted && kind.encode(defaulted.value);
      defaultSlots[index] = defaulted?.stored ? defaultAttribute : undefined;
      this.slotsByName.set(name, index).set(FORMER_NAMES.get(name) ?? name, index);
      const isSegmentSizes = index >= firstSegmentSlot;
      return {
        role: "property",
        name,
        index,
        kind,
        isRequired: arity === "one",
        isSegmentSizes,
        defaultValue: defaulted?.value,
        defaultAttribute,
      };
    });
    this.defaultSlots = declared.length > 0 ? defaultSlots : EMPTY;
    for (const field of [...this.properties, ...this.results.fields, ...this.operands.fields])
      this.typedFields.set(field.name, field);
    this.fieldsByName = indexByName(this);
    this.hasInheritedName = this.fields.some(({ name }) => isInherited(name));
    this.typeRules = this.traits.flatMap((trait) => trait.typeRules?.(this) ?? []);
  }

  get fields(): readonly (Field | PropertyField)[] {
    return [
      ...this.operands.fields,
      ...this.results.fields,
      ...this.properties,
      ...this.regions.fields,
      ...this.successors.fields,
    ];
  }

  slotOf(name: string): number | undefined {
    return this.slotsByName.get(name);
  }

  /** The operand, result or property called `name`. */
  typedField(name: string): TypedField {
    const field = this.typedFields.get(name);
    if (!field)
      throw new IRError(`'${this.definition.name}' has no operand, result or property called '${name}'`);
    return field;
  }

  /** The types of the values in a group, or the type of a property's attribute. */
  typesOf(op: Operation, field: TypedField): Type[] {
    return Array.from({ length: this.typeCount(op, field) }, (_, i) => this.typeAt(op, field, i));
  }

  firstTypeOf(op: Operation, field: TypedField): Type | undefined {
    return this.typeCount(op, field) > 0 ? this.typeAt(op, field, 0) : undefined;
  }

  allHaveType(op: Operation, field: TypedField, type: Type): boolean {
    for (let i = this.typeCount(op, field) - 1; i >= 0; i--)
      if (this.typeAt(op, field, i) !== type) return false;
    return true;
  }

  /** Slots from `properties`, then from `attributes` where they name a property, then from the defaults. */
  slotsFrom(properties: Attribute | PropertySlots | undefined, attributes: DictionaryAttr): PropertySlots {
    if (attributes !== DictionaryAttr.empty) return this.slotsFromNames(properties, attributes);
    if (properties === undefined || properties === this.defaultSlots) return this.defaultSlots;
    return Array.isArray(properties) ? this.shared(properties) : this.slotsFromNames(properties, attributes);
  }

  private slotsFromNames(
    properties: Attribute | PropertySlots | undefined,
    attributes: DictionaryAttr,
  ): PropertySlots {
    const { defaultSlots } = this;
    if (properties instanceof Attribute && !(properties instanceof DictionaryAttr)) {
      throw new IRError(
        `the properties of '${this.definition.name}' must be a dictionary, not ${properties}`,
      );
    }
    const isDictionary = properties instanceof DictionaryAttr;
    const slots = (isDictionary || !properties ? defaultSlots : (properties as PropertySlots)).slice();
    for (const [name, value] of isDictionary
      ? [...attributes.entries, ...properties.entries]
      : attributes.entries) {
      const slot = this.slotOf(name);
      if (slot === undefined) continue;
      const isGivenAlready = !isDictionary && slots[slot] !== defaultSlots[slot] && slots[slot] !== value;
      if (isGivenAlready) throw new IRError(`'${this.definition.name}' is given '${name}' twice`);
      slots[slot] = value;
    }
    return this.shared(slots);
  }

  /** `attributes` without those that name a property. */
  discardableOf(attributes: DictionaryAttr): DictionaryAttr {
    return attributes === DictionaryAttr.empty ? attributes : this.withoutProperties(attributes);
  }

  private withoutProperties({ entries }: DictionaryAttr): DictionaryAttr {
    return DictionaryAttr.get(entries.filter(([name]) => !this.slotsByName.has(name)));
  }

  /** @internal */
  withSlot(slots: PropertySlots, slot: number, value: Attribute | undefined): PropertySlots {
    const changed = slots.slice();
    changed[slot] = value;
    return this.shared(changed);
  }

  /** The properties that are set, sorted by name. */
  entriesOf(slots: PropertySlots): NamedAttribute[] {
    const entries: NamedAttribute[] = [];
    slots.forEach((value, slot) => value && entries.push([this.properties[slot].name, value]));
    return entries.sort(byName);
  }

  /** The result types of an operation that has everything but its results, or why they cannot be told. */
  inferResultTypes(op: Operation): readonly Type[] | string {
    const { spec } = this.definition;
    if (spec.inferResultTypes) {
      const fault = this.operands.check(op) ?? checkProperties(op, this) ?? checkTypes(op, this.operands);
      return fault ?? spec.inferResultTypes(this.definition.view(op));
    }
    this.resultPlan ??= new TypePlan(this, [...this.operands.fields, ...this.properties]);
    return this.resultPlan.resultTypesOf(op);
  }

  private typeCount(op: Operation, { role, index }: TypedField): number {
    if (role === "property") return op.propertySlots[index]?.valueType ? 1 : 0;
    return (role === "operand" ? this.operands : this.results).size(op, index);
  }

  private typeAt(op: Operation, { role, index }: TypedField, position: number): Type {
    if (role === "property") return op.propertySlots[index]?.valueType as Type;
    if (role === "operand") return op.operand(this.operands.start(op, index) + position).type;
    return op.result(this.results.start(op, index) + position).type;
  }

  /** Most operations have the default properties or just one, and then they need no list of their own. */
  private shared(slots: PropertySlots): PropertySlots {
    const { defaultSlots } = this;
    if (slots.length !== 1) return sameItems(slots, defaultSlots) ? defaultSlots : slots;
    const only = slots[0];
    if (only === defaultSlots[0]) return defaultSlots;
    return only === undefined ? slots : (only.alone ??= listOf(1, only));
  }
}

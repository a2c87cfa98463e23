import {
  type Attribute,
  type Block,
  counted,
  DictionaryAttr,
  type Groups,
  IRError,
  type OperationInfo,
  type OperationState,
  type OpLayout,
  type PropertySlots,
  type Region,
  Type,
  type TypedField,
  TypePlan,
  type TypeStep,
  type Value,
  type ValueName,
} from "@irc/ir-core";
import type { OperationParser } from "../parser/op-parser.ts";
import type { Part } from "./bind.ts";

/** What has been read of one operation: a cell for each part. A group's cell holds nothing, an item, or an array. */
export type Draft = unknown[];

const sizeOf = (cell: unknown): number => (Array.isArray(cell) ? cell.length : cell === undefined ? 0 : 1);

/** A run of cells: one for each group of a role, and then one for all of them together. */
interface Section {
  readonly start: number;
  readonly count: number;
}

/** Lays out the cells of a draft, and turns a full one into an operation. */
export class DraftPlan {
  readonly blank: Draft;
  /** The cell for a `prop-dict`. */
  readonly propertiesCell: number;
  private readonly layout: OpLayout;
  private readonly operands: Section;
  private readonly operandTypes: Section;
  private readonly resultTypes: Section;
  private readonly regions: Section;
  private readonly successors: Section;
  private readonly properties: Section;
  private readonly attributesCell: number;
  private readonly steps: readonly { step: TypeStep; from: number; to: number; isCopy: boolean }[];
  private readonly knowsResultTypes: boolean;
  /** Whether the format reads all operands, or all their types or all result types, as one list. */
  private readonly hasWholeLists: boolean;
  /** Whether every operand is one name with one type, as in most formats. */
  private readonly hasSingleOperands: boolean;

  constructor(layout: OpLayout, parts: readonly Part[]) {
    let size = 0;
    const section = ({ length }: readonly unknown[]): Section => ({
      start: (size += length + 1) - length - 1,
      count: length,
    });
    this.layout = layout;
    this.operands = section(layout.operands.fields);
    this.operandTypes = section(layout.operands.fields);
    this.resultTypes = section(layout.results.fields);
    this.regions = section(layout.regions.fields);
    this.successors = section(layout.successors.fields);
    this.properties = section(layout.properties);
    this.propertiesCell = size - 1;
    this.attributesCell = size;
    this.blank = Array.from({ length: size + 1 }, (_, cell) =>
      cell === size ? DictionaryAttr.empty : undefined,
    );

    const written = parts.flatMap((part): readonly TypedField[] =>
      part.kind === "types" ? (part.field ? [part.field] : layout[`${part.role}s`].fields) : [],
    );
    const plan = new TypePlan(layout, [...written, ...layout.properties]);
    const untyped = layout.operands.fields.find((field) => !plan.known.has(field));
    if (untyped)
      throw new IRError(
        `'${layout.definition.name}' has a faulty format: nothing gives the type of '${untyped.name}'`,
      );
    this.hasWholeLists = parts.some(
      (part) => (part.kind === "operand" || part.kind === "types") && !part.field,
    );
    this.hasSingleOperands = layout.operands.isFixed && !this.hasWholeLists;
    this.knowsResultTypes = layout.results.fields.every((field) => plan.known.has(field));
    this.steps = plan.steps.map((step) => ({
      step,
      from: step.source ? this.typeCell(step.source) : -1,
      to: this.typeCell(step.target),
      isCopy: step.isEquality && step.target.role !== "property" && step.target.arity === "one",
    }));
  }

  cellOf(part: Part): number {
    if (part.kind === "attributes") return this.attributesCell;
    const { start, count } = this.sectionOf(part);
    return start + (part.field?.index ?? count);
  }

  finish(parser: OperationParser, info: OperationInfo, draft: Draft): OperationState {
    const { layout } = this;
    if (this.hasWholeLists) {
      this.distribute(parser, draft, this.operands, layout.operands);
      this.distribute(parser, draft, this.operandTypes, layout.operands, this.operands);
      this.distribute(parser, draft, this.resultTypes, layout.results);
    }
    if (layout.operands.segmentSlot !== undefined)
      this.storeSegmentSizes(draft, layout.operands, this.operands);
    if (layout.results.segmentSlot !== undefined)
      this.storeSegmentSizes(draft, layout.results, this.resultTypes);
    const attributes = draft[this.attributesCell] as DictionaryAttr;
    const slots = this.slots(draft);
    this.deriveTypes(parser, draft, slots, attributes);
    return {
      info,
      location: parser.source,
      offset: parser.nameOffset,
      operands: this.hasSingleOperands
        ? this.resolveSingles(parser, draft)
        : this.resolveOperands(parser, draft),
      resultTypes: this.knowsResultTypes ? flatten<Type>(draft, this.resultTypes) : undefined,
      properties: slots,
      attributes,
      regions: this.regions.count > 0 ? flatten<Region>(draft, this.regions) : undefined,
      successors: this.successors.count > 0 ? flatten<Block>(draft, this.successors) : undefined,
    };
  }

  private sectionOf(part: Exclude<Part, { kind: "attributes" }>): Section {
    if (part.kind === "types") return part.role === "operand" ? this.operandTypes : this.resultTypes;
    return part.kind === "property" ? this.properties : this[`${part.kind}s`];
  }

  private typeCell({ role, index }: TypedField): number {
    return (
      (role === "property" ? this.properties : role === "operand" ? this.operandTypes : this.resultTypes)
        .start + index
    );
  }

  /** Shares a list that was read as a whole among its groups: as `like` is shared, or else equally. */
  private distribute(
    parser: OperationParser,
    draft: Draft,
    section: Section,
    groups: Groups,
    like?: Section,
  ): void {
    const whole = draft[section.start + section.count] as unknown[] | undefined;
    if (whole === undefined) return;
    const fixed = groups.fields.filter(({ arity }) => arity === "one").length;
    const share =
      fixed === section.count ? 0 : Math.max(0, Math.floor((whole.length - fixed) / (section.count - fixed)));
    let at = 0;
    for (const { index, arity } of groups.fields) {
      const size = like ? sizeOf(draft[like.start + index]) : arity === "one" ? 1 : share;
      draft[section.start + index] = whole.slice(at, (at += size));
    }
    draft[section.start + section.count] = undefined;
    if (at === whole.length) return;
    const noun = section === this.operands ? "operand" : `${groups.role} type`;
    parser.fail(
      `'${this.layout.definition.name}' needs ${counted(at, noun)} here, but has ${whole.length}`,
      parser.nameOffset,
    );
  }

  private storeSegmentSizes(draft: Draft, groups: Groups, { start }: Section): void {
    const sizes = groups.fields.map(({ index }) => sizeOf(draft[start + index]));
    draft[this.properties.start + (groups.segmentSlot ?? 0)] = groups.sizesAttribute(sizes);
  }

  private slots(draft: Draft): PropertySlots {
    const { defaultSlots } = this.layout;
    const dictionary = draft[this.propertiesCell] as Attribute | undefined;
    const base = dictionary ? this.layout.slotsFrom(dictionary, DictionaryAttr.empty) : defaultSlots;
    let slots: (Attribute | undefined)[] | undefined;
    for (let slot = 0; slot < base.length; slot++) {
      const value = draft[this.properties.start + slot] as Attribute | undefined;
      if (value !== undefined) (slots ??= base.slice())[slot] = value;
    }
    return slots ?? base;
  }

  private deriveTypes(
    parser: OperationParser,
    draft: Draft,
    slots: PropertySlots,
    attributes: DictionaryAttr,
  ): void {
    for (let i = 0; i < this.steps.length; i++) {
      const { step, from, to, isCopy } = this.steps[i];
      const { source } = step;
      if (isCopy && draft[from] instanceof Type) {
        draft[to] = draft[from];
        continue;
      }
      const cell =
        source?.role === "property"
          ? (slots[source.index] ?? attributes.get(source.name))?.valueType
          : source && draft[from];
      const type = (Array.isArray(cell) ? cell[0] : cell) as Type;
      const derived = source && type === undefined ? undefined : step.derive(type);
      const isNeeded =
        step.target.role === "result"
          ? step.target.arity === "one"
          : sizeOf(draft[this.operands.start + step.target.index]) > 0;
      if (derived === undefined && (isNeeded || type !== undefined)) {
        const reason = type === undefined ? "has no type" : `cannot have the type ${type}`;
        parser.fail(`'${source?.name}' of '${this.layout.definition.name}' ${reason}`, parser.nameOffset);
      }
      draft[to] = isNeeded || Array.isArray(derived) ? derived : undefined;
    }
  }

  private resolveSingles(parser: OperationParser, draft: Draft): Value[] {
    const operands = new Array<Value>(this.operands.count);
    for (let i = 0; i < operands.length; i++) {
      const type = draft[this.operandTypes.start + i] as Type | Type[];
      const name = draft[this.operands.start + i] as ValueName;
      operands[i] = Array.isArray(type) ? parser.resolveAll([name], type)[0] : parser.resolve(name, type);
    }
    return operands;
  }

  private resolveOperands(parser: OperationParser, draft: Draft): Value[] {
    const operands: Value[] = [];
    for (let i = 0; i < this.operands.count; i++) {
      const names = draft[this.operands.start + i] as ValueName | ValueName[] | undefined;
      const types = draft[this.operandTypes.start + i] as Type | Type[] | undefined;
      if (names === undefined && types === undefined) continue;
      if (names !== undefined && types !== undefined && !Array.isArray(names) && !Array.isArray(types)) {
        operands.push(parser.resolve(names, types));
        continue;
      }
      const list = Array.isArray(names) ? names : names ? [names] : [];
      for (const value of parser.resolveAll(list, list.length === 0 ? [types ?? []].flat() : (types ?? [])))
        operands.push(value);
    }
    return operands;
  }
}

function flatten<T>(draft: Draft, { start, count }: Section): T[] {
  if (count === 1 && draft[start] !== undefined && !Array.isArray(draft[start])) return [draft[start] as T];
  const items: T[] = [];
  for (let at = start; at <= start + count; at++) {
    const cell = draft[at] as T | T[] | undefined;
    if (Array.isArray(cell)) for (const item of cell) items.push(item);
    else if (cell !== undefined) items.push(cell);
  }
  return items;
}

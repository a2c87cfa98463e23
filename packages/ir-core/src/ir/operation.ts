import { DictionaryAttr } from "../attributes/collections.ts";
import type { Location } from "../attributes/location.ts";
import type { Context } from "../context.ts";
import type { PropertySlots } from "../define/layout.ts";
import type { OpDefinition } from "../define/op.ts";
import type { Trait } from "../define/trait.ts";
import type { Attribute, Type } from "../element.ts";
import { LocationSource } from "../source-file.ts";
import { IRError } from "../support/errors.ts";
import { EMPTY, listOf } from "../support/lists.ts";
import { counted } from "../support/wording.ts";
import type { Block, Edge } from "./block.ts";
import { eraseOperation } from "./erase.ts";
import type { OperationInfo } from "./operation-info.ts";
import type { Region } from "./region.ts";
import { assertUsable, type Mutable, mutable, OpResult, Use, type Value } from "./value.ts";
import { type Visitor, walkOperation, type WalkOrder } from "./walk.ts";

/** An operation by position rather than by name: what readers and generic code make them from. */
export interface OperationState {
  readonly info: OperationInfo;
  /** A location, an operation whose location to share, or a file together with `offset`. */
  readonly location: Location | Operation | LocationSource;
  readonly offset?: number | undefined;
  readonly operands?: readonly Value[] | undefined;
  /** Left out, they are inferred from the definition. */
  readonly resultTypes?: readonly Type[] | undefined;
  /** As the generic form writes them, or by slot. Defaults are filled in. */
  readonly properties?: Attribute | PropertySlots | undefined;
  /** One that has the name of a property becomes that property. */
  readonly attributes?: DictionaryAttr | undefined;
  /** A region that belongs to another operation gives up its blocks to a new one. */
  readonly regions?: readonly Region[] | undefined;
  readonly successors?: readonly Block[] | undefined;
}

/** What most operations lack. They share one empty instance, which is never written to. */
class Extras {
  uses: readonly Use[] = EMPTY;
  results: readonly OpResult[] = EMPTY;
  regions: readonly Region[] = EMPTY;
  edges: readonly Edge[] = EMPTY;
}

const NONE = new Extras();
const ERASED = new Extras();
let nextId = 0;

const unregisteredSlots = (properties: OperationState["properties"]): PropertySlots =>
  Array.isArray(properties) ? (properties as PropertySlots) : listOf(1, properties as Attribute | undefined);

/**
 * Every operation of every dialect is one of these. The first two operands and the first result
 * are held inline, so a typical one owns no array. Getters that return lists make a fresh one.
 */
export class Operation {
  readonly id: number = nextId++;
  readonly info: OperationInfo;
  readonly block: Block | undefined = undefined;
  readonly previous: Operation | undefined = undefined;
  readonly next: Operation | undefined = undefined;
  /** @internal Rises along a block, with gaps. */
  order = 0;
  readonly operandCount: number = 0;
  readonly resultCount: number = 0;
  /** The inherent properties, in the order of `info.layout.properties`. Shared, so never written to. */
  readonly propertySlots: PropertySlots;
  /** The discardable attributes. */
  attributes: DictionaryAttr;
  /** `location` as it is stored: itself, or place number `offset` of a source. Writers read these two. */
  origin: Location | LocationSource;
  readonly offset: number;
  private use0: Use | undefined = undefined;
  private use1: Use | undefined = undefined;
  private result0: OpResult | undefined = undefined;
  private extras: Extras = NONE;

  private constructor(
    info: OperationInfo,
    propertySlots: PropertySlots,
    attributes: DictionaryAttr,
    origin: Location | LocationSource,
    offset: number,
  ) {
    this.info = info;
    this.propertySlots = propertySlots;
    this.attributes = attributes;
    this.origin = origin;
    this.offset = offset;
  }

  /** Makes an operation that is in no block. `Builder.create` is the typed way. */
  static create(state: OperationState): Operation {
    const { info, location, properties, attributes = DictionaryAttr.empty } = state;
    const { operands, regions, successors } = state;
    const { layout } = info;
    const isShared = location instanceof Operation;
    const op = new Operation(
      info,
      layout !== undefined ? layout.slotsFrom(properties, attributes) : unregisteredSlots(properties),
      layout !== undefined ? layout.discardableOf(attributes) : attributes,
      isShared ? location.origin : location,
      isShared ? location.offset : (state.offset ?? 0),
    );
    if (operands !== undefined) op.linkOperands(operands);
    if (successors !== undefined && successors.length > 0) op.setSuccessors(successors);
    if (regions !== undefined && regions.length > 0) op.adoptRegions(regions);
    op.addResults(state.resultTypes ?? op.inferResultTypes());
    return op;
  }

  /** A quicker `create`, for an operation that differs from `model` only in these. It gets no regions or successors. */
  static like(
    model: Operation,
    operands: readonly Value[],
    source: LocationSource,
    offset: number,
  ): Operation {
    const op = new Operation(model.info, model.propertySlots, model.attributes, source, offset);
    op.linkOperands(operands);
    if (model.resultCount === 1) op.addResult(model.result().type);
    else if (model.resultCount > 1) op.addResults(model.resultTypes);
    return op;
  }

  get name(): string {
    return this.info.name;
  }

  get context(): Context {
    return this.info.context;
  }

  /** Undefined for an unregistered operation. */
  get definition(): OpDefinition | undefined {
    return this.info.definition;
  }

  is(definition: OpDefinition): boolean {
    return this.info.definition === definition;
  }

  has(trait: Trait): boolean {
    return this.info.traitsById[trait.id] === 1;
  }

  /** An unregistered operation may have any trait. */
  mayHave(trait: Trait): boolean {
    return this.info.definition === undefined || this.has(trait);
  }

  get location(): Location {
    return this.origin instanceof LocationSource ? this.origin.locationAt(this.offset) : this.origin;
  }

  set location(location: Location) {
    this.origin = location;
  }

  use(index: number): Use {
    const use = index === 0 ? this.use0 : index === 1 ? this.use1 : this.extras.uses[index - 2];
    return use ?? this.lacks("operand", index);
  }

  operand(index: number): Value {
    const use = index === 0 ? this.use0 : index === 1 ? this.use1 : this.extras.uses[index - 2];
    return (use ?? this.lacks("operand", index)).value;
  }

  get uses(): Use[] {
    const uses = this.newList<Use>(this.operandCount);
    for (let i = 0; i < uses.length; i++) uses[i] = this.use(i);
    return uses;
  }

  get operands(): Value[] {
    return this.operandRange(0, this.operandCount);
  }

  operandRange(start: number, count: number): Value[] {
    const values = this.newList<Value>(count);
    for (let i = 0; i < count; i++) values[i] = this.use(start + i).value;
    return values;
  }

  get operandTypes(): Type[] {
    const types = this.newList<Type>(this.operandCount);
    for (let i = 0; i < types.length; i++) types[i] = this.operand(i).type;
    return types;
  }

  setOperand(index: number, value: Value): void {
    this.use(index).set(value);
  }

  /** Replaces all operands. To resize one group and keep the segment sizes right, use `OpDefinition.update`. */
  setOperands(values: readonly Value[]): void {
    this.assertLive();
    values.forEach(assertUsable);
    this.unlinkOperands();
    this.linkOperands(values);
  }

  result(index: number = 0): OpResult {
    const result = index === 0 ? this.result0 : this.extras.results[index - 1];
    return result ?? this.lacks("result", index);
  }

  get results(): OpResult[] {
    const results = this.newList<OpResult>(this.resultCount);
    for (let i = 0; i < results.length; i++) results[i] = this.result(i);
    return results;
  }

  get resultTypes(): Type[] {
    const types = this.newList<Type>(this.resultCount);
    for (let i = 0; i < types.length; i++) types[i] = this.result(i).type;
    return types;
  }

  /** Whether any result is used. */
  get hasUses(): boolean {
    return this.result0?.firstUse !== undefined || (this.resultCount > 1 && this.hasFurtherUses());
  }

  replaceAllUsesWith(values: readonly Value[]): void {
    this.assertLive();
    if (values.length !== this.resultCount) {
      throw new IRError(
        `${counted(values.length, "value")} cannot replace the ${counted(this.resultCount, "result")} of '${this.name}'`,
      );
    }
    values.forEach((value, i) => this.result(i).replaceAllUsesWith(value));
  }

  get regions(): readonly Region[] {
    if (this.extras === ERASED) this.assertLive();
    return this.extras.regions;
  }

  get successorCount(): number {
    return this.extras.edges.length;
  }

  successor(index: number): Block {
    return this.extras.edges[index]?.target ?? this.lacks("successor", index);
  }

  get successors(): readonly Block[] {
    return this.liveExtras.edges.length === 0 ? EMPTY : this.extras.edges.map((edge) => edge.target);
  }

  setSuccessor(index: number, target: Block): void {
    const edge = this.extras.edges[index];
    this.successor(index).edges?.delete(edge);
    mutable(edge).target = target;
    (target.edges ??= new Set()).add(edge);
  }

  setSuccessors(targets: readonly Block[]): void {
    if (targets.length === 0 && this.successorCount === 0) return;
    const extras = this.ownExtras();
    for (const edge of extras.edges) edge.target.edges?.delete(edge);
    const edges = (extras.edges = listOf<Edge>(targets.length));
    for (let index = 0; index < targets.length; index++) {
      edges[index] = { owner: this, index, target: targets[index] };
      (targets[index].edges ??= new Set()).add(edges[index]);
    }
  }

  /** The properties as the generic form writes them: a dictionary, unless the operation is unregistered. */
  get properties(): Attribute | undefined {
    const { layout } = this.info;
    if (!layout) return this.propertySlots[0];
    const entries = layout.entriesOf(this.propertySlots);
    return entries.length > 0 ? DictionaryAttr.get(entries) : undefined;
  }

  set properties(properties: Attribute | undefined) {
    mutable(this as Operation).propertySlots =
      this.info.layout?.slotsFrom(properties, DictionaryAttr.empty) ?? unregisteredSlots(properties);
  }

  /** The property of that name or, failing that, the discardable attribute. */
  attribute(name: string): Attribute | undefined {
    const { layout } = this.info;
    const slot = layout?.slotOf(name);
    if (slot !== undefined) return this.propertySlots[slot];
    const unregistered = layout ? undefined : this.propertySlots[0];
    return (
      (unregistered instanceof DictionaryAttr ? unregistered.get(name) : undefined) ??
      this.attributes.get(name)
    );
  }

  /** Sets the property of that name or, failing that, the discardable attribute. Undefined removes it. */
  setAttribute(name: string, value: Attribute | undefined): void {
    this.assertLive();
    const { layout } = this.info;
    const slot = layout?.slotOf(name);
    const unregistered = layout ? undefined : this.propertySlots[0];
    if (layout && slot !== undefined)
      mutable(this as Operation).propertySlots = layout.withSlot(this.propertySlots, slot, value);
    else if (unregistered instanceof DictionaryAttr && unregistered.get(name))
      this.properties = unregistered.with(name, value);
    else this.attributes = this.attributes.with(name, value);
  }

  get parentRegion(): Region | undefined {
    return this.block?.region;
  }

  get parentOp(): Operation | undefined {
    return this.block?.region?.parentOp;
  }

  /** The nearest enclosing operation that `matches`. */
  findParent(matches: (op: Operation) => unknown): Operation | undefined {
    let parent = this.parentOp;
    while (parent && !matches(parent)) parent = parent.parentOp;
    return parent;
  }

  /** This operation or the enclosing one that lies directly in `container`. */
  ancestorIn(container: Block | Region): Operation | undefined {
    const isDirectlyInside = (op: Operation): boolean =>
      op.block === container || op.parentRegion === container;
    return isDirectlyInside(this) ? this : this.findParent(isDirectlyInside);
  }

  /** Whether `other` is this operation or is nested in it. */
  contains(other: Operation): boolean {
    let op: Operation | undefined = other;
    while (op && op !== this) op = op.parentOp;
    return op === this;
  }

  /** Compares two operations of one block, in constant time. */
  isBefore(other: Operation): boolean {
    if (!this.block || this.block !== other.block) {
      throw new IRError(`'${this.name}' and '${other.name}' have no order, as they are not in one block`);
    }
    return this.order < other.order;
  }

  /** Visits this operation and all nested in it; false if stopped. The visitor may erase the one it is given. */
  walk(visit: Visitor, order: WalkOrder = "post"): boolean {
    return walkOperation(this, visit, order);
  }

  moveBefore(anchor: Operation): void {
    anchor.requireBlock().insert(this, anchor);
  }

  moveAfter(anchor: Operation): void {
    anchor.requireBlock().insert(this, anchor.next);
  }

  /** The block of an operation that is known to be in one. */
  requireBlock(): Block {
    if (this.block) return this.block;
    this.assertLive();
    throw new IRError(`'${this.name}' is not in a block`);
  }

  /** Takes the operation out of its block, intact. */
  detach(): void {
    const block: Mutable<Block> | undefined = this.block;
    if (block === undefined) return this.assertLive();
    const links = this as Mutable<Operation>;
    const previous: Mutable<Operation> | undefined = this.previous;
    const next: Mutable<Operation> | undefined = this.next;
    if (previous !== undefined) previous.next = this.next;
    else block.first = this.next;
    if (next !== undefined) next.previous = this.previous;
    else block.last = this.previous;
    links.block = links.previous = links.next = undefined;
  }

  /** Erases the operation and all in it. Its results must be unused. Afterwards, using it throws. */
  erase(): void {
    eraseOperation(this);
  }

  get isErased(): boolean {
    return this.extras === ERASED;
  }

  /** @internal Erases this operation alone, without asking who uses it. */
  release(): void {
    this.detach();
    this.unlinkOperands();
    if (this.successorCount > 0) this.setSuccessors(EMPTY);
    for (let i = 0; i < this.resultCount; i++) this.result(i).markErased();
    (this as Mutable<Operation>).resultCount = 0;
    this.result0 = undefined;
    this.extras = ERASED;
  }

  private linkOperands(values: readonly Value[]): void {
    const count = values.length;
    for (let i = 0; i < count; i++) assertUsable(values[i]);
    (this as Mutable<Operation>).operandCount = count;
    if (count > 0) this.use0 = new Use(this, 0, values[0]);
    if (count > 1) this.use1 = new Use(this, 1, values[1]);
    if (count > 2) this.linkFurtherOperands(values);
  }

  private linkFurtherOperands(values: readonly Value[]): void {
    const uses = (this.ownExtras().uses = listOf<Use>(values.length - 2));
    for (let i = 2; i < values.length; i++) uses[i - 2] = new Use(this, i, values[i]);
  }

  private inferResultTypes(): readonly Type[] {
    const types = this.info.layout?.inferResultTypes(this) ?? EMPTY;
    if (typeof types !== "string") return types;
    this.release();
    throw new IRError(`'${this.name}' ${types}`);
  }

  private addResult(type: Type): void {
    this.result0 = new OpResult(this, type, 0);
    (this as Mutable<Operation>).resultCount = 1;
  }

  private addResults(types: readonly Type[]): void {
    if (types.length > 0) this.addResult(types[0]);
    if (types.length > 1) this.addFurtherResults(types);
  }

  private addFurtherResults(types: readonly Type[]): void {
    const results = (this.ownExtras().results = listOf<OpResult>(types.length - 1));
    for (let i = 1; i < types.length; i++) results[i - 1] = new OpResult(this, types[i], i);
    (this as Mutable<Operation>).resultCount = types.length;
  }

  private hasFurtherUses(): boolean {
    const { results } = this.extras;
    for (let i = 0; i < results.length; i++) if (results[i].firstUse !== undefined) return true;
    return false;
  }

  private adoptRegions(regions: readonly Region[]): void {
    const own = (this.ownExtras().regions = listOf<Region>(regions.length));
    for (let i = 0; i < regions.length; i++) own[i] = regions[i].adoptedBy(this);
  }

  private unlinkOperands(): void {
    for (let i = 0; i < this.operandCount; i++) this.use(i).unlink();
    (this as Mutable<Operation>).operandCount = 0;
    this.use0 = this.use1 = undefined;
    if (this.extras !== NONE) this.extras.uses = EMPTY;
  }

  private newList<T>(length: number): T[] {
    if (length === 0) this.assertLive();
    return listOf<T>(length);
  }

  private get liveExtras(): Extras {
    this.assertLive();
    return this.extras;
  }

  private ownExtras(): Extras {
    return this.liveExtras === NONE ? (this.extras = new Extras()) : this.extras;
  }

  private assertLive(): void {
    if (this.extras === ERASED) throw new IRError(`'${this.name}' is used after it was erased`);
  }

  private lacks(noun: "operand" | "result" | "successor", index: number): never {
    this.assertLive();
    const count = this[`${noun}Count`];
    throw new IRError(`'${this.name}' has ${counted(count, noun)}, so there is no ${noun} #${index}`);
  }
}

import { MAX_NESTING } from "@irc/asm-parser";
import {
  Block,
  DictionaryAttr,
  EMPTY,
  IRError,
  isolatedFromAbove,
  listOf,
  noneType,
  Operation,
  Region,
  type Type,
  type Value,
} from "@irc/ir-core";
import {
  HAS_ATTRIBUTES,
  HAS_OPERANDS,
  HAS_PROPERTIES,
  HAS_REGIONS,
  HAS_RESULTS,
  HAS_SUCCESSORS,
  HAS_USE_ORDERS,
  Section,
  Since,
} from "../format.ts";
import { applyUseOrder, readUseOrders, type UseOrder } from "../use-orders.ts";
import type { Container } from "./container.ts";
import type { Cursor, Span } from "./cursor.ts";
import type { ElementReader } from "./elements.ts";
import { OldProperties, OperationKind } from "./operation-kind.ts";
import type { Outdated } from "./versions.ts";

const LONGEST_REUSED_LIST = 8;

/** `Operation.create` keeps neither its operand list nor its type list, so one of each short length serves all. */
const reusedLists = <T>(): T[][] => Array.from({ length: LONGEST_REUSED_LIST + 1 }, (_, n) => listOf<T>(n));

/** Keeps their order, which a file relies on. */
function moveUses(from: Value, to: Value): void {
  for (const use of from.uses.reverse()) use.set(to);
}

/** The blocks of a region, made when they are first named. */
interface Blocks {
  readonly count: number;
  readonly made: Block[];
}

/** Reads the IR section. */
export class OperationReader {
  /** The isolated operations whose regions are still in the file. */
  readonly pending = new Map<Operation, Span & { readonly depth: number }>();
  /** Operations that their dialect no longer has, each with its offset. */
  readonly retired = new Map<Operation, number>();
  isLazy = false;
  private readonly file: Container;
  private readonly data: Cursor;
  private readonly elements: ElementReader;
  private readonly outdated: ReadonlyMap<string, Outdated>;
  private readonly kinds: (OperationKind | undefined)[];
  private readonly knownParts: number;
  /** Each region, block and value takes a byte, so all of their counts together must stay within this. */
  private budget: number;
  private depth = 0;
  private readonly useOrders = new Map<Value, UseOrder>();
  private readonly operandLists = reusedLists<Value>();
  private readonly typeLists = reusedLists<Type>();

  /** The values of the open regions, outermost first. One that is used early has a stand-in until it is defined. */
  private readonly values: (Value | undefined)[] = [];
  /** Where the nearest isolated region starts in `values`, from which operands count. */
  private scopeStart = 0;
  /** The part of `values` that the innermost region has yet to define. */
  private nextValue = 0;
  private valuesEnd = 0;

  constructor(file: Container, elements: ElementReader, outdated: ReadonlyMap<string, Outdated>) {
    this.file = file;
    this.data = file.open(Section.ir);
    this.elements = elements;
    this.outdated = outdated;
    this.kinds = file.operations.map(() => undefined);
    const unknownParts =
      (file.version < Since.useListOrders ? HAS_USE_ORDERS : 0) |
      (file.version < Since.properties ? HAS_PROPERTIES : 0);
    this.knownParts = 0x7f & ~unknownParts;
    this.budget = this.data.remaining;
  }

  /** The block of top-level operations. */
  readTop(): Block {
    const block = new Block();
    this.complete(() => this.block(block, { count: 0, made: [] }));
    if (block.arguments.length > 0) this.data.fail("the top level cannot have arguments");
    return block;
  }

  /** Reads the regions of an operation that is pending. */
  load(op: Operation): void {
    const span = this.pending.get(op);
    if (!span) return;
    this.data.enter(span);
    this.depth = span.depth;
    this.complete(() => this.isolatedRegions(op));
    this.pending.delete(op);
  }

  private complete(read: () => void): void {
    const { data, useOrders } = this;
    try {
      read();
    } catch (error) {
      throw error instanceof IRError ? data.fail(error.message) : error;
    }
    data.expectEnd("the operations");
    for (const [value, order] of useOrders)
      if (!applyUseOrder(value, order)) data.fail("this is not an order of its value's uses", order.offset);
    useOrders.clear();
  }

  private claim(count: number): number {
    this.budget -= this.data.count(count);
    if (this.budget < 0) this.data.fail(`a count of ${count} is more than the data can hold`);
    return count;
  }

  private reserveValues(count: number): void {
    this.valuesEnd += this.claim(count);
    while (this.values.length < this.valuesEnd) this.values.push(undefined);
  }

  private define(value: Value): void {
    if (this.nextValue === this.valuesEnd) {
      if (this.depth > 0) this.data.fail("this region defines more values than it announced");
      // The top level announces none.
      this.values[this.valuesEnd++] = undefined;
    }
    const standIn = this.values[this.nextValue];
    this.values[this.nextValue++] = value;
    if (standIn !== undefined) moveUses(standIn, value);
  }

  private region(region: Region): void {
    const { data, nextValue, valuesEnd } = this;
    const blocks: Blocks = { count: this.claim(data.unsigned()), made: [] };
    if (blocks.count === 0) return;
    const { extents } = this.elements;
    const outerDepth = extents.depth;
    extents.depth = 0;
    this.depth++;
    this.checkDepth();
    this.nextValue = valuesEnd;
    this.reserveValues(data.unsigned());
    for (let i = 0; i < blocks.count; i++)
      this.block(region.insert((blocks.made[i] ??= new Block())), blocks);
    if (this.nextValue !== this.valuesEnd) data.fail("this region defines fewer values than it announced");
    for (let i = valuesEnd; i < this.valuesEnd; i++) this.values[i] = undefined;
    this.nextValue = nextValue;
    this.valuesEnd = valuesEnd;
    this.checkDepth();
    extents.depth = outerDepth;
    this.depth--;
  }

  /** As in text, a region's levels and those of the types and attributes in it count together. */
  private checkDepth(): void {
    if (this.depth + this.elements.extents.depth > MAX_NESTING)
      this.data.fail(`this is nested more than ${MAX_NESTING} levels deep, which is the limit`);
  }

  private isolatedRegions(op: Operation): void {
    const { scopeStart } = this;
    this.scopeStart = this.valuesEnd;
    this.regions(op);
    this.scopeStart = scopeStart;
  }

  private regions({ regions }: Operation): void {
    for (let i = 0; i < regions.length; i++) this.region(regions[i]);
  }

  private block(block: Block, blocks: Blocks): void {
    const flagged = this.data.unsigned();
    if (flagged & 1) this.blockArguments(block);
    for (let count = this.data.count(Math.floor(flagged / 2)); count > 0; count--)
      this.operation(block, blocks);
  }

  private blockArguments(block: Block): void {
    const { data, elements } = this;
    const { version } = this.file;
    const isFlagged = version >= Since.optionalArgumentLocations;
    for (let count = data.count(); count > 0; count--) {
      const entry = data.unsigned();
      const type = elements.typeAt(data, isFlagged ? Math.floor(entry / 2) : entry);
      const hasLocation = !isFlagged || (entry & 1) === 1;
      const offset = hasLocation ? data.unsigned() : 0;
      this.define(block.addArgument(type, hasLocation ? elements.originAt(data, offset) : undefined, offset));
    }
    if (version < Since.useListOrders || data.byte() === 0) return;
    this.awaitUses(block.arguments, readUseOrders(data, block.arguments.length));
  }

  private awaitUses(values: readonly Value[], orders: readonly UseOrder[]): void {
    for (const order of orders) this.useOrders.set(values[order.index], order);
  }

  private operation(block: Block, blocks: Blocks): void {
    const { data, elements, file } = this;
    const start = data.at;
    const name = data.index(this.kinds.length, "operation name");
    const kind = (this.kinds[name] ??= new OperationKind(
      file.operations[name],
      file,
      data,
      elements,
      this.outdated,
    ));
    const parts = data.byte();
    if (parts & ~this.knownParts)
      data.fail(`this operation has parts that version ${file.version} does not`, start);
    const offset = data.unsigned();
    const location = elements.originAt(data, offset);
    let attributes = parts & HAS_ATTRIBUTES ? this.attributes() : DictionaryAttr.empty;
    let properties = parts & HAS_PROPERTIES ? kind.properties(data) : undefined;
    if (properties instanceof OldProperties) {
      attributes = properties.joinedWith(attributes);
      properties = undefined;
    }
    const resultTypes = parts & HAS_RESULTS ? this.resultTypes() : EMPTY;
    const operands = parts & HAS_OPERANDS ? this.operands() : undefined;
    const successors = parts & HAS_SUCCESSORS ? this.successors(blocks) : undefined;
    const orders = parts & HAS_USE_ORDERS ? readUseOrders(data, resultTypes.length) : undefined;
    const regionsFlagged = parts & HAS_REGIONS ? data.unsigned() : 0;
    const regions = regionsFlagged > 1 ? this.emptyRegions(Math.floor(regionsFlagged / 2)) : undefined;
    const { info } = kind;
    const op = Operation.create({
      info,
      location,
      offset,
      operands,
      resultTypes,
      properties,
      attributes,
      regions,
      successors,
    });
    block.insert(op);
    for (let i = 0; i < resultTypes.length; i++) this.define(op.result(i));
    if (orders !== undefined) this.awaitUses(op.results, orders);
    if (kind.isRetired) this.retired.set(op, start);
    if (regionsFlagged & 1) this.isolated(op);
    else if (regions !== undefined) this.regions(op);
  }

  private isolated(op: Operation): void {
    const { data, depth } = this;
    if (this.file.version < Since.regionSections) return this.isolatedRegions(op);
    const section = data.section(Section.ir);
    if (this.isLazy && depth > 0 && op.mayHave(isolatedFromAbove))
      return void this.pending.set(op, { ...section, depth });
    const { end } = data;
    data.enter(section);
    this.isolatedRegions(op);
    data.expectEnd("these regions");
    data.end = end;
  }

  private attributes(): DictionaryAttr {
    const index = this.data.unsigned();
    const attributes = this.elements.attributeAt(this.data, index);
    return attributes instanceof DictionaryAttr
      ? attributes
      : this.data.fail(`attribute #${index} is not a dictionary`);
  }

  private resultTypes(): readonly Type[] {
    const { data, elements } = this;
    const count = data.count();
    const types = count <= LONGEST_REUSED_LIST ? this.typeLists[count] : listOf<Type>(count);
    for (let i = 0; i < count; i++) types[i] = elements.typeAt(data, data.unsigned());
    return types;
  }

  private operands(): readonly Value[] {
    const { data, values, scopeStart, valuesEnd } = this;
    const count = data.count();
    const operands = count <= LONGEST_REUSED_LIST ? this.operandLists[count] : listOf<Value>(count);
    for (let i = 0; i < count; i++) {
      const id = scopeStart + data.index(valuesEnd - scopeStart, "value");
      operands[i] = values[id] ??= new Block().addArgument(noneType);
    }
    return operands;
  }

  private successors({ count, made }: Blocks): Block[] {
    return this.data.list(() => (made[this.data.index(count, "block")] ??= new Block()));
  }

  private emptyRegions(count: number): Region[] {
    const regions: Region[] = [];
    for (let left = this.claim(count); left > 0; left--) regions.push(new Region());
    return regions;
  }
}

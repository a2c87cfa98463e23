import { MAX_NESTING } from "@irc/asm-parser";
import {
  type Attribute,
  type Block,
  cached,
  DictionaryAttr,
  IdMap,
  IRError,
  isolatedFromAbove,
  type Operation,
  type OperationInfo,
  type PropertySlots,
  type Region,
  unknownLocation,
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
import { PropertyPlan } from "../properties.ts";
import { isShuffled, type Positions, writeUseOrders } from "../use-orders.ts";
import { ElementWriter } from "./elements.ts";
import { Encoder } from "./encoder.ts";

/** One entry in the table of operation names. */
interface Kind {
  readonly info: OperationInfo;
  readonly index: number;
  readonly plan: PropertyPlan | undefined;
  /** Operations share their slots, so most find their entry in the properties section here. */
  readonly entries: Map<PropertySlots, number>;
}

/** Before version 5, a file holds properties among the attributes. */
function withProperties(op: Operation, plan: PropertyPlan | undefined): DictionaryAttr {
  if (plan) return DictionaryAttr.get([...op.attributes.entries, ...plan.named(op)]);
  const { name, properties, attributes } = op;
  if (!properties) return attributes;
  if (properties instanceof DictionaryAttr && properties.entries.every(([key]) => !attributes.get(key)))
    return DictionaryAttr.get([...attributes.entries, ...properties.entries]);
  throw new IRError(`the properties of '${name}' need version ${Since.properties} of the bytecode format`);
}

/** Writes the IR section and the properties section. */
export class OperationWriter {
  readonly elements: ElementWriter;
  readonly ir = new Encoder();
  readonly properties = new Encoder();
  /** Entries of the properties section, by their bytes. */
  readonly propertyIndices = new Map<string, number>();
  readonly kinds: Kind[] = [];
  private readonly version: number;
  private readonly kindsByInfo = new Map<OperationInfo, Kind>();
  private readonly positions: Positions = new IdMap();
  private readonly scratch = new Encoder();
  private operationCount = 0;
  private depth = 0;
  private readonly blockIndices = new IdMap<Block, number>();
  /** The values of the open regions, outermost first, and the place of each in that list. */
  private readonly values: Value[] = [];
  private readonly valueIndices = new IdMap<Value, number>();
  private valuesEnd = 0;
  /** Where the nearest isolated region starts in `values`, from which operands count. */
  private scopeStart = 0;

  constructor(root: Operation, version: number) {
    this.version = version;
    this.elements = new ElementWriter(root.context, version);
    for (const result of root.results) this.number(result);
    if (!root.has(isolatedFromAbove)) this.placeInside(root, 0);
    // The top level is a block of one operation, with no arguments.
    this.ir.unsigned(2);
    this.operation(root, undefined);
  }

  /** Gives positions to all that can use the values in `op`'s regions. One function at a time stays in the cache. */
  private placeInside(op: Operation, depth: number): void {
    const { regions } = op;
    for (let i = 0; i < regions.length; i++) {
      for (let block = regions[i].first; block; block = block.next) {
        if (depth >= MAX_NESTING)
          throw new IRError(`regions are nested more than ${MAX_NESTING} levels deep, which is the limit`);
        for (let inner = block.first; inner; inner = inner.next) {
          this.positions.set(inner, this.operationCount++);
          if (inner.regions.length > 0 && !inner.has(isolatedFromAbove)) this.placeInside(inner, depth + 1);
        }
      }
    }
  }

  private number(value: Value): void {
    this.valueIndices.set(value, this.valuesEnd);
    this.values[this.valuesEnd++] = value;
  }

  /** Numbers the values that a block defines, and returns its count of operations. */
  private numberBlock(block: Block): number {
    let count = 0;
    for (let i = 0; i < block.arguments.length; i++) this.number(block.arguments[i]);
    for (let op = block.first; op; op = op.next, count++)
      for (let i = 0, results = op.resultCount; i < results; i++) this.number(op.result(i));
    return count;
  }

  private region(region: Region): void {
    const { ir, valuesEnd } = this;
    const counts: number[] = [];
    for (let block = region.first; block; block = block.next) {
      if (!region.hasOneBlock || block.incomingEdgeCount > 0) this.blockIndices.set(block, counts.length);
      counts.push(this.numberBlock(block));
    }
    ir.unsigned(counts.length);
    if (counts.length > 0) ir.unsigned(this.valuesEnd - valuesEnd);
    for (let block = region.first, i = 0; block; block = block.next, i++) {
      const hasArguments = block.arguments.length > 0;
      ir.unsigned(counts[i] * 2 + (hasArguments ? 1 : 0));
      if (hasArguments) this.blockArguments(block);
      for (let op = block.first; op; op = op.next) this.operation(op, region);
    }
    this.valuesEnd = valuesEnd;
  }

  private blockArguments({ arguments: args }: Block): void {
    const { ir, elements, version, positions } = this;
    ir.unsigned(args.length);
    const isFlagged = version >= Since.optionalArgumentLocations;
    let hasOrders = false;
    for (let i = 0; i < args.length; i++) {
      const { type, origin, offset } = args[i];
      hasOrders ||= isShuffled(args[i], positions);
      const hasLocation = !isFlagged || origin !== unknownLocation;
      const index = elements.typeIndex(type);
      ir.unsigned(isFlagged ? index * 2 + (hasLocation ? 1 : 0) : index);
      if (hasLocation) ir.unsigned(elements.locationIndex(origin, offset));
    }
    if (version < Since.useListOrders) return;
    ir.byte(hasOrders ? HAS_USE_ORDERS : 0);
    if (hasOrders) writeUseOrders(ir, args, positions);
  }

  private operation(op: Operation, parent: Region | undefined): void {
    const { ir, elements, version } = this;
    const { resultCount, operandCount, successorCount, regions, propertySlots } = op;
    const kind = this.kindsByInfo.get(op.info) ?? this.addKind(op.info);
    const attributes = version >= Since.properties ? op.attributes : withProperties(op, kind.plan);
    const hasProperties =
      version >= Since.properties && (kind.plan !== undefined || propertySlots[0] !== undefined);
    let hasOrders = false;
    for (let i = 0; i < resultCount && version >= Since.useListOrders; i++)
      hasOrders ||= isShuffled(op.result(i), this.positions);

    ir.unsigned(kind.index).byte(
      (attributes.size > 0 ? HAS_ATTRIBUTES : 0) |
        (hasProperties ? HAS_PROPERTIES : 0) |
        (resultCount > 0 ? HAS_RESULTS : 0) |
        (operandCount > 0 ? HAS_OPERANDS : 0) |
        (successorCount > 0 ? HAS_SUCCESSORS : 0) |
        (hasOrders ? HAS_USE_ORDERS : 0) |
        (regions.length > 0 ? HAS_REGIONS : 0),
    );
    ir.unsigned(elements.locationIndex(op.origin, op.offset));
    if (attributes.size > 0) ir.unsigned(elements.attributeIndex(attributes));
    if (hasProperties) ir.unsigned(kind.entries.get(propertySlots) ?? this.addProperties(kind, op));
    if (resultCount > 0) ir.unsigned(resultCount);
    for (let i = 0; i < resultCount; i++) ir.unsigned(elements.typeIndex(op.result(i).type));
    if (operandCount > 0) ir.unsigned(operandCount);
    for (let i = 0; i < operandCount; i++) ir.unsigned(this.operandIndex(op, i));
    if (successorCount > 0) this.successors(op, parent);
    if (hasOrders) writeUseOrders(ir, op.results, this.positions);
    if (regions.length > 0) this.regions(op);
  }

  private operandIndex(op: Operation, position: number): number {
    const value = op.operand(position);
    const index = this.valueIndices.get(value) ?? -1;
    if (index >= this.scopeStart && index < this.valuesEnd && this.values[index] === value)
      return index - this.scopeStart;
    throw new IRError(
      `'${op.name}' cannot be written, as its operand #${position} is not defined in a region around it`,
    );
  }

  private successors(op: Operation, parent: Region | undefined): void {
    this.ir.unsigned(op.successorCount);
    for (const block of op.successors) {
      if (!parent || block.region !== parent)
        throw new IRError(`'${op.name}' cannot be written, as it branches out of its region`);
      this.ir.unsigned(this.blockIndices.get(block) as number);
    }
  }

  private regions(op: Operation): void {
    const { ir, scopeStart } = this;
    const isIsolated = op.has(isolatedFromAbove);
    const isSection = isIsolated && this.version >= Since.regionSections;
    ir.unsigned(op.regions.length * 2 + (isIsolated ? 1 : 0));
    if (isIsolated) this.scopeStart = this.valuesEnd;
    if (isSection) ir.byte(Section.ir);
    const start = ir.size;
    if (isIsolated) this.placeInside(op, this.depth);
    this.depth++;
    for (let i = 0; i < op.regions.length; i++) this.region(op.regions[i]);
    this.depth--;
    if (isSection) ir.insertSize(start);
    this.scopeStart = scopeStart;
  }

  private addKind(info: OperationInfo): Kind {
    const plan = info.layout?.properties.length
      ? new PropertyPlan(info, info.layout, this.version)
      : undefined;
    const kind: Kind = { info, index: this.kinds.length, plan, entries: new Map() };
    this.kinds.push(kind);
    this.kindsByInfo.set(info, kind);
    return kind;
  }

  /** An unregistered operation's properties are one attribute. */
  private addProperties({ plan, entries }: Kind, op: Operation): number {
    const { scratch, propertyIndices } = this;
    const writer = this.elements.into(scratch.truncate(0));
    if (plan) plan.write(writer, op);
    else writer.attribute(op.properties as Attribute);
    const index = cached(propertyIndices, scratch.key, () => {
      this.properties.unsigned(scratch.size).bytes(scratch.toBytes());
      return propertyIndices.size;
    });
    entries.set(op.propertySlots, index);
    return index;
  }
}

import { uniformAttr } from "@irc/dialect-arith";
import * as spirv from "@irc/dialect-spirv";
import {
  type Attribute,
  type Block,
  Builder,
  cached,
  i32,
  indexType,
  IntegerAttr,
  type OpDefinition,
  Operation,
  type OpView,
  type Type,
  type Value,
} from "@irc/ir-core";
import type { Globals } from "./globals.ts";

/** Builds what an operation of a prepared kernel becomes, and gives what stands for its results. */
type Lower = (op: Operation, e: Emitter) => Value | readonly Value[];
export type Lowering = readonly [OpDefinition, Lower];

export function lowering<View extends OpView>(
  definition: OpDefinition<View>,
  lower: (op: View, e: Emitter) => Value | readonly Value[],
): Lowering {
  return [definition, (op, e) => lower(definition.view(op), e)];
}

export const lowerType = (type: Type): Type => (type === indexType ? i32 : type);

export const lowerScalar = (value: Attribute): Attribute =>
  value instanceof IntegerAttr && value.type === indexType ? IntegerAttr.get(i32, value.value) : value;

export interface EmitterOptions {
  readonly lowerings: ReadonlyMap<OpDefinition | undefined, Lower>;
  readonly globals: Globals;
  /** The memory that a barrier must order, as memory semantics. */
  readonly sharedMemory: number;
}

/** Writes the body of one `spirv.func`, and knows what stands for each value of the kernel. */
export class Emitter extends Builder {
  readonly options: EmitterOptions;
  private readonly entry: Block;
  private readonly values = new Map<Value, Value>();
  private readonly hoisted = new Map<unknown, Value>();
  private lastHoisted: Operation | undefined = undefined;

  constructor(func: Operation, options: EmitterOptions) {
    super(func.context);
    this.options = options;
    this.entry = func.regions[0].entry;
    this.atEnd(this.entry).locatedAt(func);
  }

  get(source: Value): Value {
    return this.values.get(source) as Value;
  }

  getAll(sources: readonly Value[]): Value[] {
    return sources.map((source) => this.get(source));
  }

  bind(sources: readonly Value[], values: readonly Value[]): void {
    sources.forEach((source, i) => {
      this.values.set(source, values[i]);
      if (source.name !== undefined) values[i].name ??= source.name;
    });
  }

  /** Lowers a block's operations, with `args` for its arguments, and gives the operands of its terminator. */
  lowerBlock(block: Block, args: readonly Value[]): Value[] {
    const { origin } = this;
    this.bind(block.arguments, args);
    for (const op of block.operations.slice(0, -1)) {
      const lower = this.options.lowerings.get(op.definition) as Lower;
      this.bind(op.results, [lower(op, this.locatedAt(op))].flat());
    }
    this.locatedAt(origin);
    return this.getAll((block.last as Operation).operands);
  }

  /** An instruction that has only operands and a result. */
  instruction(definition: OpDefinition, type: Type, ...operands: Value[]): Value {
    const info = this.context.operationInfo(definition);
    return this.insert(
      Operation.create({ info, location: this.origin, operands, resultTypes: [type] }),
    ).result();
  }

  /** Builds a value once for each key, at the start of the function. */
  hoist(key: unknown, build: () => Value): Value {
    return cached(this.hoisted, key, () =>
      this.scoped(() => {
        this.at(this.entry, this.lastHoisted ? this.lastHoisted.next : this.entry.first);
        const value = build();
        this.lastHoisted = value.definingOp;
        return value;
      }),
    );
  }

  constant(type: Type, value: number | Attribute): Value {
    const attribute = typeof value === "number" ? (uniformAttr(type, value) as Attribute) : value;
    return this.hoist(attribute, () => spirv.constant(this, type, attribute));
  }

  builtIn(name: spirv.BuiltIn, type: Type): Value {
    const { globals } = this.options;
    const ptr = (): Value => globals.addressOf(this, globals.builtIn(this, name, type));
    return this.hoist(name, () => this.create(spirv.Load, { ptr: ptr() }).value);
  }
}

/** An instruction whose operation comes straight from the grammar, and so has no typed definition. */
export const fromGrammar = (name: string): OpDefinition<OpView, Record<string, unknown>> =>
  spirv.spirvDialect.operations.get(`spirv.${name}`) as OpDefinition<OpView, Record<string, unknown>>;

import { type Builder, FunctionLike, type Operation, type Type, type Value } from "@irc/ir-core";

/** A type, or any number of types that together stand for one; "unconvertible"; or undefined to ask the next rule. */
export type TypeConversionRule = (
  type: Type,
  converter: TypeConverter,
) => Type | readonly Type[] | "unconvertible" | undefined;

export interface TypeConverterSpec {
  /** Asked in order. A type for which none answers stays as it is. */
  readonly rules: readonly TypeConversionRule[];
  /** Builds a value of the original `type` from converted ones, for a user that was not converted. */
  readonly toSource?: (builder: Builder, type: Type, inputs: readonly Value[]) => Value | undefined;
  /** Builds values of the converted `types` from one whose definition was not converted. */
  readonly toTarget?: (
    builder: Builder,
    types: readonly Type[],
    input: Value,
  ) => readonly Value[] | undefined;
}

/** How types change in a conversion, and how to cross between the old and the new where they meet. */
export class TypeConverter {
  readonly spec: TypeConverterSpec;
  private readonly known = new Map<Type, readonly Type[] | undefined>();

  constructor(spec: TypeConverterSpec) {
    this.spec = spec;
  }

  /** The types that stand for `type`; undefined if it cannot be converted. */
  partsOf(type: Type): readonly Type[] | undefined {
    if (!this.known.has(type)) this.known.set(type, this.ask(type));
    return this.known.get(type);
  }

  /** The type that stands for `type`, if there is exactly one. */
  convert(type: Type): Type | undefined {
    const parts = this.partsOf(type);
    return parts?.length === 1 ? parts[0] : undefined;
  }

  /** The parts of all the types, in one list. */
  convertAll(types: readonly Type[]): Type[] | undefined {
    const parts = types.map((type) => this.partsOf(type));
    return parts.every((each) => each !== undefined) ? parts.flat() : undefined;
  }

  /** Whether no type of the operation's operands, results, block arguments or signature would change. */
  isLegal(op: Operation): boolean {
    const signature = FunctionLike.of(op)?.type(op);
    const lists = [
      op.operandTypes,
      op.resultTypes,
      signature?.inputs ?? [],
      signature?.results ?? [],
      ...op.regions.flatMap((region) => region.blocks.map((block) => block.argumentTypes)),
    ];
    return lists.every((types) => types.every((type) => this.convert(type) === type));
  }

  private ask(type: Type): readonly Type[] | undefined {
    for (const rule of this.spec.rules) {
      const answer = rule(type, this);
      if (answer !== undefined) return answer === "unconvertible" ? undefined : [answer].flat();
    }
    return [type];
  }
}

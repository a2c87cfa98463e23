import {
  type Block,
  Builder,
  type Context,
  IRError,
  type Operation,
  type Region,
  sameItems,
  type Type,
  UnrealizedConversionCast,
  type Value,
} from "@irc/ir-core";
import { operationOf, type OpLike, Rewriter } from "../rewriter.ts";
import type { TypeConverter } from "./type-converter.ts";

/** Which way a cast crosses: back to an original type, or on to converted ones. */
export type Crossing = "toSource" | "toTarget";

const typesOf = (values: readonly Value[]): Type[] => values.map(({ type }) => type);

/**
 * A rewriter whose replacements may have other types. Each change is made at once, and unrealized
 * casts keep the IR well typed meanwhile; the driver removes or materialises them at the end.
 */
export class ConversionRewriter extends Rewriter {
  readonly types: TypeConverter;
  /** @internal */
  readonly casts = new Map<Operation, Crossing>();

  /** @internal */
  constructor(context: Context, types: TypeConverter) {
    super(context);
    this.types = types;
  }

  /** The values that stand for `value` in the converted types, at the insertion point; undefined if it has none. */
  partsOf(value: Value): readonly Value[] | undefined {
    const types = this.types.partsOf(value.type);
    if (!types || types.length === 0) return types && [];
    if (types.length === 1 && types[0] === value.type) return [value];
    const cast = value.definingOp;
    if (cast && this.casts.get(cast) === "toSource" && sameItems(cast.operandTypes, types))
      return cast.operands;
    const builder = new Builder(this.context).at(this.block, this.anchor).locatedAt(this.origin);
    return this.cast(builder, [value], types, "toTarget");
  }

  override replaceAllUses(from: Value, to: Value): void {
    if (from.name !== undefined) to.name ??= from.name;
    this.replaceAllUsesWithParts(from, [to]);
  }

  /** Lets any number of values, of any types, stand for one. */
  replaceAllUsesWithParts(from: Value, parts: readonly Value[]): void {
    if (!from.hasUses) return;
    if (sameItems(typesOf(parts), [from.type])) return super.replaceAllUses(from, parts[0]);
    const block = from.block as Block;
    let latest = from.definingOp;
    for (const { definingOp } of parts)
      if (definingOp?.block === block && (!latest || latest.isBefore(definingOp))) latest = definingOp;
    const builder = new Builder(this.context).locatedAt(from.definingOp ?? from.location);
    builder.at(block, latest ? latest.next : block.first);
    super.replaceAllUses(from, this.cast(builder, parts, [from.type], "toSource")[0]);
  }

  /** Replaces each result of `target` by a list of values, and erases it. Returns true. */
  replaceWithParts(target: OpLike, parts: readonly (readonly Value[])[]): true {
    const op = operationOf(target);
    if (parts.length !== op.resultCount)
      throw new IRError(`'${op.name}' needs one list of values for each result`);
    parts.forEach((values, i) => this.replaceAllUsesWithParts(op.result(i), values));
    return this.erase(op);
  }

  /** Gives `block` the listed arguments in place of each that it has. Branches to it are converted on their own. */
  convertSignature(block: Block, types: readonly (readonly Type[])[]): void {
    const originals = [...block.arguments];
    if (types.length !== originals.length)
      throw new IRError("a block needs one list of types for each argument");
    if (originals.every(({ type }, i) => sameItems(types[i], [type]))) return;
    for (const [i, original] of originals.entries()) {
      const parts = types[i].map((type) => block.addArgument(type, original.location));
      if (parts.length === 1) parts[0].name = original.name;
      this.replaceAllUsesWithParts(original, parts);
    }
    this.eraseArguments(block, ({ index }) => index < originals.length);
  }

  /** Converts the arguments of every block of `regions`. If one cannot be, it declines and changes nothing. */
  convertRegions(regions: readonly Region[]): boolean {
    const blocks = regions.flatMap((region) => region.blocks);
    if (!this.canConvert(blocks.flatMap((block) => block.argumentTypes))) return false;
    for (const block of blocks)
      this.convertSignature(
        block,
        block.argumentTypes.map((type) => this.types.partsOf(type) ?? []),
      );
    return true;
  }

  /** Declines, naming the type, unless all of these can be converted. */
  canConvert(types: readonly Type[]): boolean {
    const stubborn = types.find((type) => !this.types.partsOf(type));
    return !stubborn || this.decline(`the type ${stubborn} cannot be converted`);
  }

  private cast(
    builder: Builder,
    inputs: readonly Value[],
    outputs: readonly Type[],
    crossing: Crossing,
  ): Value[] {
    const { operation } = builder.create(UnrealizedConversionCast, { inputs, outputs });
    this.casts.set(operation, crossing);
    return operation.results;
  }
}

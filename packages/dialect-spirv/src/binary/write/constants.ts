import {
  ArrayAttr,
  type Attribute,
  cached,
  DenseElementsAttr,
  FloatAttr,
  IntegerAttr,
  IRError,
  isNumeric,
  SparseElementsAttr,
  type Type,
  unitAttr,
} from "@irc/ir-core";
import { constantFault } from "../../ops/constant-values.ts";
import { constituentCount, constituentType } from "../constituents.ts";
import { checkLength, LONGEST_INSTRUCTION } from "../words.ts";
import type { Output } from "./output.ts";
import type { TypeWriter } from "./types.ts";

/** The low word first. A narrow number is padded with its sign only if its type is signed. */
export function numberWords(number: IntegerAttr | FloatAttr): number[] {
  const bits =
    number instanceof FloatAttr
      ? number.bits
      : BigInt(number.type.signedness === "signed" ? number.signed : number.unsigned);
  return (number.type.width > 32 ? [bits, bits >> 32n] : [bits]).map((part) =>
    Number(BigInt.asUintN(32, part)),
  );
}

/** An instruction's name after `Spec`, if any, and its operands. */
export function scalarDeclaration(
  number: IntegerAttr | FloatAttr,
): [instruction: string, operands: number[]] {
  if (number instanceof FloatAttr || number.type.width > 1) return ["Constant", numberWords(number)];
  return [number.value === 0 ? "ConstantFalse" : "ConstantTrue", []];
}

/** Declares each constant once, however many operations make it. */
export class ConstantWriter {
  private readonly output: Output;
  private readonly types: TypeWriter;
  private readonly ids = new Map<Type, Map<Attribute, number>>();

  constructor(output: Output, types: TypeWriter) {
    this.output = output;
    this.types = types;
  }

  /** `unit` is null throughout. */
  id(value: Attribute, type: Type): number {
    const ofType = cached(this.ids, type, () => new Map<Attribute, number>());
    return cached(ofType, value, () => this.unify(type, ...this.declaration(value, type)));
  }

  /** A constant with an id of its own, so that its decorations are on no other. */
  distinct(value: Attribute, type: Type): number {
    const [instruction, operands] = this.declaration(value, type);
    return this.output.declare(instruction, this.types.id(type), operands);
  }

  undefinedValue(type: Type): number {
    return this.unify(type, "Undef", []);
  }

  /** `value` fills the parts of `type` at some depth. */
  replicated(value: Attribute, type: Type): number {
    const part = constituentType(type, 0) as Type;
    const id = constantFault(value, part) ? this.replicated(value, part) : this.id(value, part);
    return this.unify(type, "ConstantCompositeReplicateEXT", [id]);
  }

  private unify(type: Type, instruction: string, operands: readonly number[]): number {
    return this.output.unify(instruction, this.types.id(type), operands);
  }

  private declaration(value: Attribute, type: Type): [instruction: string, operands: number[]] {
    if (value === unitAttr) return ["ConstantNull", []];
    if (value instanceof IntegerAttr || value instanceof FloatAttr) return scalarDeclaration(value);
    if (value instanceof ArrayAttr)
      return [
        "ConstantComposite",
        value.items.map((item, i) => this.id(item, constituentType(type, i) as Type)),
      ];
    if (value instanceof SparseElementsAttr)
      return ["ConstantComposite", this.parts(type, sparseElements(value))];
    if (!(value instanceof DenseElementsAttr)) throw new IRError(`SPIR-V has no constant like ${value}`);
    const isZero = value.isSplat && value.bytes.every((byte) => byte === 0);
    if (isZero && value.length > LONGEST_INSTRUCTION - 3) return ["ConstantNull", []];
    let next = 0;
    return ["ConstantComposite", this.parts(type, () => value.at(next++), value.isSplat)];
  }

  /** The constituents of a composite whose numbers `next` gives in row-major order. */
  private parts(type: Type, next: () => Attribute, isSplat: boolean = false): number[] {
    const [count, part] = [constituentCount(type) ?? 0, constituentType(type, 0) as Type];
    checkLength(count + 3);
    const one = (): number =>
      isNumeric(part)
        ? this.id(next(), part)
        : this.unify(part, "ConstantComposite", this.parts(part, next, isSplat));
    return isSplat ? new Array<number>(count).fill(one()) : Array.from({ length: count }, one);
  }
}

function sparseElements({ type: { shape }, indices, values }: SparseElementsAttr): () => Attribute {
  const given = new Map<number, Attribute>();
  for (let i = 0; i < indices.length / shape.length; i++) {
    const position = shape.reduce(
      (sum, size, axis) => sum * size + indices.numberAt(i * shape.length + axis),
      0,
    );
    if (!given.has(position)) given.set(position, values.at(i));
  }
  let next = 0;
  return () => given.get(next++) ?? unitAttr;
}

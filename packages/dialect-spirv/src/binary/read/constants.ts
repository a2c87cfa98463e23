// The constants that specialization cannot change. They become attributes.
import {
  ArrayAttr,
  type Attribute,
  type Builder,
  cached,
  counted,
  DenseElementsAttr,
  FloatAttr,
  FloatType,
  i1,
  IntegerAttr,
  IntegerType,
  isNumeric,
  type ShapedType,
  type Type,
  unitAttr,
  type Value,
  VectorType,
} from "@irc/ir-core";
import { Constant, ConstantNull, EXTConstantCompositeReplicate, Undef } from "../../operations.ts";
import { CooperativeMatrixType, TensorArmType } from "../../types/types.ts";
import { constituentCount, constituentType } from "../constituents.ts";
import { LONGEST_INSTRUCTION } from "../words.ts";
import type { Measured } from "./budget.ts";
import { differInSign } from "./signedness.ts";
import type { Cursor, Encoded } from "./stream.ts";
import type { TypeReader } from "./types.ts";

const SCALARS = new Set(["Constant", "ConstantTrue", "ConstantFalse"]);
const NULLS = new Set(["ConstantNull", "Undef"]);
const REPLICATE = "ConstantCompositeReplicateEXT";

/** The value of a scalar constant, or the default of a specialization constant. */
export function readScalar(operands: Cursor, type: Type): IntegerAttr | FloatAttr {
  const { name } = operands.instruction;
  if (
    (type === i1) === name.endsWith("Constant") ||
    !(type instanceof IntegerType || type instanceof FloatType)
  )
    return operands.fail(`it cannot have the type ${type}`);
  if (type === i1) return IntegerAttr.bool(name.endsWith("True"));
  const bits = operands.bits(type.width);
  return type instanceof FloatType ? FloatAttr.fromBits(type, bits) : IntegerAttr.get(type, bits);
}

const isDense = (type: Type): boolean =>
  type instanceof VectorType || CooperativeMatrixType.test(type) || TensorArmType.test(type);

/** Zero as a number where there is one, so that it serves as an index and as an element. */
function nullOf(type: Type): Attribute {
  if (type instanceof FloatType) return FloatAttr.get(type, 0);
  if (type instanceof IntegerType) return IntegerAttr.get(type, 0);
  return isDense(type) ? DenseElementsAttr.splat(type as ShapedType, 0) : unitAttr;
}

function composite(type: Type, parts: readonly Attribute[], instruction: Encoded): Attribute {
  if (!isDense(type)) return ArrayAttr.get(parts);
  // A null tensor of any size is three words.
  for (const part of parts) if (part instanceof DenseElementsAttr) instruction.spend(part.length);
  const scalars = parts.flatMap((part) =>
    part instanceof DenseElementsAttr ? Array.from({ length: part.length }, (_, i) => part.at(i)) : part,
  );
  return DenseElementsAttr.get(type as ShapedType, scalars as IntegerAttr[]);
}

export class ConstantReader {
  private readonly types: TypeReader;
  private readonly values = new Map<Encoded, Measured<Attribute>>();
  private readonly fixedComposites = new Set<Encoded>();

  constructor(types: TypeReader) {
    this.types = types;
  }

  /** Composites are shown here in order. One with a specialization constant in it counts as one itself. */
  classify(instruction: Encoded): void {
    if (instruction.name !== "ConstantComposite" && instruction.name !== REPLICATE) return;
    // Nor can the parts be counted if specialization gives the length.
    if (constituentCount(this.types.of(instruction)) === undefined) return;
    const operands = instruction.operands();
    if (operands.rest(() => operands.definition()).every((part) => this.isFixed(part)))
      this.fixedComposites.add(instruction);
  }

  isFixed(instruction: Encoded): boolean {
    return (
      SCALARS.has(instruction.name) || NULLS.has(instruction.name) || this.fixedComposites.has(instruction)
    );
  }

  /** An undefined value may be any, so here it is null. */
  value(constant: Encoded, user: Encoded): Attribute {
    return this.measured(constant, user).value;
  }

  /** The value of the integer constant whose id is next. */
  integer(operands: Cursor, constant: Encoded = operands.definition()): number {
    const value = this.value(constant, operands.instruction);
    return value instanceof IntegerAttr && value.unsigned < 2 ** 32
      ? Number(value.unsigned)
      : operands.fail(`%${constant.id} must be an integer that fits 32 bits`);
  }

  materialize(constant: Encoded, builder: Builder): Value {
    const type = this.types.of(constant);
    if (constant.name === "Undef") return builder.create(Undef, { result: type }).result;
    if (constant.name === "ConstantNull" && !isNumeric(type))
      return builder.create(ConstantNull, { result: type }).result;
    const part = constant.name === REPLICATE && this.value(constant.operands().definition(), constant);
    if (part === unitAttr) return builder.create(ConstantNull, { result: type }).result;
    if (part)
      return builder.create(EXTConstantCompositeReplicate, { value: part, replicated_constant: type })
        .replicated_constant;
    return builder.create(Constant, { value: this.value(constant, constant), constant: type }).constant;
  }

  private measured(constant: Encoded, user: Encoded): Measured<Attribute> {
    if (!this.isFixed(constant))
      user.fail(`%${constant.id} is an Op${constant.name}, where only a fixed constant will do`);
    const read = (): Attribute => constant.read((operands) => this.read(operands));
    return cached(this.values, constant, () => constant.binary.budget.measure(read));
  }

  private part(source: Encoded, whole: Encoded): Attribute {
    const known = this.values.get(source);
    return known ? whole.binary.budget.repeat(known, whole) : this.value(source, whole);
  }

  private read(operands: Cursor): Attribute {
    const { instruction } = operands;
    const type = this.types.of(instruction);
    if (SCALARS.has(instruction.name)) return readScalar(operands, type);
    if (NULLS.has(instruction.name)) return nullOf(type);
    const sources = operands.rest(() => operands.definition());
    const count = constituentCount(type) ?? operands.fail(`a constant cannot list the parts of ${type}`);
    const isReplicated =
      instruction.name === REPLICATE && sources.length === 1 && count <= LONGEST_INSTRUCTION;
    const listed = isReplicated && count > 0 ? new Array<Encoded>(count).fill(sources[0]) : sources;
    if (listed.length !== count)
      operands.fail(`it has ${counted(listed.length, "part")}, and ${type} has ${count}`);
    const parts = listed.map((source, i) => {
      const [wanted, given] = [constituentType(type, i), this.types.of(source)];
      if (differInSign(given, wanted))
        return IntegerAttr.get(wanted, (this.value(source, instruction) as IntegerAttr).value);
      if (given !== wanted) operands.fail(`its part #${i} must be ${wanted}, but %${source.id} is ${given}`);
      return this.part(source, instruction);
    });
    return composite(type, parts, instruction);
  }
}

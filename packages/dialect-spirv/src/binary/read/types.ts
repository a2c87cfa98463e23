import {
  ArrayAttr,
  type Attribute,
  bf16,
  cached,
  DictionaryAttr,
  DYNAMIC,
  f16,
  f32,
  f64,
  FloatType,
  FunctionType,
  i1,
  i64,
  IntegerAttr,
  IntegerType,
  isNumeric,
  noneType,
  StringAttr,
  SymbolRefAttr,
  type Type,
  VectorType,
} from "@irc/ir-core";
import * as enums from "../../attributes/enums.ts";
import { type StructDecoration, type StructMember, structReference, structType } from "../../types/struct.ts";
import {
  ArrayType,
  CooperativeMatrixType,
  ImageType,
  MatrixType,
  opaqueTypes,
  PointerType,
  RuntimeArrayType,
  SampledImageType,
  TensorArmType,
} from "../../types/types.ts";
import { Namespace } from "./annotations.ts";
import type { Measured } from "./budget.ts";
import type { Globals } from "./globals.ts";
import type { Cursor, Encoded } from "./stream.ts";

const FLOATS = new Map<string, Type>([
  ["16", f16],
  ["32", f32],
  ["64", f64],
  [`16,${enums.fpEncoding.toNumber("BFloat16KHR")}`, bf16],
]);

const numberOf = (decorations: readonly StructDecoration[], name: enums.Decoration): number | undefined => {
  const value = decorations.find((each) => each.name === name)?.value;
  return value instanceof IntegerAttr ? Number(value.value) : undefined;
};

/** Reads each type when it is first needed. */
export class TypeReader {
  private readonly globals: Globals;
  private readonly known = new Map<Encoded, Measured<Type>>();
  /** Types with a recursive struct in them. Inside a struct they are read afresh, as it may be on their cycle. */
  private readonly recursive = new Map<Encoded, Measured<Type>>();
  /** The structs whose members are being read, each with the number of pointers that led to it. */
  private readonly open = new Map<Encoded, number>();
  private readonly structNames = new Map<Encoded, string>();
  private readonly namespace = new Namespace();
  private readonly namedMembers = new Map<string, Attribute>();
  private pointers = 0;
  private references = 0;

  constructor(globals: Globals) {
    this.globals = globals;
  }

  /** Of the structs that have been read, by their names. */
  get memberNames(): DictionaryAttr {
    return DictionaryAttr.get(this.namedMembers);
  }

  /** The type whose id is next. Void is `none`. */
  next(operands: Cursor): Type {
    return this.declaredBy(operands.definition(), operands.instruction);
  }

  /** The type of the result of `instruction`. */
  of(instruction: Encoded, user: Encoded = instruction): Type {
    if (!instruction.row.hasResultType)
      user.fail(`%${instruction.id} is an Op${instruction.name}, not a value`);
    return this.declaredBy(instruction.binary.definition(instruction.typeId, instruction), instruction);
  }

  /** The stride of the pointer type that the result of `instruction` has, if there is one. */
  strideOf({ typeId }: Encoded): number | undefined {
    return numberOf(this.decorations(typeId), "ArrayStride");
  }

  private declaredBy(declaration: Encoded, user: Encoded): Type {
    const known =
      this.known.get(declaration) ?? (this.open.size === 0 ? this.recursive.get(declaration) : undefined);
    const { budget } = declaration.binary;
    if (known) return user.name.startsWith("Type") ? budget.repeat(known, user) : known.value;
    if (!declaration.name.startsWith("Type"))
      user.fail(`%${declaration.id} is an Op${declaration.name}, not a type`);
    if (this.open.has(declaration)) {
      if (this.open.get(declaration) === this.pointers) declaration.fail("it contains itself");
      this.references++;
      return structReference(this.nameOf(declaration));
    }
    const references = this.references;
    const type = budget.measure(() => declaration.read((operands) => this.read(operands)));
    if (references === this.references) this.known.set(declaration, type);
    else if (this.open.size === 0) this.recursive.set(declaration, type);
    return type.value;
  }

  private decorations(id: number, member?: number): StructDecoration[] {
    const { globals } = this;
    return globals.annotations.decorations({ integers: i64, symbol: (at) => globals.symbol(at) }, id, member);
  }

  /** The type of a member or a parameter. Only pointers and images may be of void. */
  private part(operands: Cursor): Type {
    const type = this.next(operands);
    const takesVoid =
      operands.instruction.name === "TypePointer" || operands.instruction.name === "TypeImage";
    if (type === noneType ? takesVoid : !(type instanceof FunctionType)) return type;
    return operands.fail(`${type === noneType ? "void" : type} cannot be a part of it`);
  }

  private element(operands: Cursor): Type {
    const type = this.part(operands);
    return type instanceof VectorType && type.elementCount > 4
      ? operands.fail(`the dialect has no type with ${type} in it`)
      : type;
  }

  private read(operands: Cursor): Type {
    const { name, id } = operands.instruction;
    const stride = (): number | undefined => numberOf(this.decorations(id), "ArrayStride") || undefined;
    switch (name) {
      case "TypeVoid":
        return noneType;
      case "TypeBool":
        return i1;
      case "TypeInt": {
        const width = operands.literal();
        if (![8, 16, 32, 64].includes(width))
          operands.fail(`an integer has 8, 16, 32 or 64 bits, not ${width}`);
        return IntegerType.get(width, operands.literal() === 0 ? "signless" : "signed");
      }
      case "TypeFloat": {
        const format = operands.rest(() => operands.literal()).join();
        return FLOATS.get(format) ?? operands.fail(`no float has the width and encoding (${format})`);
      }
      case "TypeVector": {
        const [element, count] = [this.part(operands), operands.literal()];
        if (!isNumeric(element) || ![2, 3, 4, 8, 16].includes(count))
          operands.fail(`a vector has 2, 3, 4, 8 or 16 scalars, not ${count} of ${element}`);
        return VectorType.get([count], element);
      }
      case "TypeMatrix": {
        const columnType = this.element(operands);
        if (!(columnType instanceof VectorType && columnType.elementType instanceof FloatType))
          return operands.fail(`a column is a vector of floats, not ${columnType}`);
        return MatrixType.get({ columnType, columns: operands.literal() });
      }
      case "TypeArray":
        return ArrayType.get({
          elementType: this.element(operands),
          length: this.length(operands),
          stride: stride(),
        });
      case "TypeRuntimeArray":
        return RuntimeArrayType.get({ elementType: this.element(operands), stride: stride() });
      case "TypeStruct":
        return this.struct(operands);
      case "TypePointer": {
        const storageClass = operands.enumerant(enums.storageClass);
        this.pointers++;
        const pointee = this.element(operands);
        this.pointers--;
        return PointerType.get({ pointee, storageClass });
      }
      case "TypeFunction": {
        const result = this.next(operands);
        return FunctionType.get(
          operands.rest(() => this.part(operands)),
          result === noneType ? [] : [result],
        );
      }
      case "TypeGraphARM": {
        const [inputs, tensors] = [operands.literal(), operands.rest(() => this.part(operands))];
        return FunctionType.get(tensors.slice(0, inputs), tensors.slice(inputs));
      }
      default:
        return this.readOpaque(operands);
    }
  }

  private readOpaque(operands: Cursor): Type {
    const { name } = operands.instruction;
    const integer = (): number => this.globals.constants.integer(operands);
    switch (name) {
      case "TypeImage": {
        const image = ImageType.get({
          elementType: this.element(operands),
          dim: operands.enumerant(enums.dim),
          depth: operands.enumerant(enums.imageDepth),
          arrayed: operands.enumerant(enums.imageArrayed),
          sampling: operands.enumerant(enums.imageSampling),
          samplerUse: operands.enumerant(enums.imageSamplerUse),
          format: operands.enumerant(enums.imageFormat),
        });
        return operands.hasMore ? operands.fail("the dialect's images have no access qualifier") : image;
      }
      case "TypeSampledImage": {
        const imageType = this.next(operands);
        return ImageType.test(imageType)
          ? SampledImageType.get({ imageType })
          : operands.fail(`${imageType} is no image`);
      }
      case "TypeCooperativeMatrixKHR":
        return CooperativeMatrixType.get({
          elementType: this.element(operands),
          scope: operands.enumerant(enums.scope, integer()),
          shape: [integer(), integer()],
          use: operands.enumerant(enums.cooperativeMatrixUse, integer()),
        });
      case "TypeTensorARM":
        return TensorArmType.get({ elementType: this.element(operands), shape: this.tensorShape(operands) });
      default:
        return opaqueTypes.get(name)?.get({}) ?? operands.fail("the dialect has no such type");
    }
  }

  private tensorShape(operands: Cursor): number[] | undefined {
    if (!operands.hasMore) return undefined;
    const { constants } = this.globals;
    const rank = constants.integer(operands);
    // A constant of this type has a level of brackets for each dimension.
    operands.instruction.binary.budget.nest(rank, operands.instruction);
    if (!operands.hasMore) return new Array<number>(rank).fill(DYNAMIC);
    const sizes = constants.value(operands.definition(), operands.instruction);
    const items = sizes instanceof ArrayAttr ? sizes.items : [];
    if (items.length !== rank || !items.every((size) => size instanceof IntegerAttr))
      return operands.fail(`its shape must be an array of ${rank} integers`);
    return items.map((size) => Number(size.unsigned));
  }

  private length(operands: Cursor): number | SymbolRefAttr {
    const { globals } = this;
    const source = operands.definition();
    return globals.constants.isFixed(source)
      ? globals.constants.integer(operands, source)
      : SymbolRefAttr.get(globals.symbol(operands, source));
  }

  private nameOf(struct: Encoded): string {
    const given = this.globals.annotations.name(struct.id);
    struct.spend((given?.length ?? 0) >> 2);
    return cached(this.structNames, struct, () => this.namespace.claim(given || `struct_${struct.id}`));
  }

  private struct(operands: Cursor): Type {
    const { instruction } = operands;
    const { id } = instruction;
    const { annotations } = this.globals;
    this.open.set(instruction, this.pointers);
    const types = operands.rest(() => this.part(operands));
    this.open.delete(instruction);
    const decorations = types.map((_, i) => this.decorations(id, i));
    // Where only some members have an offset, it stays one of their decorations.
    const isLaidOut = decorations.every((each) => numberOf(each, "Offset") !== undefined);
    const members = types.map((type, i): StructMember => ({
      type,
      offset: isLaidOut ? numberOf(decorations[i], "Offset") : undefined,
      decorations: decorations[i].filter(({ name }) => !isLaidOut || name !== "Offset"),
    }));
    const names = types.map((_, i) => annotations.name(id, i) ?? "");
    const needsName = annotations.name(id) || names.some(Boolean);
    const name = needsName ? this.nameOf(instruction) : this.structNames.get(instruction);
    if (names.some(Boolean))
      this.namedMembers.set(name as string, ArrayAttr.get(names.map((each) => StringAttr.get(each))));
    return structType({ name, members, decorations: this.decorations(id) });
  }
}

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
  FunctionType,
  i1,
  i32,
  i64,
  IntegerAttr,
  IntegerType,
  IRError,
  noneType,
  StringAttr,
  type Type,
  VectorType,
} from "@irc/ir-core";
import * as enums from "../../attributes/enums.ts";
import { isStruct, type Struct, structMembers } from "../../types/struct.ts";
import {
  ArrayType,
  CooperativeMatrixType,
  ImageType,
  MatrixType,
  opaqueTypes,
  type Pointer,
  PointerType,
  RuntimeArrayType,
  SampledImageType,
  TensorArmType,
} from "../../types/types.ts";
import { stringWords } from "../words.ts";
import type { Output } from "./output.ts";

/** What is left of a type when all arrays around it are taken away. */
export function innermostElement(type: Type): Type {
  let element = type;
  while (ArrayType.test(element) || RuntimeArrayType.test(element)) element = element.parameters.elementType;
  return element;
}

/** Declares each type when it is first needed. `i32` and `ui32` are one type in a binary. */
export class TypeWriter {
  private readonly output: Output;
  private readonly memberNames: DictionaryAttr;
  private readonly ids = new Map<Type, number>();
  private readonly pointerStrides = new Map<number, Attribute>();
  /** Pointers that have been announced, and are defined once no struct is half written. */
  private readonly announced: Pointer[] = [];
  private openStructs = 0;

  constructor(output: Output, memberNames: Attribute | undefined) {
    this.output = output;
    this.memberNames = memberNames instanceof DictionaryAttr ? memberNames : DictionaryAttr.empty;
  }

  id(type: Type): number {
    let id = this.ids.get(type);
    if (id !== undefined) return id;
    this.ids.set(type, (id = this.declare(type)));
    while (this.openStructs === 0 && this.announced.length > 0) {
      const pointer = this.announced.pop() as Pointer;
      this.output.sections.globals.add("TypePointer", [this.id(pointer), ...this.pointerOperands(pointer)]);
    }
    return id;
  }

  /** The id of a 32-bit constant, as lengths, scopes and indices are given. */
  word(value: number): number {
    return this.output.unify("Constant", this.id(i32), [value >>> 0]);
  }

  /** The id of `pointer` with this stride. That is its usual id, unless that has another stride already. */
  withStride(pointer: Pointer, stride: Attribute): number {
    const usual = this.id(pointer);
    const first = cached(this.pointerStrides, usual, () => stride);
    if (first !== stride && pointer.parameters.storageClass !== "PhysicalStorageBuffer")
      throw new IRError(`${pointer} already has the stride ${first}`);
    const id =
      first === stride
        ? usual
        : this.output.unify("TypePointer", undefined, this.pointerOperands(pointer), stride.id);
    this.output.decorate(id, "ArrayStride", stride);
    return id;
  }

  private unify(instruction: string, ...operands: number[]): number {
    return this.output.unify(instruction, undefined, operands);
  }

  private declare(type: Type): number {
    if (type === noneType) return this.unify("TypeVoid");
    if (type instanceof IntegerType)
      return type.width === i1.width
        ? this.unify("TypeBool")
        : this.unify("TypeInt", type.width, Number(type.signedness === "signed"));
    if (type === f16 || type === f32 || type === f64)
      return this.unify("TypeFloat", (type as typeof f32).width);
    if (type === bf16) return this.unify("TypeFloat", 16, enums.fpEncoding.toNumber("BFloat16KHR"));
    if (type instanceof VectorType && type.rank === 1 && type.elementCount > 1)
      return this.unify("TypeVector", this.id(type.elementType), type.elementCount);
    if (type instanceof FunctionType)
      return this.unify(
        "TypeFunction",
        ...[type.results[0] ?? noneType, ...type.inputs].map((each) => this.id(each)),
      );
    if (PointerType.test(type)) return this.pointer(type);
    if (isStruct(type)) return this.struct(type);
    if (ArrayType.test(type)) {
      const { elementType, length, stride } = type.parameters;
      const count = typeof length === "number" ? this.length(length) : this.output.symbol(length.root);
      return this.array("TypeArray", [this.id(elementType), count], stride);
    }
    if (RuntimeArrayType.test(type))
      return this.array("TypeRuntimeArray", [this.id(type.parameters.elementType)], type.parameters.stride);
    if (MatrixType.test(type))
      return this.unify("TypeMatrix", this.id(type.parameters.columnType), type.parameters.columns);
    return this.declareOpaque(type);
  }

  private declareOpaque(type: Type): number {
    if (ImageType.test(type)) {
      const image = type.parameters;
      return this.unify(
        "TypeImage",
        this.id(image.elementType),
        enums.dim.toNumber(image.dim),
        enums.imageDepth.toNumber(image.depth),
        enums.imageArrayed.toNumber(image.arrayed),
        enums.imageSampling.toNumber(image.sampling),
        enums.imageSamplerUse.toNumber(image.samplerUse),
        enums.imageFormat.toNumber(image.format),
      );
    }
    if (SampledImageType.test(type))
      return this.unify("TypeSampledImage", this.id(type.parameters.imageType));
    if (CooperativeMatrixType.test(type)) {
      const { elementType, scope, shape, use } = type.parameters;
      const numbers = [enums.scope.toNumber(scope), ...shape, enums.cooperativeMatrixUse.toNumber(use)];
      return this.unify(
        "TypeCooperativeMatrixKHR",
        this.id(elementType),
        ...numbers.map((n) => this.word(n)),
      );
    }
    if (TensorArmType.test(type))
      return this.unify(
        "TypeTensorARM",
        this.id(type.parameters.elementType),
        ...this.shape(type.parameters.shape),
      );
    for (const [instruction, definition] of opaqueTypes)
      if (definition.test(type)) return this.unify(instruction);
    throw new IRError(`SPIR-V has no type ${type}`);
  }

  private length(length: number): number {
    if (length >= 2 ** 32) throw new IRError(`an array's length must fit 32 bits, and ${length} does not`);
    return this.word(length);
  }

  /** A tensor's rank and sizes, as far as they are known. */
  private shape(shape: readonly number[] | undefined): number[] {
    if (!shape) return [];
    if (shape.includes(DYNAMIC)) return [this.word(shape.length)];
    const list = this.id(ArrayType.get({ length: shape.length, elementType: i32 }));
    const sizes = shape.map((size) => this.word(size));
    return [this.word(shape.length), this.output.unify("ConstantComposite", list, sizes)];
  }

  private array(instruction: string, operands: readonly number[], stride: number | undefined): number {
    const id = this.output.unify(instruction, undefined, operands, stride);
    if (stride !== undefined) this.output.decorate(id, "ArrayStride", IntegerAttr.get(i64, stride));
    return id;
  }

  private pointerOperands({ parameters }: Pointer): number[] {
    return [enums.storageClass.toNumber(parameters.storageClass), this.id(parameters.pointee)];
  }

  private pointer(type: Pointer): number {
    const target = innermostElement(type.parameters.pointee);
    if (this.openStructs > 0 && isStruct(target) && target.parameters.cycle && !this.ids.has(target)) {
      const id = this.output.newId();
      const storage = enums.storageClass.toNumber(type.parameters.storageClass);
      this.output.sections.globals.add("TypeForwardPointer", [id, storage]);
      this.announced.push(type);
      return id;
    }
    const operands = this.pointerOperands(type);
    // Declaring a recursive pointee declares the pointer too.
    return this.ids.get(type) ?? this.unify("TypePointer", ...operands);
  }

  private struct(type: Struct): number {
    const { output } = this;
    const { name, decorations } = type.parameters;
    const members = structMembers(type);
    this.openStructs++;
    const memberIds = members.map((member) => this.id(member.type));
    this.openStructs--;
    const id = output.declare("TypeStruct", undefined, memberIds);
    for (const each of decorations) output.decorate(id, each.name, each.value);
    members.forEach(({ offset, decorations = [] }, index) => {
      if (offset !== undefined) output.decorate(id, "Offset", IntegerAttr.get(i64, offset), index);
      for (const each of decorations) output.decorate(id, each.name, each.value, index);
    });
    if (name === undefined) return id;
    output.name(id, name);
    const names = this.memberNames.get(name);
    (names instanceof ArrayAttr ? names.items.slice(0, members.length) : []).forEach((each, index) => {
      if (each instanceof StringAttr)
        output.sections.names.add("MemberName", [id, index, ...stringWords(each.value)]);
    });
    return id;
  }
}

import {
  anyTypeOf,
  defineOp,
  f32,
  type FoldOutcome,
  i16,
  type IntegerType,
  type Operation,
  pure,
  sameItems,
  type Trait,
  type Type,
  type TypeConstraint,
  type Verdict,
  VectorType,
} from "@irc/ir-core";
import type { StorageClass } from "../attributes/enums.ts";
import { componentCount, componentType, componentWidth } from "../types/composite.ts";
import {
  exactly,
  floatOrBFloat,
  integer,
  integers,
  orCooperativeMatrixOf,
  pointer,
  scalarOrVectorOf,
  scalars,
} from "../types/constraints.ts";
import { CooperativeMatrixType, type Pointer, PointerType } from "../types/types.ts";
import { enclosingModule } from "./module.ts";
import {
  inFunction,
  type Member,
  needsType,
  signedOperation,
  unsignedOperation,
  usableInSpecConstant,
  type Values,
} from "./support.ts";

interface CastSpec {
  readonly summary: string;
  readonly from: TypeConstraint;
  readonly to: TypeConstraint;
  /** The types of the example. */
  readonly sample: readonly [from: string, to: string];
  readonly traits?: readonly Trait[];
  readonly verify: (from: Type, to: Type, op: Operation) => Verdict;
  readonly fold?: (op: Operation) => FoldOutcome;
}

function cast<const Operand extends string>(
  name: string,
  operand: Operand,
  { summary, from, to, sample, traits = [], verify, fold }: CastSpec,
): Member<Values<Operand>> {
  return defineOp(`spirv.${name}`, {
    summary,
    example: inFunction(`%a: ${sample[0]}`, `%r = spirv.${name} %a : ${sample[0]} to ${sample[1]}`),
    operands: { [operand]: from } as Values<Operand>,
    results: { result: to },
    traits: [pure, ...traits],
    format: `$${operand} attr-dict \`:\` type($${operand}) \`to\` type($result)`,
    verify: ({ operation }) => verify(operation.operand(0).type, operation.result().type, operation),
    fold: fold && (({ operation }) => fold(operation)),
  });
}

const shapeOf = (type: Type): readonly number[] =>
  CooperativeMatrixType.test(type) ? type.parameters.shape : type instanceof VectorType ? type.shape : [];

const keepsShape = (from: Type, to: Type): Verdict =>
  sameItems(shapeOf(from), shapeOf(to)) ? undefined : `cannot change the shape, as from ${from} to ${to}`;

const changesWidth = (from: Type, to: Type): Verdict =>
  keepsShape(from, to) ??
  (componentWidth(from) === componentWidth(to)
    ? `must change the width, but ${from} and ${to} have the same`
    : undefined);

const [anyIntegers, anyFloats] = [orCooperativeMatrixOf(integer), orCooperativeMatrixOf(floatOrBFloat)];
const toInteger = { from: anyFloats, to: anyIntegers, sample: ["f32", "i32"], verify: keepsShape } as const;
const toFloat = { from: anyIntegers, to: anyFloats, sample: ["i32", "f32"], verify: keepsShape } as const;
const resizing = {
  from: anyIntegers,
  to: anyIntegers,
  sample: ["i16", "i32"],
  verify: changesWidth,
} as const;

export const ConvertFToS = cast("ConvertFToS", "operand", {
  ...toInteger,
  summary: "Rounds a float toward zero, to a signed integer.",
});
export const ConvertFToU = cast("ConvertFToU", "operand", {
  ...toInteger,
  summary: "Rounds a float toward zero, to an unsigned integer.",
});
export const ConvertSToF = cast("ConvertSToF", "operand", {
  ...toFloat,
  summary: "Converts a signed integer to a float.",
  traits: [signedOperation],
});
export const ConvertUToF = cast("ConvertUToF", "operand", {
  ...toFloat,
  summary: "Converts an unsigned integer to a float.",
  traits: [unsignedOperation],
});
export const SConvert = cast("SConvert", "operand", {
  ...resizing,
  summary: "Truncates an integer, or extends it with its sign.",
  traits: [usableInSpecConstant, signedOperation],
});
export const UConvert = cast("UConvert", "operand", {
  ...resizing,
  summary: "Truncates an integer, or extends it with zeros.",
  traits: [usableInSpecConstant, unsignedOperation],
});
export const FConvert = cast("FConvert", "operand", {
  summary: "Converts a float to another width.",
  from: anyFloats,
  to: anyFloats,
  sample: ["f16", "f32"],
  traits: [usableInSpecConstant],
  verify: changesWidth,
});

const [singles, halves] = [scalarOrVectorOf(exactly(f32)), scalarOrVectorOf(exactly(i16))];

export const INTELConvertFToBF16 = cast("INTEL.ConvertFToBF16", "operand", {
  summary: "Rounds an f32 to the bits of a bf16.",
  from: singles,
  to: halves,
  sample: ["f32", "i16"],
  verify: keepsShape,
});
export const INTELConvertBF16ToF = cast("INTEL.ConvertBF16ToF", "operand", {
  summary: "Widens the bits of a bf16 to an f32.",
  from: halves,
  to: singles,
  sample: ["i16", "f32"],
  verify: keepsShape,
});
export const INTELRoundFToTF32 = cast("INTEL.RoundFToTF32", "operand", {
  summary: "Rounds an f32 to the precision of tf32.",
  from: singles,
  to: singles,
  sample: ["f32", "f32"],
  verify: keepsShape,
});

const bitsIn = (type: Type): number => componentCount(type) * componentWidth(type);

/** A pointer's size is known only in a physical storage buffer. */
const holdsAddress = (address: Pointer, other: Type): boolean =>
  address.parameters.storageClass === "PhysicalStorageBuffer" && integers.test(other) && bitsIn(other) === 64;

function verifyBitcast(from: Type, to: Type): Verdict {
  if (from === to) return `must change the type, but both are ${from}`;
  const fits = PointerType.test(from)
    ? PointerType.test(to) || holdsAddress(from, to)
    : PointerType.test(to)
      ? holdsAddress(to, from)
      : bitsIn(from) === bitsIn(to);
  return fits ? undefined : `needs types that are known to have one size, not ${from} and ${to}`;
}

const bitPattern = anyTypeOf(scalars, pointer);

export const Bitcast = cast("Bitcast", "operand", {
  summary: "Reads the same bits as another type.",
  from: bitPattern,
  to: bitPattern,
  sample: ["vector<2xf16>", "i32"],
  verify: verifyBitcast,
  fold(op) {
    const { type } = op.result();
    const inner = op.operand(0).definingOp;
    const source = inner?.info === op.info ? inner.operand(0) : op.operand(0);
    if (source.type === type) return source;
    if (source === op.operand(0) || verifyBitcast(source.type, type)) return undefined;
    op.setOperand(0, source);
    return "updated";
  },
});

function verifyAddress(address: Type, number: Type, op: Operation): Verdict {
  if ((componentType(number) as IntegerType).signedness !== "signless")
    return `needs a signless integer, not ${number}`;
  const model = enclosingModule(op)?.addressing_model;
  if (model === "Logical") return "needs physical addresses, but its module's are logical";
  return model === "PhysicalStorageBuffer64" &&
    (address as Pointer).parameters.storageClass !== "PhysicalStorageBuffer"
    ? "needs a pointer into PhysicalStorageBuffer, the only storage with addresses in its module"
    : undefined;
}

const pointerIn = (storage: StorageClass): string => `!spirv.ptr<f32, ${storage}>`;

export const ConvertPtrToU = cast("ConvertPtrToU", "pointer", {
  summary: "The address in a pointer.",
  from: pointer,
  to: integer,
  sample: [pointerIn("Generic"), "i64"],
  verify: verifyAddress,
});
export const ConvertUToPtr = cast("ConvertUToPtr", "operand", {
  summary: "A pointer to an address.",
  from: integer,
  to: pointer,
  sample: ["i64", pointerIn("Generic")],
  traits: [unsignedOperation],
  verify: (from, to, op) => verifyAddress(to, from, op),
});

function verifyGeneric(specific: Type, generic: Type): Verdict {
  const [narrow, wide] = [(specific as Pointer).parameters, (generic as Pointer).parameters];
  if (
    wide.storageClass !== "Generic" ||
    !["Workgroup", "CrossWorkgroup", "Function"].includes(narrow.storageClass)
  )
    return `needs ${generic} to be in Generic storage, and ${specific} in Workgroup, CrossWorkgroup or Function`;
  return needsType("what the generic pointer points to", narrow.pointee, wide.pointee);
}

const fromGeneric = {
  from: pointer,
  to: pointer,
  sample: [pointerIn("Generic"), pointerIn("Workgroup")],
  verify: (from: Type, to: Type): Verdict => verifyGeneric(to, from),
} as const;

export const PtrCastToGeneric = cast("PtrCastToGeneric", "pointer", {
  summary: "Forgets the storage class of a pointer.",
  from: pointer,
  to: pointer,
  sample: [pointerIn("Workgroup"), pointerIn("Generic")],
  verify: verifyGeneric,
});
export const GenericCastToPtr = cast("GenericCastToPtr", "pointer", {
  ...fromGeneric,
  summary: "Gives a generic pointer the storage class that it is known to have.",
});
export const GenericCastToPtrExplicit = cast("GenericCastToPtrExplicit", "pointer", {
  ...fromGeneric,
  summary: "Gives a generic pointer a storage class, or null if it lies in another.",
});

// The versions, capabilities and extensions that operations and types need.
import {
  bf16,
  FloatType,
  IntegerType,
  isNumeric,
  type Operation,
  type Type,
  TypeAttr,
  VectorType,
  FunctionType,
  DialectAttr,
  StringAttr,
  type Attribute,
  cached,
  Diagnostic,
} from "@irc/ir-core";
import {
  type Capability,
  capability,
  enums,
  type SpirvEnum,
  type StorageClass,
  type Version,
  version,
} from "./attributes/enums.ts";
import { LinkageAttributesAttr, VceAttr } from "./attributes/target.ts";
import { type Availability, readAvailability } from "./grammar/availability.ts";
import { enumerantDetails } from "./grammar/enumerants.ts";
import { instructionNamed, instructionOf } from "./grammar/instructions.ts";
import type { Vce } from "./ops/module.ts";
import { componentCount, componentType, componentWidth, partType } from "./types/composite.ts";
import { scalar } from "./types/constraints.ts";
import { isStruct, structMembers } from "./types/struct.ts";
import {
  CooperativeMatrixType,
  ImageType,
  MatrixType,
  opaqueTypes,
  pointeeOf,
  PointerType,
  RuntimeArrayType,
  SampledImageType,
  TensorArmType,
} from "./types/types.ts";

const ALWAYS = readAvailability([]);
const anyOf = (...capabilities: Capability[]): Availability => ({ ...ALWAYS, capabilities });
const since = (minor: number): Availability => ({ ...ALWAYS, version: minor });

/** Narrow numbers that are only loaded and stored need less than those that are computed with. */
const NARROW_STORAGE: Partial<Record<StorageClass, Readonly<Record<number, Capability>>>> = {
  StorageBuffer: { 8: "StorageBuffer8BitAccess", 16: "StorageBuffer16BitAccess" },
  PhysicalStorageBuffer: { 8: "StorageBuffer8BitAccess", 16: "StorageBuffer16BitAccess" },
  Uniform: { 8: "UniformAndStorageBuffer8BitAccess", 16: "StorageUniform16" },
  PushConstant: { 8: "StoragePushConstant8", 16: "StoragePushConstant16" },
  Input: { 16: "StorageInputOutput16" },
  Output: { 16: "StorageInputOutput16" },
};

function numberRequirements(
  type: IntegerType | FloatType,
  storage: StorageClass | undefined,
): Availability[] {
  const stored = storage && NARROW_STORAGE[storage]?.[type.width];
  const own =
    type === bf16
      ? "BFloat16TypeKHR"
      : capability.fromText(`${type instanceof FloatType ? "Float" : "Int"}${type.width}`);
  return (type === bf16 ? [stored, own] : [stored ?? own]).flatMap((name) => (name ? anyOf(name) : []));
}

function imageRequirements({
  dim,
  format,
  arrayed,
  sampling,
  samplerUse,
}: ReturnType<typeof ImageType.get>["parameters"]): Availability[] {
  const use = samplerUse === "NoSampler" ? "Image" : "Sampled";
  const shape = dim === "Cube" && arrayed === "Arrayed" ? "CubeArray" : dim.replace("Dim", "");
  const needed = [
    capability.fromText(use + shape),
    dim === "SubpassData" && "InputAttachment",
    use === "Image" &&
      dim !== "SubpassData" &&
      sampling === "MultiSampled" &&
      (arrayed === "Arrayed" ? "ImageMSArray" : "StorageImageMultisample"),
  ] as const;
  return [enumerantDetails("ImageFormat", format), ...needed.flatMap((name) => (name ? anyOf(name) : []))];
}

/** What a type needs apart from the types in it. */
function ownRequirements(type: Type, storage: StorageClass | undefined): Availability[] {
  if (type instanceof IntegerType || type instanceof FloatType) return numberRequirements(type, storage);
  if (type instanceof VectorType) return type.elementCount > 4 ? [anyOf("Vector16")] : [];
  if (PointerType.test(type)) return [enumerantDetails("StorageClass", type.parameters.storageClass)];
  if (ImageType.test(type)) return imageRequirements(type.parameters);
  if (MatrixType.test(type)) return [anyOf("Matrix")];
  if (RuntimeArrayType.test(type)) return [anyOf("Shader")];
  if (CooperativeMatrixType.test(type)) return [anyOf("CooperativeMatrixKHR")];
  if (TensorArmType.test(type)) return [anyOf("TensorsARM")];
  const declaration = [...opaqueTypes].find(([, definition]) => definition.test(type));
  return declaration ? [instructionNamed(declaration[0])?.availability ?? ALWAYS] : [];
}

function innerTypes(type: Type): readonly Type[] {
  if (isStruct(type)) return structMembers(type).map((member) => member.type);
  if (type instanceof FunctionType) return [...type.inputs, ...type.results];
  if (PointerType.test(type)) return [type.parameters.pointee];
  if (SampledImageType.test(type)) return [type.parameters.imageType];
  const part = ImageType.test(type) ? type.parameters.elementType : partType(type, 0);
  return part ? [part] : [];
}

const requirementsByType = new WeakMap<Type, readonly Availability[]>();

/** All that a module needs in order to have a value of this type. */
export function typeRequirements(root: Type): readonly Availability[] {
  return cached(requirementsByType, root, () => {
    const found: Availability[] = [];
    const seen = new Set<string>();
    const visit = (type: Type, storage: StorageClass | undefined): void => {
      if (seen.size === seen.add(`${type.id} ${storage}`).size) return;
      found.push(...ownRequirements(type, storage));
      for (const inner of innerTypes(type))
        visit(inner, PointerType.test(type) ? type.parameters.storageClass : storage);
    };
    visit(root, undefined);
    return found;
  });
}

function enumRequirements(kind: SpirvEnum, value: unknown): Availability[] {
  return kind
    .toText(value)
    .split("|")
    .map((name) => enumerantDetails(kind.kind, name));
}

let enumsByAttribute: ReadonlyMap<unknown, SpirvEnum> | undefined;

function attributeRequirements(attribute: Attribute | undefined): readonly Availability[] {
  if (attribute instanceof TypeAttr) return typeRequirements(attribute.value);
  if (!(attribute instanceof DialectAttr)) return [];
  if (LinkageAttributesAttr.test(attribute))
    return [anyOf("Linkage"), enumerantDetails("LinkageType", attribute.parameters.linkage_type)];
  enumsByAttribute ??= new Map(Array.from(enums.values(), (kind) => [kind.attribute, kind]));
  const kind = enumsByAttribute.get(attribute.definition);
  return kind ? enumRequirements(kind, (attribute.parameters as { value: unknown }).value) : [];
}

/** The grammar lists what could enable an instruction; which of it does depends on the operands. */
function operandRequirements(op: Operation, name: string): Availability[] {
  const type = op.operandCount > 0 ? op.operand(0).type : undefined;
  if (!type) return [];
  const pointee = pointeeOf(type);
  if (name.startsWith("Atomic") && pointee && isNumeric(pointee)) {
    const action = /^AtomicF(Add|M)/.exec(name)?.[1];
    if (action)
      return [anyOf(`AtomicFloat${pointee.width}${action === "M" ? "MinMax" : "Add"}EXT` as Capability)];
    return pointee instanceof IntegerType && pointee.width === 64 ? [anyOf("Int64Atomics")] : [];
  }
  if (/^(S|U|SU)Dot/.test(name)) {
    const isBytes = componentCount(type) === 4 && componentWidth(type) === 8;
    return [
      type instanceof IntegerType
        ? anyOf("DotProductInput4x8BitPacked")
        : isBytes
          ? anyOf("DotProductInput4x8Bit", "DotProductInputAll")
          : anyOf("DotProductInputAll"),
    ];
  }
  if (name === "Dot" && componentType(type) === bf16) return [anyOf("BFloat16DotProductKHR")];
  if (name !== "Select" || type instanceof VectorType || scalar.test(op.result().type)) return [];
  return PointerType.test(op.result().type) ? [] : [since(4)];
}

/** All that a module needs in order to hold `op`: for its instruction, its enumerants and its types, but not for what is nested in it. */
export function operationRequirements(op: Operation): Availability[] {
  const instruction = instructionOf(op);
  const builtIn = op.attribute("built_in");
  const blockTypes = op.regions.flatMap(({ blocks }) => blocks.flatMap(({ argumentTypes }) => argumentTypes));
  return [
    ...(instruction ? [...operandRequirements(op, instruction.name), instruction.availability] : []),
    ...(builtIn instanceof StringAttr ? [enumerantDetails("BuiltIn", builtIn.value)] : []),
    ...op.propertySlots.flatMap(attributeRequirements),
    ...[...op.operandTypes, ...op.resultTypes, ...blockTypes].flatMap(typeRequirements),
  ];
}

/** The capabilities themselves, and all that declaring them declares too. */
export function impliedCapabilities(declared: Iterable<Capability>): Set<Capability> {
  const all = new Set(declared);
  for (const name of all)
    for (const implied of enumerantDetails("Capability", name).capabilities) all.add(implied);
  return all;
}

/** Collects the least that a module must declare, choosing among what a target supports. */
class Declarations {
  private minor: number;
  private readonly capabilities = new Set<Capability>();
  private readonly extensions = new Set<string>();
  private implied = new Set<Capability>();
  private readonly offered: {
    readonly minor: number;
    readonly capabilities: ReadonlySet<Capability>;
    readonly extensions: readonly string[];
  };

  /** The version starts at `least`, and rises only where no extension of the target will do. */
  constructor({ parameters }: Vce, least: Version = "v1.0") {
    this.minor = version.toNumber(least);
    this.offered = {
      minor: version.toNumber(parameters.version),
      capabilities: impliedCapabilities(parameters.capabilities),
      extensions: parameters.extensions,
    };
  }

  /** Declares what `needs` asks for. If the target lacks it, the answer completes "… needs". */
  add(needs: Availability): string | undefined {
    return this.addVersion(needs) ?? this.addCapability(needs.capabilities);
  }

  get vce(): Vce {
    return VceAttr.get({
      version: version.fromNumber(this.minor) as Version,
      capabilities: [...this.capabilities],
      extensions: [...this.extensions],
    });
  }

  private addVersion({
    version: first,
    lastVersion = Infinity,
    extensions,
  }: Availability): string | undefined {
    if (this.minor > lastVersion) return `SPIR-V 1.${lastVersion} or older`;
    // With neither a version nor an extension of its own, it comes with its capability.
    if (
      first === undefined
        ? extensions.length === 0
        : first <= this.minor && (first > 0 || extensions.length === 0)
    )
      return undefined;
    if (extensions.some((name) => this.extensions.has(name))) return undefined;
    const extension = extensions.find((name) => this.offered.extensions.includes(name));
    if (extension !== undefined) this.extensions.add(extension);
    else if (first && first <= this.offered.minor) this.minor = first;
    else return [...(first ? [`SPIR-V 1.${first}`] : []), ...extensions].join(" or ");
    return undefined;
  }

  private addCapability(choices: readonly Capability[]): string | undefined {
    if (choices.length === 0 || choices.some((name) => this.implied.has(name))) return undefined;
    const chosen = choices.find((name) => this.offered.capabilities.has(name));
    if (!chosen) return `the capability ${choices.join(" or ")}`;
    this.implied = impliedCapabilities(this.capabilities.add(chosen));
    return this.addVersion(enumerantDetails("Capability", chosen));
  }
}

/** The least that `module` must require of `target`, or an error at the first operation that the target cannot run. */
export function deduceVce(module: Operation, target: Vce, least?: Version): Vce | Diagnostic {
  const declarations = new Declarations(target, least);
  let fault: Diagnostic | undefined;
  module.walk((op) => {
    for (const needs of fault ? [] : operationRequirements(op)) {
      const missing = declarations.add(needs);
      if (missing) fault ??= Diagnostic.error(op, `'${op.name}' needs ${missing}, which the target lacks`);
    }
  }, "pre");
  return fault ?? declarations.vce;
}

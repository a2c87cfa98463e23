import {
  anyType,
  constantIntOf,
  defineOp,
  type DictionaryAttr,
  type Operation,
  type OpParser,
  type OpPrinter,
  optional,
  pure,
  type Type,
  typeDerived,
  type Value,
  type ValueName,
  variadic,
  type Variadic,
  type Verdict,
  ViewLike,
  elementTypeOf,
} from "@irc/ir-core";
import { type StorageClass, storageClass } from "../attributes/enums.ts";
import { partType } from "../types/composite.ts";
import { anyValue, integer, pointer } from "../types/constraints.ts";
import { isStruct } from "../types/struct.ts";
import { ArrayType, pointeeOf, type Pointer, PointerType, pointerTo } from "../types/types.ts";
import { isConstantSource } from "./constants.ts";
import { parseVariableAttributes, printVariableAttributes } from "./decorations.ts";
import { accessProperties, parseAccess, printAccess, verifyAlignment } from "./memory-access.ts";
import {
  inFunction,
  type Member,
  needsType,
  parenthesised,
  parseQuoted,
  parseTypeOf,
  type Values,
} from "./support.ts";

const LOCAL = "!spirv.ptr<f32, Function>";

export const Variable = defineOp("spirv.Variable", {
  summary: "Memory that belongs to one call of a function, with an optional constant in it.",
  example: inFunction("", `%zero = spirv.Constant 0.0 : f32\n%sum = spirv.Variable init(%zero) : ${LOCAL}`),
  operands: { initializer: optional(anyType) },
  properties: { storage_class: storageClass.property },
  results: { pointer },
  effects: { pointer: "allocate" },
  parse(parser) {
    const name = parser.accept("init") && parenthesised(parser, () => parser.operand());
    const attributes = parseVariableAttributes(parser);
    parser.expect(":");
    const type = parseTypeOf(parser, pointer);
    const { pointee, storageClass } = type.parameters;
    return {
      initializer: name ? parser.resolve(name, pointee) : undefined,
      storage_class: storageClass,
      pointer: type,
      attributes,
    };
  },
  print(printer, { operation, initializer, pointer }) {
    if (initializer) printer.text(" init(").value(initializer).text(")");
    printVariableAttributes(printer, operation, ["storage_class"]);
    printer.text(" : ").type(pointer.type);
  },
  verify({ operation, initializer, storage_class, pointer: { type } }) {
    if (storage_class !== "Function" || type.parameters.storageClass !== "Function")
      return "must be in Function storage; other storage is for 'spirv.GlobalVariable'";
    if (initializer && !isConstantSource(initializer))
      return "needs its initializer to be a constant or the address of a global variable";
    const global = ["descriptor_set", "binding", "built_in"].find((name) => operation.attribute(name));
    if (global) return `cannot have '${global}', which is for global variables`;
    return (
      (initializer && needsType("its initializer", type.parameters.pointee, initializer.type)) ??
      verifyAliasing(operation, type)
    );
  },
});

/** Whether `type` is a pointer into a physical storage buffer, or an array of them. */
export function isPhysicalPointer(type: Type | undefined): boolean {
  const element = type && ArrayType.test(type) ? type.parameters.elementType : type;
  return (
    element !== undefined &&
    PointerType.test(element) &&
    element.parameters.storageClass === "PhysicalStorageBuffer"
  );
}

function verifyAliasing(variable: Operation, type: Pointer): Verdict {
  return isPhysicalPointer(type.parameters.pointee) &&
    !variable.attribute("aliased_pointer") === !variable.attribute("restrict_pointer")
    ? "holds a physical pointer, so it needs exactly one of 'aliased_pointer' and 'restrict_pointer'"
    : undefined;
}

interface Address {
  readonly storage: StorageClass;
  readonly name: ValueName;
}

/** `"Function" %p` */
const parseAddress = (parser: OpParser): Address => ({
  storage: parseQuoted(parser, storageClass),
  name: parser.operand(),
});

function printAddress(printer: OpPrinter, address: Value<Pointer>): OpPrinter {
  return printer.text(` "${address.type.parameters.storageClass}" `).value(address);
}

/** `: type`, with the attributes on either side. */
function parseAccessedType(parser: OpParser): { type: Type; attributes: DictionaryAttr } {
  const before = parser.attrDict();
  parser.expect(":");
  return { type: parser.type(), attributes: before.size > 0 ? before : parser.attrDict() };
}

const resolve = (parser: OpParser, { storage, name }: Address, pointee: Type): Value =>
  parser.resolve(name, pointerTo(pointee, storage));

const ACCESS = Object.keys(accessProperties);

export const Load = defineOp("spirv.Load", {
  summary: "Reads the value behind a pointer.",
  example: inFunction(`%p: ${LOCAL}`, '%r = spirv.Load "Function" %p ["Volatile|Aligned", 4] : f32'),
  operands: { ptr: pointer },
  properties: accessProperties,
  results: { value: anyValue },
  traits: [typeDerived("value", "ptr", pointeeOf)],
  parse(parser) {
    const [address, access, { type, attributes }] = [
      parseAddress(parser),
      parseAccess(parser),
      parseAccessedType(parser),
    ];
    return { ptr: resolve(parser, address, type), ...access, value: type, attributes };
  },
  print(printer, { operation, ptr, memory_access, alignment, value }) {
    printAccess(printAddress(printer, ptr), memory_access, alignment);
    printer.attrDict(operation, ACCESS).text(" : ").type(value.type);
  },
  verify: ({ memory_access, alignment }) => verifyAlignment(memory_access, alignment),
});

export const Store = defineOp("spirv.Store", {
  summary: "Writes a value behind a pointer.",
  example: inFunction(`%p: ${LOCAL}, %x: f32`, 'spirv.Store "Function" %p, %x : f32'),
  operands: { ptr: pointer, value: anyValue },
  properties: accessProperties,
  traits: [typeDerived("value", "ptr", pointeeOf)],
  parse(parser) {
    const address = parseAddress(parser);
    parser.expect(",");
    const [name, access, { type, attributes }] = [
      parser.operand(),
      parseAccess(parser),
      parseAccessedType(parser),
    ];
    return { ptr: resolve(parser, address, type), value: parser.resolve(name, type), ...access, attributes };
  },
  print(printer, { operation, ptr, value, memory_access, alignment }) {
    printAccess(printAddress(printer, ptr).text(", ").value(value), memory_access, alignment);
    printer.text(" : ").type(value.type).attrDict(operation, ACCESS);
  },
  verify: ({ memory_access, alignment }) => verifyAlignment(memory_access, alignment),
});

export const CopyMemory = defineOp("spirv.CopyMemory", {
  summary: "Copies the value behind the second pointer to the first.",
  example: inFunction(
    `%to: ${LOCAL}, %from: ${LOCAL}`,
    'spirv.CopyMemory "Function" %to, "Function" %from ["Aligned", 4], ["Volatile"] : f32',
  ),
  operands: { target: pointer, source: pointer },
  properties: {
    ...accessProperties,
    source_memory_access: accessProperties.memory_access,
    source_alignment: accessProperties.alignment,
  },
  parse(parser) {
    const [target, source, access] = [
      parseAddress(parser),
      (parser.expect(","), parseAddress(parser)),
      parseAccess(parser),
    ];
    const { memory_access: source_memory_access, alignment: source_alignment } = parser.accept(",")
      ? parseAccess(parser)
      : {};
    const { type, attributes } = parseAccessedType(parser);
    return {
      target: resolve(parser, target, type),
      source: resolve(parser, source, type),
      ...access,
      source_memory_access,
      source_alignment,
      attributes,
    };
  },
  print(printer, op) {
    printAddress(printer.text(" "), op.target).text(", ");
    printAccess(printAddress(printer, op.source), op.memory_access, op.alignment);
    printAccess(printer.text(", "), op.source_memory_access, op.source_alignment);
    printer.attrDict(op.operation, [...ACCESS, "source_memory_access", "source_alignment"]);
    printer.text(" : ").type(op.target.type.parameters.pointee);
  },
  verify: (op) =>
    needsType(
      "what its source points to",
      op.target.type.parameters.pointee,
      op.source.type.parameters.pointee,
    ) ??
    verifyAlignment(op.memory_access, op.alignment) ??
    verifyAlignment(op.source_memory_access, op.source_alignment),
});

/** The pointer that `indices` reach from `base`, or the rest of a sentence that says why they reach none. */
export function accessChainType(base: Pointer, indices: readonly Value[]): Pointer | string {
  let type = base.parameters.pointee;
  for (const [position, index] of indices.entries()) {
    const member = isStruct(type) ? constantIntOf(index) : 0;
    if (member === undefined)
      return `needs index #${position} to be a constant, as it picks a member of ${type}`;
    const part = partType(type, Number(member));
    if (!part) return `has index #${position}, but ${type} has no such part`;
    type = part;
  }
  return pointerTo(type, base.parameters.storageClass);
}

const chain = {
  traits: [pure],
  interfaces: [ViewLike.implement({})],
  inferResultTypes({
    base_ptr,
    indices,
  }: {
    base_ptr: Value<Pointer>;
    indices: readonly Value[];
  }): Type[] | string {
    const type = accessChainType(base_ptr.type, indices);
    return typeof type === "string" ? type : [type];
  },
};

const ROW = "!spirv.ptr<!spirv.array<8 x f32>, Workgroup>";
const CELL = "!spirv.ptr<f32, Workgroup>";
type ChainOperands = { base_ptr: typeof pointer; indices: Variadic<typeof integer> };

function accessChain(
  name: string,
  summary: string,
): Member<ChainOperands, { component_ptr: typeof pointer }> {
  return defineOp(`spirv.${name}`, {
    summary,
    example: inFunction(`%row: ${ROW}, %i: i32`, `%r = spirv.${name} %row[%i] : ${ROW}, i32 -> ${CELL}`),
    operands: { base_ptr: pointer, indices: variadic(integer) },
    results: { component_ptr: pointer },
    format:
      "$base_ptr `[` $indices `]` attr-dict `:` type($base_ptr) (`,` type($indices)^)? `->` type(results)",
    ...chain,
  });
}

function offsetChain(
  name: string,
  summary: string,
): Member<ChainOperands & Values<"element">, { result: typeof pointer }> {
  return defineOp(`spirv.${name}`, {
    summary,
    example: inFunction(
      `%row: ${ROW}, %i: i32`,
      `%r = spirv.${name} %row[%i %i] : ${ROW}, i32, i32 -> ${CELL}`,
    ),
    operands: { base_ptr: pointer, element: integer, indices: variadic(integer) },
    results: { result: pointer },
    format:
      "$base_ptr `[` $element ($indices^)? `]` attr-dict `:` type($base_ptr) `,` type($element) (`,` type($indices)^)? `->` type($result)",
    ...chain,
  });
}

export const AccessChain = accessChain("AccessChain", "A pointer to a part of the composite behind another.");
export const InBoundsAccessChain = accessChain(
  "InBoundsAccessChain",
  "An access chain that promises to stay inside its composite.",
);
export const PtrAccessChain = offsetChain(
  "PtrAccessChain",
  "An access chain that first steps over whole values of the type pointed to.",
);
export const InBoundsPtrAccessChain = offsetChain(
  "InBoundsPtrAccessChain",
  "A 'spirv.PtrAccessChain' that promises to stay inside its object.",
);

const BLOCK = "!spirv.ptr<i32, CrossWorkgroup>";

export const INTELSubgroupBlockRead = defineOp("spirv.INTEL.SubgroupBlockRead", {
  summary: "Reads consecutive words for all the invocations of a subgroup at once.",
  example: inFunction(`%p: ${BLOCK}`, `%r = spirv.INTEL.SubgroupBlockRead %p : ${BLOCK} -> vector<4xi32>`),
  operands: { ptr: pointer },
  results: { value: anyValue },
  format: "$ptr attr-dict `:` type($ptr) `->` type($value)",
  verify: ({ ptr, value }) =>
    needsType("what it points to", elementTypeOf(value.type), ptr.type.parameters.pointee),
});

export const INTELSubgroupBlockWrite = defineOp("spirv.INTEL.SubgroupBlockWrite", {
  summary: "Writes consecutive words for all the invocations of a subgroup at once.",
  example: inFunction(
    `%p: ${BLOCK}, %x: vector<4xi32>`,
    'spirv.INTEL.SubgroupBlockWrite "CrossWorkgroup" %p, %x : vector<4xi32>',
  ),
  operands: { ptr: pointer, value: anyValue },
  parse(parser) {
    const [address, name, { type, attributes }] = [
      parseAddress(parser),
      (parser.expect(","), parser.operand()),
      parseAccessedType(parser),
    ];
    return {
      ptr: resolve(parser, address, elementTypeOf(type)),
      value: parser.resolve(name, type),
      attributes,
    };
  },
  print: (printer, { operation, ptr, value }) =>
    void printAddress(printer, ptr).text(", ").value(value).attrDict(operation).text(" : ").type(value.type),
  verify: ({ ptr, value }) =>
    needsType("what it points to", elementTypeOf(value.type), ptr.type.parameters.pointee),
});

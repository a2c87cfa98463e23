// Where the parts of a composite lie in a storage buffer, by Vulkan's standard layout.
import * as spirv from "@irc/dialect-spirv";
import { i1, isNumeric, type Type, VectorType } from "@irc/ir-core";

interface Layout {
  /** With every offset and stride given. */
  readonly type: Type;
  readonly size: number;
  readonly alignment: number;
}

const roundUp = (bytes: number, unit: number): number => Math.ceil(bytes / unit) * unit;

function structLayout(struct: spirv.Struct): Layout | undefined {
  const members: spirv.StructMember[] = [];
  let [end, alignment] = [0, 1];
  for (const member of spirv.structMembers(struct)) {
    const layout = layoutOf(member.type);
    if (!layout) return undefined;
    const offset = member.offset ?? roundUp(end, layout.alignment);
    members.push({ ...member, type: layout.type, offset });
    [end, alignment] = [Math.max(end, offset + layout.size), Math.max(alignment, layout.alignment)];
  }
  return {
    type: spirv.structType({ ...struct.parameters, members }),
    size: roundUp(end, alignment),
    alignment,
  };
}

/** Fills in the offsets and strides that a type leaves open. Undefined if it holds anything but numbers. */
export function layoutOf(type: Type): Layout | undefined {
  if (isNumeric(type))
    return type === i1 ? undefined : { type, size: type.width / 8, alignment: type.width / 8 };
  if (spirv.isStruct(type)) return structLayout(type);
  const part = spirv.partType(type, 0);
  const element = part && layoutOf(part);
  if (!element) return undefined;
  if (type instanceof VectorType)
    return {
      type,
      size: element.size * type.elementCount,
      alignment: element.size * (type.elementCount === 2 ? 2 : 4),
    };
  if (!spirv.ArrayType.test(type) && !spirv.RuntimeArrayType.test(type)) return undefined;
  const { alignment } = element;
  const laidOut = {
    elementType: element.type,
    stride: type.parameters.stride ?? roundUp(element.size, alignment),
  };
  if (!spirv.ArrayType.test(type)) return { type: spirv.RuntimeArrayType.get(laidOut), size: 0, alignment };
  const { length } = type.parameters;
  if (typeof length !== "number") return undefined;
  return { type: spirv.ArrayType.get({ ...laidOut, length }), size: length * laidOut.stride, alignment };
}

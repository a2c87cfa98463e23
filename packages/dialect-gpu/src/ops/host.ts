// What the host asks of a device, besides launches.
import { foldMemRefCasts, MemRefCast } from "@irc/dialect-memref";
import {
  AffineMapAttr,
  anyType,
  counted,
  defineOp,
  DYNAMIC,
  elementTypeOf,
  haveCompatibleShapes,
  i32,
  indexType,
  MemRefType,
  rankedMemRef,
  StridedLayoutAttr,
  type Type,
  typeConstraint,
  unitProperty,
  UnrankedMemRefType,
  type Value,
  variadic,
} from "@irc/ir-core";
import { onHost } from "./example.ts";
import { withTokens } from "./tokens.ts";

export const Wait = defineOp("gpu.wait", {
  ...withTokens({}, {}, "attr-dict"),
  summary: "Blocks the host until its dependencies are done or, with `async`, joins them into one token.",
  example: onHost("%start = gpu.wait async", "%both = gpu.wait async [%start, %before]", "gpu.wait [%both]"),
});

function symbolCountOf({ layout }: MemRefType): number {
  if (layout instanceof AffineMapAttr) return layout.map.symbolCount;
  const parts = layout instanceof StridedLayoutAttr ? [layout.offset, ...layout.strides] : [];
  return parts.filter((part) => part === DYNAMIC).length;
}

export const GpuAlloc = defineOp("gpu.alloc", {
  ...withTokens(
    { dynamicSizes: variadic(indexType), symbolOperands: variadic(indexType) },
    { memref: rankedMemRef },
    "(` ` `host_shared` $hostShared^)? ` ` `(` $dynamicSizes `)` (`` `[` $symbolOperands^ `]`)? attr-dict `:` type($memref)",
  ),
  summary: "Allocates a buffer on the device, which with `host_shared` the host can use too.",
  example: onHost(
    "%buffer, %done = gpu.alloc async [%before] (%n) : memref<?x4xf32>",
    "%shared = gpu.alloc host_shared () : memref<8xi32>",
  ),
  properties: { hostShared: unitProperty },
  effects: { memref: "allocate" },
  verify({ memref: { type }, dynamicSizes, symbolOperands }) {
    const [sizes, symbols] = [type.dynamicDimensionCount, symbolCountOf(type)];
    if (dynamicSizes.length === sizes && symbolOperands.length === symbols) return undefined;
    return `needs ${counted(sizes, "dynamic size")} and ${counted(symbols, "symbol")} for ${type}`;
  },
});

export const GpuDealloc = defineOp("gpu.dealloc", {
  ...withTokens({ memref: rankedMemRef }, {}, "$memref attr-dict `:` type($memref)"),
  summary: "Frees a buffer on the device.",
  example: onHost("%done = gpu.dealloc async [%before] %m : memref<?xf32>"),
  effects: { memref: "free" },
});

const typeBeforeCast = (memref: Value): Type => (MemRefCast.match(memref)?.source ?? memref).type;

export const Memcpy = defineOp("gpu.memcpy", {
  ...withTokens(
    { dst: rankedMemRef, src: rankedMemRef },
    {},
    "$dst `,` $src `:` type($dst) `,` type($src) attr-dict",
  ),
  summary: "Copies its second buffer into its first. Each may be the host's or the device's.",
  example: onHost("%done = gpu.memcpy async [%before] %m, %other : memref<?xf32>, memref<?xf32>"),
  effects: { dst: "write", src: "read" },
  verify: ({ dst: { type: to }, src: { type: from } }) =>
    to.elementType === from.elementType && haveCompatibleShapes([to, from])
      ? undefined
      : `cannot copy ${from} into ${to}`,
  fold: ({ operation, dst, src }) =>
    haveCompatibleShapes([typeBeforeCast(dst), typeBeforeCast(src)]) ? foldMemRefCasts(operation) : undefined,
});

export const Memset = defineOp("gpu.memset", {
  ...withTokens(
    { dst: rankedMemRef, value: anyType },
    {},
    "$dst `,` $value `:` type($dst) `,` type($value) attr-dict",
  ),
  summary: "Fills a buffer with one value.",
  example: onHost("gpu.memset %m, %x : memref<?xf32>, f32"),
  effects: { dst: "write" },
  verify: ({ dst, value }) =>
    dst.type.elementType === elementTypeOf(value.type)
      ? undefined
      : `cannot fill ${dst.type} with ${value.type}`,
  fold: ({ operation, value }) => (value.type instanceof MemRefType ? undefined : foldMemRefCasts(operation)),
});

const registration = {
  operands: { value: typeConstraint("an unranked memref", (type) => type instanceof UnrankedMemRefType) },
  format: "$value attr-dict `:` type($value)",
};

export const HostRegister = defineOp("gpu.host_register", {
  ...registration,
  summary: "Lets the device use a buffer of the host's.",
  example: onHost("gpu.host_register %unranked : memref<*xf32>"),
});

export const HostUnregister = defineOp("gpu.host_unregister", {
  ...registration,
  summary: "Ends the device's use of a buffer of the host's.",
  example: onHost("gpu.host_unregister %unranked : memref<*xf32>"),
});

export const SetDefaultDevice = defineOp("gpu.set_default_device", {
  summary: "Chooses the device for the operations that follow.",
  example: onHost("gpu.set_default_device %k"),
  operands: { devIndex: i32 },
  effects: { "*": "write" },
  format: "attr-dict $devIndex",
});

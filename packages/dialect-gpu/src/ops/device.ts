// What one thread of a kernel can do by itself.
import {
  anyFloat,
  anyInteger,
  anyTypeOf,
  defineOp,
  i8,
  indexType,
  MemRefType,
  pure,
  stringProperty,
  symbolTable,
  typeConstraint,
  variadic,
} from "@irc/ir-core";
import { AddressSpaceAttr } from "../enums.ts";
import { inKernel } from "./example.ts";

export const Printf = defineOp("gpu.printf", {
  summary: "Prints values from a kernel, by a format like C's.",
  example: inKernel('gpu.printf "%d has %f\\n", %k, %x : i32, f32'),
  operands: { args: variadic(anyTypeOf(anyInteger, indexType, anyFloat)) },
  properties: { format: stringProperty },
  effects: { "*": "write" },
  format: "$format attr-dict (`,` $args^ `:` type($args))?",
});

const sharedBytes = typeConstraint<MemRefType>(
  "memref<?xi8, #gpu.address_space<workgroup>>",
  (type) =>
    type instanceof MemRefType &&
    type.rank === 1 &&
    !type.hasStaticShape &&
    type.elementType === i8 &&
    type.memorySpace === AddressSpaceAttr.get({ value: "workgroup" }),
);

export const DynamicSharedMemory = defineOp("gpu.dynamic_shared_memory", {
  summary: "Gives the bytes that the launch set aside for each block with `dynamic_shared_memory_size`.",
  example: inKernel("%bytes = gpu.dynamic_shared_memory : memref<?xi8, #gpu.address_space<workgroup>>"),
  results: { resultMemref: sharedBytes },
  traits: [pure],
  format: "attr-dict `:` type($resultMemref)",
  verify: ({ operation }) =>
    operation.findParent((op) => op.mayHave(symbolTable)) ? undefined : "must be inside a symbol table",
});

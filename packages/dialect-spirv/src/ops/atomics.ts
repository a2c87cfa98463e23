// Atomic operations and barriers.
import { defineOp, type Trait, type TypeConstraint, typeDerived, type Verdict } from "@irc/ir-core";
import { memorySemantics, scope } from "../attributes/enums.ts";
import { float, integer, numeric, pointer } from "../types/constraints.ts";
import { pointeeOf } from "../types/types.ts";
import { sampleOf } from "./families.ts";
import { inFunction, type Member, type None, unsignedOperation, type Values } from "./support.ts";

const { Acquire, Release, AcquireRelease, SequentiallyConsistent } = memorySemantics.flags;

function verifySemantics(flags: number): Verdict {
  const orders = flags & (Acquire | Release | AcquireRelease | SequentiallyConsistent);
  return (orders & (orders - 1)) === 0
    ? undefined
    : `can have only one ordering, not ${memorySemantics.toText(orders)}`;
}

const ordering = { memory_scope: scope.property, semantics: memorySemantics.property };
const [givesPointee, takesPointee, comparesPointee] = ["result", "value", "comparator"].map((name) =>
  typeDerived(name, "pointer", pointeeOf),
);
const OPERANDS = "operands attr-dict `:` type($pointer)";
const atomic = {
  properties: ordering,
  format: `$memory_scope $semantics ${OPERANDS}`,
  verify: ({ semantics }: { semantics: number }): Verdict => verifySemantics(semantics),
};

function example(use: string, type: TypeConstraint): string {
  const cell = `!spirv.ptr<${sampleOf(type)}, Workgroup>`;
  return inFunction(`%p: ${cell}, %x: ${sampleOf(type)}`, `${use} : ${cell}`);
}

function reading(
  name: string,
  summary: string,
  type: TypeConstraint,
): Member<Values<"pointer">, Values<"result">, typeof ordering> {
  return defineOp(`spirv.${name}`, {
    summary,
    example: example(`%old = spirv.${name} <Workgroup> <Acquire|WorkgroupMemory> %p`, type),
    operands: { pointer },
    results: { result: type },
    traits: [givesPointee],
    ...atomic,
  });
}

function update(
  name: string,
  action: string,
  type: TypeConstraint,
  ...traits: Trait[]
): Member<Values<"pointer" | "value">, Values<"result">, typeof ordering> {
  return defineOp(`spirv.${name}`, {
    summary: `Atomically ${action}, and gives the old value.`,
    example: example(`%old = spirv.${name} <Workgroup> <None> %p, %x`, type),
    operands: { pointer, value: type },
    results: { result: type },
    traits: [givesPointee, takesPointee, ...traits],
    ...atomic,
  });
}

export const AtomicLoad = reading("AtomicLoad", "Atomically reads a number.", numeric);
export const AtomicIIncrement = reading(
  "AtomicIIncrement",
  "Atomically adds one, and gives the old value.",
  integer,
);
export const AtomicIDecrement = reading(
  "AtomicIDecrement",
  "Atomically subtracts one, and gives the old value.",
  integer,
);
export const AtomicExchange = update("AtomicExchange", "replaces a number", numeric);
export const AtomicIAdd = update("AtomicIAdd", "adds an integer", integer);
export const AtomicISub = update("AtomicISub", "subtracts an integer", integer);
export const AtomicAnd = update("AtomicAnd", "clears the bits that a mask lacks", integer);
export const AtomicOr = update("AtomicOr", "sets the bits of a mask", integer);
export const AtomicXor = update("AtomicXor", "flips the bits of a mask", integer);
export const AtomicSMin = update("AtomicSMin", "keeps the lesser signed integer", integer);
export const AtomicSMax = update("AtomicSMax", "keeps the greater signed integer", integer);
export const AtomicUMin = update(
  "AtomicUMin",
  "keeps the lesser unsigned integer",
  integer,
  unsignedOperation,
);
export const AtomicUMax = update(
  "AtomicUMax",
  "keeps the greater unsigned integer",
  integer,
  unsignedOperation,
);
export const EXTAtomicFAdd = update("EXT.AtomicFAdd", "adds a float", float);
export const EXTAtomicFMin = update("EXT.AtomicFMin", "keeps the lesser float", float);
export const EXTAtomicFMax = update("EXT.AtomicFMax", "keeps the greater float", float);

export const AtomicStore = defineOp("spirv.AtomicStore", {
  summary: "Atomically writes a number.",
  example: example("spirv.AtomicStore <Device> <Release> %p, %x", numeric),
  operands: { pointer, value: numeric },
  traits: [takesPointee],
  ...atomic,
});

const comparing = {
  memory_scope: scope.property,
  equal_semantics: memorySemantics.property,
  unequal_semantics: memorySemantics.property,
};

function compareExchange(
  name: string,
  summary: string,
): Member<Values<"pointer" | "value" | "comparator">, Values<"result">, typeof comparing> {
  return defineOp(`spirv.${name}`, {
    summary,
    example: example(`%old = spirv.${name} <Workgroup> <Release> <Acquire> %p, %x, %x`, integer),
    operands: { pointer, value: integer, comparator: integer },
    properties: comparing,
    results: { result: integer },
    traits: [givesPointee, takesPointee, comparesPointee],
    format: `$memory_scope $equal_semantics $unequal_semantics ${OPERANDS}`,
  });
}

export const AtomicCompareExchange = compareExchange(
  "AtomicCompareExchange",
  "Atomically replaces an integer if it equals the comparator, and gives the old value.",
);
export const AtomicCompareExchangeWeak = compareExchange(
  "AtomicCompareExchangeWeak",
  "The same as 'spirv.AtomicCompareExchange'. SPIR-V 1.4 dropped it.",
);

const fence = { memory_scope: scope.property, memory_semantics: memorySemantics.property };
const meeting = { execution_scope: scope.property, ...fence };

export const MemoryBarrier = defineOp("spirv.MemoryBarrier", {
  summary: "Orders this invocation's accesses to memory.",
  example: inFunction("", "spirv.MemoryBarrier <Device>, <Release|UniformMemory>"),
  properties: fence,
  format: "$memory_scope `,` $memory_semantics attr-dict",
  verify: ({ memory_semantics }) => verifySemantics(memory_semantics),
});

function barrier(name: string, summary: string, comma: "," | ""): Member<None, None, typeof meeting> {
  return defineOp(`spirv.${name}`, {
    summary,
    example: inFunction(
      "",
      `spirv.${name} <Workgroup>${comma} <Workgroup>${comma} <AcquireRelease|WorkgroupMemory>`,
    ),
    properties: meeting,
    format: `${["$execution_scope", "$memory_scope", "$memory_semantics"].join(comma ? " `,` " : " ")} attr-dict`,
    verify: ({ memory_semantics }) => verifySemantics(memory_semantics),
  });
}

export const ControlBarrier = barrier(
  "ControlBarrier",
  "Waits for all the invocations of a scope, and orders their accesses to memory.",
  ",",
);
export const INTELControlBarrierArrive = barrier(
  "INTEL.ControlBarrierArrive",
  "The first half of a barrier, which does not wait.",
  "",
);
export const INTELControlBarrierWait = barrier(
  "INTEL.ControlBarrierWait",
  "The second half of a barrier: waits until all have arrived.",
  "",
);

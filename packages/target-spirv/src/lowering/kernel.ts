// Lowers one prepared kernel: its buffers and parameters, and then its body.
import { Barrier } from "@irc/dialect-gpu";
import * as spirv from "@irc/dialect-spirv";
import {
  ArrayAttr,
  DictionaryAttr,
  DYNAMIC,
  FunctionType,
  i32,
  type Operation,
  symbolNameOf,
  type Type,
  unitAttr,
  type Value,
} from "@irc/ir-core";
import type { Buffer, Kernel } from "@irc/target-kernel";
import { INTERFACE_ABI } from "../abi.ts";
import { layoutOf } from "../layout.ts";
import { arithmeticLowerings } from "./arithmetic.ts";
import { controlLowerings } from "./control.ts";
import { Emitter, lowerScalar, lowerType } from "./emitter.ts";
import type { Globals } from "./globals.ts";
import { memoryLowerings } from "./memory.ts";
import { threadLowerings } from "./threads.ts";

const lowerings = new Map([
  ...arithmeticLowerings,
  ...controlLowerings,
  ...memoryLowerings,
  ...threadLowerings,
]);

const flag = (name: spirv.Decoration): spirv.StructDecoration[] => [{ name, value: unitAttr }];

function arrayOf({ value: { type } }: Buffer): Type {
  const [[length], elementType] = [type.shape, lowerType(type.elementType)];
  return length === DYNAMIC
    ? spirv.RuntimeArrayType.get({ elementType })
    : spirv.ArrayType.get({ length, elementType });
}

function ownMemory(e: Emitter, buffer: Buffer, func: Operation): Value {
  const [{ space, contents, value }, { globals }, array] = [buffer, e.options, arrayOf(buffer)];
  if (space === "workgroup") {
    const name = `${symbolNameOf(func)}_${value.name ?? "shared"}`;
    return globals.addressOf(e, globals.add(e, name, { type: spirv.pointerTo(array, "Workgroup") }));
  }
  const elements = contents && Array.from({ length: contents.length }, (_, i) => lowerScalar(contents.at(i)));
  const initializer = elements && spirv.constant(e, array, ArrayAttr.get(elements));
  return e.create(spirv.Variable, {
    initializer,
    storage_class: "Function",
    pointer: spirv.pointerTo(array, "Function"),
  }).pointer;
}

/** The bindings through which the threads of a block may pass values to one another. */
function coherentBindings({ func, entryPoint }: Kernel): Set<number> {
  const hasBarrier = !func.walk((op) => (op.is(Barrier) ? "stop" : undefined));
  const isShared = (access: string): boolean => hasBarrier && (access === "write" || access === "read-write");
  return new Set(entryPoint.bindings.flatMap(({ access, binding }) => (isShared(access) ? binding : [])));
}

/** Fills in `func`, which takes a pointer for each binding. */
export function lowerKernel(kernel: Kernel, func: Operation, globals: Globals): void {
  const { buffers, parameters, entryPoint } = kernel;
  const [source, { entry }] = [kernel.func.regions[0].entry, func.regions[0]];
  const coherent = coherentBindings(kernel);
  const { WorkgroupMemory, UniformMemory } = spirv.memorySemantics.flags;
  const e = new Emitter(func, {
    lowerings,
    globals,
    sharedMemory: WorkgroupMemory | (coherent.size > 0 ? UniformMemory : 0),
  });

  const arg_attrs: DictionaryAttr[] = [];
  const addBinding = (binding: number, members: readonly spirv.StructMember[]): Value => {
    const abi = spirv.InterfaceVarAbiAttr.get({ descriptorSet: 0, binding });
    arg_attrs.push(DictionaryAttr.empty.with(INTERFACE_ABI, abi));
    const block = layoutOf(spirv.structType({ members, decorations: flag("Block") }))?.type as Type;
    return entry.addArgument(spirv.pointerTo(block, "StorageBuffer"), func.location);
  };
  for (const buffer of buffers) {
    const { binding } = buffer;
    const decorations = binding !== undefined && coherent.has(binding) ? flag("Coherent") : undefined;
    const pointer =
      binding === undefined
        ? ownMemory(e, buffer, func)
        : addBinding(binding, [{ type: arrayOf(buffer), decorations }]);
    e.bind([buffer.value], [pointer]);
  }
  if (entryPoint.parameters) {
    const decorations = flag("NonWritable");
    const members = parameters.map(({ value, field }) => ({
      type: lowerType(value.type),
      offset: field.byteOffset,
      decorations,
    }));
    const base_ptr = addBinding(entryPoint.parameters.binding, members);
    base_ptr.name = "parameters";
    parameters.forEach(({ value }, i) => {
      const ptr = e.create(spirv.AccessChain, { base_ptr, indices: [e.constant(i32, i)] }).component_ptr;
      e.bind([value], [e.create(spirv.Load, { ptr }).value]);
    });
  }
  spirv.Func.update(func, { function_type: FunctionType.get(entry.argumentTypes, []), arg_attrs });
  e.lowerBlock(source, e.getAll(source.arguments));
  e.create(spirv.Return, {});
}

// Turns the ABI attributes of kernels into global variables, entry points and execution modes.
import * as spirv from "@irc/dialect-spirv";
import {
  type BlockArgument,
  Builder,
  FunctionType,
  i32,
  IntegerAttr,
  type Operation,
  signatureAttributes,
  symbolNameOf,
  symbolReferencesOf,
  type Value,
} from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";
import { refuse } from "@irc/target-kernel";
import { layoutOf } from "./layout.ts";
import { Globals } from "./lowering/globals.ts";
import { supportedBy } from "./vce.ts";

export const ENTRY_POINT_ABI = "spirv.entry_point_abi";
export const INTERFACE_ABI = "spirv.interface_var_abi";

/** Gives a pointer its laid-out type, and so each pointer that is derived from it. */
function retype(root: Value, rootType: spirv.Pointer): void {
  const pending: [Value, spirv.Pointer][] = [[root, rootType]];
  for (const [pointer, type] of pending) {
    if (pointer.type === type) continue;
    pointer.type = type;
    for (const user of pointer.users) {
      if (!user.is(spirv.AccessChain) && !user.is(spirv.InBoundsAccessChain))
        refuse(
          user,
          `'${user.name}' uses a whole composite in a buffer, whose type must then have its offsets and strides`,
        );
      pending.push([user.result(), spirv.accessChainType(type, user.operands.slice(1)) as spirv.Pointer]);
    }
  }
}

function lowerArgument(builder: Builder, func: Operation, argument: BlockArgument, globals: Globals): void {
  const abi = signatureAttributes(func, "argument").at(argument.index)?.get(INTERFACE_ABI);
  if (!abi || !spirv.InterfaceVarAbiAttr.test(abi))
    refuse(argument, `an argument of an entry point needs the attribute '${INTERFACE_ABI}'`);
  const { descriptorSet: descriptor_set, binding, storageClass = "StorageBuffer" } = abi.parameters;
  // Any other value is the one member of a buffer of its own.
  const isPointer = spirv.PointerType.test(argument.type);
  const given = isPointer
    ? (argument.type as spirv.Pointer)
    : spirv.pointerTo(spirv.structType([argument.type]), storageClass);
  const { pointee, storageClass: storage } = given.parameters;
  const type = spirv.pointerTo((spirv.isStruct(pointee) && layoutOf(pointee)?.type) || pointee, storage);
  const name = `${symbolNameOf(func)}_${argument.name ?? `arg_${argument.index}`}`;
  const address = globals.addressOf(builder, globals.add(builder, name, { type, descriptor_set, binding }));
  if (isPointer) {
    retype(argument, type);
    return argument.replaceAllUsesWith(address);
  }
  const member = builder.create(spirv.AccessChain, {
    base_ptr: address,
    indices: [spirv.constant(builder, i32, 0)],
  });
  argument.replaceAllUsesWith(builder.create(spirv.Load, { ptr: member.component_ptr }).value);
}

/** The variables that an entry point must list: before SPIR-V 1.4, only the inputs and outputs that it reaches. */
function interfaceOf(func: Operation, globals: Globals, listsAll: boolean): string[] {
  const reached = new Set([func]);
  for (const symbol of reached) {
    symbol.walk((op) => {
      for (const { root } of symbolReferencesOf(op)) reached.add(globals.symbols.lookup(root) ?? func);
    });
  }
  return [...reached].flatMap((symbol) => {
    const variable = spirv.GlobalVariable.match(symbol);
    const storage = variable?.type.parameters.storageClass;
    return variable && (listsAll || storage === "Input" || storage === "Output") ? variable.sym_name : [];
  });
}

/** Returns whether any function of the `spirv.module` had an ABI. */
export function lowerAbiAttributes(module: Operation): boolean {
  const { body, memory_model, vce_triple } = spirv.SpirvModule.view(module);
  const globals = new Globals(module);
  const builder = new Builder(module.context);
  const listsAll = (vce_triple ?? supportedBy(module)).parameters.version >= "v1.4";
  let changed = false;
  for (const func of body.entry.operations) {
    const abi = func.is(spirv.Func) && func.attribute(ENTRY_POINT_ABI);
    if (!abi || !spirv.EntryPointAbiAttr.test(abi)) continue;
    const { sym_name: fn, function_type, body: code } = spirv.Func.view(func);
    const { workgroup_size, subgroup_size, target_width } = abi.parameters;
    if (code.isEmpty || function_type.results.length > 0)
      refuse(func, "an entry point needs a body, and cannot have a result");
    if (memory_model === "OpenCL")
      refuse(func, "this ABI is Vulkan's, so it is not for a module with the memory model OpenCL");
    if (workgroup_size?.length !== 3)
      refuse(func, "an entry point needs a 'workgroup_size' of three numbers");
    builder.locatedAt(func).atStart(code.entry);
    for (const argument of code.arguments) lowerArgument(builder, func, argument, globals);
    code.entry.eraseArguments(() => true);
    spirv.Func.update(func, { function_type: FunctionType.get([], []), arg_attrs: undefined });
    func.setAttribute(ENTRY_POINT_ABI, undefined);
    builder.atEnd(body.entry);
    builder.create(spirv.EntryPoint, {
      execution_model: "GLCompute",
      fn,
      interface: interfaceOf(func, globals, listsAll),
    });
    builder.create(spirv.ExecutionMode, { fn, execution_mode: "LocalSize", values: workgroup_size });
    if (target_width !== undefined)
      builder.create(spirv.ExecutionMode, {
        fn,
        execution_mode: "SignedZeroInfNanPreserve",
        values: [target_width],
      });
    // Vulkan takes a subgroup size from the pipeline, so that stays for the host to read.
    if (subgroup_size !== undefined)
      func.setAttribute("spirv.subgroup_size", IntegerAttr.get(i32, subgroup_size));
    changed = true;
  }
  return changed;
}

export const spirvLowerAbiAttrs = definePass("spirv-lower-abi-attrs", {
  summary:
    "Makes an entry point of each function with a `spirv.entry_point_abi`, and global variables of its arguments.",
  anchor: spirv.SpirvModule,
  run: lowerAbiAttributes,
});

import { GpuModule, isKernel } from "@irc/dialect-gpu";
import * as spirv from "@irc/dialect-spirv";
import {
  Builder,
  cached,
  FunctionType,
  Module,
  type Operation,
  symbolNameOf,
  SymbolTables,
} from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";
import { type EntryPoint, type Kernel, prepare } from "@irc/target-kernel";
import { ENTRY_POINT_ABI } from "./abi.ts";
import { Globals } from "./lowering/globals.ts";
import { lowerKernel } from "./lowering/kernel.ts";

/** Builds a `spirv.module` with a function for each kernel, whose ABI is still in attributes. */
export function buildModule(
  builder: Builder,
  kernels: readonly Kernel[],
  nameOf: (entryPoint: EntryPoint) => string,
): Operation {
  const body = builder.region([]);
  const module = builder.create(spirv.SpirvModule, {
    addressing_model: "Logical",
    memory_model: "GLSL450",
    body,
  }).operation;
  // The functions take their names before any variable can.
  const funcs = kernels.map(({ func, entryPoint }) => {
    const { operation } = builder
      .atEnd(body.entry)
      .locatedAt(func)
      .create(spirv.Func, {
        sym_name: nameOf(entryPoint),
        function_type: FunctionType.get([], []),
        function_control: 0,
        body: builder.region([]),
      });
    operation.setAttribute(
      ENTRY_POINT_ABI,
      spirv.EntryPointAbiAttr.get({ workgroup_size: entryPoint.workgroupSize }),
    );
    return operation;
  });
  const globals = new Globals(module);
  kernels.forEach((kernel, i) => lowerKernel(kernel, funcs[i], globals));
  return module;
}

export const convertGpuToSpirv = definePass("convert-gpu-to-spirv", {
  summary: "Puts a `spirv.module` before each `gpu.module`, with a function for each of its kernels.",
  description:
    "It prepares the kernels as `irc compile` does. The `gpu.module` stays, for the launches that name it.",
  anchor: Module,
  dialects: [spirv.spirvDialect],
  run(root) {
    const hasKernels = !root.walk((op) => (isKernel(op) && op.parentOp?.is(GpuModule) ? "stop" : undefined));
    if (!hasKernels) return false;
    const byModule = new Map<Operation, Kernel[]>();
    for (const kernel of prepare(root, { outline: false }).kernels)
      cached(byModule, kernel.source.parentOp as Operation, (): Kernel[] => []).push(kernel);
    const symbols = new SymbolTables();
    for (const [source, kernels] of byModule) {
      const sym_name = symbols
        .tableOf(source.parentOp as Operation)
        .freshName(`__spv__${symbolNameOf(source)}`);
      const module = buildModule(Builder.before(source), kernels, ({ symbol }) => symbol[1]);
      spirv.SpirvModule.update(module, { sym_name });
      module.setAttribute("spirv.target_env", spirv.targetEnvOf(source));
    }
    return true;
  },
});

import { type Diagnostic, DiagnosticError } from "@irc/ir-core";
import type { Compiled, EntryPoint, PreparedProgram, Target } from "@irc/target-kernel";
import { emitKernel } from "./emit/kernel.ts";
import { Shader } from "./emit/shader.ts";
import { checkLimits, checkTypes, DEFAULT_LIMITS, type WorkgroupLimits } from "./limits.ts";

function emit({ kernels }: PreparedProgram, limits: WorkgroupLimits): Compiled<string> {
  const shader = new Shader(kernels.map(({ entryPoint }) => entryPoint.name));
  const errors: Diagnostic[] = [];
  const entryPoints = kernels.flatMap((kernel): EntryPoint[] => {
    try {
      checkTypes(kernel);
      const addedBytes = emitKernel(kernel, shader);
      return [{ ...kernel.entryPoint, workgroupBytes: checkLimits(kernel, addedBytes, limits) }];
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      errors.push(...error.diagnostics);
      return [];
    }
  });
  if (errors.length > 0) throw new DiagnosticError(errors);
  const { code, features, entryNames } = shader.finish();
  const named = entryPoints.map((entryPoint, i) => ({ ...entryPoint, name: entryNames[i] }));
  return { code, reflection: { target: "wgsl", features, entryPoints: named } };
}

/** The WGSL target for a device with these limits, such as its own `limits`. */
export function wgslWithin(limits: WorkgroupLimits): Target<string> {
  return { summary: "WGSL text for WebGPU.", emit: (program) => emit(program, limits) };
}

/** The WGSL target, within the limits that every WebGPU device has. */
export const wgsl: Target<string> = wgslWithin(DEFAULT_LIMITS);

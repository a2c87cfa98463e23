import { deduceVce, SpirvModule, targetEnvOf, type Vce, VceAttr } from "@irc/dialect-spirv";
import { Diagnostic, DiagnosticError, type Operation } from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";

/** Vulkan 1.1, with every optional feature that a kernel can need. A shader declares only those that it does. */
const vulkan = (): Vce =>
  VceAttr.get({
    version: "v1.3",
    capabilities: [
      "Shader",
      "Float16",
      "Float64",
      "Int64",
      "Int64Atomics",
      "StorageBuffer16BitAccess",
      "GroupNonUniform",
      "GroupNonUniformArithmetic",
      "GroupNonUniformBallot",
      "GroupNonUniformShuffle",
    ],
    extensions: [],
  });

/** The most that the target of a module supports. */
export const supportedBy = (module: Operation): Vce => targetEnvOf(module)?.parameters.vce ?? vulkan();

/** Records on a `spirv.module` the least that it needs of its target. */
export function updateVce(module: Operation): Vce {
  const least = targetEnvOf(module) ? undefined : vulkan().parameters.version;
  const vce = deduceVce(module, supportedBy(module), least);
  if (vce instanceof Diagnostic) throw new DiagnosticError(vce);
  SpirvModule.update(module, { vce_triple: vce });
  return vce;
}

export const spirvUpdateVce = definePass("spirv-update-vce", {
  summary: "Works out the version, capabilities and extensions that a `spirv.module` needs.",
  description: "It chooses among those of the nearest `spirv.target_env`, or else those of Vulkan 1.1.",
  anchor: SpirvModule,
  run: (module) => SpirvModule.view(module).vce_triple !== updateVce(module),
});

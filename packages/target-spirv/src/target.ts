import { serialize } from "@irc/dialect-spirv/binary";
import { Builder } from "@irc/ir-core";
import type { Target } from "@irc/target-kernel";
import { lowerAbiAttributes } from "./abi.ts";
import { buildModule } from "./convert.ts";
import { updateVce } from "./vce.ts";

export const spirvTarget: Target<Uint8Array> = {
  summary: "A SPIR-V binary for Vulkan 1.1.",
  extension: ".spv",
  emit({ host, kernels }) {
    const module = buildModule(new Builder(host.context).locatedAt(host), kernels, ({ name }) => name);
    lowerAbiAttributes(module);
    const { capabilities, extensions } = updateVce(module).parameters;
    const entryPoints = kernels.map(({ entryPoint }) => entryPoint);
    return {
      code: serialize(module),
      reflection: { target: "spirv", features: [...capabilities, ...extensions], entryPoints },
    };
  },
};

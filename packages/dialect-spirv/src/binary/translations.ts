import type { Exporter } from "@irc/ir-core";
import { serialize } from "./write/module.ts";

export const spirvExporter: Exporter = {
  summary: "Writes a spirv.module as a SPIR-V binary.",
  write: serialize,
};

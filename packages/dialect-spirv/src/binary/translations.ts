import type { Exporter, Importer } from "@irc/ir-core";
import { deserialize } from "./read/module.ts";
import { serialize } from "./write/module.ts";

export const spirvExporter: Exporter = {
  summary: "Writes a spirv.module as a SPIR-V binary.",
  write: serialize,
};

export const spirvImporter: Importer = {
  summary: "Reads a SPIR-V binary as a spirv.module.",
  read: deserialize,
};

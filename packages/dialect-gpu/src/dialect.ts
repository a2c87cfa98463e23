import { arithDialect } from "@irc/dialect-arith";
import { defineDialect, type Dialect, Inlining, Module, unitAttr } from "@irc/ir-core";
import { Canonicalization } from "@irc/rewrite";
import { enumAttributes } from "./enums.ts";
import * as mappings from "./mapping.ts";
import { KernelMetadataAttr, KernelTableAttr, ObjectAttr, SelectObjectAttr } from "./objects.ts";
import * as operations from "./operations.ts";
import { CONTAINER_MODULE, sizeHint } from "./ops/modules.ts";
import { LEVELS } from "./ops/sizes.ts";
import { gpuPatterns } from "./patterns.ts";
import { gpuRanges } from "./ranges.ts";
import * as types from "./types.ts";
import { gpuSemantics } from "./semantics/index.ts";

const SIZE_HINTS = new Set(LEVELS.map((level) => `gpu.known_${level}_size`));

export const gpuDialect: Dialect = defineDialect("gpu", {
  summary: "Kernels, their launches, and the device's memory, whatever the device is.",
  dependencies: [arithDialect],
  operations: Object.values(operations),
  types: Object.values(types),
  attributes: [
    ...enumAttributes,
    ...Object.values(mappings),
    KernelMetadataAttr,
    KernelTableAttr,
    ObjectAttr,
    SelectObjectAttr,
  ],
  attachments: [...gpuRanges, ...gpuSemantics],
  interfaces: [Inlining.implement({}), Canonicalization.implement({ patterns: () => gpuPatterns })],
  verifyAttribute(op, name, value) {
    if (SIZE_HINTS.has(name) && !sizeHint.test(value)) return `needs '${name}' to be ${sizeHint.summary}`;
    const isMisplaced = name === CONTAINER_MODULE && value === unitAttr && !op.is(Module);
    return isMisplaced ? `cannot have '${name}', which is for a '${Module.name}'` : undefined;
  },
});

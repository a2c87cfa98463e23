// Attributes that assign the dimensions of loops to parts of a device.
import { DeviceMapping, DeviceMask } from "@irc/dialect-scf";
import {
  type AffineMap,
  type AttributeDefinition,
  type Parameter,
  defineAttribute,
  defineEnum,
  type DialectAttr,
  int,
  wideIntegerParameter,
} from "@irc/ir-core";
import { addressSpace, DIMENSIONS } from "./enums.ts";

type Mapping = { readonly value: string };

const mappingId = defineEnum<string>("dimension", [
  ...DIMENSIONS,
  ...Array.from({ length: 10 }, (_, i) => `linear_dim_${i}`),
]);

const unitMapping = (unit: string): AttributeDefinition<Mapping, Mapping> =>
  defineAttribute(`gpu.${unit}`, {
    summary: `Gives each ${unit} along one dimension an iteration of an \`scf.forall\`.`,
    example: `#gpu.${unit}<x>`,
    parameters: { value: mappingId },
    interfaces: [
      DeviceMapping.implement({
        isLinear: (mapping) => (mapping as DialectAttr<Mapping>).parameters.value.startsWith("linear"),
      }),
    ],
  });

export const BlockMappingAttr = unitMapping("block");
export const WarpgroupMappingAttr = unitMapping("warpgroup");
export const WarpMappingAttr = unitMapping("warp");
export const ThreadMappingAttr = unitMapping("thread");
export const LaneMappingAttr = unitMapping("lane");

export const MappingMaskAttr = defineAttribute("gpu.mask", {
  summary: "A bit for each unit that takes part in an `scf.forall`.",
  example: "#gpu.mask<15>",
  parameters: { mask: wideIntegerParameter },
  verify: ({ mask }) =>
    mask >= 0 && mask <= int.maxUnsigned(64) ? undefined : "it must fit 64 unsigned bits",
  interfaces: [DeviceMask.implement({})],
});

export const MemorySpaceMappingAttr = defineAttribute("gpu.memory_space", {
  summary: "Asks for a buffer to be placed in a memory space.",
  example: "#gpu.memory_space<private>",
  parameters: { value: addressSpace },
  interfaces: [DeviceMapping.implement({ isLinear: () => false })],
});

const bareMap: Parameter<AffineMap> = {
  summary: "an affine map",
  isNext: (parser) => parser.at("("),
  parse: (parser) => parser.affineMap(),
  print: (printer, map) => void printer.text(String(map)),
};

export const LoopDimMapAttr = defineAttribute("gpu.loop_dim_map", {
  summary: "Assigns one dimension of an `scf.parallel` to blocks, to threads, or to a plain loop.",
  example: "#gpu.loop_dim_map<processor = block_x, map = (d0) -> (d0), bound = (d0) -> (d0)>",
  parameters: {
    processor: defineEnum("processor", [
      "block_x",
      "block_y",
      "block_z",
      "thread_x",
      "thread_y",
      "thread_z",
      "sequential",
    ]),
    map: bareMap,
    bound: bareMap,
  },
  format: "`<` struct(params) `>`",
});

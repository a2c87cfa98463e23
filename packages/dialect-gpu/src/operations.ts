export {
  AllReduce,
  Barrier,
  GpuYield,
  Rotate,
  Shuffle,
  SubgroupBroadcast,
  SubgroupReduce,
} from "./ops/collective.ts";
export * from "./ops/device.ts";
export * from "./ops/host.ts";
export * from "./ops/ids.ts";
export { Launch, Terminator } from "./ops/launch.ts";
export { LaunchFunc } from "./ops/launch-func.ts";
export * from "./ops/matrix.ts";
export { Binary, GpuFunc, GpuModule, GpuReturn } from "./ops/modules.ts";
export * from "./ops/sparse.ts";
export * from "./ops/warp.ts";

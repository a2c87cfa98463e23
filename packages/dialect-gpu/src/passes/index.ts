export { asyncRegion, makeAsynchronous } from "./async-region.ts";
export { mapParallelLoops, type MappingPolicy, parallelLoopMapping } from "./map-loops.ts";
export { kernelOutlining, outlineKernels } from "./outlining.ts";
export { indexSinking, sinkIntoLaunch } from "./sinking.ts";
export { convertParallelLoops, parallelLoopsToGpu } from "./loops-to-launch.ts";

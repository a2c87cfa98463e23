export { parallelLoopTiling, tileParallelLoop } from "./tiling.ts";
export { convertScfToCf, sequentialize } from "./to-cf.ts";

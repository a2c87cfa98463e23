export { parallelLoopTiling } from "./tiling.ts";
export { convertScfToCf } from "./to-cf.ts";

export { spirvLowerAbiAttrs } from "./abi.ts";
export { convertGpuToSpirv } from "./convert.ts";
export { spirvTarget } from "./target.ts";
export { spirvUpdateVce } from "./vce.ts";

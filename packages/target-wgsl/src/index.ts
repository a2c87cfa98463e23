export type { WorkgroupLimits } from "./limits.ts";
export { wgsl, wgslWithin } from "./target.ts";

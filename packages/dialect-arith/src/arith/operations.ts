// Every operation of the dialect, and nothing else.
export { CmpF, CmpI } from "./comparisons.ts";
export { Constant } from "./constant.ts";
export * from "./extended-ops.ts";
export * from "./float-casts.ts";
export * from "./float-ops.ts";
export { Bitcast, ExtSI, ExtUI, IndexCast, IndexCastUI, TruncI } from "./integer-casts.ts";
export * from "./integer-ops.ts";
export { Select } from "./select.ts";

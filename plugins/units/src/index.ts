export * from "./arithmetic.ts";
export * from "./binary.ts";
export * from "./dialect.ts";
export * from "./lowering.ts";
export * from "./ops.ts";
export * from "./types.ts";

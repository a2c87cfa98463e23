export * from "./editor/index.ts";
export { loadAndParse, parse, parseAttribute, type ParseOptions, parseType } from "./parse.ts";
export type { SharedNames } from "./parser/element-parser.ts";
export { print, printTo } from "./print.ts";
export type { PrintOptions } from "./printer/op-printer.ts";
export { ValueNames } from "./printer/value-names.ts";

/** @internal For `@irc/bytecode`, which pins this version. */
export { MAX_NESTING } from "./parser/token-reader.ts";

export { BYTECODE_VERSION, isBytecode } from "./format.ts";
export {
  type BytecodeSummary,
  type DialectSummary,
  inspectBytecode,
  type ResourceSummary,
} from "./inspect.ts";
export { BytecodeError } from "./read/cursor.ts";
export {
  type LazyFile,
  loadAndReadBytecode,
  loadBytecodeDialects,
  readBytecode,
  readBytecodeLazily,
  type ReadOptions,
} from "./read/file.ts";
export { writeBytecode, writeBytecodeTo, type WriteOptions } from "./write/file.ts";

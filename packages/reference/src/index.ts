export { dialectReference, type DialectReferenceOptions } from "./dialect.ts";
export { passReference } from "./passes.ts";

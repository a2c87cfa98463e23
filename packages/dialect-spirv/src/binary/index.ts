export { deserialize, type DeserializeOptions } from "./read/module.ts";
export * from "./translations.ts";
export { serialize, type SerializeOptions } from "./write/module.ts";

export { serialize, type SerializeOptions } from "./write/module.ts";
export * from "./translations.ts";

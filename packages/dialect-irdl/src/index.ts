export { irdlDialect } from "./dialect.ts";
export { dialectsFromIrdl } from "./load.ts";

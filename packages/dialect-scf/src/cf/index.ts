export { cfDialect } from "./dialect.ts";
export { Assert, Br, CondBr, type Target } from "./ops.ts";
export { buildSwitch, CfSwitch, type SwitchCase, switchCases } from "./switch.ts";

export * as int from "./support/int.ts";

import { register } from "node:module";
import { isRecord } from "./validate.ts";

let readsTypeScript = "Deno" in globalThis;

/** The default export of a config or a plugin, which may be written in TypeScript. */
export async function importDefault(url: string): Promise<unknown> {
  if (!readsTypeScript && /\.m?ts$/.test(url)) {
    register(import.meta.resolve("#typescript-hooks"));
    readsTypeScript = true;
  }
  const { default: exported } = (await import(url)) as { default?: unknown };
  // A module that was compiled to CommonJS has its default export one level down.
  return isRecord(exported) && exported["__esModule"] ? exported.default : exported;
}

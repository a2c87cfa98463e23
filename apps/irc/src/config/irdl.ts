import { resolve } from "node:path";
import { dialectsFromIrdl, irdlDialect } from "@irc/dialect-irdl";
import { Context, PLUGIN_API_VERSION } from "@irc/ir-core";
import { defaultPlugins } from "../default-plugins.ts";
import { readInput } from "../input.ts";
import type { Config } from "./config.ts";
import type { LoadedPlugin } from "./plugins.ts";

/** Makes a plugin of each IRDL file. A file may use the types of the other plugins, and of the files before it. */
export async function loadIrdl(
  paths: readonly string[],
  settings: Config,
  others: readonly LoadedPlugin[],
): Promise<LoadedPlugin[]> {
  const loaded: LoadedPlugin[] = [];
  for (const [origin, path] of new Map(paths.map((each) => [resolve(each), each]))) {
    const plugins = [
      ...(settings.defaultPlugins === false ? [] : defaultPlugins),
      ...[...others, ...loaded].map(({ plugin }) => plugin),
    ];
    const module = await readInput(path).read(new Context({ plugins, dialects: [irdlDialect] }));
    const dialects = Object.fromEntries((await dialectsFromIrdl(module)).map((it) => [it.name, it]));
    loaded.push({ plugin: { name: path, apiVersion: PLUGIN_API_VERSION, dialects }, origin });
  }
  return loaded;
}

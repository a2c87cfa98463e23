import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Plugin, PluginError } from "@irc/ir-core";
import { moduleResolve } from "import-meta-resolve";
import { errorCodeOf } from "../streams.ts";
import type { PluginEntry } from "./config.ts";
import { importDefault } from "./modules.ts";
import { isRecord } from "./validate.ts";

export interface LoadedPlugin {
  readonly plugin: Plugin;
  /** The file that defines it. */
  readonly origin: string;
}

const CONDITIONS = new Set(["node", "import"]);

/** A package that has a `./plugin` entry, as ours do, can be named without it. */
function locate(specifier: string, base: string): URL {
  const isPath = specifier.startsWith(".") || isAbsolute(specifier);
  const from = pathToFileURL(base);
  const candidates = isPath
    ? [pathToFileURL(resolve(dirname(base), specifier)).href]
    : [`${specifier}/plugin`, specifier];
  let failure: unknown;
  for (const candidate of candidates) {
    try {
      return moduleResolve(candidate, from, CONDITIONS);
    } catch (error) {
      failure = error;
    }
  }
  if (errorCodeOf(failure) !== "ERR_MODULE_NOT_FOUND") throw failure;
  const advice = isPath ? "there is no such file" : "it is not installed there (a path starts with './')";
  throw new Error(`it was looked for from ${dirname(base)}, and ${advice}`);
}

function assertPlugin(value: unknown): asserts value is Plugin {
  if (!isRecord(value) || typeof value.name !== "string" || typeof value.apiVersion !== "number")
    throw new Error("a plugin is an object with a name and an apiVersion, and a module's default export");
}

/** `base` is the file from which names and paths are resolved. */
export async function loadPlugin(entry: PluginEntry, base: string): Promise<LoadedPlugin> {
  const [specifier, options] = typeof entry === "string" ? [entry] : "length" in entry ? entry : [];
  try {
    if (specifier === undefined) {
      assertPlugin(entry);
      return { plugin: entry, origin: base };
    }
    const url = locate(specifier, base);
    const exported = await importDefault(url.href);
    if (options !== undefined && typeof exported !== "function") throw new Error("it takes no options");
    const plugin =
      typeof exported === "function"
        ? await (exported as (options: unknown) => unknown)(options ?? {})
        : exported;
    assertPlugin(plugin);
    return { plugin, origin: fileURLToPath(url) };
  } catch (error) {
    throw new PluginError(specifier ?? (entry as Partial<Plugin>).name ?? base, "being loaded", error);
  }
}

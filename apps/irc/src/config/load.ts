import { readFileSync, realpathSync } from "node:fs";
import { basename, dirname, extname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { PLUGIN_API_VERSION, type Plugin, SourceFile } from "@irc/ir-core";
import { definePipeline } from "@irc/pass-manager";
import { cosmiconfig, defaultLoaders, type Loader } from "cosmiconfig";
import { explainFileError, Failure, messageOf } from "../failure.ts";
import type { Config } from "./config.ts";
import { importDefault } from "./modules.ts";
import { type LoadedPlugin, loadPlugin } from "./plugins.ts";
import { faultOf } from "./validate.ts";

export interface LoadedConfig {
  readonly file: string | undefined;
  readonly settings: Config;
  readonly plugins: readonly LoadedPlugin[];
}

const script: Loader = async (path) => (await importDefault(pathToFileURL(path).href)) ?? false;

/** cosmiconfig reads all files as UTF-8, but one that Windows saved may be UTF-16 or have a byte-order mark. */
function data(parse: Loader): Loader {
  return (path): unknown => parse(path, new SourceFile(path, readFileSync(path)).text());
}

function loaderFor(extension: string): Loader {
  if (/^\.([cm]?js|m?ts)$/.test(extension)) return script;
  return data(defaultLoaders[extension === ".json" ? ".json" : ".yaml"]);
}

async function readSettings(file: string): Promise<Config> {
  try {
    // cosmiconfig says little about a file that it cannot read.
    readFileSync(file);
  } catch (error) {
    throw explainFileError(error, `read the config '${file}'`);
  }
  const loaders = { [extname(file) || "noExt"]: loaderFor(extname(file).toLowerCase()) };
  let settings: unknown;
  try {
    settings = (await cosmiconfig("irc", { loaders }).load(file))?.config ?? {};
  } catch (error) {
    throw new Failure(
      `cannot load the config '${file}': ${messageOf(error).replace(/^\w+ Error in .*\n/, "")}`,
      { cause: error },
    );
  }
  const fault = faultOf(settings);
  if (fault) throw new Failure(`${file}: ${fault}`);
  return settings as Config;
}

/** A config's pipelines are contributed as any plugin's are, so they too can be flags or parts of others. */
function pipelinesPlugin(file: string, texts: Readonly<Record<string, string>>): Plugin {
  const pipelines = Object.entries(texts).map(
    ([name, text]) => [name, definePipeline(name, { summary: text, passes: () => text })] as const,
  );
  return { name: basename(file), apiVersion: PLUGIN_API_VERSION, pipelines: Object.fromEntries(pipelines) };
}

/** Loads a config, if there is one, with its plugins and those named on the command line. */
export async function loadConfig(
  path: string | undefined,
  extraPlugins: readonly string[],
  extraIrdl: readonly string[],
): Promise<LoadedConfig> {
  const settings = path === undefined ? {} : await readSettings(path);
  const file = path && realpathSync(path);
  const plugins: LoadedPlugin[] = [];
  if (file) {
    for (const entry of settings.plugins ?? []) plugins.push(await loadPlugin(entry, file));
    if (settings.pipelines) plugins.push({ plugin: pipelinesPlugin(file, settings.pipelines), origin: file });
  }
  for (const entry of extraPlugins) plugins.push(await loadPlugin(entry, resolve("command-line")));
  const irdl = [...(settings.irdl ?? []).map((entry) => resolve(dirname(file ?? "."), entry)), ...extraIrdl];
  if (irdl.length > 0) plugins.push(...(await (await import("./irdl.ts")).loadIrdl(irdl, settings, plugins)));
  return { file, settings, plugins };
}

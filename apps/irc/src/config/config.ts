import type { Plugin } from "@irc/ir-core";

/**
 * A plugin, or the package name or path of a module whose default export is one. The export may be a
 * function that makes the plugin, which gets the options in `[name, options]`.
 */
export type PluginEntry = Plugin | string | readonly [module: string, options: unknown];

export interface Config {
  /** Names and paths are resolved from the config file. */
  readonly plugins?: readonly PluginEntry[];
  /** Files that define dialects in IRDL, resolved from the config file. */
  readonly irdl?: readonly string[];
  /** Whether the dialects and passes that come with the command are there too. The default is true. */
  readonly defaultPlugins?: boolean;
  /** Pipelines by name, such as `{ tidy: "canonicalize,cse" }`, for `irc opt --pipeline tidy`. */
  readonly pipelines?: Readonly<Record<string, string>>;
  /** Whether to keep operations, types and attributes that no plugin defines. The default is false. */
  readonly allowUnregisteredDialects?: boolean;
}

export function defineConfig(config: Config): Config {
  return config;
}

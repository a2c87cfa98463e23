import { Context, type Diagnostic, Registry } from "@irc/ir-core";
import type { Command } from "commander";
import { collect } from "./arguments.ts";
import type { LoadedConfig } from "./config/load.ts";
import { findConfig } from "./config/search.ts";
import { defaultPlugins } from "./default-plugins.ts";
import { report, terminal } from "./failure.ts";
import { invocation } from "./invocation.ts";

export interface SessionFlags {
  /** A path, or false for `--no-config`. */
  readonly config?: string | false;
  readonly plugin?: readonly string[];
  readonly irdlFile?: readonly string[];
  readonly allowUnregisteredDialect?: boolean;
  readonly color?: boolean;
}

/** The flags of every command that needs plugins. */
export function addSessionFlags(command: Command): Command {
  return command
    .optionsGroup("Plugins and config:")
    .option("--config <file>", "use this config, in place of the nearest one")
    .option("--no-config", "use no config")
    .option("--plugin <package-or-path>", "load one more plugin (repeatable)", collect)
    .option("--irdl-file <file>", "load the dialects that this file defines in IRDL (repeatable)", collect)
    .option("--allow-unregistered-dialect", "keep operations, types and attributes that no plugin defines")
    .optionsGroup("Options:")
    .option("--color", "colour diagnostics (the default on a terminal)")
    .option("--no-color", "do not colour diagnostics");
}

/** The plugins and settings of one run of a command. */
export class Session {
  readonly registry: Registry;
  /** Undefined when there is no config, `--plugin` or `--irdl-file`. */
  readonly config: LoadedConfig | undefined;
  readonly allowUnregisteredDialects: boolean;

  private constructor(flags: SessionFlags, config: LoadedConfig | undefined) {
    this.config = config;
    const hosted = invocation.host?.plugins ?? [];
    const configured = [
      ...(config?.settings.defaultPlugins === false ? [] : defaultPlugins),
      ...(config?.plugins.map(({ plugin }) => plugin) ?? []),
    ].filter(({ name }) => !hosted.some((plugin) => plugin.name === name));
    this.registry = new Registry([...configured, ...hosted]);
    invocation.settingsFiles = [config?.file ?? [], config?.plugins.map(({ origin }) => origin) ?? []].flat();
    this.allowUnregisteredDialects =
      flags.allowUnregisteredDialect ?? config?.settings.allowUnregisteredDialects ?? false;
  }

  /** The config is searched for from `folder` upward. */
  static async open(flags: SessionFlags, folder: string = process.cwd()): Promise<Session> {
    terminal.color = flags.color;
    const file = flags.config === false ? undefined : (flags.config ?? findConfig(folder));
    if (file === undefined && !flags.plugin && !flags.irdlFile) return new Session(flags, undefined);
    const { loadConfig } = await import("./config/load.ts");
    return new Session(flags, await loadConfig(file, flags.plugin ?? [], flags.irdlFile ?? []));
  }

  /** Each independent input gets its own, so that what one loads cannot change how another is treated. */
  createContext(onDiagnostic: (diagnostic: Diagnostic) => void = report): Context {
    const { registry, allowUnregisteredDialects } = this;
    return new Context({ plugins: registry, allowUnregisteredDialects, onDiagnostic });
  }
}

import type { Context } from "./context.ts";
import type { Dialect } from "./define/dialect.ts";
import { PluginError } from "./support/errors.ts";
import { cached } from "./support/intern.ts";
import type { Translation } from "./translation.ts";

/** The version of the plugin contract. It rises only if a plugin written for an earlier one cannot work. */
export const PLUGIN_API_VERSION = 1;

/** A thing, or a function that fetches it when it is first needed, such as `async () => (await import(…)).toy`. */
export type Lazy<T> = T | (() => T | Promise<T>);

/** The kinds of thing that plugins contribute. A package adds its own by augmenting this interface. */
export interface Contributions {
  dialects: Dialect;
  translations: Translation;
}

/** Code that runs once for each context, as soon as all of some dialects are loaded in it. */
export interface Extension {
  readonly dialects: readonly string[];
  apply(context: Context): void;
}

export type Plugin = {
  readonly name: string;
  /** The `PLUGIN_API_VERSION` that it was written for. */
  readonly apiVersion: number;
  readonly extensions?: readonly Extension[];
} & { readonly [Kind in keyof Contributions]?: Readonly<Record<string, Lazy<Contributions[Kind]>>> };

export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}

interface Entry {
  readonly plugin: string;
  readonly source: unknown;
  value?: unknown;
  loading?: Promise<void>;
}

const NOT_CONTRIBUTIONS = new Set(["name", "apiVersion", "extensions"]);

/** What a set of plugins contributes, by kind and name. Nothing is fetched until it is asked for. */
export class Registry {
  readonly plugins: readonly Plugin[];
  private readonly entries = new Map<string, Map<string, Entry>>();

  constructor(plugins: readonly Plugin[] = []) {
    this.plugins = [...new Set(plugins)];
    for (const plugin of this.plugins) this.register(plugin);
  }

  names(kind: keyof Contributions): string[] {
    return [...(this.entries.get(kind)?.keys() ?? [])];
  }

  /** The name of the plugin that contributes this, if any does. */
  providerOf(kind: keyof Contributions, name: string): string | undefined {
    return this.entries.get(kind)?.get(name)?.plugin;
  }

  /** The contribution, if it can be had without waiting. If it cannot, this starts to fetch it. */
  get<Kind extends keyof Contributions>(kind: Kind, name: string): Contributions[Kind] | undefined {
    const entry = this.entries.get(kind)?.get(name);
    if (entry && entry.value === undefined && !entry.loading)
      fetchInto(entry, `loading '${name}' of its ${kind}`);
    return entry?.value as Contributions[Kind] | undefined;
  }

  async load<Kind extends keyof Contributions>(
    kind: Kind,
    name: string,
  ): Promise<Contributions[Kind] | undefined> {
    if (this.get(kind, name) === undefined) await this.entries.get(kind)?.get(name)?.loading;
    return this.get(kind, name);
  }

  private register(plugin: Plugin): void {
    const refuse = (reason: string): never => {
      throw new PluginError(plugin.name, "being registered", reason);
    };
    if (!(plugin.apiVersion >= 1 && plugin.apiVersion <= PLUGIN_API_VERSION)) {
      refuse(
        `it needs version ${plugin.apiVersion} of the plugin API, and this is version ${PLUGIN_API_VERSION}`,
      );
    }
    for (const [kind, contributions] of Object.entries(plugin)) {
      if (NOT_CONTRIBUTIONS.has(kind)) continue;
      const entries = cached(this.entries, kind, () => new Map<string, Entry>());
      for (const [name, source] of Object.entries((contributions ?? {}) as object)) {
        const rival = entries.get(name)?.plugin;
        if (rival !== undefined) refuse(`plugin '${rival}' already has '${name}' among its ${kind}`);
        entries.set(name, { plugin: plugin.name, source });
      }
    }
  }
}

function fetchInto(entry: Entry, hook: string): void {
  const fail = (cause: unknown): never => {
    throw new PluginError(entry.plugin, hook, cause);
  };
  const keep = (value: unknown): void => {
    entry.value =
      typeof value === "object" && value !== null ? value : fail(`its loader gave ${String(value)}`);
  };
  let fetched: unknown;
  try {
    fetched = typeof entry.source === "function" ? (entry.source as () => unknown)() : entry.source;
  } catch (error) {
    fail(error);
  }
  if (!(fetched instanceof Promise)) return keep(fetched);
  entry.loading = fetched.then(keep, fail);
  // The failure is for whoever awaits the entry; until then it is not unhandled.
  entry.loading.catch(() => undefined);
}

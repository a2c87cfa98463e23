/** An attempt to build or use IR in a way that cannot mean anything. Readers report it at its source. */
export class IRError extends Error {
  override readonly name = "IRError";
}

/** A fault in a plugin, or in how plugins are combined. */
export class PluginError extends Error {
  override readonly name = "PluginError";
  readonly plugin: string;
  /** What the plugin was asked to do, such as "loading dialect 'toy'". */
  readonly hook: string;

  constructor(plugin: string, hook: string, cause: unknown) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    super(`plugin '${plugin}' failed while ${hook}: ${reason}`, { cause });
    this.plugin = plugin;
    this.hook = hook;
  }
}

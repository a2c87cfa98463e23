export { type Config, defineConfig, type PluginEntry } from "./config/config.ts";
export { defaultPlugins } from "./default-plugins.ts";
export { type CommandOptions, type CommandResult, runCommand } from "./hosted.ts";

// The entry of `dist/image.js`, which holds its own copy of every package so as to start quickly.
// A plugin from elsewhere must share the installed packages, so a run that may load one uses `main.js`.
import { findConfig } from "./config/search.ts";

export { engineSetting, withTunedEngine } from "./engine.ts";
export { main } from "./main.ts";

/** Flags that load code or start workers. The build leaves what they need out of the image. */
const NEEDS_MODULES = /^--?(config|plugin|no-config=|irdl-file|out-dir|watch|check-against)/;

/** Whether `irc opt` with these arguments needs nothing but the default plugins. */
export function suffices(args: readonly string[]): boolean {
  if (args.some((argument) => NEEDS_MODULES.test(argument))) return false;
  return args.includes("--no-config") || findConfig(process.cwd()) === undefined;
}

// The entry of `dist/image.js`, which holds its own copy of every package so as to start quickly.
// A plugin from elsewhere must share the installed packages, so a run that may load one uses `main.js`.
import { findConfig } from "./config/search.ts";

export { main } from "./main.ts";

/** Whether `irc opt` with these arguments needs nothing but the default plugins. */
export function suffices(args: readonly string[]): boolean {
  if (args.some((argument) => /^--?(config|plugin|no-config=)/.test(argument))) return false;
  return args.includes("--no-config") || findConfig(process.cwd()) === undefined;
}

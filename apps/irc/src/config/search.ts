// Most runs have no config. Looking for one here spares them the time that cosmiconfig takes to load.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

const SCRIPTS = ["ts", "mts", "js", "mjs", "cjs"];
const NAMES = [
  ...SCRIPTS.map((extension) => `irc.config.${extension}`),
  "irc.config.json",
  ".ircrc",
  ...["json", "yaml", "yml", ...SCRIPTS].map((extension) => `.ircrc.${extension}`),
];
const STICKY = 0o1000;

function hasConfigKey(manifest: string): boolean {
  try {
    const text = readFileSync(manifest, "utf8");
    return Object.hasOwn(JSON.parse(text.replace(/^\ufeff/, "")) as object, "irc");
  } catch (error) {
    // A broken manifest is our concern only if it seems meant for us; loading it then says what is wrong.
    return error instanceof SyntaxError && /"irc"\s*:\s*\{/.test(readFileSync(manifest, "utf8"));
  }
}

/**
 * The nearest config at or above a folder. A config is code that runs, so the search ends at the root of a
 * repository, and does not climb into a folder that all users share, such as /tmp.
 */
export function findConfig(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    const name = NAMES.find((candidate) => existsSync(join(folder, candidate)));
    if (name) return join(folder, name);
    const manifest = join(folder, "package.json");
    if (existsSync(manifest) && hasConfigKey(manifest)) return manifest;
    const parent = dirname(folder);
    if (parent === folder || existsSync(join(folder, ".git"))) return undefined;
    if ((statSync(parent, { throwIfNoEntry: false })?.mode ?? 0) & STICKY) return undefined;
  }
}

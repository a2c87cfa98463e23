import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

type Entries = Record<string, string | { "@irc/source"?: string; types?: string; default: string }>;

export interface Manifest {
  name: string;
  private?: boolean;
  sideEffects?: boolean | string[];
  bin?: unknown;
  exports?: Entries;
  imports?: Entries;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

export const root = fileURLToPath(new URL("../..", import.meta.url));

export function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;
}

export function workspacePackages(): string[] {
  return ["packages", "plugins", "apps"]
    .map((group) => join(root, group))
    .filter((group) => existsSync(group))
    .flatMap((group) => readdirSync(group).map((name) => join(group, name)))
    .filter((folder) => existsSync(join(folder, "package.json")));
}

/** The source of each of a package's `exports` and `imports`, and its name in `dist`. */
export function entryPointsOf({ exports, imports }: Manifest): { in: string; out: string }[] {
  return Object.values({ ...exports, ...imports }).flatMap((entry) =>
    typeof entry !== "string" && entry["@irc/source"]
      ? { in: entry["@irc/source"], out: entry.default.replace(/^\.\/dist\/|\.js$/g, "") }
      : [],
  );
}

/** Lets tests import any package's source by name, without a dependency that could form a cycle. */
export function sourceAliases(): { find: RegExp; replacement: string }[] {
  return workspacePackages().flatMap((folder) => {
    const { name, exports = {} } = manifestOf(folder);
    return Object.entries(exports).flatMap(([path, entry]) =>
      typeof entry !== "string" && entry["@irc/source"]
        ? { find: new RegExp(`^${name}${path.slice(1)}$`), replacement: join(folder, entry["@irc/source"]) }
        : [],
    );
  });
}

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

type Entries = Record<string, string | { "@irc/source"?: string; default: string }>;

export interface Manifest {
  name: string;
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

/** The source file behind each specifier that the workspace exports, such as "@irc/dialect-arith/plugin". */
export function sourceFiles(): Map<string, string> {
  const files = new Map<string, string>();
  for (const folder of workspacePackages()) {
    const { name, exports = {} } = manifestOf(folder);
    for (const [path, entry] of Object.entries(exports)) {
      const source = typeof entry === "string" ? undefined : entry["@irc/source"];
      if (source) files.set(name + path.slice(1), join(folder, source));
    }
  }
  return files;
}

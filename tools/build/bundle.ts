// Bundles each workspace package into its own `dist`, one file per entry of its `exports`.
// Other packages stay external, so a process holds exactly one copy of each.
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

interface Manifest {
  exports?: Record<string, string | { "@irc/source"?: string }>;
}

const root = fileURLToPath(new URL("../..", import.meta.url));

function workspacePackages(): string[] {
  return ["packages", "plugins", "apps"]
    .map((group) => join(root, group))
    .filter((group) => existsSync(group))
    .flatMap((group) => readdirSync(group).map((name) => join(group, name)))
    .filter((folder) => existsSync(join(folder, "package.json")));
}

async function bundle(folder: string): Promise<void> {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;
  const entryPoints = Object.values(manifest.exports ?? {}).flatMap((entry) =>
    typeof entry === "string" ? [] : (entry["@irc/source"] ?? []),
  );
  if (entryPoints.length === 0) return;
  rmSync(join(folder, "dist"), { recursive: true, force: true });
  await build({
    absWorkingDir: folder,
    entryPoints,
    outbase: "src",
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2023",
    platform: "neutral",
    packages: "external",
    tsconfig: join(root, "tsconfig.base.json"),
    logLevel: "warning",
  });
}

const named = process.argv.slice(2).map((folder) => resolve(folder));
await Promise.all((named.length > 0 ? named : workspacePackages()).map(bundle));

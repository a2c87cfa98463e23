// Bundles each workspace package into its own `dist`, one file per entry of its `exports`.
// Other packages stay external, so a process holds exactly one copy of each.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { commandOptions } from "./command.ts";
import { buildImage } from "./image.ts";
import { entryPointsOf, manifestOf, root, workspacePackages } from "./workspace.ts";

async function bundle(folder: string): Promise<void> {
  const manifest = manifestOf(folder);
  const entryPoints = entryPointsOf(manifest);
  if (entryPoints.length === 0) return;
  const dist = join(folder, "dist");
  for (const name of existsSync(dist) ? readdirSync(dist) : [])
    if (name !== "types") rmSync(join(dist, name), { recursive: true });
  await build({
    absWorkingDir: folder,
    entryPoints,
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2023",
    tsconfig: join(root, "tsconfig.base.json"),
    logLevel: "warning",
    ...(manifest.bin ? commandOptions(manifest) : { platform: "neutral", packages: "external" }),
  });
}

const named = process.argv.slice(2).map((folder) => resolve(folder));
await Promise.all((named.length > 0 ? named : workspacePackages()).map(bundle));
// The command's image holds a copy of every package, so any change needs a new one. nx sees to that itself.
const command = join(root, "apps/irc");
if (!process.env.NX_TASK_TARGET_PROJECT || named.includes(command)) await buildImage(command);

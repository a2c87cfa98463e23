// Writes one package's declarations into `dist/types`. It sees other packages as their users do, through
// their declarations, so using an `@internal` member is an error. Only apps get Node's types.
// A package that pins the core's exact version may use its internals. `pnpm typecheck` checks that one from source.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { entryPointsOf, manifestOf, root } from "./workspace.ts";

function writeDeclarations(folder: string): number {
  const outDir = join(folder, "dist/types");
  const isApp = relative(root, folder).startsWith("apps");
  const project = {
    extends: join(root, "tsconfig.base.json"),
    compilerOptions: {
      declaration: true,
      emitDeclarationOnly: true,
      noCheck: manifestOf(folder).dependencies?.["@irc/ir-core"] === "workspace:*",
      rootDir: join(folder, "src"),
      outDir,
      lib: ["ES2023", "WebWorker"],
      types: isApp ? ["node"] : [],
    },
    include: [join(folder, "src")],
  };
  const projects = join(root, "node_modules/.cache/declarations");
  const projectFile = join(projects, `${relative(root, folder).replace(/\W/g, "-")}.json`);
  mkdirSync(projects, { recursive: true });
  writeFileSync(projectFile, JSON.stringify(project));
  rmSync(outDir, { recursive: true, force: true });
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  return spawnSync(process.execPath, [tsc, "--project", projectFile], { stdio: "inherit" }).status ?? 1;
}

const folder = resolve(process.argv[2]);
if (entryPointsOf(manifestOf(folder)).length > 0) process.exitCode = writeDeclarations(folder);

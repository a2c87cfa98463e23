// Builds the command's image: see apps/irc/src/image.ts.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { requireBuiltins } from "./command.ts";
import { root } from "./workspace.ts";

/** The image runs only `opt`, and only with the flags that `suffices` accepts. */
const leaveOutUnreachable: Plugin = {
  name: "leave-out-unreachable",
  setup(builder) {
    builder.onResolve(
      { filter: /^\.\/(commands\/|(config\/load|batch|behaviour-check)\.ts)/ },
      ({ path, kind }) =>
        kind === "dynamic-import" && path !== "./commands/opt.ts" ? { path, external: true } : undefined,
    );
  },
};

export async function buildImage(folder: string): Promise<void> {
  const { outputFiles } = await build({
    absWorkingDir: folder,
    entryPoints: ["src/image.ts"],
    outfile: "dist/image.js",
    write: false,
    bundle: true,
    format: "cjs",
    // Constants are inlined, and there is less to read at each start.
    minifySyntax: true,
    minifyWhitespace: true,
    platform: "node",
    target: "es2023",
    conditions: ["@irc/source"],
    tsconfig: join(root, "tsconfig.base.json"),
    logLevel: "warning",
    plugins: [leaveOutUnreachable, requireBuiltins],
    banner: { js: '(function (require) { "use strict"; const module = {};' },
    footer: { js: "return module.exports; })" },
  });
  // Node reads ASCII without decoding it, and esbuild leaves comments and regular expressions as they are.
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  mkdirSync(join(folder, "dist"), { recursive: true });
  rmSync(join(folder, "dist/image.v8"), { force: true });
  writeFileSync(outputFiles[0].path, outputFiles[0].text.replace(/[\x80-\uffff]/g, escape));
  // A process of its own, because V8 accepts compiled code only under the flags that it was made with.
  const trainer = join(root, "tools/build/compile-image.cjs");
  const { status } = spawnSync(process.execPath, [trainer], { stdio: ["ignore", "ignore", "inherit"] });
  if (status !== 0) throw new Error("the command's image does not run");
}

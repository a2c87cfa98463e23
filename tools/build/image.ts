// Builds the command's image: see apps/irc/src/image.ts.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { requireBuiltins } from "./command.ts";
import { root } from "./workspace.ts";

/** The image runs only `opt`, and only without a config. */
const leaveOutUnreachable: Plugin = {
  name: "leave-out-unreachable",
  setup(builder) {
    builder.onResolve({ filter: /^\.\/(commands\/|config\/load\.ts)/ }, ({ path, kind }) =>
      kind === "dynamic-import" && path !== "./commands/opt.ts" ? { path, external: true } : undefined,
    );
  },
};

export async function buildImage(folder: string): Promise<void> {
  await build({
    absWorkingDir: folder,
    entryPoints: ["src/image.ts"],
    outfile: "dist/image.js",
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "es2023",
    conditions: ["@irc/source"],
    tsconfig: join(root, "tsconfig.base.json"),
    logLevel: "warning",
    plugins: [leaveOutUnreachable, requireBuiltins],
    banner: { js: '(function (require) { "use strict"; const module = {};' },
    footer: { js: "return module.exports; })" },
  });
  // A process of its own, because V8 accepts compiled code only under the flags that it was made with.
  const trainer = join(root, "tools/build/compile-image.cjs");
  const { status } = spawnSync(process.execPath, [trainer], { stdio: ["ignore", "ignore", "inherit"] });
  if (status !== 0) throw new Error("the command's image does not run");
}

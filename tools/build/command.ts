// How a package with a `bin` is bundled. All of this is for start-up time.
import type { BuildOptions, Plugin } from "esbuild";
import type { Manifest } from "./workspace.ts";

export const LAZY_CHILD_PROCESS = 'new Proxy({}, { get: (_, key) => require("node:child_process")[key] })';

/**
 * Importing one of Node's modules runs all its lazy getters, which load streams and more; requiring it does
 * not. commander requires `child_process` for a feature that we do not use, so that waits until it is touched.
 */
const requireBuiltins: Plugin = {
  name: "require-builtins",
  setup(build) {
    build.onResolve({ filter: /^node:/ }, ({ path, namespace, kind }) => {
      const isWrapped = kind === "require-call" ? path === "node:child_process" : kind === "import-statement";
      return isWrapped && namespace !== "builtin"
        ? { path, namespace: "builtin", suffix: `?${kind}` }
        : { path, external: true };
    });
    build.onLoad({ filter: /^node:/, namespace: "builtin" }, ({ path, suffix }) => ({
      contents:
        suffix === "?require-call"
          ? `module.exports = ${LAZY_CHILD_PROCESS};`
          : `module.exports = require("${path}");`,
    }));
  },
};

/** What a command lists under `devDependencies` goes into its bundle. */
export function commandOptions({ dependencies, peerDependencies }: Manifest): BuildOptions {
  return {
    platform: "node",
    external: Object.keys({ ...dependencies, ...peerDependencies }),
    plugins: [requireBuiltins],
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  };
}

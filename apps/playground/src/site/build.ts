import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { type Example, exampleOf } from "./examples.ts";

const app = join(import.meta.dirname, "../..");
const root = join(app, "../..");

export interface SiteOptions {
  readonly outDir: string;
  /** Packages or paths of modules whose default export is a plugin, a list of plugins, or a function that makes one. */
  readonly plugins?: readonly string[];
  /** Files to offer before the built-in examples. */
  readonly examples?: readonly string[];
  /** The folder from which plugins and examples are found. */
  readonly from?: string;
}

function examplesFor(extra: readonly string[]): Example[] {
  const builtIn = [join(app, "examples"), join(root, "examples")].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".mlir"))
      .sort()
      .map((name) => join(folder, name)),
  );
  return [...extra, ...builtIn].map((file) => exampleOf(basename(file, ".mlir"), readFileSync(file, "utf8")));
}

/** The worker's entry point. Plugins are imported as `plugin:N`, so their names never become code. */
function workerEntry(count: number): string {
  const names = Array.from({ length: count }, (_, i) => `plugin${i}`);
  return [
    'import { standardPlugins } from "@irc/cli/standard-plugins";',
    'import { serve } from "./src/worker.ts";',
    ...names.map((name, i) => `import ${name} from "plugin:${i}";`),
    `const added = [${names.join(", ")}].flatMap((it) => (typeof it === "function" ? it({}) : it));`,
    "serve([...standardPlugins, ...added]);",
  ].join("\n");
}

/** Resolves plugins as the command does, and gives them this checkout's `@irc` packages, so there is one core. */
function pluginModules(specifiers: readonly string[], from: string): Plugin {
  return {
    name: "irc-plugins",
    setup(builder) {
      const find = async (
        attempts: readonly (readonly [path: string, folder: string])[],
      ): Promise<string | undefined> => {
        for (const [path, resolveDir] of attempts) {
          const found = await builder.resolve(path, {
            resolveDir,
            kind: "import-statement",
            pluginData: "nested",
          });
          if (found.errors.length === 0) return found.path;
        }
        return undefined;
      };
      builder.onResolve({ filter: /^plugin:\d+$/ }, async ({ path }) => {
        const specifier = specifiers[Number(path.slice("plugin:".length))];
        const found = await find([
          [`${specifier}/plugin`, from],
          [specifier, from],
        ]);
        return found
          ? { path: found }
          : { errors: [{ text: `the plugin '${specifier}' is not to be found from ${from}` }] };
      });
      builder.onResolve({ filter: /^@irc\// }, async ({ path, importer, pluginData }) => {
        const isOurs = ["apps", "packages"].some((group) => importer.startsWith(join(root, group)));
        if (pluginData === "nested" || isOurs) return undefined;
        const [, name] = path.split("/");
        // A package can import itself by its name.
        const found = await find([
          [path, join(root, "packages", name)],
          [path, app],
        ]);
        return found ? { path: found } : undefined;
      });
    },
  };
}

/** Writes the static site. Of what `outDir` held, only `index.html` and the folder `irc-assets` are replaced. */
export async function buildSite({
  outDir,
  plugins = [],
  examples = [],
  from = process.cwd(),
}: SiteOptions): Promise<void> {
  const shared = {
    absWorkingDir: app,
    outdir: join(outDir, "irc-assets"),
    bundle: true,
    minify: true,
    write: false,
    format: "esm",
    target: "es2023",
    conditions: ["@irc/source"],
    tsconfig: join(root, "tsconfig.base.json"),
    logLevel: "warning",
  } satisfies BuildOptions;
  const define = { EXAMPLES: JSON.stringify(examplesFor(examples.map((file) => resolve(from, file)))) };
  const results = await Promise.all([
    build({
      ...shared,
      entryPoints: ["page/main.ts", "page/style.css", "page/icon.svg"],
      loader: { ".svg": "copy" },
      define,
    }),
    build({
      ...shared,
      stdin: { contents: workerEntry(plugins.length), resolveDir: app, sourcefile: "worker.js" },
      entryNames: "worker",
      chunkNames: "chunks/[hash]",
      splitting: true,
      plugins: [pluginModules(plugins, from)],
    }),
  ]);
  rmSync(shared.outdir, { recursive: true, force: true });
  mkdirSync(join(shared.outdir, "chunks"), { recursive: true });
  for (const { path, contents } of results.flatMap(({ outputFiles }) => outputFiles))
    writeFileSync(path, contents);
  copyFileSync(join(app, "page/index.html"), join(outDir, "index.html"));
}

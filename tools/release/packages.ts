// Checks that each package is fit to publish. It needs `pnpm build` first.
import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { manifestOf, root, workspacePackages } from "../build/workspace.ts";

/**
 * The one effect that loading our modules has: a dialect adopts the operations that it lists. Where `sideEffects`
 * lets a bundler drop the dialect, building an operation would no longer load it.
 */
async function losesDialect(file: string): Promise<boolean> {
  const exported = Object.entries((await import(pathToFileURL(file).href)) as Record<string, unknown>);
  const [name, definition] =
    exported.find(([, it]) => it instanceof Object && "layout" in it && "dialect" in it && it.dialect) ?? [];
  if (!definition) return false;
  const contents = `import { ${name} } from ${JSON.stringify(file)}; export default ${name}.dialect;`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    format: "esm",
    write: false,
    logLevel: "error",
  });
  const url = `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`;
  return ((await import(url)) as { default: unknown }).default === undefined;
}

async function faultsOf(folder: string): Promise<string[]> {
  const { exports = {}, sideEffects } = manifestOf(folder);
  // The installation checks cover what `files` leaves out, and packing each package again is slow.
  const { messages, pkg } = await publint({ pkgDir: folder, level: "warning", pack: false });
  const faults = messages.map((message) => formatMessage(message, pkg) ?? message.code);
  if (!existsSync(join(folder, "README.md"))) faults.push("it has no README.md");
  if (sideEffects === undefined) faults.push("it does not set sideEffects");
  for (const [path, entry] of Object.entries(exports)) {
    if (typeof entry === "string") continue;
    if (!entry.types) faults.push(`'${path}' has no types`);
    if (await losesDialect(join(folder, entry.default)))
      faults.push(`'${path}' has side effects that it denies`);
  }
  return faults;
}

for (const folder of workspacePackages().filter((each) => manifestOf(each).exports)) {
  for (const fault of await faultsOf(folder)) {
    console.error(`${relative(root, folder)}: ${fault}`);
    process.exitCode = 1;
  }
}

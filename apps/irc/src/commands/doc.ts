import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Context, didYouMean, type Registry } from "@irc/ir-core";
import type { NamedPipeline, Pass } from "@irc/pass-manager";
import { dialectReference, passReference } from "@irc/reference";
import type { Command } from "commander";
import { collect } from "../arguments.ts";
import { Failure } from "../failure.ts";
import { writeOutputs } from "../output.ts";
import { addSessionFlags, Session, type SessionFlags } from "../session.ts";

interface DocFlags extends SessionFlags {
  readonly output?: string;
  readonly outDir?: string;
  readonly brief?: readonly string[];
  readonly check?: boolean;
}

/** The page for the passes of plugins that have no dialect. */
const GENERAL = "passes";

/** A pass goes with a dialect of its plugin: the first that its name mentions, or else the first. */
async function stepsOn(page: string, registry: Registry): Promise<(Pass | NamedPipeline)[]> {
  const loading = registry.plugins.flatMap((plugin) => {
    const dialects = Object.keys(plugin.dialects ?? {});
    const pageOf = (name: string): string =>
      name.split("-").find((word) => dialects.includes(word)) ?? dialects[0] ?? GENERAL;
    return (["passes", "pipelines"] as const).flatMap((kind) =>
      Object.keys(plugin[kind] ?? {}).flatMap((name) =>
        pageOf(name) === page ? registry.load(kind, name) : [],
      ),
    );
  });
  return (await Promise.all(loading)).filter((step) => step !== undefined);
}

async function pageOn(name: string, context: Context, flags: DocFlags): Promise<string> {
  const [dialect, passes] = [context.loadedDialect(name), await stepsOn(name, context.registry)];
  return dialect
    ? dialectReference(dialect, context, { passes, brief: flags.brief?.includes(name) })
    : passReference(passes);
}

async function doc(chosen: string[], flags: DocFlags): Promise<void> {
  const { output, outDir, check } = flags;
  if (output !== undefined && outDir !== undefined) throw new Failure("-o cannot go with --out-dir");
  if (check && output === undefined && outDir === undefined)
    throw new Failure("--check needs -o or --out-dir");
  const context = (await Session.open(flags)).createContext();
  const known = [...context.dialectNames, GENERAL];
  const unknown = [...chosen, ...(flags.brief ?? [])].find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new Failure(
      `there is no dialect '${unknown}'${didYouMean(unknown, known) || "; see `irc list dialects`"}`,
    );
  // Any dialect may attach interfaces to another's operations.
  await context.loadDialects();

  const files = new Map<string | undefined, string>();
  for (const name of chosen.length > 0 ? new Set(chosen) : known) {
    const path = outDir === undefined ? output : join(outDir, `${name}.md`);
    files.set(path, [files.get(path) ?? [], await pageOn(name, context, flags)].flat().join("\n"));
  }
  if (check) {
    const isCurrent = (path: string = ""): boolean =>
      existsSync(path) && readFileSync(path, "utf8") === files.get(path);
    const stale = [...files.keys()].filter((path) => !isCurrent(path));
    if (stale.length > 0)
      throw new Failure(`out of date: ${stale.join(", ")}; run this again without --check`);
    return;
  }
  await writeOutputs(files, { makeFolders: outDir !== undefined });
}

export function define(command: Command): void {
  command
    .argument(
      "[dialect...]",
      `what to describe; '${GENERAL}' is the passes of no dialect (default: everything)`,
    )
    .option("-o, --output <file>", "write here, in place of standard output")
    .option("--out-dir <folder>", "write a file for each dialect here")
    .option("--brief <dialect>", "give each of this dialect's operations one line (repeatable)", collect)
    .option("--check", "write nothing, and fail unless the files are up to date");
  addSessionFlags(command).action(doc);
}

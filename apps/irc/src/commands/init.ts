import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { explainFileError, Failure } from "../failure.ts";
import { type Output, writeOutputs } from "../output.ts";
import { Session } from "../session.ts";
import { writeStdout } from "../streams.ts";

interface InitFlags {
  readonly plugin?: boolean;
  readonly dialect?: string;
}

/** By path. A template's name ends in `.txt`, so that no tool takes it for the real thing. */
function filesFrom(template: string, words: Readonly<Record<string, string>>): Map<string, string> {
  const folder = join(
    dirname(fileURLToPath(import.meta.resolve("@irc/cli/config.schema.json"))),
    "templates",
    template,
  );
  const entries = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((it) =>
    it.endsWith(".txt"),
  );
  return new Map(
    entries
      .sort()
      .map((path) => [
        path.slice(0, -".txt".length),
        readFileSync(join(folder, path), "utf8").replace(
          /__(NAME|DIALECT|VERSION)__/g,
          (_, key: string) => words[key],
        ),
      ]),
  );
}

async function dialectFor(name: string, { dialect }: InitFlags): Promise<string> {
  const chosen = dialect ?? name.replace(/^(irc-)?((dialect|plugin)-)?/, "").replace(/\W/g, "_");
  const taken = (await Session.open({ config: false })).createContext().dialectNames;
  if (/^[a-z]\w*$/i.test(chosen) && !taken.includes(chosen)) return chosen;
  const reason = taken.includes(chosen) ? "is taken" : "must be a letter followed by letters, digits or '_'";
  throw new Failure(`the dialect's name, '${chosen}', ${reason}; give another with --dialect`);
}

async function init(folder: string, flags: InitFlags): Promise<void> {
  if (flags.dialect !== undefined && !flags.plugin) throw new Failure("--dialect needs --plugin");
  const name =
    basename(resolve(folder))
      .toLowerCase()
      .replace(/[^a-z\d]+/g, "-")
      .replace(/^-|-$/g, "") || "project";
  const files = filesFrom(flags.plugin ? "plugin" : "project", {
    NAME: name,
    DIALECT: flags.plugin ? await dialectFor(name, flags) : "",
    VERSION: manifest.version,
  });
  try {
    const existing = [...files.keys()].filter((path) =>
      lstatSync(join(folder, path), { throwIfNoEntry: false }),
    );
    if (existing.length > 0)
      throw new Failure(`'${folder}' already has ${existing.join(", ")}, so nothing was written`);
  } catch (error) {
    throw explainFileError(error, `write to '${folder}'`);
  }
  const outputs = [...files].map(([path, text]): Output => [join(folder, path), text]);
  await writeOutputs(outputs, { makeFolders: true });
  for (const path of files.keys()) writeStdout(`wrote ${relative(".", join(folder, path))}\n`);
  writeStdout(`In that folder, run: npm install && npm ${flags.plugin ? "test" : "run build"}\n`);
}

export function define(command: Command): void {
  command
    .argument("[folder]", "where to write; no file that is there is replaced", ".")
    .option("--plugin", "write a package that has a dialect, a pass and tests")
    .option("--dialect <name>", "the name of its dialect (default: from the folder's name)")
    .action(init);
}

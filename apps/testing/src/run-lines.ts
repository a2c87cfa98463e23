// A RUN line is a pipeline of irc and FileCheck. No shell runs it, so a test can start no other program.
import { readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { runCommand } from "@irc/cli";
import type { Plugin } from "@irc/ir-core";
import { parse } from "shell-quote";
import { globSync } from "tinyglobby";
import { fileCheck } from "./file-check.ts";

export interface FileTestOptions {
  /** Plugins to have besides the command's default ones and the config's. */
  readonly plugins?: readonly Plugin[];
}

/** The commands, with the line on which each starts. A backslash at the end continues one. */
function runLinesOf(text: string): { command: string; line: number }[] {
  const commands: { command: string; line: number }[] = [];
  for (const [i, content] of text.split(/\r?\n/).entries()) {
    const command = /^\s*\/\/\s*RUN:(.*)/.exec(content)?.[1].trim();
    if (command === undefined) continue;
    const last = commands.at(-1);
    if (last?.command.endsWith("\\")) last.command = `${last.command.slice(0, -1)} ${command}`;
    else commands.push({ command, line: i + 1 });
  }
  return commands;
}

function stagesOf(command: string, path: string): string[][] {
  const stages: string[][] = [[]];
  const substitutes: Record<string, string> = { s: path, S: dirname(path), "%": "%" };
  for (const token of parse(command.replaceAll(" 2>&1", " '2>&1'"), (name) => `$${name}`)) {
    const word = typeof token === "string" ? token : "pattern" in token ? token.pattern : undefined;
    if (word !== undefined)
      stages.at(-1)?.push(word.replace(/%([sS%])/g, (_, key: string) => substitutes[key]));
    else if (typeof token !== "string" && "op" in token) {
      if (token.op !== "|")
        throw new Error(`a RUN line can use '|' and '2>&1', but '${token.op}' must be quoted`);
      stages.push([]);
    }
  }
  return stages;
}

function check(args: readonly string[], output: Uint8Array): void {
  const list = { type: "string", multiple: true } as const;
  const { values, positionals } = parseArgs({
    args: args.map((argument) => argument.replace(/^-(?=\w\w)/, "--")),
    options: { "check-prefix": list, "check-prefixes": list, "implicit-check-not": list },
    allowPositionals: true,
  });
  if (positionals.length !== 1) throw new Error("FileCheck needs the file with the checks, such as %s");
  const prefixes = [values["check-prefix"] ?? [], values["check-prefixes"] ?? []]
    .flat()
    .flatMap((it) => it.split(","));
  fileCheck(Buffer.from(output).toString(), readFileSync(positionals[0], "utf8"), {
    name: positionals[0],
    prefixes: prefixes.length > 0 ? prefixes : undefined,
    implicitNots: values["implicit-check-not"],
  });
}

/** Returns what the next stage reads. */
async function runStage(
  words: string[],
  input: Uint8Array,
  { plugins }: FileTestOptions,
): Promise<Uint8Array> {
  const mustFail = words[0] === "not";
  const [program, ...args] = words.slice(Number(mustFail)).filter((word) => word !== "2>&1");
  if (program === "FileCheck" && !mustFail) {
    check(args, input);
    return new Uint8Array();
  }
  if (program !== "irc" && program !== "mlir-opt")
    throw new Error(`a RUN line can run irc, mlir-opt (as irc opt) and FileCheck, not '${words.join(" ")}'`);
  const { code, stdout, stderr } = await runCommand(program === "irc" ? args : ["opt", ...args], {
    input,
    plugins,
  });
  // A crash is never the failure that a test expects.
  if (code !== Number(mustFail)) throw new Error(`'${words.join(" ")}' exited with ${code}\n${stderr}`);
  return words.includes("2>&1") ? Buffer.concat([Buffer.from(stderr), stdout]) : stdout;
}

/** Runs a file's RUN lines in this process, and throws at the first that fails. */
export async function runFileTest(file: string, options: FileTestOptions = {}): Promise<void> {
  const path = resolve(file);
  const commands = runLinesOf(readFileSync(path, "utf8"));
  if (commands.length === 0) throw new Error(`${path} has no '// RUN:' line`);
  for (const { command, line } of commands) {
    try {
      let data: Uint8Array = new Uint8Array();
      for (const words of stagesOf(command, path)) data = await runStage(words, data, options);
    } catch (error) {
      throw new Error(`${path}:${line}: this RUN line failed\n${(error as Error).message}`);
    }
  }
}

/** Declares a test for each `.mlir` file in or below `folder`. `test` is vitest's, or any like it. */
export function testFiles(
  test: (name: string, body: () => Promise<void>) => unknown,
  folder: string,
  options: FileTestOptions = {},
): void {
  const files = globSync("**/*.mlir", { cwd: folder, absolute: true, ignore: "**/Inputs/**" }).sort();
  if (files.length === 0) throw new Error(`there is no .mlir file in ${folder}`);
  for (const file of files) test(relative(folder, file), () => runFileTest(file, options));
}

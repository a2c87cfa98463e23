import {
  assertValid,
  didYouMean,
  type Exporter,
  type Importer,
  type Registry,
  type Translation,
} from "@irc/ir-core";
import type { Command } from "commander";
import { acceptPassFlags, flagNamesOf, splitOperands } from "../arguments.ts";
import { Failure } from "../failure.ts";
import { readInput } from "../input.ts";
import { addBytecodeFlags, chooseEmitter, type EmitFlags } from "../opt/emit.ts";
import { isStdout, writeOutput } from "../output.ts";
import { addPrintFlags } from "../printing.ts";
import { addSessionFlags, Session, type SessionFlags } from "../session.ts";
import { isTerminal, STDOUT } from "../streams.ts";

interface TranslateFlags extends SessionFlags, EmitFlags {
  readonly implicitModule?: boolean;
  readonly list?: boolean;
  readonly debugInfo?: boolean;
}

async function listing(registry: Registry): Promise<string> {
  const names = registry.names("translations").sort();
  const width = Math.max(0, ...names.map(({ length }) => length));
  const line = async (name: string): Promise<string> =>
    `--${name.padEnd(width)}  ${(await registry.load("translations", name))?.summary}\n`;
  return (await Promise.all(names.map(line))).join("");
}

async function choose(given: readonly string[], registry: Registry, command: Command): Promise<Translation> {
  const known = registry.names("translations").map((name) => `--${name}`);
  const stray = given.find((flag) => !known.includes(flag));
  if (stray !== undefined)
    throw new Failure(
      `'${stray}' is neither a translation nor an option${didYouMean(stray, [...known, ...flagNamesOf(command)])}`,
    );
  if (given.length > 1)
    throw new Failure(`there can be only one translation, but '${given[1]}' follows '${given[0]}'`);
  if (given.length === 0)
    throw new Failure(`name a translation; plugins offer ${known.join(", ") || "none"}`);
  return (await registry.load("translations", given[0].slice(2))) as Translation;
}

async function runImporter(
  importer: Importer,
  session: Session,
  file: string,
  flags: TranslateFlags,
): Promise<void> {
  const emit = await chooseEmitter({
    ...flags,
    mlirPrintDebuginfo: flags.mlirPrintDebuginfo ?? flags.debugInfo,
  });
  const { name, bytes } = readInput(file);
  const root = await importer.read(bytes, session.createContext(), { name });
  assertValid(root);
  await writeOutput(flags.output, (sink) => emit(root, sink));
}

async function runExporter(
  exporter: Exporter,
  session: Session,
  file: string,
  flags: TranslateFlags,
): Promise<void> {
  const root = await readInput(file).read(session.createContext(), {
    implicitModule: flags.implicitModule,
    preserveNames: true,
  });
  const content = await exporter.write(root, { debugInfo: flags.debugInfo ?? false });
  if (typeof content !== "string" && isStdout(flags.output) && isTerminal(STDOUT))
    throw new Failure("a binary would garble the terminal; name a file with -o, or use a pipe");
  await writeOutput(flags.output, content);
}

async function translate(operands: string[], flags: TranslateFlags, command: Command): Promise<void> {
  const { files, passFlags: translationFlags } = splitOperands(operands);
  const session = await Session.open(flags);
  if (flags.list) return writeOutput("-", await listing(session.registry));
  const translation = await choose(translationFlags, session.registry, command);
  if (files.length > 1)
    throw new Failure(`there can be only one input, but '${files[1]}' follows '${files[0]}'`);
  return "read" in translation
    ? runImporter(translation, session, files[0], flags)
    : runExporter(translation, session, files[0], flags);
}

export function define(command: Command): void {
  acceptPassFlags(command)
    .usage("--<translation> [options] [file]")
    .argument("[file...]", "the input; '-' or none is standard input")
    .option("-o, --output <file>", "write here, in place of standard output")
    .option("--list", "list the translations, such as --serialize-spirv and --deserialize-spirv")
    .option("--debug-info", "keep source locations in the output")
    .option("--no-implicit-module", "do not wrap the input in a module");
  addSessionFlags(addBytecodeFlags(addPrintFlags(command))).action(translate);
}

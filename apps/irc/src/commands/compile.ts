import { print } from "@irc/asm-parser";
import { DiagnosticError, didYouMean, PluginError, type Registry } from "@irc/ir-core";
import { type Compiled, prepare, type Target, type Triple } from "@irc/target-kernel";
import { type Command, InvalidArgumentError } from "commander";
import { collect, parseCount } from "../arguments.ts";
import { addBatchFlags, type BatchFlags, forEachFile } from "../batch/files.ts";
import { Failure, refusalOf } from "../failure.ts";
import { readInput } from "../input.ts";
import { isStdout, type Output, writeOutput, writeOutputs } from "../output.ts";
import { addSessionFlags, Session, type SessionFlags } from "../session.ts";
import { isTerminal, STDOUT } from "../streams.ts";

interface CompileFlags extends SessionFlags, BatchFlags {
  readonly target?: string;
  readonly reflect?: string;
  readonly kernel?: readonly string[];
  readonly workgroupSize?: Triple;
  readonly sharedBytes?: number;
  readonly printPrepared?: boolean;
}

function parseSize(text: string): Triple {
  if (!/^[1-9]\d*(,[1-9]\d*){0,2}$/.test(text))
    throw new InvalidArgumentError("It must be one to three positive numbers, such as 64 or 8,8.");
  const [x, y = 1, z = 1] = text.split(",").map(Number);
  return [x, y, z];
}

async function findTarget(registry: Registry, name: string | undefined): Promise<Target> {
  const target = name === undefined ? undefined : await registry.load("targets", name);
  if (target) return target;
  const names = registry.names("targets").sort();
  const choices = `; the targets are ${names.join(", ") || "given by plugins, and there are none"}`;
  if (name === undefined) throw new Failure(`--target is needed${choices}`);
  throw new Failure(`there is no target called '${name}'${didYouMean(name, names) || choices}`);
}

async function compile(files: string[], flags: CompileFlags, command: Command): Promise<void> {
  const { output, reflect, outDir } = flags;
  if (outDir !== undefined && reflect !== undefined && !/^\.[\w.]+$/.test(reflect))
    throw new Failure(
      "with --out-dir, --reflect takes an ending to add to each shader's name, such as .json",
    );
  if (reflect !== undefined && (isStdout(reflect) ? isStdout(output) : reflect === output))
    throw new Failure("--reflect needs a file of its own, apart from the shader's");
  const session = await Session.open(flags);
  const target = flags.printPrepared ? undefined : await findTarget(session.registry, flags.target);
  const extension = target ? (target.extension ?? `.${flags.target}`) : ".mlir";
  await forEachFile(command, files, extension, (file, shader) =>
    compileFile(file, session, target, {
      ...flags,
      output: shader,
      reflect: outDir === undefined ? reflect : reflect && shader + reflect,
    }),
  );
}

async function compileFile(
  file: string | undefined,
  session: Session,
  target: Target | undefined,
  flags: CompileFlags,
): Promise<void> {
  const { output, reflect, target: name = "" } = flags;
  const root = await readInput(file).read(session.createContext(), { preserveNames: true });
  const program = prepare(root, {
    kernels: flags.kernel,
    workgroupSize: flags.workgroupSize,
    sharedBytes: flags.sharedBytes,
  });
  if (!target)
    return writeOutput(output, program.kernels.map(({ func }) => `${print(func).trimEnd()}\n`).join(""));
  let compiled: Compiled;
  try {
    compiled = target.emit(program);
  } catch (error) {
    if (error instanceof DiagnosticError || refusalOf(error) !== undefined) throw error;
    throw new PluginError(
      session.registry.providerOf("targets", name) ?? name,
      `compiling for '${name}'`,
      error,
    );
  }
  if (typeof compiled.code !== "string" && isStdout(output) && isTerminal(STDOUT))
    throw new Failure("the shader is binary, so it is not written to a terminal; name a file with -o");
  const outputs: Output[] = [[output, compiled.code]];
  if (reflect !== undefined)
    outputs.push([reflect, `${JSON.stringify(compiled.reflection, undefined, 2)}\n`]);
  await writeOutputs(outputs);
}

export function define(command: Command): void {
  command
    .argument("[file...]", "the input; '-' or none is standard input")
    .option("--target <name>", "what to compile to, such as spirv or wgsl")
    .option("-o, --output <file>", "write the shader to this file, in place of standard output")
    .option("--reflect <file>", "write the entry points, workgroup sizes and bindings there, as JSON")
    .option("--kernel <name>", "compile only this entry point (repeatable)", collect)
    .option("--workgroup-size <x,y,z>", "the size for kernels that do not give their own", parseSize)
    .option(
      "--shared-bytes <n>",
      "the dynamic shared memory of kernels whose launches do not give it",
      parseCount,
    )
    .option("--print-prepared", "print the kernels as a target would be given them, in place of a shader");
  addSessionFlags(addBatchFlags(command)).action(compile);
}

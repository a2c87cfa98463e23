import {
  formatResults,
  type HostValue,
  Interpreter,
  type InterpreterOptions,
  runnerUtilities,
} from "@irc/interpreter";
import type { Operation } from "@irc/ir-core";
import { type Command, InvalidArgumentError, Option } from "commander";
import { collect, parseCount } from "../arguments.ts";
import { Failure } from "../failure.ts";
import { readInput } from "../input.ts";
import { addSessionFlags, Session, type SessionFlags } from "../session.ts";
import { writeStdout } from "../streams.ts";

interface RunFlags extends SessionFlags {
  readonly entry: string;
  readonly arg?: readonly string[];
  readonly maxSteps?: number;
  readonly maxCallDepth?: number;
  readonly indexWidth?: number;
  readonly subgroupSize?: number;
  readonly raceCheck: boolean;
  readonly device: "cpu" | "webgpu";
}

/** Numbers stay text, so that none is rounded before its type is known. */
function parseArgument(text: string): HostValue {
  if (!text.trimStart().startsWith("[")) return text.trim();
  try {
    return JSON.parse(text.replace(/[^[\],\s]+/g, (word) => JSON.stringify(word))) as HostValue;
  } catch {
    throw new Failure(`'${text}' is not a list such as [[1, 2], [3, 4]]`);
  }
}

function parseIndexWidth(text: string): number {
  if (text !== "32" && text !== "64") throw new InvalidArgumentError("It must be 32 or 64.");
  return Number(text);
}

/** The gpu dialect is loaded only for a flag that concerns it. */
async function servicesFor({ subgroupSize, raceCheck }: RunFlags): Promise<InterpreterOptions["services"]> {
  if (subgroupSize === undefined && raceCheck) return [];
  const { cpuDevice, device } = await import("@irc/dialect-gpu/run");
  return [[device, cpuDevice({ subgroupSize, checkRaces: raceCheck })]];
}

async function run(file: string | undefined, flags: RunFlags): Promise<void> {
  const args = (flags.arg ?? []).map(parseArgument);
  const session = await Session.open(flags);
  const isOnGpu = flags.device === "webgpu";
  if (isOnGpu && flags.subgroupSize !== undefined)
    throw new Failure("--subgroup-size is for the CPU; a GPU has its own");
  const module = await readInput(file).read(session.createContext(), { preserveNames: isOnGpu });
  if (!isOnGpu) return interpret(module, args, flags, await servicesFor(flags));
  const { onWebGpu } = await import("../webgpu.ts");
  return onWebGpu(module, (services) => interpret(module, args, flags, services));
}

async function interpret(
  module: Operation,
  args: readonly HostValue[],
  flags: RunFlags,
  services: InterpreterOptions["services"],
): Promise<void> {
  const { maxSteps, maxCallDepth, indexWidth } = flags;
  const interpreter = new Interpreter(module, {
    maxSteps,
    maxCallDepth,
    indexWidth,
    print: writeStdout,
    externals: runnerUtilities(writeStdout),
    services,
  });
  const results = await interpreter.callAsync(flags.entry, ...args);
  writeStdout(
    formatResults(interpreter.entry(flags.entry), results)
      .map((line) => `${line}\n`)
      .join(""),
  );
}

export function define(command: Command): void {
  command
    .argument("[file]", "the input; '-' or none is standard input")
    .option("-e, --entry <function>", "the function to call", "main")
    .option(
      "--arg <value>",
      "its next argument: a number, true, false or a list such as [1, 2] (repeatable)",
      collect,
    )
    .option("--max-steps <count>", "stop with an error after about this many operations", parseCount)
    .option(
      "--max-call-depth <count>",
      "stop with an error past this many nested calls (default: 100000)",
      parseCount,
    )
    .option("--index-width <bits>", "the width of 'index': 32 or 64 (default: 64)", parseIndexWidth)
    .addOption(new Option("--device <name>", "where kernels run").choices(["cpu", "webgpu"]).default("cpu"))
    .option("--subgroup-size <threads>", "the threads in a GPU subgroup (default: 32)", parseCount)
    .option("--no-race-check", "let kernels with data races run on");
  addSessionFlags(command).action(run);
}

// LLVM's tools spell their flags more freely than commander does, so arguments are rewritten first.
import { type Command, InvalidArgumentError, type Option } from "commander";
import { Failure } from "./failure.ts";

const FLAG = /^--?([^-=][^=]*)(?:=(.*))?$/s;
const passTakers = new WeakSet<Command>();

/** Lets a command take passes as flags. They arrive among its operands, in order: see `splitOperands`. */
export function acceptPassFlags(command: Command): Command {
  passTakers.add(command);
  return command.allowUnknownOption();
}

export function splitOperands(operands: readonly string[]): { files: string[]; passFlags: string[] } {
  return {
    files: operands.filter((operand) => !operand.startsWith("--")),
    passFlags: operands.filter((operand) => operand.startsWith("--")),
  };
}

function optionsOf(command: Command): Option[] {
  return [...command.options, ...(command.parent ? optionsOf(command.parent) : [])];
}

export function flagNamesOf(command: Command): string[] {
  return [...optionsOf(command).flatMap(({ long }) => long ?? []), "--help"];
}

function switchedOn(flag: string, value: string): boolean {
  if (/^(true|1|)$/i.test(value)) return true;
  if (/^(false|0)$/i.test(value)) return false;
  throw new Failure(`${flag} takes true, false or no value, not '${value}'`);
}

/**
 * Takes `-flag` for `--flag`, `--o` for `-o`, and `--flag=false` for a switch. An optional value must follow
 * an `=`, so that `--split-input-file a.mlir` names a file.
 */
export function normalizeArguments(command: Command, args: readonly string[]): string[] {
  const options = optionsOf(command);
  const find = (name: string): Option | undefined =>
    options.find(({ long, short }) => long === `--${name}` || short === `-${name}`);
  const takesPasses = passTakers.has(command);
  const result: string[] = [];
  for (let i = 0; i < args.length; i++) {
    const argument = args[i];
    if (argument === "--") {
      if (!takesPasses) return [...result, ...args.slice(i)];
      return [...result, ...args.slice(i + 1).map((file) => (/^-./.test(file) ? `./${file}` : file))];
    }
    const [, name, value] = (FLAG.exec(argument) ?? []) as (string | undefined)[];
    const option = name === undefined ? undefined : find(name);
    const flag = option?.long ?? option?.short ?? `--${name}`;
    if (name === undefined) result.push(argument);
    else if (name === "help" || name === "h") result.push("--help");
    else if (!option) result.push(takesPasses ? argument.replace(/^--?/, "--") : argument);
    else if (option.required)
      result.push(flag, ...(value === undefined ? args.slice(i + 1, ++i + 1) : [value]));
    else if (option.optional)
      result.push(`${flag}=${value ?? (option.presetArg as string | undefined) ?? ""}`);
    else if (value === undefined || switchedOn(flag, value)) result.push(flag);
    else if (find(`no-${name}`)) result.push(`--no-${name}`);
  }
  return result;
}

/** Reads the value of a flag that counts something. */
export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

/** Gathers the values of a flag that may be repeated. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

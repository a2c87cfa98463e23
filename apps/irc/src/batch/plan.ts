import { statSync } from "node:fs";
import { dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { globSync } from "tinyglobby";
import { Failure } from "../failure.ts";
import type { Assignment } from "../invocation.ts";
import { forgetLastStat } from "../streams.ts";
import type { BatchFlags } from "./files.ts";

export function isInside(path: string, folder: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== ".." && !isAbsolute(route);
}

/** A name that exists is taken as it is, whatever characters it has. */
function isGlob(operand: string): boolean {
  const exists = statSync(operand, { throwIfNoEntry: false }) !== undefined;
  forgetLastStat();
  return !exists && picomatch.scan(operand).isGlob;
}

/** Which files the operands stand for, and where the output of each goes. */
export class Plan {
  readonly files: readonly string[];
  readonly globs: readonly string[];
  /** The folders that the globs start from. */
  readonly roots: readonly string[];
  /** Outputs lie in `--out-dir` as inputs lie in this. It follows from the operands, so a new file moves no others. */
  private readonly base: string;
  private readonly extension: string;
  private readonly flags: BatchFlags;

  constructor(operands: readonly string[], extension: string, flags: BatchFlags) {
    if (operands.length === 0 || operands.includes("-"))
      throw new Failure(
        `${flags.watch ? "--watch" : "--out-dir"} needs files, and cannot use standard input`,
      );
    if (flags.outDir !== undefined && flags.output !== undefined)
      throw new Failure("-o names one output, so it cannot go with --out-dir");
    this.globs = operands.filter(isGlob);
    this.files = operands.filter((operand) => !this.globs.includes(operand));
    this.roots = this.globs.map((glob) => resolve(picomatch.scan(glob).base));
    this.extension = extension;
    this.flags = flags;
    const folders = [...this.roots, ...this.files.map((file) => dirname(resolve(file)))];
    let base = folders[0];
    while (base !== dirname(base) && !folders.every((folder) => isInside(folder, base))) base = dirname(base);
    this.base = base;
  }

  /** Whether this is in an output folder that a glob would otherwise search. */
  isOutput(path: string): boolean {
    const { outDir } = this.flags;
    return (
      outDir !== undefined && isInside(path, outDir) && !this.roots.some((root) => isInside(root, outDir))
    );
  }

  /** The inputs as they are now, sorted. */
  assignments(): Assignment[] {
    const matched = this.globs.flatMap((glob) => {
      const ignore = glob.includes("node_modules") ? [] : ["**/node_modules"];
      const files = globSync(glob, { ignore, expandDirectories: false, absolute: isAbsolute(glob) });
      const inputs = files.filter((file) => !this.isOutput(file));
      if (inputs.length === 0 && !this.flags.watch) throw new Failure(`no file matches '${glob}'`);
      return inputs;
    });
    const inputs = new Map([...matched, ...this.files].map((file) => [resolve(file), file]));
    const sources = new Map<string | undefined, string>();
    return [...inputs.values()].sort().map((file) => {
      const output = this.outputOf(file);
      const rival = sources.get(output);
      if (rival !== undefined)
        throw new Failure(`both '${rival}' and '${file}' would be written to '${output}'`);
      const overwritten = output === undefined ? undefined : inputs.get(resolve(output));
      if (overwritten !== undefined && (this.flags.watch || overwritten !== file))
        throw new Failure(`the output of '${file}' would replace the input '${overwritten}'`);
      sources.set(output, file);
      return { file, output };
    });
  }

  private outputOf(file: string): string | undefined {
    const { outDir, output } = this.flags;
    if (outDir === undefined) return output;
    const route = relative(this.base, file);
    return join(outDir, route.slice(0, route.length - extname(route).length) + this.extension);
  }
}

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { root } from "../build/workspace.ts";

const BIN = join(root, "apps/irc/bin/irc.js");
// The package's own command is a Node script, whose start would be counted.
const DENO = process.env.DENO ?? join(root, "node_modules/deno/deno");

/** The command that starts irc in each runtime. */
export const RUNTIMES: ReadonlyMap<string, readonly string[]> = new Map([
  ["node", process.env.IRC?.split(" ") ?? [process.execPath, BIN]],
  ["deno", [DENO, "run", "-A", BIN]],
]);
export const MLIR_OPT = process.env.MLIR_OPT ?? "mlir-opt-22";

export interface Cost {
  readonly seconds: number;
  /** These two need GNU time, and are NaN without it. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

/** Such as "node 20.19.0" or "deno 2.9.6". */
export function versionOf(tool: string): string {
  const { stdout, error } = spawnSync(tool, ["--version"], { encoding: "utf8" });
  if (error) throw new Error(`${tool} cannot be started: ${error.message}`);
  return `${basename(tool)} ${/\d+\.\d+\.\d+/.exec(stdout)?.[0]}`;
}

export const isInstalled = (tool: string): boolean => spawnSync(tool, ["--version"]).status === 0;
const hasGnuTime = isInstalled("time");

/** Runs a command to its end. One that fails has no cost worth comparing, so that throws. */
export function costOf(command: readonly string[], scratch: string): Cost {
  const usage = join(scratch, "usage");
  const [tool, ...args] = hasGnuTime ? ["time", "-f", "%U %S %M", "-o", usage, ...command] : command;
  const start = performance.now();
  const { status, stderr, error } = spawnSync(tool, args, {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${error?.message ?? stderr.slice(0, 300)}`);
  const [user, system, kilobytes] = hasGnuTime ? readFileSync(usage, "utf8").split(" ").map(Number) : [];
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024 };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

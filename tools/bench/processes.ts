import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../build/workspace.ts";

export const IRC = process.env.IRC?.split(" ") ?? [process.execPath, join(root, "apps/irc/bin/irc.js")];
export const MLIR_OPT = process.env.MLIR_OPT ?? "mlir-opt-22";

export interface Cost {
  readonly seconds: number;
  /** These two need GNU time, and are NaN without it. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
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

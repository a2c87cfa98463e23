// node worker.js SHAPE SIZE STEPS SECONDS: times parsing, verifying and the steps that match the pattern STEPS.
// It writes a line of JSON for each.
import { runInNewContext } from "node:vm";
import { parse } from "../../../packages/asm-parser/src/index.ts";
import type { Operation } from "../../../packages/ir-core/src/index.ts";
import { shapes } from "./shapes.ts";
import { context, steps } from "./steps.ts";

export interface Timing {
  readonly step: string;
  /** Of CPU time, in all threads. */
  readonly seconds: number;
  readonly failure?: string;
}

const [shape, size, pattern, limit] = process.argv.slice(2);
const text = shapes[shape](Number(size));
let module: Operation | undefined;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function time(step: string, work: () => unknown): Timing {
  const start = cpuSeconds();
  try {
    // Only a script can be stopped from within its own process.
    if (runInNewContext("work()", { work }, { timeout: Number(limit) * 1000 }) === true) module = undefined;
    return { step, seconds: cpuSeconds() - start };
  } catch (error) {
    module = undefined;
    return { step, seconds: cpuSeconds() - start, failure: String(error).split("\n")[0].slice(0, 160) };
  }
}

for (const [name, prepare] of steps) {
  if (name !== "parse" && name !== "verify" && !new RegExp(pattern).test(name)) continue;
  // A conversion cast cannot be run.
  if (name === "run" && shape === "chain-of-conversions") continue;
  const attempt = (): Timing => time(name, prepare((module ??= parse(text, context)), text));
  let timing = attempt();
  // The limit is on the clock, so a busy machine can reach it with little work done.
  if (timing.failure?.includes("timed out") && timing.seconds < Number(limit) / 3) timing = attempt();
  console.log(JSON.stringify(timing));
}

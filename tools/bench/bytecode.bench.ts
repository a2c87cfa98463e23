import { execFileSync } from "node:child_process";
import type { Benchmark } from "./benchmark.ts";
import { MLIR_OPT } from "./processes.ts";
import { kernels, weights } from "./workloads.ts";

const EMIT = ["--emit-bytecode"];

/** Both tools read the file as mlir-opt wrote it. */
const asBytecode = (text: string | Uint8Array): Uint8Array =>
  execFileSync(MLIR_OPT, EMIT, { input: text, maxBuffer: Infinity });

export default [
  { name: "bytecode", input: (scale) => asBytecode(kernels(2500 * scale)), flags: EMIT },
  { name: "bytecode-from-text", input: (scale) => kernels(2500 * scale), flags: EMIT },
  { name: "bytecode-to-text", input: (scale) => asBytecode(kernels(2500 * scale)), flags: [] },
  { name: "bytecode-weights", input: (scale) => asBytecode(weights(32 * scale)), flags: EMIT },
] satisfies Benchmark[];

import type { Benchmark } from "./benchmark.ts";
import { blocks, callChain, chain, fanOut, kernels, weights } from "./workloads.ts";

const TIDY = ["--canonicalize", "--cse"];

export default [
  { name: "start-up", input: () => kernels(2), flags: TIDY },
  { name: "text", input: (scale) => kernels(2500 * scale), flags: [] },
  { name: "text-generic", input: (scale) => kernels(2500 * scale), flags: ["--mlir-print-op-generic"] },
  { name: "weights", input: (scale) => weights(32 * scale), flags: [] },
  { name: "canonicalize", input: (scale) => kernels(2500 * scale), flags: TIDY },
  { name: "canonicalize-chain", input: (scale) => chain(25_000 * scale), flags: TIDY },
  { name: "shape-blocks", input: (scale) => blocks(10_000 * scale), flags: TIDY },
  { name: "shape-uses", input: (scale) => fanOut(100_000 * scale), flags: TIDY },
  { name: "shape-calls", input: (scale) => callChain(10_000 * scale), flags: ["--symbol-dce"] },
] satisfies Benchmark[];

import type { Benchmark } from "./benchmark.ts";
import { blocks, callChain, kernels } from "./workloads.ts";

const PROPAGATE = ["--sccp", "--int-range-optimizations"];

export default [
  { name: "dataflow", input: (scale) => kernels(2500 * scale), flags: PROPAGATE },
  { name: "dataflow-blocks", input: (scale) => blocks(2000 * scale), flags: PROPAGATE },
  { name: "dataflow-calls", input: (scale) => callChain(2000 * scale), flags: PROPAGATE },
] satisfies Benchmark[];

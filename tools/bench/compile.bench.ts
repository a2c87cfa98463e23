// Measures a warm compile of a tiled matrix product, from text to a SPIR-V binary.
import type * as Parser from "../../packages/asm-parser/src/index.ts";
import type * as Core from "../../packages/ir-core/src/index.ts";
import type * as Kernels from "../../packages/target-kernel/src/index.ts";
import type { Benchmark, Settings } from "./benchmark.ts";
import { median } from "./processes.ts";

// The bundles are what users run, and tsx slows the sources down.
const bundled = async <T>(name: string, entry: string = "index"): Promise<T> =>
  (await import(new URL(`../../packages/${name}/dist/${entry}.js`, import.meta.url).href)) as T;

const PLUGINS = ["dialect-arith", "dialect-gpu", "dialect-memref", "dialect-scf", "target-spirv"];
const COMPILES = 40;

const [MATRIX, TILE] = ["memref<256x256xf32>", "memref<16x16xf32, #gpu.address_space<workgroup>>"];
const product = `gpu.module @bench {
  gpu.func @product(%left: ${MATRIX}, %right: ${MATRIX}, %result: ${MATRIX}) workgroup(%rows: ${TILE}, %columns: ${TILE})
      kernel attributes {known_block_size = array<i32: 16, 16, 1>} {
    ${[0, 1, 16, 256].map((n) => `%n${n} = arith.constant ${n} : index`).join("\n")}
    %nothing = arith.constant 0.0 : f32
    %u = gpu.thread_id y
    %v = gpu.thread_id x
    %i = gpu.global_id y
    %j = gpu.global_id x
    %dot = scf.for %start = %n0 to %n256 step %n16 iter_args(%before = %nothing) -> f32 {
      %across = arith.addi %start, %v : index
      %p = memref.load %left[%i, %across] : ${MATRIX}
      memref.store %p, %rows[%u, %v] : ${TILE}
      %down = arith.addi %start, %u : index
      %q = memref.load %right[%down, %j] : ${MATRIX}
      memref.store %q, %columns[%u, %v] : ${TILE}
      gpu.barrier
      %after = scf.for %k = %n0 to %n16 step %n1 iter_args(%sum = %before) -> f32 {
        %x = memref.load %rows[%u, %k] : ${TILE}
        %y = memref.load %columns[%k, %v] : ${TILE}
        %more = math.fma %x, %y, %sum : f32
        scf.yield %more : f32
      }
      gpu.barrier
      scf.yield %after : f32
    }
    memref.store %dot, %result[%i, %j] : ${MATRIX}
    gpu.return
  }
}`;

async function measure({ runs }: Settings): Promise<string[]> {
  const { Context } = await bundled<typeof Core>("ir-core");
  const { parse } = await bundled<typeof Parser>("asm-parser");
  const { compile } = await bundled<typeof Kernels>("target-kernel");
  const plugins = await Promise.all(
    PLUGINS.map(async (name) => (await bundled<{ default: Core.Plugin }>(name, "plugin")).default),
  );
  const context = new Context({ plugins });
  await context.loadDialects();
  const target = (await context.registry.load("targets", "spirv")) as Kernels.Target;
  const timeOnce = (): number => {
    const start = performance.now();
    compile(parse(product, context, { preserveNames: true }), target);
    return performance.now() - start;
  };
  Array.from({ length: COMPILES }, timeOnce);
  const times = Array.from({ length: COMPILES * runs }, timeOnce);
  return [
    `${median(times).toFixed(2)} ms, the median of ${times.length} compiles after ${COMPILES} that warm up`,
  ];
}

export default [{ name: "compile-spirv", measure }] satisfies Benchmark[];

export { affineDialect } from "./dialect.ts";

export { Apply, Max, Min } from "./ops/apply.ts";
export { DmaStart, DmaWait } from "./ops/dma.ts";
export { buildFor, For } from "./ops/for.ts";
export { If } from "./ops/if.ts";
export { Load, Prefetch, Store, VectorLoad, VectorStore } from "./ops/memory.ts";
export { type Basis, basisOf, DelinearizeIndex, LinearizeIndex } from "./ops/mixed-radix.ts";
export { Parallel } from "./ops/parallel.ts";
export { Yield } from "./ops/yield.ts";

export {
  type Access,
  AffineLoop,
  type Application,
  AppliesMaps,
  type LoopBounds,
  tripCount,
} from "./application.ts";
export { AffineScope } from "./scope.ts";

import { arithDialect, materializeConstant } from "@irc/dialect-arith";
import { defineDialect, type Dialect, Inlining } from "@irc/ir-core";
import { Canonicalization } from "@irc/rewrite";
import { Copy, Load, Prefetch, Store } from "./ops/access.ts";
import { Alloc, Alloca, AllocaScope, AllocaScopeReturn, Dealloc, Realloc } from "./ops/allocation.ts";
import { AtomicRMW, AtomicYield, GenericAtomicRMW } from "./ops/atomics.ts";
import { AssumeAlignment, DistinctObjects, MemorySpaceCast, MemRefCast } from "./ops/casts.ts";
import { DmaStart, DmaWait } from "./ops/dma.ts";
import { GetGlobal, Global } from "./ops/globals.ts";
import { Dim, ExtractAlignedPointerAsIndex, ExtractStridedMetadata, Rank } from "./ops/queries.ts";
import { CollapseShape, ExpandShape, Reshape, Transpose, View } from "./ops/reshapes.ts";
import { ReinterpretCast, SubView } from "./ops/slices.ts";
import { allocationPatterns } from "./patterns/allocation.ts";
import { reshapePatterns } from "./patterns/reshapes.ts";
import { slicePatterns } from "./patterns/slices.ts";
import { memrefRanges } from "./ranges.ts";
import { memrefSemantics } from "./semantics.ts";

export const memrefDialect: Dialect = defineDialect("memref", {
  summary: "Buffers: their allocation, views of them, and access to their elements.",
  dependencies: [arithDialect],
  operations: [
    Alloc,
    Alloca,
    AllocaScope,
    AllocaScopeReturn,
    AssumeAlignment,
    AtomicRMW,
    AtomicYield,
    CollapseShape,
    Copy,
    Dealloc,
    Dim,
    DistinctObjects,
    DmaStart,
    DmaWait,
    ExpandShape,
    ExtractAlignedPointerAsIndex,
    ExtractStridedMetadata,
    GenericAtomicRMW,
    GetGlobal,
    Global,
    Load,
    MemorySpaceCast,
    MemRefCast,
    Prefetch,
    Rank,
    Realloc,
    ReinterpretCast,
    Reshape,
    Store,
    SubView,
    Transpose,
    View,
  ],
  attachments: [...memrefRanges, ...memrefSemantics],
  interfaces: [
    Inlining.implement({}),
    Canonicalization.implement({
      patterns: () => [...allocationPatterns, ...slicePatterns, ...reshapePatterns],
    }),
  ],
  materializeConstant,
});

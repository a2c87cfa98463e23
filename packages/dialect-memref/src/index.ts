export { memrefDialect } from "./dialect.ts";

export { Copy, Load, Prefetch, Store } from "./ops/access.ts";
export { Alloc, Alloca, AllocaScope, AllocaScopeReturn, Dealloc, Realloc } from "./ops/allocation.ts";
export { AtomicRMW, AtomicYield, GenericAtomicRMW } from "./ops/atomics.ts";
export {
  AssumeAlignment,
  DistinctObjects,
  foldMemRefCasts,
  MemorySpaceCast,
  MemRefCast,
} from "./ops/casts.ts";
export { DmaStart, DmaWait } from "./ops/dma.ts";
export { GetGlobal, Global } from "./ops/globals.ts";
export { Dim, ExtractAlignedPointerAsIndex, ExtractStridedMetadata, Rank, sizeOf } from "./ops/queries.ts";
export { CollapseShape, ExpandShape, Reshape, Transpose, transposedType, View } from "./ops/reshapes.ts";
export {
  keptDimensions,
  ReinterpretCast,
  sliceOf,
  type StoredSlice,
  storedSlice,
  SubView,
} from "./ops/slices.ts";

export { collapsedType, expandedType, type Reassociation } from "./layout/reassociation.ts";
export { type Slice, sliceType } from "./layout/slices.ts";

// For the semantics of other dialects
export {
  allocateMemRef,
  copyMemRef,
  type ElementSlots,
  emitLoad,
  emitStore,
  emitTransfer,
} from "./semantics.ts";

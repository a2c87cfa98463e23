// Arithmetic on sizes, strides and offsets, any of which may be `DYNAMIC`.
import { DYNAMIC, type Int, MemRefType, StridedLayoutAttr, type Strides } from "@irc/ir-core";

/** A result too large to be exact is unknown. Adding zero turns -0 into 0. */
const exactly = (value: number): number => (Number.isSafeInteger(value) ? value + 0 : DYNAMIC);

export function times(a: number, b: number): number {
  if (a === 0 || b === 0) return 0;
  return a === DYNAMIC || b === DYNAMIC ? DYNAMIC : exactly(a * b);
}

export function plus(a: number, b: number): number {
  return a === DYNAMIC || b === DYNAMIC ? DYNAMIC : exactly(a + b);
}

export function mayBeEqual(a: number, b: number): boolean {
  return a === b || a === DYNAMIC || b === DYNAMIC;
}

export function dynamicCount(items: readonly number[]): number {
  return items.reduce((count, item) => count + Number(item === DYNAMIC), 0);
}

/** The elements and memory space of `like`, in another shape. Without `strides` it is dense. */
export function viewType(like: MemRefType, shape: readonly Int[], strides?: Strides): MemRefType {
  const layout = strides && StridedLayoutAttr.get(strides.strides, strides.offset);
  return MemRefType.get(shape, like.elementType, { layout, memorySpace: like.memorySpace });
}

/** As in MLIR, `strided<[1]>` counts too, since its map is `(i) -> (i)`. */
export function hasIdentityLayout({ layout }: MemRefType): boolean {
  return !layout || layout === StridedLayoutAttr.get([1]);
}

/** The strides of a type that a constraint or a verifier has shown to have them. */
export function stridesOf(type: MemRefType): Strides {
  return type.strided as Strides;
}

/** All that a type says of a buffer's geometry: its offset, sizes and strides, in that order. */
export function metadataOf(type: MemRefType): number[] | undefined {
  const { strided } = type;
  return strided && [strided.offset, ...type.shape, ...strided.strides];
}

/** Whether the type leaves nothing of its geometry to run time. */
export function isFullyStatic(type: MemRefType): boolean {
  return metadataOf(type)?.includes(DYNAMIC) === false;
}

/** For messages: `?` if it is dynamic. */
export function spelled(value: number): string {
  return value === DYNAMIC ? "?" : String(value);
}

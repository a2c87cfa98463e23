// The constants of MLIR's bytecode format.

export const MAGIC: readonly number[] = [0x4d, 0x4c, 0xef, 0x52];

/** The newest version of the format, which is written unless another is asked for. */
export const BYTECODE_VERSION: number = 6;

/** The version that brought each feature. */
export const Since = {
  dialectVersions: 1,
  regionSections: 2,
  useListOrders: 3,
  optionalArgumentLocations: 4,
  operationNameCount: 4,
  properties: 5,
  nativeSegmentSizes: 6,
} as const;

export const Section = {
  strings: 0,
  dialects: 1,
  elements: 2,
  elementOffsets: 3,
  ir: 4,
  resources: 5,
  resourceOffsets: 6,
  dialectVersion: 7,
  properties: 8,
} as const;

/** By section id. */
export const SECTION_NAMES: readonly string[] = [
  "strings",
  "dialects",
  "attributes and types",
  "attribute and type offsets",
  "IR",
  "resources",
  "resource offsets",
  "dialect version",
  "properties",
];

/** Set in a section's id when an alignment follows its length. */
export const IS_ALIGNED = 0x80;
export const PADDING = 0xcb;

// The bits that say which parts an operation has.
export const HAS_ATTRIBUTES = 1;
export const HAS_RESULTS = 2;
export const HAS_OPERANDS = 4;
export const HAS_SUCCESSORS = 8;
export const HAS_REGIONS = 16;
export const HAS_USE_ORDERS = 32;
export const HAS_PROPERTIES = 64;

/** By the byte that stands for each. */
export const RESOURCE_KINDS = ["blob", "boolean", "string"] as const;
export type ResourceKind = (typeof RESOURCE_KINDS)[number];

/** The code of the builtin attribute `"file":line:column`. */
export const FILE_POINT = 11;

/**
 * Text in a file has no way to point into its table of attributes. So that a distinct attribute
 * keeps its identity there, we number it this much above its index, where MLIR counts from 0.
 */
export const DISTINCT_BASE: number = 2 ** 40;

/** Data of this many bytes or more is never copied, in or out. */
export const LARGE_BLOB = 4096;

export function isBytecode(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, i) => bytes[i] === byte);
}

export const paddingAt = (offset: number, alignment: number): number =>
  (alignment - (offset % alignment)) % alignment;

export const isAlignment = (value: number): boolean =>
  value >= 1 && value <= 2 ** 31 && (value & (value - 1)) === 0;

/** `key`, or the first of `key_1`, `key_2` and so on that is free. `taken` holds the next suffix to try for each. */
export function claimKey(key: string, taken: Map<string, number>): string {
  let [fresh, suffix] = [key, taken.get(key) ?? 1];
  while (taken.has(fresh)) fresh = `${key}_${suffix++}`;
  taken.set(fresh, 1).set(key, suffix);
  return fresh;
}

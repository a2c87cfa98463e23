// A file names the parts of an attribute by index, and text spells them out. So a few bytes can stand for one of any depth or size.
import { DenseAttr, type Element, FusedLocation, Location, cached } from "@irc/ir-core";

const FREE_BYTES = 2 ** 24;
const BYTES_PER_BYTE = 64;
/** What a place in a fused location's list counts as. */
const BYTES_PER_PART = 8;

/** How many levels `element` adds to those of its deepest part. */
function ownLevels(element: Element): number {
  // Inlining makes long chains of call sites, which text holds as aliases and which are walked without recursion.
  if (element instanceof Location) return element instanceof FusedLocation && element.metadata ? 1 : 0;
  return element instanceof DenseAttr && !element.isSplat ? 1 + element.type.rank : 1;
}

/** How deep and how long each entry of a file's table would be as text. */
export class Extents {
  /** The greatest depth, and the sum of the sizes, of what has been used since the last `start`. */
  depth = 0;
  size = 0;
  /** The greatest size that is in proportion to the file. */
  readonly allowance: number;
  private readonly depths: Uint16Array;
  private readonly sizes: Float64Array;
  private readonly textDepths = new Map<Element, number>();
  /** Fusions are flattened, so a chain of them grows as its square. */
  private fusedBytes = 0;

  constructor(entryCount: number, fileSize: number) {
    this.depths = new Uint16Array(entryCount);
    this.sizes = new Float64Array(entryCount);
    this.allowance = FREE_BYTES + BYTES_PER_BYTE * fileSize;
  }

  get isTooLarge(): boolean {
    return this.size > this.allowance || this.fusedBytes > this.allowance;
  }

  start(size: number): void {
    this.depth = 0;
    this.size = size;
  }

  use(entry: number): void {
    if (this.depths[entry] > this.depth) this.depth = this.depths[entry];
    this.size += this.sizes[entry];
  }

  /** Records what has been used since `start` as the extent of `entry`. */
  finish(entry: number, element: Element, wasText: boolean): void {
    this.depth = wasText ? this.depthOf(element) : this.depth + ownLevels(element);
    this.depths[entry] = this.depth;
    // Text names a location by its alias.
    if (!(element instanceof Location)) this.sizes[entry] = this.size;
    else if (element instanceof FusedLocation) this.fusedBytes += element.locations.length * BYTES_PER_PART;
  }

  private depthOf(element: Element): number {
    return cached(this.textDepths, element, () => {
      let deepest = 0;
      element.mapChildren((part) => ((deepest = Math.max(deepest, this.depthOf(part))), part));
      return deepest + ownLevels(element);
    });
  }
}

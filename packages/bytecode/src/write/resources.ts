import { cached, type FileResources, IRError, type ResourceHandle, type ResourceValue } from "@irc/ir-core";
import { claimKey, isAlignment, RESOURCE_KINDS, Section } from "../format.ts";
import { Encoder } from "./encoder.ts";
import { Numbering } from "./tables.ts";

/** Padding is written out, so an alignment is also a size. */
const LARGEST_ALIGNMENT = 2 ** 24;

type Entry = readonly [key: string, value: ResourceValue | undefined];

/** Collects the resources that attributes point at, and writes them with those that travel beside the IR. */
export class ResourceWriter {
  private readonly handles = new Numbering<ResourceHandle>();
  private readonly keys: string[] = [];
  private readonly takenKeys = new Map<string, number>();
  /** Handles with no data are told apart by their keys alone, as in text. */
  private readonly emptyHandles = new Map<string, ResourceHandle>();

  indexOf(handle: ResourceHandle): number {
    const index = this.handles.indexOf(
      handle.blob ? handle : cached(this.emptyHandles, handle.key, () => handle),
    );
    this.keys[index] ??= claimKey(handle.key, this.takenKeys);
    return index;
  }

  /** The key that it has in this file. */
  keyOf(handle: ResourceHandle): string {
    return this.keys[this.indexOf(handle)];
  }

  /** Encodes the two sections, and returns what adds them to a file. */
  encode(
    { dialect, external }: FileResources,
    strings: Numbering<string>,
    dialects: Numbering<string>,
    elidesData: boolean,
  ): (file: Encoder) => void {
    const [offsets, data] = [new Encoder(), new Encoder()];
    let alignment = 1;
    const writeValue = (key: string, value: ResourceValue): void => {
      if (typeof value === "string") return void data.unsigned(strings.indexOf(value));
      if (typeof value === "boolean") return void data.byte(value ? 1 : 0);
      if (!isAlignment(value.alignment) || value.alignment > LARGEST_ALIGNMENT)
        throw new IRError(
          `the alignment of the resource '${key}' must be a power of two up to ${LARGEST_ALIGNMENT}`,
        );
      alignment = Math.max(alignment, value.alignment);
      data.unsigned(value.alignment).unsigned(value.bytes.length).align(value.alignment).bytes(value.bytes);
    };
    const writeGroup = (owner: number, entries: readonly Entry[]): void => {
      offsets.unsigned(owner).unsigned(entries.length);
      for (const [key, value] of entries) {
        const start = data.size;
        if (value !== undefined) writeValue(key, value);
        const kind = typeof value === "string" ? "string" : typeof value === "boolean" ? "boolean" : "blob";
        offsets
          .unsigned(strings.indexOf(key))
          .unsigned(data.size - start)
          .byte(RESOURCE_KINDS.indexOf(kind));
      }
    };

    offsets.unsigned(external.size);
    for (const [owner, entries] of external) writeGroup(strings.indexOf(owner), [...entries]);
    // These come first among the dialects' resources, so that their indices hold.
    const builtin = this.handles.items.map(({ blob }, i): Entry => [
      this.keys[i],
      elidesData ? undefined : blob,
    ]);
    if (builtin.length > 0) writeGroup(dialects.indexOf("builtin"), builtin);
    for (const [owner, entries] of dialect) writeGroup(dialects.indexOf(owner), [...entries]);
    return (file) =>
      file.section(Section.resourceOffsets, offsets).section(Section.resources, data, alignment);
  }
}

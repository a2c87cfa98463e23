import type { Operation } from "../ir/operation.ts";
import { cached } from "../support/intern.ts";

export interface ResourceBlob {
  readonly bytes: Uint8Array;
  /** A power of two. */
  readonly alignment: number;
}

/** Names data outside the IR. Handles are distinct even when their keys clash; writers rename them. */
export class ResourceHandle {
  readonly key: string;
  /** Undefined until the data is read, and for good if the file has none. */
  blob: ResourceBlob | undefined;

  constructor(key: string, blob?: ResourceBlob) {
    this.key = key;
    this.blob = blob;
  }
}

export type ResourceValue = boolean | string | ResourceBlob;

/** Entries by owner, then by key, in the order of the file. */
export type ResourceGroups = Map<string, Map<string, ResourceValue>>;

/** What a file carries beside its IR, apart from the blobs that `dense_resource` attributes hold. */
export interface FileResources {
  /** Owned by dialects other than builtin. */
  readonly dialect: ResourceGroups;
  /** Owned by tools. */
  readonly external: ResourceGroups;
}

const resourcesByRoot = new WeakMap<Operation, FileResources>();

/** The resources that were read with `root` and will be written with it. They may be edited. */
export function fileResources(root: Operation): FileResources {
  return cached(resourcesByRoot, root, (): FileResources => ({ dialect: new Map(), external: new Map() }));
}

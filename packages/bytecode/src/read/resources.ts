import { cached, type FileResources, ResourceHandle, type ResourceValue } from "@irc/ir-core";
import { claimKey } from "../format.ts";
import type { Container, ResourceEntry } from "./container.ts";

/** Undefined for a resource that is only named. A blob is a view into the file. */
export function resourceValue(file: Container, entry: ResourceEntry): ResourceValue | undefined {
  const data = file.cursor(entry);
  if (data.remaining === 0) return undefined;
  let value: ResourceValue;
  if (entry.kind === "blob") {
    const [alignment, size] = [data.unsigned(), data.unsigned()];
    data.align(alignment);
    value = { alignment, bytes: data.view(data.skip(size)) };
  } else value = entry.kind === "string" ? file.string(data) : data.byte() !== 0;
  data.expectEnd(`the resource '${entry.key}'`);
  return value;
}

/** The resources that attributes can point at, and those that travel beside the IR. */
export class Resources {
  readonly handles: ResourceHandle[] = [];
  readonly beside: FileResources = { dialect: new Map(), external: new Map() };

  constructor(file: Container) {
    const keysOfGroup = new Map<object, Map<string, number>>();
    for (const entry of file.resources) {
      const { isExternal, owner, key } = entry;
      const value = resourceValue(file, entry);
      if (!isExternal)
        this.handles.push(new ResourceHandle(key, typeof value === "object" ? value : undefined));
      if (value === undefined) continue;
      if (!isExternal && owner === "builtin") {
        if (typeof value !== "object") file.cursor(entry).fail(`the builtin resource '${key}' is not a blob`);
        continue;
      }
      const groups = isExternal ? this.beside.external : this.beside.dialect;
      const group = cached(groups, owner, () => new Map<string, ResourceValue>());
      const taken = cached(keysOfGroup, group, () => new Map<string, number>());
      group.set(claimKey(key, taken), value);
    }
  }
}

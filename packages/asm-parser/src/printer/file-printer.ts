import {
  AsmPrinter,
  ByteWriter,
  cached,
  type Element,
  type FileResources,
  Location,
  type ResourceBlob,
  type ResourceHandle,
  type ResourceValue,
} from "@irc/ir-core";
import { type Alias, AliasTable, type Fragment, type Hole } from "./aliases.ts";

/** Receives printed text. A chunk is good only until the call returns. */
export type Sink = (chunk: Uint8Array) => void;

const CHUNK_SIZE = 1 << 16;
const FIRST_PAGE_SIZE = 1 << 10;
const PAGE_SIZE = 1 << 20;

/**
 * Prints a file in one pass. Aliases head a file but are known only at its end, so their uses are
 * left as holes to be filled on the way out. Long data is a hole too, and so is never held as text.
 */
export class FilePrinter extends AsmPrinter {
  /** Undefined when everything is written in place. */
  private readonly aliases: AliasTable | undefined;
  /** What was printed before the text in `out`. */
  private readonly pages: Fragment[] = [];
  private holes: Hole[] = [];
  /** Whether an element that is printed now earns a definition in the file. */
  private isCollecting = true;
  /** The greatest alias depth among the elements printed so far inside the current one. */
  private childDepth = 0;
  private readonly resourceKeys = new Map<ResourceHandle, string>();
  private readonly usedKeys = new Map<string, ResourceHandle>();
  private readonly serialNumbers = new Map<Element, number>();

  constructor(useAliases: boolean, elementsLimit: number | undefined) {
    super(elementsLimit);
    this.out = new ByteWriter(FIRST_PAGE_SIZE);
    this.aliases = useAliases ? new AliasTable() : undefined;
  }

  override element(element: Element, inline: () => void, stem: string | undefined = element.alias): this {
    if (stem !== undefined) this.contextualCount++;
    if (stem === undefined || !this.aliases) {
      this.expansion.enter(element, stem !== undefined, this.out.length);
      this.childDepth = Math.max(this.childDepth, this.depthOf(inline, false));
      this.expansion.leave(stem !== undefined);
      return this;
    }
    const alias = this.aliasFor(this.aliases, element, stem);
    this.childDepth = Math.max(this.childDepth, alias.depth);
    this.holes.push({
      kind: "alias",
      offset: this.out.length,
      alias,
      inline: this.isCollecting ? undefined : inline,
    });
    if (this.isCollecting) this.aliases.want(alias, false);
    return this;
  }

  override serial(element: Element): this {
    this.contextualCount++;
    this.holes.push({ kind: "serial", offset: this.out.length, element });
    return this;
  }

  override hex(bytes: Uint8Array): this {
    this.contextualCount++;
    this.holes.push({ kind: "hex", offset: this.out.length, bytes });
    return this;
  }

  override resource(handle: ResourceHandle): this {
    const key = cached(this.resourceKeys, handle, () => {
      // Handles with no data, such as those of elided constants, can share a key.
      const isTaken = (key: string): boolean =>
        this.usedKeys.has(key) && (this.usedKeys.get(key)?.blob ?? handle.blob) !== undefined;
      let fresh = handle.key;
      for (let suffix = 1; isTaken(fresh); suffix++) fresh = `${handle.key}_${suffix}`;
      this.usedKeys.set(fresh, handle);
      return fresh;
    });
    return super.resource({ key });
  }

  /** Reserves an alias for an operation's location, which may be defined at the end of the file. */
  protected wantLocation(location: Location, mayDefer: boolean): void {
    this.aliases?.want(this.aliasFor(this.aliases, location, location.alias ?? "loc"), mayDefer);
  }

  /** Prints elements that use aliases but do not earn them. Returns whether any could have one. */
  protected withoutCollecting(print: () => void): boolean {
    const [{ isCollecting }, count] = [this, this.holes.length];
    this.isCollecting = false;
    print();
    this.isCollecting = isCollecting;
    return this.holes.length > count;
  }

  /** `withoutCollecting`, for a place where a reader needs each alias to be defined already. */
  protected borrowing(print: () => void): boolean {
    const first = this.holes.length;
    if (!this.withoutCollecting(print)) return false;
    for (const hole of this.holes.slice(first)) if (hole.kind === "alias") this.aliases?.borrow(hole.alias);
    return true;
  }

  /** Call it between operations. A large file is then never copied to grow, and is not bound by the size of one buffer. */
  protected turnPageIfFull(): void {
    if (this.out.length > PAGE_SIZE) this.turnPage(PAGE_SIZE + CHUNK_SIZE);
  }

  private turnPage(capacity?: number): void {
    this.pages.push({ bytes: this.out.view(), holes: this.holes });
    this.out = new ByteWriter(capacity);
    this.holes = [];
  }

  /** Runs `print`, and takes back what it wrote. */
  protected capture(print: () => void): Fragment {
    const [start, firstHole] = [this.out.length, this.holes.length];
    print();
    const bytes = this.out.view(start).slice();
    this.out.length = start;
    return {
      bytes,
      holes: this.holes.splice(firstHole).map((hole) => ({ ...hole, offset: hole.offset - start })),
    };
  }

  /** Sends out the aliases, all that has been printed, the deferred aliases, and the resources if any are given. */
  finish(sink: Sink, resources: FileResources | undefined): void {
    this.turnPage();
    this.isCollecting = false;
    const stream = new ByteWriter();
    const aliases = this.aliases?.finish() ?? [];
    const define = (isDeferred: boolean): void => {
      for (const alias of aliases) {
        if (alias.isDeferred !== isDeferred) continue;
        stream.text(`${alias.name} = `);
        this.emit(alias.definition, stream, sink);
        stream.text("\n");
      }
    };
    define(false);
    for (const page of this.pages) this.emit(page, stream, sink);
    define(true);
    if (resources)
      this.emit(
        this.capture(() => this.printResources(resources)),
        stream,
        sink,
      );
    sink(stream.view());
  }

  private depthOf(print: () => void, hasAlias: boolean): number {
    const outer = this.childDepth;
    this.childDepth = 0;
    print();
    const inner = this.childDepth;
    this.childDepth = outer;
    return inner > 0 || hasAlias ? inner + 1 : 0;
  }

  private aliasFor(table: AliasTable, element: Element, stem: string): Alias {
    const known = table.byElement.get(element);
    if (known) return known;
    if (element instanceof Location) this.prepareInnerLocations(table, element);
    let depth = 0;
    const definition = this.capture(() =>
      this.withoutCollecting(() => (depth = this.depthOf(() => element.print(this), true))),
    );
    let size = definition.bytes.length;
    for (const hole of definition.holes) if (hole.kind === "alias") size += hole.alias.size;
    const alias: Alias = { element, stem, definition, depth, size, isDeferred: undefined, name: undefined };
    table.byElement.set(element, alias);
    return alias;
  }

  /** Makes the aliases inside a location from the leaves up, since a chain of call sites can outgrow the stack. */
  private prepareInnerLocations(table: AliasTable, root: Location): void {
    const pending = [...root.children];
    while (pending.length > 0) {
      const location = pending[pending.length - 1];
      const unmade = table.byElement.has(location)
        ? []
        : location.children.filter((child) => !table.byElement.has(child));
      for (const child of unmade) pending.push(child);
      if (unmade.length === 0) this.aliasFor(table, pending.pop() as Location, location.alias ?? "loc");
    }
  }

  private emit({ bytes, holes }: Fragment, stream: ByteWriter, sink: Sink): void {
    const inChunks = (data: Uint8Array, write: (chunk: Uint8Array) => void): void => {
      for (let at = 0; at < data.length; at += CHUNK_SIZE) {
        write(data.length <= CHUNK_SIZE ? data : data.subarray(at, at + CHUNK_SIZE));
        if (stream.length < CHUNK_SIZE) continue;
        sink(stream.view());
        stream.length = 0;
      }
    };
    const copy = (chunk: Uint8Array): void => stream.bytes(chunk);
    let done = 0;
    for (const hole of holes) {
      inChunks(bytes.subarray(done, (done = hole.offset)), copy);
      if (hole.kind === "hex") inChunks(hole.bytes, (chunk) => stream.hex(chunk));
      else if (hole.kind === "serial")
        stream.integer(cached(this.serialNumbers, hole.element, () => this.serialNumbers.size));
      else if (hole.alias.name !== undefined) stream.text(hole.alias.name);
      else if (hole.inline) this.emit(this.capture(hole.inline), stream, sink);
    }
    inChunks(bytes.subarray(done), copy);
  }

  private printResources({ dialect, external }: FileResources): void {
    const blobs = [...this.resourceKeys].flatMap(([{ blob }, key]) => (blob ? [[key, blob] as const] : []));
    const sections = [
      [
        "dialect_resources",
        [["builtin", new Map<string, ResourceValue>(blobs)] as const, ...dialect],
      ] as const,
      ["external_resources", [...external]] as const,
    ].flatMap(([title, groups]) => {
      const filled = groups.filter(([, entries]) => entries.size > 0);
      return filled.length > 0 ? [{ title, groups: filled }] : [];
    });
    if (sections.length === 0) return;
    const block = <T>(indent: string, key: string, items: readonly T[], each: (item: T) => unknown): this =>
      this.text(indent).keywordOrString(key).text(": {\n").list(items, each, ",\n").text(`\n${indent}}`);
    const entry = ([key, value]: readonly [string, ResourceValue]): void => {
      this.text("      ").keywordOrString(key).text(": ");
      if (typeof value === "string") this.string(value);
      else if (typeof value === "boolean") this.text(String(value));
      else this.printBlob(value);
    };
    this.text("\n{-#\n");
    this.list(
      sections,
      ({ title, groups }) =>
        block("  ", title, groups, ([owner, entries]) => block("    ", owner, [...entries], entry)),
      ",\n",
    );
    this.text("\n#-}\n");
  }

  private printBlob({ alignment, bytes }: ResourceBlob): void {
    const header = new DataView(new ArrayBuffer(4));
    header.setUint32(0, alignment, true);
    this.text('"0x').hex(new Uint8Array(header.buffer)).hex(bytes).text('"');
  }
}

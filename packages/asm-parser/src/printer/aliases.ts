import { type Element, Type } from "@irc/ir-core";

/** Printed text with gaps for what is not known until the whole file has been seen. */
export interface Fragment {
  readonly bytes: Uint8Array;
  /** In order of offset. */
  readonly holes: readonly Hole[];
}

export type Hole = { readonly offset: number } &
  /** `inline` prints the element in full, should it end up with no alias. */
  (
    | { readonly kind: "alias"; readonly alias: Alias; readonly inline: (() => void) | undefined }
    | { readonly kind: "serial"; readonly element: Element }
    | { readonly kind: "hex"; readonly bytes: Uint8Array }
  );

export interface Alias {
  readonly element: Element;
  readonly stem: string;
  readonly definition: Fragment;
  /** More than that of any alias in its definition, which must be written first. */
  readonly depth: number;
  /** The length of its text with every alias in it written out. */
  readonly size: number;
  /** Undefined until the alias is wanted; then whether it may be defined at the end of the file. */
  isDeferred: boolean | undefined;
  /** With its `#` or `!`, once names are given out. */
  name: string | undefined;
}

/** Written out, shared parts can grow exponentially, and a chain of them can outgrow the stack. */
const fitsInPlace = ({ size, depth }: Alias): boolean => size < 1 << 20 && depth < 128;

/** The aliases of one file. Their order and numbering are MLIR's. */
export class AliasTable {
  readonly byElement = new Map<Element, Alias>();
  private readonly wanted: Alias[] = [];
  private readonly borrowed = new Set<Alias>();

  /** Notes that the file is to define `root` and the aliases inside it. */
  want(root: Alias, mayDefer: boolean): void {
    const isSettled = ({ isDeferred }: Alias): boolean =>
      isDeferred === false || (isDeferred === true && mayDefer);
    if (isSettled(root)) return;
    const pending = [root];
    for (let alias = pending.pop(); alias; alias = pending.pop()) {
      if (isSettled(alias)) continue;
      if (alias.isDeferred === undefined) this.wanted.push(alias);
      alias.isDeferred = mayDefer;
      for (const hole of alias.definition.holes.toReversed())
        if (hole.kind === "alias") pending.push(hole.alias);
    }
  }

  /** Notes a use that does not earn `alias` a definition, but cannot wait for one at the end of the file. */
  borrow(alias: Alias): void {
    this.borrowed.add(alias);
  }

  /** Names the wanted aliases, and returns them in the order in which they are defined. */
  finish(): readonly Alias[] {
    for (const alias of this.borrowed) {
      if (alias.isDeferred !== undefined || !fitsInPlace(alias)) this.want(alias, false);
      else for (const hole of alias.definition.holes) if (hole.kind === "alias") this.borrow(hole.alias);
    }
    const isType = (alias: Alias): number => Number(alias.element instanceof Type);
    this.wanted.sort(
      (a, b) =>
        a.depth - b.depth || isType(b) - isType(a) || (a.stem < b.stem ? -1 : a.stem > b.stem ? 1 : 0),
    );
    const counts = new Map<string, number>();
    const taken = new Set<string>();
    for (const alias of this.wanted) {
      const stem = (isType(alias) ? "!" : "#") + alias.stem.replace(/[^\w$-]/g, "_").replace(/^(?=\d)/, "_");
      const numbered = (count: number): string =>
        count === 0 ? stem : `${stem}${/\d$/.test(stem) ? "_" : ""}${count}`;
      let count = counts.get(stem) ?? 0;
      while (taken.has(numbered(count))) count++;
      counts.set(stem, count + 1);
      taken.add((alias.name = numbered(count)));
    }
    return this.wanted;
  }
}

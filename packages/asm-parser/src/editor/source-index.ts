import {
  type Block,
  cached,
  type Element,
  type Operation,
  type SymbolRefAttr,
  type Value,
} from "@irc/ir-core";

/** Byte offsets into a `SourceFile`; `end` is just past the last byte. */
export interface SourceRange {
  readonly start: number;
  readonly end: number;
}

export interface Occurrences {
  /** Undefined for a name that is used and never defined. */
  definition: SourceRange | undefined;
  readonly uses: SourceRange[];
}

export interface OperationRanges {
  /** From the names of its results to the end of its location. */
  readonly whole: SourceRange;
  readonly name: SourceRange;
}

/** One `@name` in the text. */
export interface SymbolMention {
  readonly name: string;
  readonly range: SourceRange;
  /** The operation on which it is written. Undefined in an alias, or if that operation could not be read. */
  op: Operation | undefined;
  /** The reference that it is part number `part` of. Undefined where it is the name that `op` defines. */
  reference: SymbolRefAttr | undefined;
  part: number;
}

const noOccurrences = (): Occurrences => ({ definition: undefined, uses: [] });

/** Where each thing is defined and used in a file. Give one to `parse` as its `index` option. */
export class SourceIndex {
  /** In the order in which they end, so nested operations come before their parent. */
  readonly operations = new Map<Operation, OperationRanges>();
  readonly values = new Map<Value, Occurrences>();
  readonly blocks = new Map<Block, Occurrences>();
  /** By name, with its `#` or `!`. */
  readonly aliases = new Map<string, Occurrences & { element?: Element | undefined }>();
  readonly symbols: SymbolMention[] = [];
  /** For each operation being read, the symbols written on it so far. */
  private readonly open: SymbolMention[][] = [];

  /** @internal */
  clear(): void {
    for (const map of [this.operations, this.values, this.blocks, this.aliases]) map.clear();
    this.symbols.length = this.open.length = 0;
  }

  /** @internal */
  beginOperation(): void {
    this.open.push([]);
  }

  /** @internal How many operations have begun and not been added. */
  get openCount(): number {
    return this.open.length;
  }

  /** @internal */
  addOperation(op: Operation, whole: SourceRange, name: SourceRange): void {
    this.operations.set(op, { whole, name });
    for (const mention of this.open.pop() ?? []) mention.op = op;
  }

  /** @internal */
  addValueDefinition(value: Value, range: SourceRange): void {
    cached(this.values, value, noOccurrences).definition = range;
  }

  /** @internal */
  addValueUse(value: Value, range: SourceRange): void {
    cached(this.values, value, noOccurrences).uses.push(range);
  }

  /** @internal The uses of a value that was named before it was defined. */
  mergeValue(placeholder: Value, value: Value): void {
    for (const range of this.values.get(placeholder)?.uses ?? []) this.addValueUse(value, range);
    this.values.delete(placeholder);
  }

  /** @internal */
  addBlockDefinition(block: Block, range: SourceRange): void {
    cached(this.blocks, block, noOccurrences).definition = range;
  }

  /** @internal */
  addBlockUse(block: Block, range: SourceRange): void {
    cached(this.blocks, block, noOccurrences).uses.push(range);
  }

  /** @internal */
  addAliasDefinition(name: string, element: Element | undefined, definition: SourceRange): void {
    Object.assign(cached(this.aliases, name, noOccurrences), { definition, element });
  }

  /** @internal */
  addAliasUse(name: string, range: SourceRange): void {
    cached(this.aliases, name, noOccurrences).uses.push(range);
  }

  /** @internal */
  addSymbolName(name: string, range: SourceRange): void {
    const mention: SymbolMention = { name, range, op: undefined, reference: undefined, part: 0 };
    this.symbols.push(mention);
    this.open.at(-1)?.push(mention);
  }

  /** @internal The names just added make up a reference. */
  markSymbolReference(reference: SymbolRefAttr): void {
    this.symbols
      .slice(-reference.path.length)
      .forEach((mention, part) => Object.assign(mention, { reference, part }));
  }
}

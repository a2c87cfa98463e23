import {
  type AffineExpr,
  type AffineMap,
  type AsmParser,
  type Attribute,
  type Context,
  Diagnostic,
  DiagnosticError,
  type Dialect,
  DictionaryAttr,
  didYouMean,
  type DistinctAttr,
  type Element,
  FunctionType,
  IRError,
  type Int,
  Location,
  PluginError,
  type ResourceHandle,
  type SourceFile,
  type Type,
  type Upcoming,
} from "@irc/ir-core";
import type { SourceIndex } from "../editor/source-index.ts";
import { parseAffineExpr, parseAffineMap } from "./affine.ts";
import { ATTRIBUTE_KEYWORDS, parseAttribute, parseDictionary } from "./attributes.ts";
import {
  BANG_NAME,
  BLOCK_NAME,
  END,
  FLOAT,
  HASH_NAME,
  INTEGER,
  STRING,
  SYMBOL_NAME,
  VALUE_NAME,
  WORD,
} from "./lexer.ts";
import { parseLocation } from "./locations.ts";
import type { Name } from "./names.ts";
import { TokenReader } from "./token-reader.ts";
import { parseType, startsType } from "./types.ts";

/** What `distinct[0]<>` and `dense_resource<key>` stand for, when a text is part of something larger. It is added to. */
export interface SharedNames {
  readonly distinctAttributes?: Map<Int, DistinctAttr> | undefined;
  readonly resourceHandles?: Map<string, ResourceHandle> | undefined;
}

export interface ReadOptions extends SharedNames {
  /** The part of the file to read, in bytes. Locations still count from the start of the file. */
  readonly start?: number | undefined;
  readonly end?: number | undefined;
  /** Filled with the place of each definition and use, as far as the text could be read. */
  readonly index?: SourceIndex | undefined;
}

/** Aliases that each use the one before twice would otherwise stand for more text than can ever be printed. */
const LONGEST_EXPANSION = 1 << 24;

/** Stops a parse that can be started again once some dialects have been fetched. */
export class DialectsNeeded extends Error {
  /** Undefined for all of them. */
  readonly dialect: string | undefined;

  constructor(dialect: string | undefined) {
    super();
    this.dialect = dialect;
  }
}

/** Reads types and attributes, and keeps what a file shares between them. */
export class ElementParser extends TokenReader implements AsmParser {
  readonly context: Context;
  readonly index: SourceIndex | undefined;
  readonly distinctAttributes: Map<Int, DistinctAttr>;
  readonly resourceHandles: Map<string, ResourceHandle>;
  /** Held back until the parse is over, as it may be started again. */
  readonly warnings: Diagnostic[] = [];
  /** Whether the caller catches `DialectsNeeded`. */
  canRestart = false;
  /** How deeply the attributes nest that are inside the locations of the alias being defined. */
  depthInLocations = 0;
  /** The length of each alias that will be written out at its uses, and of all such in the alias being defined. */
  private readonly expansions = new Map<Name, number>();
  private expansion = 0;

  constructor(
    source: SourceFile,
    context: Context,
    { start = 0, end = source.bytes.length, index, distinctAttributes, resourceHandles }: ReadOptions,
  ) {
    super(source, start, end);
    this.context = context;
    this.index = index;
    this.distinctAttributes = distinctAttributes ?? new Map<Int, DistinctAttr>();
    this.resourceHandles = resourceHandles ?? new Map<string, ResourceHandle>();
  }

  sees(what: Upcoming): boolean {
    const { kind } = this;
    if (kind === END) this.completion?.kinds.add(what);
    switch (what) {
      case "value":
        return kind === VALUE_NAME;
      case "keyword":
        return kind === WORD;
      case "string":
        return kind === STRING;
      case "integer":
        return kind === INTEGER || this.atMinus;
      case "symbol":
        return kind === SYMBOL_NAME;
      case "block":
        return kind === BLOCK_NAME;
      case "prefixed":
        return kind === HASH_NAME || kind === BANG_NAME;
      case "type":
        return startsType(this);
      case "attribute":
        if (kind === WORD) return ATTRIBUTE_KEYWORDS.has(this.name.text) || startsType(this);
        return (
          [STRING, INTEGER, FLOAT, SYMBOL_NAME, HASH_NAME].includes(kind) ||
          this.atMinus ||
          this.at("[") ||
          this.at("{") ||
          startsType(this)
        );
    }
  }

  override symbolName(): string {
    const { offset, end } = this;
    this.sees("symbol");
    const name = super.symbolName();
    this.index?.addSymbolName(name, { start: offset, end });
    return name;
  }

  type(): Type {
    return parseType(this);
  }

  types(): Type[] {
    const types = [parseType(this)];
    while (this.accept(",")) types.push(parseType(this));
    return types;
  }

  resultTypes(): Type[] {
    if (!this.accept("(")) return [this.type()];
    const types = this.at(")") ? [] : this.types();
    if (!this.accept(")")) this.expected("',' or ')'");
    return types;
  }

  optionalArrowTypes(): Type[] {
    return this.accept("->") ? this.resultTypes() : [];
  }

  functionType(): FunctionType {
    const { offset } = this;
    const type = this.type();
    return type instanceof FunctionType
      ? type
      : this.fail(`expected a function type such as '(i32) -> i32', not ${type}`, offset);
  }

  attribute(type?: Type): Attribute {
    return parseAttribute(this, type);
  }

  attrDict(options?: { readonly keyword?: boolean }): DictionaryAttr {
    const isPresent = options?.keyword ? this.accept("attributes") : this.at("{");
    return isPresent ? parseDictionary(this) : DictionaryAttr.empty;
  }

  location(): Location {
    return parseLocation(this);
  }

  affineMap(): AffineMap {
    return parseAffineMap(this);
  }

  affineExpr(leaf: () => AffineExpr | undefined): AffineExpr {
    return parseAffineExpr(this, leaf);
  }

  /** Runs `build`, and reports at `offset` if what it makes is invalid. */
  located<T>(offset: number, build: () => T): T {
    try {
      return build();
    } catch (error) {
      return this.rethrow(error, offset);
    }
  }

  rethrow(error: unknown, offset: number): never {
    if (error instanceof IRError) this.fail(error.message, offset);
    throw error;
  }

  /** Reports, at `offset`, what a dialect's parser of the thing called `name` threw. */
  rethrowFromHook(error: unknown, dialect: string, name: string, offset: number): never {
    if (error instanceof DiagnosticError || error instanceof DialectsNeeded || error instanceof PluginError)
      throw error;
    if (error instanceof IRError) this.fail(error.message, offset);
    return this.fail(this.context.describeFailure(dialect, `the parser of '${name}'`, error), offset);
  }

  warn(message: string, offset: number): void {
    this.warnings.push(Diagnostic.warning(this.source.locationAt(offset), message));
  }

  /** The dialect, loaded if need be, or undefined if no plugin offers it. */
  dialect(name: string, offset: number): Dialect | undefined {
    if (!this.context.needsLoading(name)) return this.context.dialect(name);
    if (this.canRestart) throw new DialectsNeeded(name);
    return this.fail(
      `the dialect '${name}' is not loaded yet: use loadAndParse, or await context.loadDialects first`,
      offset,
    );
  }

  /** Every dialect that can be had, to look through for a suggestion. */
  allDialects(): Dialect[] {
    const { context } = this;
    if (context.dialectNames.filter((name) => context.needsLoading(name)).length > 0 && this.canRestart)
      throw new DialectsNeeded(undefined);
    return context.loadedDialects;
  }

  /** Reads the right-hand side of `#name = …` or `!name = …`. */
  defineAlias(): void {
    const { name, offset, end, kind } = this;
    if (name.element) this.fail(`the alias '${name.text}' is defined twice`);
    if (name.text.includes("."))
      this.fail("an alias cannot have a dot in its name, which would make it a dialect's");
    this.advance();
    this.expect("=");
    this.deepest = this.depthInLocations = this.expansion = 0;
    const element = kind === HASH_NAME ? this.attribute() : this.type();
    if (this.expansion > Math.max(LONGEST_EXPANSION, this.limit))
      this.fail("the aliases in this one repeat over 16 MiB of text, which is the limit", offset);
    name.element = element;
    // Inlining makes long chains of call sites, which files hold as aliases and which are walked without recursion.
    name.depth = element instanceof Location ? this.depthInLocations + 1 : this.deepest;
    if (element.alias === undefined) this.expansions.set(name, this.expansion + this.previousEnd - end);
    this.index?.addAliasDefinition(name.text, name.element, { start: offset, end });
  }

  /** What an alias stands for. It nests as deeply as if it were written out, even where the printer will keep it. */
  aliased(name: Name, offset: number, isKept: boolean = false): Element {
    this.index?.addAliasUse(name.text, { start: offset, end: offset + name.length });
    if (!name.element)
      this.fail(`the alias '${name.text}' is not defined${didYouMean(name.text, this.aliasNames())}`, offset);
    this.enter(name.depth - 1);
    this.leave(name.depth - 1);
    if (name.element instanceof Location)
      this.depthInLocations = Math.max(this.depthInLocations, name.depth - 1);
    if (!isKept) this.expansion += this.expansions.get(name) ?? 0;
    return name.element;
  }

  aliasNames(): string[] {
    return this.names.all().flatMap(({ element, text }) => (element && /^[#!]/.test(text) ? text : []));
  }
}

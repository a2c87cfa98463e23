import {
  type AsmPrinter,
  type Context,
  Diagnostic,
  DiagnosticError,
  type Dialect,
  Location,
  type SourceFile,
} from "@irc/ir-core";
import { QUOTE } from "../parser/characters.ts";
import type { ReadOptions } from "../parser/element-parser.ts";
import { END } from "../parser/lexer.ts";
import { OperationParser } from "../parser/op-parser.ts";
import { lineEnd, unclosedBraces } from "./layout.ts";
import type { SourceRange } from "./source-index.ts";

/** The kind of a stretch of text that is no token. */
const MALFORMED = -1;
/** A text in an unknown dialect has an error on every line, and wording each takes longer than the parse. */
const MOST_ERRORS = 50;

/** An offset in the text being read. It is not interned, as an editor's errors move with each keystroke. */
export class Place extends Location {
  readonly offset: number;

  constructor(offset: number) {
    super();
    this.offset = offset;
  }

  printInner(printer: AsmPrinter): void {
    printer.text("unknown");
  }
}

/** A parser that can keep errors, and move past text that the lexer refuses. */
export class TolerantReader extends OperationParser {
  readonly errors: Diagnostic[] = [];
  /** The opening braces that have no partner. */
  readonly unclosed: ReadonlySet<number>;
  /** Gives up on an item without a word. */
  protected readonly silence: DiagnosticError = new DiagnosticError([]);
  /** Why the latest malformed token is so. It is thrown when that token is wanted, not when it is looked at. */
  private malformation: DiagnosticError | undefined = undefined;

  constructor(source: SourceFile, context: Context, options: ReadOptions, section: SourceRange) {
    super(source, context, options);
    this.unclosed = unclosedBraces(source.bytes, section);
  }

  get nesting(): number {
    return this.depth;
  }

  /** Whether further errors go unreported. */
  get isFull(): boolean {
    return this.errors.length >= MOST_ERRORS;
  }

  override fail(message: string, offset?: number): never {
    if (this.isFull) throw this.silence;
    return super.fail(message, offset);
  }

  override allDialects(): Dialect[] {
    return this.isFull ? [] : super.allDialects();
  }

  override error(message: string, offset: number = this.offset): Diagnostic {
    return Diagnostic.error(new Place(offset), message);
  }

  override advance(): void {
    try {
      super.advance();
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      const { bytes, offset, limit } = this;
      this.malformation = error;
      this.kind = MALFORMED;
      this.end = bytes[offset] === QUOTE ? lineEnd(bytes, offset, limit) : offset + 1;
      while (this.end < limit && (bytes[this.end] & 0xc0) === 0x80) this.end++;
    }
  }

  override expected(what: string): never {
    if (this.kind === MALFORMED && this.malformation) throw this.malformation;
    return super.expected(what);
  }

  report(diagnostic: Diagnostic): void {
    if (!this.isFull) this.errors.push(diagnostic);
  }

  /** Runs a check that reads no token, and keeps its errors. */
  attempt<T>(check: () => T): T | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      for (const diagnostic of error.diagnostics) this.report(diagnostic);
      return undefined;
    }
  }

  /** Reads something if it can be read, and says nothing if it cannot. */
  quietly<T>(read: () => T): T | undefined {
    const { depth } = this;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof DiagnosticError)) throw error;
      this.depth = this.deepest = depth;
      return undefined;
    }
  }

  /** Keeps the errors of an item that began at `depth`. When completing, coming to the cursor ends the parse. */
  protected recoverFrom(error: unknown, depth: number): void {
    if (!(error instanceof DiagnosticError) || (this.completion && this.kind === END)) throw error;
    this.depth = this.deepest = depth;
    for (const diagnostic of error.diagnostics) this.report(diagnostic);
  }
}

// The sections of a binary while it is written, with its ids, names and decorations.
import {
  type Attribute,
  cached,
  Diagnostic,
  DiagnosticError,
  didYouMean,
  IRError,
  type NamedAttribute,
  type Operation,
} from "@irc/ir-core";
import type { Decoration } from "../../attributes/enums.ts";
import { decorationsByAttributeName, encodeDecoration, splitRepeats } from "../decorations.ts";
import { Extra, HEADER_WORDS, MAGIC, Section, stringWords } from "../words.ts";

/** In the order that a binary has them. */
const SECTIONS = [
  "requirements",
  "imports",
  "memoryModel",
  "entryPoints",
  "executionModes",
  "strings",
  "names",
  "annotations",
  "globals",
  "declarations",
  "definitions",
  "graphEntryPoints",
  "graphs",
] as const;

/** Khronos's number for a tool that has registered none. */
const GENERATOR = 0;

const NOT_DECORATIONS = new Set<string>([
  ...Object.values(Extra),
  "sym_visibility",
  "available_scope",
  "visible_scope",
]);

/** Gives `op` as the place of any `IRError` that `write` throws. */
export function blaming<T>(op: Operation, write: () => T): T {
  try {
    return write();
  } catch (error) {
    if (!(error instanceof IRError)) throw error;
    throw new DiagnosticError(Diagnostic.error(op, `'${op.name}' cannot be serialized: ${error.message}`));
  }
}

export class Output {
  readonly sections = Object.fromEntries(SECTIONS.map((name) => [name, new Section()])) as Readonly<
    Record<(typeof SECTIONS)[number], Section>
  >;
  readonly minorVersion: number;
  /** The id of a symbol of the module, which is declared first if it must be. */
  readonly symbol: (name: string) => number;
  private bound = 1;
  private readonly unified = new Map<string, number>();
  private readonly annotated = new Set<string>();

  constructor(minorVersion: number, symbol: (name: string) => number) {
    this.minorVersion = minorVersion;
    this.symbol = symbol;
  }

  newId(): number {
    return this.bound++;
  }

  /** Declares a type, or with `type` a value, outside all functions. */
  declare(instruction: string, type: number | undefined, operands: readonly number[]): number {
    const id = this.newId();
    this.sections.globals.add(instruction, (type === undefined ? [id] : [type, id]).concat(operands));
    return id;
  }

  /** As `declare`, but equal declarations of one `variant` share an id. */
  unify(
    instruction: string,
    type: number | undefined,
    operands: readonly number[],
    variant: number = 0,
  ): number {
    const key = `${instruction} ${type} ${variant} ${operands.join()}`;
    return cached(this.unified, key, () => this.declare(instruction, type, operands));
  }

  extendedSet(name: string): number {
    return this.text("ExtInstImport", this.sections.imports, name);
  }

  string(text: string): number {
    return this.text("String", this.sections.strings, text);
  }

  name(id: number, name: string): void {
    this.sections.names.add("Name", [id, ...stringWords(name)]);
  }

  /** Decorates `id`, or that member of it. Saying the same thing again adds nothing. */
  decorate(id: number, name: Decoration, value: Attribute, member?: number): void {
    for (const each of splitRepeats(name, value)) {
      const { form, words } = encodeDecoration(name, each, this.symbol);
      const instruction =
        member === undefined ? `Decorate${form}` : `MemberDecorate${form === "Id" ? "" : form}`;
      const operands = (member === undefined ? [id] : [id, member]).concat(words);
      if (this.annotated.size < this.annotated.add(`${instruction} ${operands.join()}`).size)
        this.sections.annotations.add(instruction, operands);
    }
  }

  /** An attribute with a dialect's prefix is for passes. Any other must be a decoration, lest a slip lose one. */
  decorateWith(id: number, attributes: readonly NamedAttribute[]): void {
    for (const [key, value] of attributes) {
      if (key.includes(".") || NOT_DECORATIONS.has(key)) continue;
      const known = decorationsByAttributeName();
      const name = known.get(key);
      if (!name) throw new IRError(`its attribute '${key}' is no decoration${didYouMean(key, known.keys())}`);
      this.decorate(id, name, value);
    }
  }

  /** Little-endian, whatever the machine is. */
  toBytes(): Uint8Array {
    const header = [MAGIC, 0x10000 | (this.minorVersion << 8), GENERATOR, this.bound, 0];
    const parts = SECTIONS.map((name) => this.sections[name].words);
    const bytes = new Uint8Array(4 * parts.reduce((sum, { length }) => sum + length, HEADER_WORDS));
    const view = new DataView(bytes.buffer);
    let at = 0;
    for (const words of [header, ...parts]) for (const word of words) view.setUint32(4 * at++, word, true);
    return bytes;
  }

  private text(instruction: string, section: Section, text: string): number {
    return cached(this.unified, `${instruction} ${text}`, () => {
      const id = this.newId();
      section.add(instruction, [id, ...stringWords(text)]);
      return id;
    });
  }
}

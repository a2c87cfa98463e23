// Writes version 0 files straight from the format's grammar, so that they hold what no writer would produce.
import { MAX_NESTING } from "@irc/asm-parser";
import { encodeUtf8 } from "@irc/ir-core";
import { EDGE_NUMBERS } from "./mutations.ts";
import type { Random } from "./random.ts";
import { TextGrammar } from "./text-grammar.ts";

const STRINGS = ["builtin", "demo", "op", "", "__proto__", "a b", "\udcff", "0"];

/**
 * The fields of each builtin entry, by its code: an attribute, a name, a location, a type, a string, an unsigned
 * number, a signed number, a byte or a blob (`d`). A star makes a list.
 */
const ATTRIBUTES = "a* na* s st n na* t - ti ti ll nuu l* l*a nl - tu tud td tus taa a nu*".split(" ");
const TYPES = "u - t*t* - - - - - - t i*ta ai*ta - i*t ai*t t* t at t i*t b*i*t".split(" ");
const [ARRAY, CALL_SITE, FILE_POINT, FUSED, FUSED_WITH_METADATA, DISTINCT] = [0, 10, 11, 12, 13, 21];
const [DENSE_ARRAY, DENSE, SPARSE] = [17, 18, 20];

/** Each with its size in bytes. */
const ELEMENTS = Object.entries({
  i0: 0,
  i1: 1,
  ui1: 1,
  si7: 1,
  i8: 1,
  i9: 2,
  i72: 9,
  index: 8,
  f4E2M1FN: 1,
  f8E8M0FNU: 1,
  bf16: 2,
  tf32: 3,
  f80: 10,
  f128: 16,
  "complex<i1>": 2,
  "complex<f16>": 4,
});

function varint(value: number | bigint): number[] {
  const bits = BigInt.asUintN(64, BigInt(value));
  const size = Math.ceil(bits.toString(2).length / 7);
  const coded = size > 8 ? bits << 8n : ((bits << 1n) | 1n) << BigInt(size - 1);
  return Array.from({ length: Math.min(size, 9) }, (_, i) => Number((coded >> BigInt(8 * i)) & 255n));
}

const numbers = (...values: number[]): number[] => values.flatMap(varint);
const terminated = (text: string): number[] => [...encodeUtf8(text), 0];
const section = (id: number, data: number[]): number[] => [id, ...varint(data.length), ...data];

interface Entry {
  readonly data: number[];
  readonly isCompact: boolean;
}

class Tables {
  readonly attributes: Entry[] = [];
  readonly types: Entry[] = [];
  private readonly random: Random;
  private depth = 0;

  constructor(random: Random) {
    this.random = random;
  }

  /** These three add an entry, and give its index. */
  attribute(code: number = this.random.below(ATTRIBUTES.length)): number {
    if (this.depth > 3) return this.add(this.attributes, 7, "");
    if (this.random.oneIn(300)) return this.tower();
    if (this.random.oneIn(8)) return this.constant();
    if (this.random.oneIn(12)) return this.addText(this.attributes, new TextGrammar(this.random).attribute());
    return this.add(this.attributes, code, ATTRIBUTES[code]);
  }

  location(): number {
    const code = this.depth > 2 ? 15 : this.random.pick([10, 11, 12, 13, 14, 15, 22]);
    return this.add(this.attributes, code, ATTRIBUTES[code]);
  }

  type(): number {
    const { random } = this;
    if (random.oneIn(8)) return this.addText(this.types, new TextGrammar(random).type());
    const code = this.depth > 2 || random.oneIn(3) ? random.pick([0, 0, 1, 5]) : random.below(TYPES.length);
    return this.add(this.types, code, TYPES[code]);
  }

  holding(attribute: number): number {
    const name = this.attributes.push({ data: numbers(2, 2), isCompact: true }) - 1;
    return this.attributes.push({ data: numbers(1, 1, name, attribute), isCompact: true }) - 1;
  }

  /** Data of the length that its type needs, which chance would seldom give. */
  private constant(): number {
    const { random } = this;
    const [element, size] = random.pick(ELEMENTS);
    const shape = random.some(2, () => random.below(3));
    const count = shape.reduce((product, side) => product * side, 1);
    const type = (text: string): number[] => varint(this.addText(this.types, text));
    const tensor = (sides: readonly number[], of: string): number[] =>
      type(`tensor<${[...sides, of].join("x")}>`);
    const blob = (
      length: number,
      byte: () => number = () => random.pick([0, 0, 1, 2, 0x80, 0xff]),
    ): number[] => [...varint(length), ...Array.from({ length }, byte)];
    const entry = (code: number, ...fields: number[][]): number =>
      this.attributes.push({ data: [...varint(code), ...fields.flat()], isCompact: true }) - 1;
    const dense = (sides: readonly number[], length: number): number =>
      entry(DENSE, tensor(sides, element), blob(random.oneIn(4) ? size : length * size));
    const rows = random.below(3);
    const indices = (): number =>
      entry(
        DENSE,
        tensor([rows, shape.length], "i8"),
        blob(rows * shape.length, () => random.below(2)),
      );
    return random.either(
      () => dense(shape, count),
      () => entry(DENSE_ARRAY, type(element), varint(count), blob(count * size)),
      () => entry(SPARSE, tensor(shape, element), varint(indices()), varint(dense([rows], rows))),
    );
  }

  /** Entries that are each made of the one before, and so are very deep or double at each step. */
  private tower(): number {
    const { random, attributes } = this;
    const base = this.location();
    const floor = random.pick<(below: number) => number[]>([
      (below) => [ARRAY, 1, below],
      (below) => [ARRAY, 2, below, below],
      (below) => [CALL_SITE, base, below],
      (below) => [FUSED, 2, below, this.add(attributes, FILE_POINT, ATTRIBUTES[FILE_POINT])],
      (below) => [FUSED_WITH_METADATA, 1, base, below],
      (below) => [DISTINCT, below],
    ]);
    let top = base;
    for (let left = random.pick([3, 60, 1000, random.below(MAX_NESTING)]); left > 0; left--)
      top = attributes.push({ data: numbers(...floor(top)), isCompact: true }) - 1;
    return top;
  }

  private addText(table: Entry[], text: string): number {
    return table.push({ data: terminated(text), isCompact: false }) - 1;
  }

  private add(table: Entry[], code: number, fields: string): number {
    this.depth++;
    const data = (fields.match(/na\*|\w\*?/g) ?? []).flatMap((field) => this.field(field));
    this.depth--;
    return table.push({ data: [...varint(code), ...data], isCompact: true }) - 1;
  }

  private field(field: string): number[] {
    const { random } = this;
    if (field.endsWith("*")) {
      const items = random.some(3, () =>
        field
          .slice(0, -1)
          .split("")
          .flatMap((part) => this.field(part)),
      );
      return [...varint(items.length), ...items.flat()];
    }
    if (random.oneIn(40)) return varint(random.below(8));
    const number = (): bigint => BigInt(random.wordOf(random.oneIn(4) ? EDGE_NUMBERS : "0 1 2 4 32 128"));
    switch (field) {
      case "a":
        return varint(this.attribute());
      case "n":
        return varint(this.add(this.attributes, 2, "s"));
      case "l":
        return varint(this.location());
      case "t":
        return varint(this.type());
      case "s":
        return varint(random.below(STRINGS.length));
      case "b":
        return [random.below(3)];
      case "d":
        return this.field("b*");
      default:
        return varint(number());
    }
  }
}

/** A block's operations. `values` is how many values it may use, and `blocks` how many blocks. */
function operations(
  random: Random,
  tables: Tables,
  depth: number,
  values: number,
  blocks: number,
): number[][] {
  const indices = (limit: number): number[] => {
    const chosen = limit > 0 ? random.some(2, () => random.below(limit)) : [];
    return numbers(chosen.length, ...chosen);
  };
  return Array.from({ length: 1 + Number(random.oneIn(4)) }, () => {
    const hasRegion = depth < 2 && random.oneIn(4);
    const head = [...varint(0), hasRegion ? 0b11101 : 0b1101];
    const attributes = numbers(tables.location(), tables.holding(tables.attribute()));
    const regions = hasRegion ? [...varint(2), ...region(random, tables, depth + 1, values)] : [];
    return [...head, ...attributes, ...indices(values), ...indices(blocks), ...regions];
  });
}

/** Each block has one argument. */
function region(random: Random, tables: Tables, depth: number, outerValues: number): number[] {
  const count = random.below(3);
  const blocks = Array.from({ length: count }, () => {
    const ops = operations(random, tables, depth, outerValues + count, random.oneIn(3) ? count : 0);
    return [...numbers(ops.length * 2 + 1, 1, tables.type(), tables.location()), ...ops.flat()];
  });
  return count === 0 ? varint(0) : [...numbers(count, count), ...blocks.flat()];
}

export function bytecodeFile(random: Random): Uint8Array {
  const tables = new Tables(random);
  const ops = operations(random, tables, 0, 0, 0);
  const entries = [...tables.attributes, ...tables.types];
  const strings = STRINGS.map(terminated);
  const sizes = entries.map(({ data, isCompact }) => data.length * 2 + Number(isCompact));
  return Uint8Array.from([
    ...[0x4d, 0x4c, 0xef, 0x52, ...varint(0), 0],
    ...section(0, [
      ...numbers(strings.length, ...strings.map(({ length }) => length).reverse()),
      ...strings.flat(),
    ]),
    ...section(1, numbers(2, 0, 1, 1, 1, 2)),
    ...section(
      2,
      entries.flatMap(({ data }) => data),
    ),
    ...section(3, numbers(tables.attributes.length, tables.types.length, 0, entries.length, ...sizes)),
    ...section(4, [...varint(ops.length * 2), ...ops.flat()]),
  ]);
}

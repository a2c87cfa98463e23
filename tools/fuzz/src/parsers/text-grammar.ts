import { EDGE_NUMBERS, ODD_NAMES } from "./mutations.ts";
import type { Random } from "./random.ts";

const INTEGERS = "i1 i8 i16 i32 i32 i64 index index si32 ui8 i0 si1 ui1 i7 i53 i65 ui64 i128";
const FLOATS = "f32 f32 f64 f16 bf16 tf32 f80 f128 f8E4M3FN f8E5M2 f8E8M0FNU f8E4M3FNUZ f6E2M3FN f4E2M1FN";
const REALS = "0.0 -0.0 1.0 2.5 0.1 1.0e10 1.e-45 6.5504e4 1.0e400 4.9e-324 0x0 0x7 0x7F 0x7FC00001 0xFFFF";
const STRING_PIECES = 'a b _ . 0 - \\00 \\n \\" \\\\ \\FF \\C3\\A9 é 😀 > } # 0x';
const DEEPEST = 4;

/** Writes MLIR text by its grammar: every builtin type, attribute and location, aliases, and generic operations. */
export class TextGrammar {
  private readonly random: Random;
  private readonly aliases = { type: [] as string[], attribute: [] as string[], location: [] as string[] };
  private depth = 0;
  private valueCount = 0;

  constructor(random: Random) {
    this.random = random;
  }

  file(): string {
    const { random } = this;
    const aliases = random.some(3, (i) => {
      const kind = random.pick(["type", "attribute", "location"] as const);
      const name = `${kind === "type" ? "!" : "#"}${random.wordOf(`a loc map ${ODD_NAMES}`)}${i || ""}`;
      const definition = `${name} = ${kind === "location" ? `loc(${this.location()})` : this[kind]()}`;
      this.aliases[kind].push(name);
      return definition;
    });
    return [...aliases, ...this.operations([], 0), random.maybe(() => this.resources(), 5)].join("\n");
  }

  type(): string {
    const { random } = this;
    const element = (): string => (random.oneIn(6) ? this.type() : this.scalar());
    const extra = (): string => random.maybe(() => `, ${this.attribute()}`, 6);
    return this.nested(
      () => this.scalar(),
      () => this.scalar(),
      () => random.pick([...this.aliases.type, "none"]),
      () => `vector<${this.sizes("1 2 3 4 [4]")}${this.scalar()}>`,
      () => `tensor<${random.oneIn(6) ? "*x" : this.sizes("0 1 2 4 ?")}${element()}${extra()}>`,
      () => `memref<${random.oneIn(6) ? "*x" : this.sizes("0 1 2 4 ?")}${element()}${extra()}>`,
      () => `memref<4x?x${element()}, strided<[${this.size()}, 1], offset: ${this.size()}>${extra()}>`,
      () => `memref<?x${element()}, affine_map<(d0)[s0] -> (${this.affine(["d0"], ["s0"])})>${extra()}>`,
      () => `complex<${this.scalar()}>`,
      () => `tuple<${this.list(() => this.type())}>`,
      () => `(${this.list(() => this.type())}) -> (${this.list(() => this.type())})`,
      () => `!${this.opaque()}`,
      () =>
        random.pick(["!async.token", `!async.value<${this.type()}>`, `!spirv.ptr<${element()}, Function>`]),
    );
  }

  attribute(): string {
    const { random } = this;
    return this.nested(
      () => `${this.integer()} : ${random.wordOf("i32 i64 index i128 i65")}`,
      () => this.typedNumber(),
      () => random.pick([...this.aliases.attribute, "unit", "true", "false"]),
      () => this.string() + random.maybe(() => ` : ${this.type()}`, 5),
      () => [this.name(), ...random.some(2, () => this.name())].map((name) => `@${name}`).join("::"),
      () => this.type(),
      () => `[${this.list(() => this.attribute())}]`,
      () => this.dictionary(),
      () => this.elements(),
      () => this.elements(),
      () => this.denseArray(),
      () => this.affineAttribute(),
      () => `strided<[${this.list(() => this.size())}]${random.maybe(() => `, offset: ${this.size()}`)}>`,
      () => `distinct[${random.below(20)}]<${random.maybe(() => this.attribute())}>`,
      () => `loc(${this.location()})`,
      () => `#${this.opaque()}${random.maybe(() => ` : ${this.type()}`, 4)}`,
    );
  }

  scalar(): string {
    return this.random.wordOf(this.random.oneIn(3) ? FLOATS : INTEGERS);
  }

  integer(): string {
    const { random } = this;
    return random.maybe(() => "-", 4) + random.wordOf(random.oneIn(3) ? EDGE_NUMBERS : "0 1 2 3");
  }

  name(): string {
    return this.random.oneIn(4) ? this.string() : this.random.wordOf(`a b c.d x_1 loc sym_name ${ODD_NAMES}`);
  }

  /** One of the choices, or the first, which has nothing inside it, when this is deep enough. */
  private nested(...choices: (() => string)[]): string {
    const text = ++this.depth > DEEPEST ? choices[0]() : this.random.either(...choices);
    this.depth--;
    return text;
  }

  private list(item: () => string): string {
    return this.random.some(3, item).join(", ");
  }

  private string(): string {
    return `"${this.random.some(3, () => this.random.wordOf(STRING_PIECES)).join("")}"`;
  }

  private size(): string {
    return this.random.oneIn(3) ? "?" : this.integer();
  }

  private sizes(usual: string): string {
    const { random } = this;
    return random.some(3, () => `${random.wordOf(random.oneIn(12) ? EDGE_NUMBERS : usual)}x`).join("");
  }

  private number(type: string): string {
    const { random } = this;
    if (type.includes("f")) return random.wordOf(REALS);
    return type === "i1"
      ? random.wordOf("true false")
      : random.oneIn(3)
        ? this.integer()
        : random.wordOf("0 1");
  }

  private typedNumber(): string {
    const type = this.scalar();
    return type === "i1" ? "1 : i1" : `${this.number(type)} : ${type}`;
  }

  private denseArray(): string {
    const type = this.random.wordOf("i1 i8 i16 i32 i32 i64 i64 f32 f64 bf16 ui8");
    const items = this.list(() => this.number(type));
    return `array<${type}${items && `: ${items}`}>`;
  }

  private dictionary(): string {
    const { random } = this;
    const names = new Set(random.some(3, () => this.name()));
    return `{${[...names].map((name) => (random.oneIn(6) ? name : `${name} = ${this.attribute()}`)).join(", ")}}`;
  }

  private elements(): string {
    const { random } = this;
    const scalar = this.scalar();
    const [elementType, element] = random.pick<[string, () => string]>([
      [scalar, () => this.number(scalar)],
      [scalar, () => this.number(scalar)],
      [`complex<${scalar}>`, () => `(${this.number(scalar)}, ${this.number(scalar)})`],
      ["!demo.text", () => this.string()],
    ]);
    const shape = random.some(2, () => random.pick([0, 1, 2, 3, 11]));
    const rows = ([size, ...rest]: number[]): string =>
      size === undefined ? element() : `[${Array.from({ length: size }, () => rows(rest)).join(", ")}]`;
    const typeOf = (sizes: string): string =>
      `${random.wordOf("tensor tensor vector memref")}<${sizes}${elementType}>`;
    const type = typeOf(shape.map((size) => `${size}x`).join(""));
    return random.either(
      () => `dense<${rows(shape)}> : ${type}`,
      () => `dense<${random.oneIn(8) ? "" : element()}> : ${typeOf(this.sizes("0 1 4 1000000"))}`,
      () => `dense<"0x${this.hex(random.pick([0, 1, 2, 4, 8]))}"> : ${type}`,
      () => `sparse<[[${shape.map(() => random.below(2)).join(", ")}]], ${rows([1])}> : ${type}`,
      () => `sparse<${random.maybe(() => `${random.below(2)}, ${element()}`)}> : ${type}`,
      () => `dense_resource<${this.name()}> : ${type}`,
    );
  }

  private hex(bytes: number): string {
    return Array.from({ length: bytes }, () => this.random.wordOf("00 01 80 FF 7f")).join("");
  }

  private affine(dims: readonly string[], symbols: readonly string[]): string {
    const { random } = this;
    const [any, symbolic] = [() => this.affine(dims, symbols), () => this.affine([], symbols)];
    return this.nested(
      () => random.pick([...dims, ...symbols, this.integer()]),
      () => random.pick([...dims, this.integer()]),
      () => `${any()} ${random.wordOf("+ -")} ${any()}`,
      () => `(${any()}) ${random.wordOf("* floordiv ceildiv mod")} (${symbolic()})`,
      () => `-(${any()})`,
    );
  }

  private affineAttribute(): string {
    const { random } = this;
    const [dims, symbols] = [random.some(2, (i) => ["i", "__proto__"][i]), random.some(2, (i) => `s${i}`)];
    const header = `(${dims.join(", ")})[${symbols.join(", ")}]`;
    const expr = (): string => this.affine(dims, symbols);
    if (random.oneIn(2)) return `affine_map<${header} -> (${this.list(expr)})>`;
    return `affine_set<${header} : (${this.list(() => `${expr()} ${random.wordOf(">= <= ==")} ${expr()}`)})>`;
  }

  private opaque(): string {
    const { random } = this;
    const dialect = random.wordOf(`demo demo ${ODD_NAMES}`);
    const body = (): string => this.list(() => (random.oneIn(2) ? this.attribute() : this.name()));
    return random.either(
      () => `${dialect}.thing`,
      () => `${dialect}.thing<${body()}>`,
      () => `${dialect}<${body()}>`,
    );
  }

  private location(): string {
    const { random } = this;
    const place = (): string => `${random.below(3)}:${random.wordOf("0 1 9 4294967295")}`;
    return this.nested(
      () => `${this.string()}:${place()}${random.maybe(() => ` to ${place()}`, 3)}`,
      () => random.pick([...this.aliases.location, "unknown"]),
      () => this.string() + random.maybe(() => `(${this.location()})`),
      () => `callsite(${this.location()} at ${this.location()})`,
      () => `fused${random.maybe(() => `<${this.attribute()}>`, 3)}[${this.list(() => this.location())}]`,
    );
  }

  private trailingLocation(): string {
    return this.random.maybe(() => ` loc(${this.location()})`, 4);
  }

  private freshValue(): Value {
    const stem = this.random.wordOf(`v arg a.b- ${ODD_NAMES}`);
    return { name: `%${stem}${this.valueCount++ || ""}`, type: this.random.oneIn(3) ? this.type() : "i32" };
  }

  private region(outer: readonly Value[]): string {
    const { random } = this;
    const count = this.depth++ < 2 ? random.below(3) : 0;
    const blocks = Array.from({ length: count }, (_, i) => {
      const values = random.some(2, () => this.freshValue());
      const declared = values.map(({ name, type }) => `${name}: ${type}${this.trailingLocation()}`);
      const successors = count > 1 ? random.maybe(() => "[^b1]") : "";
      const operations = [
        ...this.operations([...outer, ...values], 1),
        `"demo.end"()${successors} : () -> ()`,
      ];
      return `^b${i}(${declared.join(", ")}):\n${operations.join("\n")}\n`;
    });
    this.depth--;
    return `{\n${blocks.join("")}}`;
  }

  private operations(outer: readonly Value[], fewer: number): string[] {
    const { random } = this;
    const visible = [...outer];
    return Array.from({ length: random.below(2) + 1 - fewer }, () => {
      const operands = visible.length > 0 ? random.some(2, () => random.pick(visible)) : [];
      const results = random.some(2, () => this.freshValue());
      const all = (values: Value[], part: keyof Value): string =>
        values.map((value) => value[part]).join(", ");
      const parts = [
        results.length > 0 ? `${all(results, "name")} =` : "",
        `"${random.wordOf(`demo.op demo.op demo. . ${ODD_NAMES} __proto__.constructor`)}"(${all(operands, "name")})`,
        random.maybe(() => `<${random.oneIn(4) ? this.attribute() : this.dictionary()}>`, 4),
        random.maybe(
          () => `(${this.region(visible)}${random.maybe(() => `, ${this.region(visible)}`, 4)})`,
          4,
        ),
        random.maybe(() => this.dictionary()),
        `: (${all(operands, "type")}) -> (${all(results, "type")})${this.trailingLocation()}`,
      ];
      visible.push(...results);
      return parts.join(" ");
    });
  }

  private resources(): string {
    const { random } = this;
    const blob = (): string => `"0x${random.wordOf("01 08 40")}000000${this.hex(random.below(9))}"`;
    const group = (owner: string, value: () => string): string =>
      `${owner}: {${this.list(() => `${this.name()}: ${value()}`)}}`;
    const other = (): string => group(this.name(), () => random.pick([blob(), "true", this.string()]));
    const dialects = [group("builtin", blob), ...random.some(1, other)].join(", ");
    return `{-# dialect_resources: {${dialects}}, external_resources: {${this.list(other)}} #-}`;
  }
}

interface Value {
  readonly name: string;
  readonly type: string;
}

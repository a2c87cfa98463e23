// Writes a program from a list of numbers, each of which decides one choice. Zero is always the simplest
// choice and is what an exhausted list gives, so shrinking the list shrinks the program.

export const BUFFER = "memref<8xi32>";
export const INTEGERS = ["i32", "index", "i8", "i64", "i1", "i5"] as const;
export const SCALARS = [...INTEGERS, "f32"] as const;
export type TypeName = (typeof SCALARS)[number] | typeof BUFFER;

export interface Named {
  readonly name: string;
  readonly type: TypeName;
}

export interface Signature {
  readonly name: string;
  readonly inputs: readonly TypeName[];
  readonly results: readonly TypeName[];
}

/** What the code at one place may use and do. */
export interface Scope {
  /** The values that dominate the place. Statements add to it. */
  readonly values: Named[];
  /** Small indices that affine maps may take as dimensions, and as symbols. */
  readonly dimensions: readonly string[];
  readonly symbols: readonly string[];
  readonly depth: number;
  /** In a parallel loop nothing may have an effect, since the order of the iterations is open. */
  readonly isPure: boolean;
  /** Whether the region may have more blocks. */
  readonly allowsBlocks: boolean;
}

export const widthOf = (type: TypeName): number => (type === "index" ? 64 : Number(type.slice(1)));
export const names = (values: readonly Named[]): string => values.map(({ name }) => name).join(", ");
export const typesOf = (values: readonly Named[]): string => values.map(({ type }) => type).join(", ");
export const declared = (values: readonly Named[]): string =>
  values.map(({ name, type }) => `${name}: ${type}`).join(", ");
/** `%a, %b : t, u`, or nothing. */
export const typed = (values: readonly Named[]): string =>
  values.length > 0 ? `${names(values)} : ${typesOf(values)}` : "";

export class Writer {
  readonly lines: string[] = [];
  /** The functions written so far, which later ones may call. */
  readonly callees: Signature[] = [];
  /** Whether the program uses flags and shifts that may give poison. */
  readonly risksPoison: boolean;
  private readonly choices: readonly number[];
  private used = 0;
  private serial = 0;

  constructor(choices: readonly number[]) {
    this.choices = choices;
    this.risksPoison = this.oneIn(3);
  }

  below(count: number): number {
    return (this.choices[this.used++] ?? 0) % count;
  }

  oneIn(count: number): boolean {
    return this.below(count) === count - 1;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  some<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }

  line(text: string): void {
    this.lines.push(text);
  }

  label(): string {
    return `^bb${this.serial++}`;
  }

  fresh(type: TypeName): Named {
    return { name: `%v${this.serial++}`, type };
  }

  /** Writes an operation with one result, and returns its name. */
  define(text: string): string {
    const name = `%v${this.serial++}`;
    this.line(`${name} = ${text}`);
    return name;
  }

  /** Like `define`, and offers the result to later statements. */
  add(scope: Scope, type: TypeName, text: string): string {
    const name = this.define(text);
    scope.values.push({ name, type });
    return name;
  }

  /** Writes the first line of an operation, and returns its results. */
  open(types: readonly TypeName[], text: string): Named[] {
    const results = types.map((type) => this.fresh(type));
    this.line(results.length > 0 ? `${names(results)} = ${text}` : text);
    return results;
  }

  constant(type: TypeName, value: number | bigint | string): string {
    return this.define(`arith.constant ${type === "i1" ? BigInt(value) & 1n : value} : ${type}`);
  }

  /** A constant that is small or near a limit of its type. */
  literal(type: TypeName): string {
    if (type === "f32")
      return this.constant(
        type,
        this.pick(["0.0", "1.0", "-0.0", "2.5", "-1.0", "1.0e30", "0x7F800000", "0x7FC00000"]),
      );
    const width = widthOf(type);
    const half = 1n << BigInt(width - 1);
    const values = [
      0n,
      1n,
      -1n,
      2n,
      3n,
      4n,
      7n,
      8n,
      -2n,
      -7n,
      15n,
      100n,
      255n,
      1n << 32n,
      half,
      half - 1n,
      half + 1n,
    ];
    return this.constant(type, BigInt.asIntN(width, this.pick(values)));
  }

  /** A value of the type: more often a recent one, so that chains form. */
  value(scope: Scope, type: TypeName): string {
    const candidates = scope.values.filter((value) => value.type === type).toReversed();
    const kind = this.below(5);
    if (type !== BUFFER && (kind === 4 || candidates.length === 0)) return this.literal(type);
    return this.pick(kind < 2 ? candidates.slice(0, 2) : candidates).name;
  }

  values(scope: Scope, types: readonly TypeName[]): Named[] {
    return types.map((type) => ({ name: this.value(scope, type), type }));
  }

  /** An integer from 0 up to, but not including, `limit`. */
  bounded(scope: Scope, type: TypeName, limit: number): string {
    if (this.below(3) === 0) return this.constant(type, this.below(limit));
    return this.define(`arith.remui ${this.value(scope, type)}, ${this.constant(type, limit)} : ${type}`);
  }

  /** The types of what a region or a block takes or gives. */
  types(least: number, most: number): TypeName[] {
    return this.some(least, most, () => this.pick<TypeName>(["i32", ...SCALARS, BUFFER]));
  }
}

export function nested(scope: Scope, args: readonly Named[] = [], changes: Partial<Scope> = {}): Scope {
  return {
    ...scope,
    values: [...scope.values, ...args],
    depth: scope.depth + 1,
    allowsBlocks: false,
    ...changes,
  };
}

/** Writes some statements. */
export type Fill = (scope: Scope) => void;
export type Statement = (w: Writer, scope: Scope, fill: Fill) => void;

/** Writes the rest of a region: statements, a terminator that gives values of `types`, and `closing`. */
export function finishRegion(
  w: Writer,
  scope: Scope,
  fill: Fill,
  terminator: string,
  types: readonly TypeName[],
  closing: string = "}",
): void {
  fill(scope);
  w.line(`${terminator} ${typed(w.values(scope, types))}`);
  w.line(closing);
}

/** `iter_args(%a = %x) -> (t)`, or nothing. */
export function iterArgs(args: readonly Named[], initial: readonly Named[]): string {
  const pairs = args.map(({ name }, i) => `${name} = ${initial[i].name}`);
  return args.length > 0 ? `iter_args(${pairs.join(", ")}) -> (${typesOf(args)})` : "";
}

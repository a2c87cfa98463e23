// Random affine programs with no undefined behaviour, whose result is a checksum of the indices that they compute.
import fc from "fast-check";

/** A digit is known to lie from 0 up to `bound`. */
interface Index {
  name: string;
  isSymbol?: boolean;
  bound?: string;
}

class Writer {
  lines: string[] = [];
  private count = 0;
  private readonly below: (limit: number) => number;

  constructor(below: (limit: number) => number) {
    this.below = below;
  }

  private pick = <T>(items: T[]): T => items[this.below(items.length)];
  private recent = <T>(items: T[]): T => this.pick(items.slice(this.below(2) ? -3 : 0));
  private fresh = () => `%v${this.count++}`;
  private radix = () => this.pick(["1", "2", "3", "4", "4", "8", "12", "%p", "%q"]);
  private some = <T>(most: number, make: (i: number) => T) =>
    Array.from({ length: 1 + this.below(most) }, (_, i) => make(i));

  /** Over d0, d1, s0 and s1, of which s1 is positive. */
  private expr(depth: number): string {
    if (depth === 0) return this.pick(["d0", "d0", "d1", "d1", "s0", "s1", `${this.below(12) - 3}`]);
    const op = this.pick(["+", "+", "-", "*", "mod", "floordiv", "ceildiv"]);
    const rhs = "+-".includes(op) ? this.expr(this.below(depth)) : this.pick(["2", "3", "4", "4", "8", "s1"]);
    return `(${this.expr(depth - 1)} ${op} ${rhs})`;
  }

  private inputs(scope: Index[]) {
    const symbol = this.recent(scope.filter((index) => index.isSymbol));
    return `(${this.recent(scope).name}, ${this.recent(scope).name})[${symbol.name}, ${this.pick(["%p", "%q"])}]`;
  }

  private applied(scope: Index[], results: string[]) {
    return `affine_map<(d0, d1)[s0, s1] -> (${results.join(", ")})>${this.inputs(scope)}`;
  }

  private observe(name: string) {
    this.lines.push(`func.call @mix(%sum, ${name}) : (memref<index>, index) -> ()`);
  }

  private define(scope: Index[], text: string, isDimension = true) {
    const name = this.fresh();
    this.lines.push(`${name} = ${text}`);
    const isTopLevel = scope.every((index) => index.isSymbol);
    if (isDimension || isTopLevel) scope.push({ name, isSymbol: isTopLevel });
    if (!isDimension || this.below(2)) this.observe(name);
    return name;
  }

  private split(scope: Index[], source: string, radices: string[]) {
    const name = this.fresh();
    const isSymbol = scope.every((index) => index.isSymbol);
    const digits = [undefined, ...radices].map((bound, i): Index => ({
      name: `${name}#${i}`,
      bound,
      isSymbol,
    }));
    const types = digits.map(() => "index").join(", ");
    this.lines.push(
      `${name}:${digits.length} = affine.delinearize_index ${source} into (${radices.join(", ")}) : ${types}`,
    );
    scope.push(...digits);
    this.observe(this.pick(digits).name);
    return digits;
  }

  private splitAndJoin(scope: Index[]) {
    const split = this.split(scope, this.recent(scope).name, this.some(3, this.radix));
    const start = this.below(split.length);
    const digits = [
      ...(this.below(2) ? [this.recent(scope)] : []),
      ...split.slice(start, start + 2 + this.below(2)),
    ];
    if (this.below(3) === 0) digits.splice(this.below(2), 0, { name: "%zero", bound: this.radix() });
    const radices = digits.slice(1).map(({ bound }) => (this.below(6) && bound) || this.radix());
    const isDisjoint = radices.every((radix, i) => radix === digits[i + 1].bound);
    const names = digits.map(({ name }) => name).join(", ");
    const joined = this.define(
      scope,
      `affine.linearize_index ${isDisjoint ? "disjoint" : ""} [${names}] by (${radices.join(", ")}) : index`,
    );
    const factored = radices.flatMap((radix) =>
      radix === "12" ? ["3", "4"] : radix === "8" ? ["4", "2"] : [radix],
    );
    if (this.below(2))
      this.split(scope, joined, [this.radix(), ...factored].slice(this.below(factored.length + 1)));
  }

  private loop(scope: Index[], depth: number) {
    const name = this.fresh();
    const bound = (kind: string, constant: number) =>
      this.below(3)
        ? `${constant}`
        : `${kind} ${this.applied(scope, [`${constant}`, ...this.some(2, () => this.expr(1))])}`;
    const [first, step] = [this.pick([0, 0, 0, -4, 1, 4]), this.pick([1, 1, 1, 2, 4])];
    const last = this.pick([0, 2, 3, 4, 5, 9]);
    if (this.below(5))
      this.lines.push(`affine.for ${name} = ${bound("max", first)} to ${bound("min", last)} step ${step} {`);
    else
      this.lines.push(
        `affine.parallel (${name}) = (${first}) to (min(${last}, ${this.recent(scope).name} + 2)) step (${step}) {`,
      );
    this.block([...scope, { name }], depth - 1);
    this.lines.push("}");
  }

  private forwardingLoop(scope: Index[]) {
    const [name, i, a, b] = [0, 0, 0, 0].map(this.fresh);
    const [x, y] = [this.recent(scope).name, this.recent(scope).name];
    const yielded = [0, 0].map(() => this.pick([i, a, b, x, y])).join(", ");
    this.lines.push(
      `${name}:2 = affine.for ${i} = 0 to ${this.pick(["0", "1", "2", "3", "%a", "%b"])} iter_args(${a} = ${x}, ${b} = ${y}) -> (index, index) {`,
      `affine.yield ${yielded} : index, index }`,
    );
    for (const index of [0, 1]) this.observe(`${name}#${index}`);
  }

  private condition(scope: Index[], depth: number) {
    const constraints = this.some(
      2,
      () => `${this.expr(this.below(3))} ${this.pick([">=", ">=", "<=", "=="])} ${this.below(4)}`,
    );
    this.lines.push(
      `affine.if affine_set<(d0, d1)[s0, s1] : (${constraints.join(", ")})>${this.inputs(scope)} {`,
    );
    this.block([...scope, { name: "%zero" }], depth - 1);
    this.lines.push("} else {");
    if (this.below(2)) this.observe("%p");
    this.lines.push("}");
  }

  block(scope: Index[], depth: number) {
    for (let left = 2 + this.below(4); left > 0; left--) {
      const kind = this.below(depth > 0 ? 12 : 8);
      if (kind < 4) this.define(scope, `affine.apply ${this.applied(scope, [this.expr(1 + this.below(3))])}`);
      else if (kind < 6) this.splitAndJoin(scope);
      else if (kind === 6)
        this.define(
          scope,
          `affine.${this.pick(["min", "max"])} ${this.applied(
            scope,
            this.some(3, () => this.expr(this.below(3))),
          )}`,
          false,
        );
      else if (kind === 7) this.forwardingLoop(scope);
      else if (kind === 8) this.condition(scope, depth);
      else this.loop(scope, depth);
    }
  }
}

/** The body of a function of `%sum`, two indices `%a` and `%b`, and two positive ones `%p` and `%q`. */
export const affineBody = fc.infiniteStream(fc.noBias(fc.nat())).map((stream) => {
  const writer = new Writer((limit) => stream.next().value % limit);
  writer.block(
    ["%zero", "%five", "%a", "%b"].map((name) => ({ name, isSymbol: true })),
    3,
  );
  return writer.lines.join("\n");
});

export const ARGUMENTS = [
  [7, -13, 3, 5],
  [-2, 29, 4, 1],
];

/** A module whose `@main` runs each body on a few arguments, and returns their checksum. */
export function programOf(bodies: string[]) {
  const signature = "(memref<index>, index, index, index, index) -> ()";
  const calls = ARGUMENTS.map((values, n) => [
    ...values.map((value, i) => `%a${n}_${i} = arith.constant ${value} : index`),
    ...bodies.map(
      (_, f) => `func.call @f${f}(%sum, ${values.map((_, i) => `%a${n}_${i}`).join(", ")}) : ${signature}`,
    ),
  ]);
  const functions = bodies.map(
    (body, f) => `func.func @f${f}(%sum: memref<index>, %a: index, %b: index, %p: index, %q: index) {
      %zero = arith.constant 0 : index
      %five = arith.constant 5 : index
      ${body}
      return
    }`,
  );
  return `func.func @mix(%sum: memref<index>, %value: index) {
    %prime = arith.constant 1000003 : index
    %old = affine.load %sum[] : memref<index>
    %scaled = arith.muli %old, %prime : index
    %new = arith.addi %scaled, %value : index
    affine.store %new, %sum[] : memref<index>
    return
  }
  ${functions.join("\n")}
  func.func @main() -> i64 {
    %sum = memref.alloca() : memref<index>
    %one = arith.constant 1 : index
    affine.store %one, %sum[] : memref<index>
    ${calls.flat().join("\n")}
    %total = affine.load %sum[] : memref<index>
    %result = arith.index_cast %total : index to i64
    return %result : i64
  }`;
}

// Seeded programs aimed at the two passes: index arithmetic near overflow, and buffers that may alias.

class Writer {
  readonly lines: string[] = [];
  private state: number;
  private count = 0;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  }

  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 3) % limit;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** One of the newest, more often than not. */
  recent<T>(items: readonly T[]): T {
    return this.pick(this.below(3) ? items.slice(-3) : items);
  }

  name(): string {
    return `%v${this.count++}`;
  }

  emit(line: string): void {
    this.lines.push(line);
  }

  define(text: string): string {
    const name = this.name();
    this.emit(`${name} = ${text}`);
    return name;
  }

  constant(value: number | bigint): string {
    return this.define(`arith.constant ${value} : index`);
  }

  binary(name: string, a: string, b: string | number, flags = ""): string {
    return this.define(
      `arith.${name} ${a}, ${typeof b === "number" ? this.constant(b) : b} ${flags} : index`,
    );
  }

  compare(predicate: string, a: string, b: string | number): string {
    return this.define(
      `arith.cmpi ${predicate}, ${a}, ${typeof b === "number" ? this.constant(b) : b} : index`,
    );
  }
}

const PREDICATES = ["eq", "ne", "slt", "sle", "sgt", "sge", "ult", "ule", "ugt", "uge"];
const DIVISIONS = ["divsi", "divui", "floordivsi", "ceildivsi", "ceildivui", "remsi", "remui"];
const MAPS = [
  "d0 * 4 + d1",
  "(d0 * 4 + d1) floordiv 4",
  "(d0 * 6 + d1) mod 3",
  "(d0 floordiv 4) * 4 + d0 mod 4",
  "(d0 + d1) ceildiv 2 - d1",
  "(d0 * 50 + 100) floordiv 2",
];

/** `@main(index, index, index, i1)`, which returns much of what it computes. */
export function arithmeticProgram(seed: number, width: number): string {
  const w = new Writer(seed);
  const half = 2n ** BigInt(width - 1);
  const small = () => w.pick([2, 2, 3, 4, 4, 6, 8]);
  // A branch on poison ends the comparison, so only every other program has flags.
  const flags = () =>
    seed % 2 ? w.pick(["", "", "", "", "overflow<nsw>", "overflow<nsw>", "overflow<nuw>"]) : "";

  function block(values: string[], conditions: string[], length: number, depth: number): void {
    const any = () => w.recent(values);
    const operand = () =>
      w.below(2)
        ? any()
        : w.constant(w.pick([0, 1, -1, small(), small(), -small(), half - 1n, -half, half / 2n]));
    const condition = () => {
      const [a, b] = [w.recent(conditions), w.recent(conditions)];
      const forms = [
        () => w.define(`arith.${w.pick(["andi", "ori", "xori"])} ${a}, ${b} : i1`),
        () =>
          w.define(
            `arith.select ${a}, ${b}, ${w.define(`arith.constant ${w.pick(["true", "false"])}`)} : i1`,
          ),
        () => w.define(`index.cmp ${w.pick(PREDICATES)}(${any()}, ${operand()})`),
        () => a,
      ];
      conditions.push(w.below(2) ? w.compare(w.pick(PREDICATES), any(), operand()) : w.pick(forms)());
      return conditions.at(-1);
    };
    const nested = (...more: string[]) => {
      const inner = [...values, ...more];
      block(inner, [...conditions], 2 + w.below(4), depth + 1);
      return inner.at(-1);
    };
    const plain = [
      () => w.binary(w.pick(["addi", "subi", "muli"]), any(), operand(), flags()),
      () => w.binary("addi", w.binary("muli", any(), small(), flags()), any(), flags()),
      () => w.binary(w.pick(DIVISIONS), any(), w.pick([small(), small(), small(), -small()])),
      () => w.binary(w.pick(DIVISIONS), any(), w.binary("maxsi", any(), 1)),
      () => w.binary(w.pick(["minsi", "maxsi", "minui", "maxui"]), any(), operand()),
      () => w.binary(w.pick(["shli", "shrsi", "shrui"]), any(), w.below(4)),
      () => w.binary(w.pick(["andi", "andi", "xori", "ori"]), any(), w.pick([1, 3, 7, -1, -4, 5])),
      () => w.define(`index.${w.pick(["add", "sub", "mul", "mins", "maxu"])} ${any()}, ${operand()}`),
      () => w.define(`arith.select ${condition()}, ${any()}, ${operand()} : index`),
      () => w.define(`affine.apply affine_map<(d0, d1) -> (${w.pick(MAPS)})>(${any()}, ${any()})`),
      () =>
        w.define(
          `affine.${w.pick(["min", "max"])} affine_map<(d0, d1) -> (${w.pick(MAPS)}, d1 + 2, 9)>(${any()}, ${any()})`,
        ),
      () => {
        const [x, k, sign] = [any(), small(), () => w.pick(["si", "si", "ui"])];
        return w.binary(
          "addi",
          w.binary("muli", w.binary(`div${sign()}`, x, k), k, flags()),
          w.binary(`rem${sign()}`, x, k),
          flags(),
        );
      },
      () => {
        const [x, y] = [any(), any()];
        return w.binary("subi", w.binary("addi", x, y, flags()), w.pick([x, y]), flags());
      },
      () => {
        const [type, cast] = [
          w.pick(["i4", "i8", "i16", "i64"]),
          () => w.pick(["index_cast", "index_castui"]),
        ];
        const [x, y] = [any(), any()].map((value) => w.define(`arith.${cast()} ${value} : index to ${type}`));
        const result = w.define(`arith.${w.pick(["addi", "subi", "muli", "minsi"])} ${x}, ${y} : ${type}`);
        return w.define(`arith.${cast()} ${result} : ${type} to index`);
      },
      () => {
        const [name, k] = [w.name(), small()];
        w.emit(`${name}:2 = affine.delinearize_index ${any()} into (${k}) : index, index`);
        values.push(`${name}#1`);
        return w.define(
          `affine.linearize_index ${flags() && "disjoint"} [${name}#0, ${any()}] by (${w.pick([k, 4])}) : index`,
        );
      },
    ];
    const structured = [
      () => {
        const result = w.define(`scf.if ${condition()} -> index {`);
        w.emit(`scf.yield ${nested()} : index } else {`);
        w.emit(`scf.yield ${nested()} : index }`);
        return result;
      },
      () => {
        const lower = w.below(2) ? w.binary("remsi", any(), 9) : w.constant(w.pick([0, 0, -3, half - 14n]));
        const upper = w.binary("addi", lower, w.below(2) ? w.binary("remui", any(), 8) : small());
        const [i, sum, step] = [w.name(), w.name(), w.constant(1 + w.below(3))];
        const result = w.define(
          `scf.for ${i} = ${lower} to ${upper} step ${step} iter_args(${sum} = ${any()}) -> index {`,
        );
        w.emit(`scf.yield ${w.binary("addi", w.binary("muli", sum, 3), nested(i))} : index }`);
        return result;
      },
      () => {
        const [i, sum] = [w.name(), w.name()];
        const upper = `min affine_map<()[s0] -> (s0 mod 7, ${small()})>()[%a]`;
        const result = w.define(
          `affine.for ${i} = 0 to ${upper} step ${1 + w.below(2)} iter_args(${sum} = ${any()}) -> index {`,
        );
        const chosen = w.define(
          `affine.if affine_set<(d0, d1) : (${w.pick(MAPS)} >= 0, 5 - d0 >= 0)>(${i}, %b) -> index {`,
        );
        w.emit(`affine.yield ${nested(i)} : index } else { affine.yield ${i} : index }`);
        w.emit(`affine.yield ${w.binary("addi", w.binary("muli", sum, 3), chosen)} : index }`);
        return result;
      },
      () => {
        const [test, result] = [condition(), w.define("scf.execute_region -> index {")];
        w.emit(`cf.cond_br ${test}, ^yes, ^no\n^yes:`);
        w.emit(`scf.yield ${nested()} : index\n^no:`);
        w.emit(`scf.yield ${nested()} : index }`);
        return result;
      },
    ];
    for (let i = 0; i < length; i++) {
      if (w.below(40) === 0) w.emit(`cf.assert ${condition()}, "no"`);
      values.push(w.pick(depth < 2 && w.below(5) === 0 ? structured : plain)());
    }
  }

  const values = ["%a", "%b", "%c"];
  block(values, ["%flag"], 10, 0);
  const results = values.slice(3).filter(() => w.below(3));
  const types = results.map(() => "index").join(", ");
  return `func.func @main(%a: index, %b: index, %c: index, %flag: i1) -> (${types}) {
${w.lines.join("\n")}
return ${results.join(", ")} ${types && ":"} ${types}
}`;
}

const WHOLE = "memref<16xindex>";

/** `@main(index, index, i1, i1)`, whose first argument is from 0 to 7. The last says whether the two buffers that it works on are one. */
export function bufferProgram(seed: number): string {
  const w = new Writer(seed);
  const flat = [
    { name: "%A", type: WHOLE, size: 16 },
    { name: "%A", type: WHOLE, size: 16 },
    { name: "%T", type: WHOLE, size: 16 },
    { name: "%T", type: WHOLE, size: 16 },
    { name: "%B", type: WHOLE, size: 16 },
    { name: "%odd", type: "memref<8xindex, strided<[2], offset: 1>>", size: 8 },
    { name: "%either", type: WHOLE, size: 16 },
    { name: "%folded", type: "memref<16xindex, strided<[0], offset: 3>>", size: 16 },
  ];
  const buffers = Array.from({ length: 1 + w.below(3) }, () => w.pick(flat));

  /** Each counter is from 0 to 7. */
  function element(counters: string[]): string {
    const { name, type, size } = w.pick(buffers);
    const [i, j] = counters.length ? [w.recent(counters), w.pick(counters)] : ["%n", "%n"];
    const forms = [
      () => i,
      () => i,
      () => w.constant(w.below(4)),
      () => w.binary("addi", i, w.pick([1, 2, 8])),
      () => w.binary("subi", w.constant(w.pick([7, 15])), i),
      () => w.binary("muli", i, 2),
      () => w.binary("divui", i, 2),
      () => w.binary("addi", i, j),
      () => w.binary("remui", w.binary("addi", w.binary("muli", j, 4), i), 16),
    ];
    const index = w.pick(size === 16 ? forms : forms.slice(0, 3))();
    if (name !== "%T" || w.below(4)) return `${name}[${index}] : ${type}`;
    const digits = [w.binary("divui", index, 4), w.binary("remui", index, 4)];
    return `%grid[${(w.below(3) ? digits : digits.toReversed()).join(", ")}] : memref<4x4xindex>`;
  }

  function block(values: string[], counters: string[], length: number): void {
    const stored = () =>
      w.pick([
        () => w.constant(w.below(2)),
        () => w.recent(values),
        () => w.binary(w.pick(["addi", "muli"]), w.recent(values), w.pick(values)),
      ])();
    const condition = () =>
      w.pick([
        () => "%flag",
        () => w.compare(w.pick(PREDICATES), w.recent([...values, ...counters]), w.below(7)),
      ])();
    const nested = (...more: string[]) => block([...values, ...more], [...counters, ...more], 1 + w.below(3));
    const load = () => void values.push(w.define(`memref.load ${element(counters)}`));
    const store = () => w.emit(`memref.store ${stored()}, ${element(counters)}`);
    const observe = () => {
      load();
      const sum = w.binary("muli", w.define("memref.load %sum[] : memref<index>"), 3);
      w.emit(`memref.store ${w.binary("addi", sum, values.at(-1))}, %sum[] : memref<index>`);
    };
    const loop = () => {
      const [i, lower, step] = [w.name(), w.pick([0, 0, 0, 1, 4]), w.pick([1, 1, 1, 2, 3])];
      const upper = w.pick([
        () => "%n",
        () => w.constant(8),
        () => w.constant(4),
        () => counters.at(-1) ?? w.constant(8),
      ])();
      if (w.below(4)) w.emit(`scf.for ${i} = ${w.constant(lower)} to ${upper} step ${w.constant(step)} {`);
      else w.emit(`affine.for ${i} = ${lower} to ${w.pick(["%n", "8"])} step ${step} {`);
      nested(i);
      w.emit("}");
    };
    const conditional = () => {
      w.emit(`scf.if ${condition()} {`);
      nested();
      w.emit("} else {");
      if (w.below(2)) nested();
      w.emit("}");
    };
    const rare = [
      () => w.emit(`func.call @bump(${w.pick(["%A", "%T"])}) : (${WHOLE}) -> ()`),
      () => w.emit(`memref.copy %B, %T : ${WHOLE} to ${WHOLE}`),

      () => {
        load();
        const holds = w.compare("eq", values.at(-1), w.pick([0, 1, w.pick(values)]));
        w.emit(`cf.assert ${w.define(`arith.ori ${condition()}, ${holds} : i1`)}, "no"`);
      },
      () => {
        const [i, [zero, one, eight]] = [w.name(), [0, 1, 8].map((value) => w.constant(value))];
        w.emit(`scf.parallel (${i}) = (${zero}) to (${eight}) step (${one}) {`);
        const old = w.define(`memref.load %T[${w.binary("addi", i, w.pick([0, 8]))}] : ${WHOLE}`);
        w.emit(`memref.store ${w.pick([old, i, zero])}, %T[${i}] : ${WHOLE} }`);
      },
      () => {
        const [i, j] = [w.name(), w.name()];
        w.define(`scf.while (${i} = ${w.constant(0)}) : (index) -> index {`);
        nested(i);
        w.emit(`scf.condition(${w.compare("slt", i, "%n")}) ${i} : index } do { ^body(${j}: index):`);
        nested(j);
        w.emit(`scf.yield ${w.binary("addi", j, 1)} : index }`);
      },
    ];
    const simple = [load, observe, observe, store, store, store];
    for (let i = 0; i < length; i++) {
      if (counters.length > 1) w.pick(w.below(6) ? simple : [conditional])();
      else w.pick(w.below(10) ? [...simple, loop, loop, loop, conditional] : rare)();
    }
  }

  block(["%x", "%n"], [], 7);
  return `func.func @work(%A: ${WHOLE}, %B: ${WHOLE}, %n: index, %x: index, %flag: i1) -> (${WHOLE}, index) {
  %T = memref.alloc() : ${WHOLE}
  %sum = memref.alloc() : memref<index>
  memref.store %x, %sum[] : memref<index>
  memref.copy %A, %T : ${WHOLE} to ${WHOLE}
  %odd = memref.subview %T[1] [8] [2] : ${WHOLE} to ${flat[5].type}
  %grid = memref.expand_shape %T [[0, 1]] output_shape [4, 4] : ${WHOLE} into memref<4x4xindex>
  %either = arith.select %flag, %T, %B : ${WHOLE}
  %folded = memref.reinterpret_cast %T to offset: [3], sizes: [16], strides: [0] : ${WHOLE} to ${flat[7].type}
${w.lines.join("\n")}
  %total = memref.load %sum[] : memref<index>
  return %T, %total : ${WHOLE}, index
}
func.func @bump(%m: ${WHOLE}) {
  affine.for %i = 0 to 16 {
    %old = affine.load %m[%i] : ${WHOLE}
    %new = arith.addi %old, %i : index
    affine.store %new, %m[%i] : ${WHOLE}
  }
  return
}
func.func @main(%n: index, %x: index, %flag: i1, %isOne: i1) -> (${WHOLE}, ${WHOLE}, ${WHOLE}, index) {
  %A = memref.alloc() : ${WHOLE}
  %other = memref.alloc() : ${WHOLE}
  affine.for %i = 0 to 16 {
    %tens = affine.apply affine_map<(d0) -> (d0 * 10)>(%i)
    affine.store %tens, %A[%i] : ${WHOLE}
    affine.store %x, %other[%i] : ${WHOLE}
  }
  %B = arith.select %isOne, %A, %other : ${WHOLE}
  %T, %total = call @work(%A, %B, %n, %x, %flag) : (${WHOLE}, ${WHOLE}, index, index, i1) -> (${WHOLE}, index)
  return %A, %B, %T, %total : ${WHOLE}, ${WHOLE}, ${WHOLE}, index
}`;
}

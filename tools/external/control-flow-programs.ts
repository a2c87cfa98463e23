import fc from "fast-check";

/** The values in scope. Few of each are reused often, so that patterns find equal operands. */
interface Scope {
  readonly numbers: string[];
  readonly truths: string[];
}

const PRELUDE = [
  ...[0, 1, 2, 3, 5].map((n) => `%i${n} = arith.constant ${n} : index\n%n${n} = arith.constant ${n} : i64`),
  "%true = arith.constant true\n%false = arith.constant false",
  "%p = arith.cmpi slt, %a, %b : i64\n%q = arith.cmpi eq, %a, %n1 : i64\n%notp = arith.xori %p, %true : i1",
  "%size = arith.index_cast %a : i64 to index",
].join("\n");

const times = <T>(count: number, make: (i: number) => T) => Array.from({ length: count }, (_, i) => make(i));
const types = (count: number) => times(count, () => "i64").join(", ");
const typed = (values: string[]) =>
  values.length > 0 ? `${values.join(", ")} : ${types(values.length)}` : "";

/** Writes functions that are dense in control flow and always end. Each adds what it sees to a log, in any order. */
class ProgramWriter {
  private readonly choices: number[];
  private position = 0;
  private names = 0;

  constructor(seed: number) {
    this.choices = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 50_021 });
  }

  function(name: string) {
    const scope = { numbers: ["%n1", "%a", "%b"], truths: ["%true", "%false", "%q", "%notp", "%p", "%p"] };
    const body = this.block(scope, 3, 3);
    const digest = scope.numbers.map((value) => this.log(value)).slice(-3);
    return `func.func @${name}(%a: i64, %b: i64, %log: memref<i64>) {\n${PRELUDE}\n${body}\n${digest.join("\n")}\nreturn\n}`;
  }

  private below = (count: number) => this.choices[this.position++ % this.choices.length] % count;
  private pick = <T>(items: T[]) => items[this.below(items.length)];
  private recent = (items: string[]) => this.pick(this.below(2) ? items.slice(-2) : items);
  private fresh = () => `%v${this.names++}`;
  private log = (value: string) => `func.call @note(%log, ${value}) : (memref<i64>, i64) -> ()`;
  private some = (scope: Scope, count: number) => times(count, () => this.recent(scope.numbers));
  private inner = ({ numbers, truths }: Scope, ...args: string[]) => ({
    numbers: [...numbers, ...args],
    truths: [...truths],
  });

  private block(scope: Scope, depth: number, length = this.below(3)) {
    return times(length, () => this.statement(scope, depth)).join("\n");
  }

  private region(scope: Scope, depth: number, count: number, start = "") {
    return `{\n${start}\n${this.block(scope, depth - 1)}\nscf.yield ${typed(this.some(scope, count))}\n}`;
  }

  private range() {
    return [
      this.pick(["%i0", "%i0", "%i1"]),
      this.pick(["%i1", "%i2", "%i5", "%size"]),
      this.pick(["%i1", "%i2", "%i3"]),
    ];
  }

  private statement(scope: Scope, depth: number): string {
    const [lhs, rhs] = this.some(scope, 2);
    const name = this.fresh();
    const kind = this.below(depth > 0 ? 13 : 3);
    if (kind === 0) return this.log(lhs);
    if (kind < 3) {
      (kind === 1 ? scope.numbers : scope.truths).push(name);
      return `${name} = arith.${kind === 1 ? this.pick(["addi", "muli", "subi"]) : "cmpi slt,"} ${lhs}, ${rhs} : i64`;
    }
    const count = this.below(3);
    const kinds = [
      this.if,
      this.if,
      this.if,
      this.if,
      this.for,
      this.while,
      this.switch,
      this.branches,
      this.parallel,
      this.forall,
    ];
    const resultCount = kind === 12 ? 0 : kind === 8 ? count + 1 : count;
    const text = kinds[kind - 3].call(this, scope, depth, count);
    scope.numbers.push(...times(resultCount, (i) => `${name}#${i}`));
    return resultCount > 0 ? `${name}:${resultCount} = ${text}` : text;
  }

  private readonly if = (scope: Scope, depth: number, count: number) => {
    const branch = () => this.region(this.inner(scope), depth, count);
    return `scf.if ${this.recent(scope.truths)} -> (${types(count)}) ${branch()} ${count > 0 || this.below(2) ? `else ${branch()}` : ""}`;
  };

  private readonly for = (scope: Scope, depth: number, count: number) => {
    const [[lower, upper, step], index, number, args] = [
      this.range(),
      this.fresh(),
      this.fresh(),
      times(count, this.fresh),
    ];
    const carried = this.some(scope, count).map((initial, i) => `${args[i]} = ${initial}`);
    const body = this.region(
      this.inner(scope, number, ...args),
      depth,
      count,
      `${number} = arith.index_cast ${index} : index to i64`,
    );
    return `scf.for ${index} = ${lower} to ${upper} step ${step} iter_args(${carried.join()}) -> (${types(count)}) ${body}`;
  };

  private readonly while = (scope: Scope, depth: number, count: number) => {
    const [counter, more, passed, next, chosen] = times(5, this.fresh);
    const [args, received] = [times(count, this.fresh), times(count, this.fresh)];
    const [before, after] = [this.inner(scope, counter, ...args), this.inner(scope, passed, ...received)];
    const test = `${this.block(before, depth - 1)}\n${more} = arith.cmpi slt, ${counter}, %n3 : i64`;
    const choice = `${chosen} = scf.if ${more} -> i64 ${this.region(this.inner(before), depth, 1)} else { scf.yield %b : i64 }`;
    before.numbers.push(chosen);
    const all = types(count + 1);
    const inits = this.some(scope, count).map((initial, i) => `, ${args[i]} = ${initial}`);
    return `scf.while (${counter} = %n0 ${inits.join("")}) : (${all}) -> (${all}) {
${test}\n${choice}\nscf.condition(${more}) ${typed([counter, ...this.some(before, count)])}
} do {
^bb0(${[passed, ...received].map((arg) => `${arg}: i64`).join()}):
${this.block(after, depth - 1)}
${next} = arith.addi ${passed}, %n1 : i64
scf.yield ${typed([next, ...this.some(after, count)])}
}`;
  };

  private readonly switch = (scope: Scope, depth: number, count: number) => {
    const labels = [...times(this.below(3), (i) => `case ${i + 1}`), "default"];
    const cases = labels.map((label) => `${label} ${this.region(this.inner(scope), depth, count)}`);
    return `scf.index_switch ${this.pick(["%size", "%size", "%i2"])} ${count > 0 ? `-> ${types(count)}` : ""}\n${cases.join("\n")}`;
  };

  /** Blocks that only branch forwards. All can be reached, as MLIR lowers no others. */
  private readonly branches = (scope: Scope, depth: number, count: number) => {
    const total = 2 + this.below(4);
    const reached = new Set<number>();
    const blocks = times(total, (at) => {
      const argument = this.fresh();
      const local = at > 0 ? this.inner(scope, argument) : this.inner(scope);
      const body = `${at > 0 ? `^b${at}(${argument}: i64):` : ""}\n${this.block(local, depth - 1, this.below(2))}\n`;
      if (at === total - 1) return `${body}scf.yield ${typed(this.some(local, count))}`;
      const target = () => {
        const to = at + 1 + (reached.has(at + 1) ? this.below(total - at - 1) : 0);
        reached.add(to);
        return `^b${to}(${typed(this.some(local, 1))})`;
      };
      return (
        body +
        this.pick([
          () => `cf.br ${target()}`,
          () => `cf.cond_br ${this.recent(local.truths)}, ${target()}, ${target()}`,
          () =>
            `cf.switch %a : i64, [default: ${target()}, 1: ${target()}, ${2 + this.below(2)}: ${target()}]`,
        ])()
      );
    });
    return `scf.execute_region -> (${types(count)}) {\n${blocks.join("\n")}\n}`;
  };

  private grid(scope: Scope) {
    const ranges = times(1 + this.below(2), () => this.range());
    const [indices, numbers] = [ranges.map(this.fresh), ranges.map(this.fresh)];
    const [lower, upper, step] = times(3, (i) => ranges.map((range) => range[i]).join());
    const casts = numbers
      .map((number, i) => `${number} = arith.index_cast ${indices[i]} : index to i64\n`)
      .join("");
    return {
      header: `(${indices.join()}) = (${lower}) to (${upper}) step (${step})`,
      casts,
      local: this.inner(scope, ...numbers),
    };
  }

  private readonly parallel = (scope: Scope, depth: number, count: number) => {
    const { header, casts, local } = this.grid(scope);
    const body = casts + this.block(local, depth - 1);
    if (count === 0) return `scf.parallel ${header} {\n${body}\n}`;
    const sum = "{ ^bb0(%l: i64, %r: i64): %s = arith.addi %l, %r : i64\nscf.reduce.return %s : i64 }";
    const reduce = `scf.reduce(${typed(this.some(local, count))}) ${times(count, () => sum).join()}`;
    return `scf.parallel ${header} init (${this.some(scope, count).join()}) -> (${types(count)}) {\n${body}\n${reduce}\n}`;
  };

  private readonly forall = (scope: Scope, depth: number) => {
    const { header, casts, local } = this.grid(scope);
    return `scf.forall ${header} {\n${casts}${this.block(local, depth - 1)}\n}`;
  };
}

/** A module whose `@main` calls `count` functions with several arguments, and returns a checksum of all that they log. */
export function controlFlowProgram(seed: number, count: number) {
  const writer = new ProgramWriter(seed);
  const calls = times(count, (i) =>
    ["%n0, %n5", "%n1, %n0", "%n2, %n3", "%n3, %n1"].map(
      (args) => `call @f${i}(${args}, %log) : (i64, i64, memref<i64>) -> ()`,
    ),
  );
  return `${times(count, (i) => writer.function(`f${i}`)).join("\n")}
func.func @note(%log: memref<i64>, %x: i64) {
  %odd = arith.constant 6364136223846793005 : i64
  %y = arith.addi %x, %odd : i64
  %square = arith.muli %y, %y : i64
  %old = memref.load %log[] : memref<i64>
  %new = arith.addi %old, %square : i64
  memref.store %new, %log[] : memref<i64>
  return
}
func.func @main() -> i64 {
  ${[0, 1, 2, 3, 5].map((n) => `%n${n} = arith.constant ${n} : i64`).join("\n")}
  %log = memref.alloca() : memref<i64>
  memref.store %n0, %log[] : memref<i64>
  ${calls.flat().join("\n")}
  %sum = memref.load %log[] : memref<i64>
  return %sum : i64
}`;
}

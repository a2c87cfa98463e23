// Rules of any number of operands, against references in plain arithmetic that share no code with them.
import type { BlockArgument, Value } from "@irc/ir-core";
import { describe, expect, it } from "vitest";
import { IntegerRanges, solve } from "../src/index.ts";
import { IntRange } from "../src/ranges.ts";
import { named, read } from "./support.ts";

/** The analysis, with the ranges of some values dictated. */
class Probe extends IntegerRanges {
  readonly given = new Map<Value, IntRange>();

  override of(value: Value): IntRange {
    return this.given.get(value) ?? super.of(value);
  }

  inferred(value: Value): IntRange {
    const op = value.definingOp;
    const range = op ? this.transfer(op)[value.index] : this.argumentState(value as BlockArgument);
    return range ?? IntRange.full(this.widthOf(value));
  }
}

function counting(from: number, below: number, step = 1): number[] {
  const length = step > 0 ? Math.ceil((below - from) / step) : 0;
  return Array.from({ length }, (_, i) => from + i * step);
}

const signed = (x: number, width: number) => (x << (32 - width)) >> (32 - width);
const unsigned = (x: number, width: number) => x & (2 ** width - 1);
const modulo = (x: number, n: number) => x - n * Math.floor(x / n);

/** The members of every range of a width: a run of negative values, then a run of the others. */
function everyRange(width: number): number[][] {
  const runs = (from: number, below: number) => [
    [],
    ...counting(from, below).flatMap((low) => counting(low, below).map((high) => counting(low, high + 1))),
  ];
  const half = 2 ** (width - 1);
  return runs(-half, 0)
    .flatMap((negative) => runs(0, half).map((others) => [...negative, ...others]))
    .slice(1);
}

interface Case {
  /** Defines `%r`, of at most 5 bits, from `%a`, `%b` and so on. */
  text: string;
  /** The types of those. Each one that holds integers takes every range in turn. */
  inputs: string[];
  indexWidth?: number;
  /** Every value that `%r` may take, before it wraps. None, where that is undefined. */
  reference: (...inputs: number[]) => number | number[];
  /** Where single inputs must give the tightest bounds, so that a rule that claims nothing fails. */
  isTight?: (...inputs: number[]) => boolean;
  /** Thins out the ranges of the inputs after the second, where all of them would take too long. */
  later?: (members: number[]) => boolean;
}

function check({ text, inputs, indexWidth = 3, reference, isTight = () => true, later = () => true }: Case) {
  const root = read(
    `func.func @f(${inputs.map((type, i) => `%${"abcd"[i]}: ${type}`).join()}) {\n${text}\nreturn }`,
  );
  const probe = solve(root, Probe, { indexWidth });
  const { get } = named(root);
  const result = get("%r");
  const width = probe.widthOf(result);
  const axes = inputs
    .map((_, i) => get(`%${"abcd"[i]}`))
    .filter((value) => probe.widthOf(value) > 0)
    .map((value, i) => {
      const bits = probe.widthOf(value);
      const choices = everyRange(bits).filter((members) => i < 2 || later(members));
      const points = choices.map((members) => members.map((x) => ({ low: x, high: x })));
      return { value, bits, choices, ranges: points.map((parts) => IntRange.covering(bits, parts)) };
    });

  // A set of results is a mask with a bit for each. A table has one for each tuple of the remaining inputs.
  const tabulate = (values: number[]): number[] => {
    const axis = axes.at(values.length);
    if (axis) return counting(0, 2 ** axis.bits).flatMap((x) => tabulate([...values, signed(x, axis.bits)]));
    return [[reference(...values)].flat().reduce((mask, x) => mask | (1 << unsigned(x, width)), 0)];
  };
  const patterns = counting(0, 2 ** width);
  let tightCount = 0;

  function compare(mask: number, chosen: number[][]): void {
    const range = probe.inferred(result);
    const possible = patterns.filter((x) => mask & (1 << x));
    const fail = (fault: string) => {
      throw new Error(`for inputs among ${JSON.stringify(chosen)}, the range ${range} ${fault}`);
    };
    for (const x of possible) if (!range.has(x)) fail(`lacks ${signed(x, width)}`);
    if (chosen.some(({ length }) => length > 1) || !isTight(...chosen.flat())) return;
    const areIn = (...bounds) => bounds.every((x) => possible.includes(unsigned(x, width)));
    const isNeedlesslyFull = range.isFull && possible.length === 1;
    if (isNeedlesslyFull || !(areIn(range.smin, range.smax) || areIn(range.umin, range.umax)))
      fail("is loose");
    tightCount++;
  }

  function visit(table: number[], chosen: number[][]): void {
    const axis = axes.at(chosen.length);
    if (!axis) return table[0] === 0 ? undefined : compare(table[0], chosen);
    const stride = table.length >> axis.bits;
    axis.choices.forEach((members, i) => {
      probe.given.set(axis.value, axis.ranges[i]);
      const merged = table.slice(0, stride).fill(0);
      for (const x of members)
        for (let j = 0; j < stride; j++) merged[j] |= table[unsigned(x, axis.bits) * stride + j];
      visit(merged, [...chosen, members]);
    });
  }

  visit(tabulate([]), []);
  expect(tightCount).toBeGreaterThan(0);
}

const indices = (count: number): string[] => Array.from({ length: count }, () => "index");

/** A case of as many `index` inputs as its reference has parameters. */
function over(text: string, reference: Case["reference"], rest: Partial<Case> = {}): Case {
  return { text, reference, inputs: indices(reference.length), ...rest };
}

const checkAll = (title: string, cases: Case[]) => describe(title, () => it.each(cases)("$text", check));
const only = (...allowed: number[][]) => ({
  later: (members: number[]) => allowed.some((other) => other.join() === members.join()),
});

checkAll("arith and index", [
  ...[
    ["i1", "i2", "i2"],
    ["i1", "i1", "i1"],
    ["vector<2xi1>", "vector<2xi2>", "vector<2xi1>, vector<2xi2>"],
  ].map(([condition, type, written]) =>
    over(`%r = arith.select %a, %b, %c : ${written}`, (a, b, c) => (a ? b : c), {
      inputs: [condition, type, type],
    }),
  ),
  over("%r = arith.bitcast %a : i4 to i4", (a) => a, { inputs: ["i4"] }),
  over("%r = arith.bitcast %a : f4E2M1FN to i4", () => counting(0, 16), { inputs: ["f4E2M1FN"] }),
  ...[1, 2, 3, 4].flatMap((bits) => {
    const cast = (name: string, reference: Case["reference"]) =>
      over(`%r = ${name} %a : i${bits} to index`, reference, { inputs: [`i${bits}`] });
    return [
      ...["arith.index_cast", "index.casts"].map((name) => cast(name, (a) => a)),
      ...["arith.index_castui", "index.castu"].map((name) => cast(name, (a) => unsigned(a, bits))),
    ];
  }),
  ...[3, 4, 5].map((indexWidth) => over("%r = index.sizeof", () => indexWidth, { indexWidth })),
]);

const binary = (name: string, results: string) =>
  `%r = affine.${name} affine_map<(x)[n] -> (${results})>(%a)[%b]`;
const unary = (result: string, reference: Case["reference"]) =>
  over(`%r = affine.apply affine_map<(x) -> (${result})>(%a)`, reference, {
    inputs: ["index"],
    indexWidth: 4,
  });
const byPositive = { isTight: (_: number, n: number) => n > 0 };

checkAll("affine expressions", [
  unary("x", (x) => x),
  unary("-3", () => -3),
  unary("x + 5", (x) => x + 5),
  unary("x * -3", (x) => x * -3),
  unary("x mod 3", (x) => modulo(x, 3)),
  unary("x floordiv 3", (x) => Math.floor(x / 3)),
  unary("x ceildiv 3", (x) => Math.ceil(x / 3)),
  // The product wraps before it is divided.
  unary("(x * 3) floordiv 2", (x) => Math.floor(signed(x * 3, 4) / 2)),
  over(binary("apply", "n"), (_, n) => n, { indexWidth: 2 }),
  over(binary("apply", "x + n"), (x, n) => x + n),
  over(binary("apply", "x * n"), (x, n) => x * n),
  over(binary("apply", "x mod n"), (x, n) => (n > 0 ? modulo(x, n) : [])),
  over(binary("apply", "x floordiv n"), (x, n) => (n === 0 ? [] : Math.floor(x / n)), byPositive),
  over(binary("apply", "x ceildiv n"), (x, n) => (n === 0 ? [] : Math.ceil(x / n)), byPositive),
  over(binary("min", "x + 1, n, 2"), (x, n) => Math.min(signed(x + 1, 3), n, 2)),
  over(binary("max", "x + 1, n, -2"), (x, n) => Math.max(signed(x + 1, 3), n, -2)),
]);

/** A case for each digit. The outer bound is not trusted: folding gives digits for an index beyond it too. */
function digits(
  basis: string,
  count: number,
  radicesOf: (...inputs: number[]) => number[],
  rest: Partial<Case>,
) {
  return counting(0, count).map((position) => {
    const names = counting(0, count).map((i) => (i === position ? "%r" : `%digit${i}`));
    const reference = (index: number, ...inputs: number[]) => {
      const radices = radicesOf(...inputs);
      if (radices.some((radix) => radix <= 0)) return [];
      const quotient = Math.floor(index / radices.slice(position).reduce((a, b) => a * b, 1));
      return position === 0 ? quotient : modulo(quotient, radices[position - 1]);
    };
    const text = `${names.join()} = affine.delinearize_index %a into (${basis}) : ${indices(count).join()}`;
    return over(text, reference, { inputs: indices(1 + radicesOf.length), ...rest });
  });
}

checkAll("affine.delinearize_index", [
  ...digits("2, 3", 3, () => [2, 3], { indexWidth: 4 }),
  ...digits("2, 3, 2", 3, () => [3, 2], { indexWidth: 4 }),
  ...digits("%b", 2, (b) => [b], {}),
  ...digits("%b, %c", 3, (b, c) => [b, c], only([2])),
]);

const linearize = (operands: string) => `%r = affine.linearize_index ${operands} : index`;

checkAll("affine.linearize_index", [
  over(linearize("[%a, %b] by (3)"), (a, b) => a * 3 + b),
  over(linearize("disjoint [%a, %b] by (3, 2)"), (a, b) => (a < 3 && b >= 0 && b < 2 ? a * 2 + b : [])),
  over(linearize("[%a, %b] by (%c)"), (a, b, c) => a * c + b, { indexWidth: 2 }),
  over(linearize("[%a, %b, %c] by (%b, 3)"), (a, b, c) => a * b * 3 + b * 3 + c, { indexWidth: 2 }),
]);

const STRIDED = "memref<3x?xi8, strided<[?, ?], offset: ?>>";
const anySize = counting(0, 4);

/** The size in dimension `%a` of a buffer that is made with the size `%b`. */
function dimOf(made: string, type: string, shapeOf: (size: number) => number[], source?: string): Case {
  return over(
    `%m = ${made}\n%r = memref.dim %m, %a : ${type}`,
    (a, b) => (b < 0 ? [] : (shapeOf(b)[a] ?? [])),
    source ? { inputs: ["index", "index", source] } : {},
  );
}

const query = (text: string, type: string, reference: Case["reference"]): Case =>
  over(`%r = memref.${text} : ${type}`, reference, { inputs: [type, ...indices(reference.length)] });

checkAll("memref", [
  query("dim %a, %b", "memref<3x0x2xi8>", (b) => [3, 0, 2][b] ?? []),
  query("dim %a, %b", "memref<2x?xi8>", (b) => [2, anySize][b] ?? []),
  query("dim %a, %b", "memref<*xi8>", (b) => (b < 0 ? [] : anySize)),
  dimOf("memref.alloc(%b) : memref<2x?x1xi8>", "memref<2x?x1xi8>", (b) => [2, b, 1]),
  dimOf("memref.alloca(%b) : memref<?x2xi8>", "memref<?x2xi8>", (b) => [b, 2]),
  dimOf(
    "memref.view %c[%a][%b] : memref<?xi8> to memref<2x?xi8>",
    "memref<2x?xi8>",
    (b) => [2, b],
    "memref<?xi8>",
  ),
  dimOf(
    `memref.subview %c[%a, 0, 0] [1, 3, %b] [1, 1, %a] : memref<?x?x?xi8> to ${STRIDED}`,
    STRIDED,
    (b) => [3, b],
    "memref<?x?x?xi8>",
  ),
  dimOf(
    `memref.reinterpret_cast %c to offset: [%a], sizes: [3, %b], strides: [%a, %a] : memref<?xi8> to ${STRIDED}`,
    STRIDED,
    (b) => [3, b],
    "memref<?xi8>",
  ),
  ...counting(0, 4).map((rank) => query("rank %a", `memref<${"?x".repeat(rank)}i8>`, () => rank)),
  query("rank %a", "memref<*xi8>", () => anySize),
]);

function scfFor(reading: "" | "unsigned", width: number, rest: Partial<Case> = {}): Case {
  const asRead = (x: number) => (reading ? unsigned(x, width) : x);
  return over(
    `scf.for ${reading} %r = %a to %b step %c : i${width} {}`,
    (a, b, c) => counting(asRead(a), asRead(b), asRead(c)),
    { inputs: [`i${width}`, `i${width}`, `i${width}`], ...rest },
  );
}

checkAll("loop variables", [
  scfFor("", 2),
  scfFor("", 3, only([3], [-1, 0, 1, 2])),
  scfFor("unsigned", 1),
  scfFor("unsigned", 2),
  scfFor("unsigned", 3, only([-3], [-4, 2, 3])),
  over("scf.parallel (%i, %r) = (%b, %a) to (%a, %b) step (%a, %c) {}", (a, b, c) => counting(a, b, c), {
    indexWidth: 2,
  }),
  over("scf.forall (%i, %r) = (0, %a) to (1, %b) step (1, 2) {}", (a, b) => counting(a, b, 2)),
  over("affine.for %r = %a to %b step 3 {}", (a, b) => counting(a, b, 3)),
  over(
    "affine.for %r = max affine_map<()[n] -> (n, -3)>()[%a] to min affine_map<()[n] -> (n + 1, 2)>()[%b] step 2 {}",
    (a, b) => counting(Math.max(a, -3), Math.min(signed(b + 1, 3), 2), 2),
  ),
  over(
    "affine.parallel (%i, %r) = (0, max(symbol(%a), -2)) to (1, min(symbol(%b), 3)) step (1, 2) {}",
    (a, b) => counting(Math.max(a, -2), Math.min(b, 3), 2),
  ),
]);

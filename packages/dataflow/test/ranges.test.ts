import { Computation, isFault } from "@irc/dialect-arith";
import { type AffineMapAttr, int, type Int, IntegerType, type Operation } from "@irc/ir-core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { IntRange, RangeInference, ranges } from "../src/ranges.ts";
import { read } from "./support.ts";

type Compute = (a: Int, b: Int) => Int;

const upTo = (low: number, high: number) => Array.from({ length: high - low + 1 }, (_, i) => low + i);
const allValues = (width: number) => upTo(-(2 ** (width - 1)), 2 ** (width - 1) - 1);

/** Every range of a width, with its members. */
function allRanges(width: number) {
  const halves = (low: number, high: number) => [
    [],
    ...upTo(low, high).flatMap((from) => upTo(from, high).map((to) => [{ low: from, high: to }])),
  ];
  return halves(-(2 ** (width - 1)), -1)
    .flatMap((negative) => halves(0, 2 ** (width - 1) - 1).map((positive) => [...negative, ...positive]))
    .filter((parts) => parts.length > 0)
    .map((parts) => ({
      range: IntRange.covering(width, parts),
      members: parts.flatMap(({ low, high }) => upTo(low, high)),
    }));
}

const BY_WIDTH = [[], ...[1, 2, 3, 4].map(allRanges)];

function knowing(op: Operation, operands: IntRange[], indexWidth: number | undefined) {
  return {
    indexWidth,
    of: (value) => operands[op.operands.indexOf(value)],
    widthOf: ({ type }) => (type instanceof IntegerType ? type.width : (indexWidth ?? 64)),
  };
}

const opFrom = (types: string[], text: string): Operation =>
  read(`func.func @f(${types.map((type, i) => `%${"abc"[i]}: ${type}`).join()}) {\n ${text}\n return }`)
    .regions[0].entry.first!.regions[0].entry.first!;

/** Compares an operation's rule with the arithmetic that folds and runs it, for all ranges and all their members. */
function firstFault(op: Operation, width: number): string | undefined {
  const rule = RangeInference.of(op)!;
  const others = op.operandCount === 2 ? BY_WIDTH[width] : [{ range: IntRange.full(width), members: [0] }];
  const offset = 2 ** (width - 1);
  for (const result of op.results) {
    const compute = Computation.of(op)!.scalarFunction(
      op,
      { indexWidth: width, isFolding: false },
      result.index,
    ) as Compute;
    const table = allValues(width).map((x) => allValues(width).map((y) => compute(x, y)));
    const operands: IntRange[] = [];
    const known = knowing(op, operands, width);
    const positions = op.operands;
    known.of = (value) => operands[positions.indexOf(value)];
    for (const a of BY_WIDTH[width]) {
      for (const b of others) {
        [operands[0], operands[1]] = [a.range, b.range];
        const range = rule.rangeOf(op, result, known)!;
        const equal = positions.indexOf(rule.equalOperand(op, known)!);
        for (const x of a.members) {
          for (const y of b.members) {
            const actual = table[x + offset][y + offset];
            if (isFault(actual)) continue;
            const isExact = a.members.length * b.members.length > 1 || range.constant !== undefined;
            if (!range.has(actual) || !isExact || (equal >= 0 && actual !== (equal === 0 ? x : y)))
              return `${x} in ${a.range}, ${y} in ${b.range}: ${actual}, but ${range} and operand ${equal}`;
          }
        }
      }
    }
  }
  return undefined;
}

const PREDICATES = ["eq", "ne", "slt", "sle", "sgt", "sge", "ult", "ule", "ugt", "uge"];
const FLAGS = ["", "overflow<nsw>", "overflow<nuw>", "overflow<nsw, nuw>"];
const ARITH = [
  ...["addi", "subi", "muli", "shli"].flatMap((name) =>
    FLAGS.map((flags) => `%r = arith.${name} %a, %b ${flags} : T`),
  ),
  ..."divsi divui ceildivsi ceildivui floordivsi remsi remui andi ori xori shrsi shrui maxsi minsi maxui minui"
    .split(" ")
    .map((name) => `%r = arith.${name} %a, %b : T`),
  ...PREDICATES.map((predicate) => `%r = arith.cmpi ${predicate}, %a, %b : T`),
  "%r:2 = arith.addui_extended %a, %b : T, i1",
  "%r:2 = arith.mulsi_extended %a, %b : T",
  "%r:2 = arith.mului_extended %a, %b : T",
];
const INDEX = [
  ..."add sub mul divs divu ceildivs ceildivu floordivs rems remu maxs maxu mins minu shl shrs shru and or xor"
    .split(" ")
    .map((name) => `%r = index.${name} %a, %b`),
  ...PREDICATES.map((predicate) => `%r = index.cmp ${predicate}(%a, %b)`),
];
const arithAt = (width: number, text: string) =>
  opFrom([`i${width}`, `i${width}`], text.replace("T", `i${width}`));

describe("each rule, for every range and value at a small width", () => {
  it.each(ARITH)("%s", (text) => {
    for (const width of [1, 3]) expect(firstFault(arithAt(width, text), width)).toBeUndefined();
  });

  it.each(INDEX)("%s", (text) => expect(firstFault(opFrom(["index", "index"], text), 2)).toBeUndefined());

  it.each([
    ...FLAGS.map((flags) => ["i4", `arith.trunci %a ${flags} : i4 to i2`]),
    ...["arith.extsi", "arith.extui"].map((name) => ["i4", `${name} %a : i4 to i6`]),
    ...["arith.index_cast", "arith.index_castui", "index.casts", "index.castu"].flatMap((name) => [
      ["index", `${name} %a : index to i2`],
      ["index", `${name} %a : index to i6`],
    ]),
  ])("from %s: %s", (type, text) => expect(firstFault(opFrom([type], `%r = ${text}`), 4)).toBeUndefined());

  it("floorMod", () => {
    const faults = BY_WIDTH[3].flatMap((a) =>
      BY_WIDTH[3].filter((b) => {
        const range = ranges.floorMod(a.range, b.range);
        return a.members.some((x) => b.members.some((y) => y !== 0 && !range.has(int.floorMod(x, y))));
      }),
    );
    expect(faults).toEqual([]);
  });

  it.each(["signed", "unsigned"] as const)("a %s induction variable", (reading) => {
    const asRead = (members: number[]) => members.map((x) => (reading === "signed" ? x : x & 7));
    const steps = [[1], [2], [3], [1, 2, 3]];
    const faults = BY_WIDTH[3].flatMap((lower) =>
      BY_WIDTH[3].filter((upper) =>
        steps.some((members) => {
          const range = ranges.induction(
            lower.range,
            upper.range,
            IntRange.between(3, members[0], members.at(-1)!),
            reading,
          );
          const end = Math.max(...asRead(upper.members));
          for (const first of asRead(lower.members))
            for (const step of members)
              for (let i = first; i < end; i += step) if (!range.has(i)) return true;
          return false;
        }),
      ),
    );
    expect(faults).toEqual([]);
  });

  it("union, intersection, widening and the four bounds", () => {
    for (const { range, members } of BY_WIDTH[3]) {
      const unsigned = members.map((x) => x & 7);
      expect([range.smin, range.smax, range.umin, range.umax]).toEqual([
        Math.min(...members),
        Math.max(...members),
        Math.min(...unsigned),
        Math.max(...unsigned),
      ]);
      const faults = BY_WIDTH[3].filter((other) => {
        const [union, shared] = [range.union(other.range), range.intersect(other.range)];
        const isExact = allValues(3).every((x) => !!shared?.has(x) === (range.has(x) && other.range.has(x)));
        return (
          !isExact ||
          !union.contains(range) ||
          !union.contains(other.range) ||
          !range.widen(union).contains(union)
        );
      });
      expect(faults).toEqual([]);
    }
  });
});

describe("at real widths", () => {
  const edges = [0n, 1n, 31n, 2n ** 31n, 2n ** 32n, 2n ** 53n, 2n ** 63n];
  const point = fc
    .tuple(fc.constantFrom(...edges), fc.constantFrom(1n, -1n), fc.bigInt(-3n, 3n))
    .map(([x, sign, by]) => x * sign + by);
  const span = fc.constantFrom(0n, 0n, 1n, 9n, 2n ** 33n, 2n ** 60n);
  const sample = fc.tuple(point, span, span).map(([x, below, above]) => ({
    value: int.toSigned(int.from(x), 64),
    range: IntRange.between(64, int.from(x - below), int.from(x + above)),
  }));

  function holds(op: Operation, targets: number[]) {
    const check = fc.property(sample, sample, (a, b) =>
      op.results.every((result) =>
        targets.every((indexWidth) => {
          const compute = Computation.of(op)!.scalarFunction(
            op,
            { indexWidth, isFolding: false },
            result.index,
          ) as Compute;
          const actual = compute(int.toSigned(a.value, indexWidth), int.toSigned(b.value, indexWidth));
          const range = RangeInference.of(op)!.rangeOf(
            op,
            result,
            knowing(op, [a.range, b.range], undefined),
          )!;
          return isFault(actual) || range.resize(Math.min(range.width, indexWidth), "signed").has(actual);
        }),
      ),
    );
    fc.assert(check, { seed: 3, numRuns: 100 });
  }

  it.each(ARITH)("64 bits: %s", (text) => holds(arithAt(64, text), [64]));
  it.each(INDEX)("a target of either width: %s", (text) => holds(opFrom(["index", "index"], text), [32, 64]));
});

it("bounds an affine expression for every range of its inputs", () => {
  const op = opFrom(
    ["index", "index"],
    "%r = affine.apply affine_map<(x)[n] -> ((x * 3 + n) floordiv 2 - x mod 3 + x ceildiv n)>(%a)[%b]",
  );
  const { map } = op.attribute("map") as AffineMapAttr;
  const widened = ({ range }) => range.resize(64, "signed");
  const faults = BY_WIDTH[3].flatMap((a) =>
    BY_WIDTH[2].filter((b) => {
      const range = RangeInference.of(op)!.rangeOf(
        op,
        op.result(),
        knowing(op, [widened(a), widened(b)], undefined),
      )!;
      return a.members.some((x) => b.members.some((n) => n !== 0 && !range.has(map.evaluate([x], [n])[0])));
    }),
  );
  expect(faults).toEqual([]);
});

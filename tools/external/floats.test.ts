import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { FloatFormat } from "../../packages/ir-core/src/float/format.ts";
import { pairs, patterns, randomBits } from "../../packages/ir-core/test/float-samples.ts";

function mlirOpt(input: string, ...flags: string[]) {
  return execFileSync("mlir-opt-22", ["--allow-unregistered-dialect", ...flags], {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
}

const hex = (bits: bigint) => `0x${bits.toString(16)}`;
const next = randomBits();
const decimals = Array.from({ length: 3000 }, (_, at) =>
  Number(`${next(1 + (at % 25))}e${Number(next(6)) - 35}`),
);

function printed(format: FloatFormat, literals: string[]) {
  const output = mlirOpt(
    `"t.t"() {a = [${literals.map((text) => `${text} : ${format.name}`).join()}]} : () -> ()`,
  );
  return /\[(.*)\]/
    .exec(output)![1]
    .split(", ")
    .map((element) => element.split(" ")[0]);
}

interface Fold {
  readonly operation: string;
  readonly operands: readonly bigint[];
  readonly to: FloatFormat;
  /** Undefined where mlir-opt must decline to fold. */
  readonly result: bigint | undefined;
}

function expectFolds(format: FloatFormat, folds: Fold[]) {
  const lines = folds.flatMap(({ operation, operands, to }, id) => [
    ...operands.map((bits, index) => `%c${id}_${index} = arith.constant ${hex(bits)} : ${format.name}`),
    `%r${id} = ${operation} ${operands.map((_, index) => `%c${id}_${index}`).join()} : ${format.name}${to === format ? "" : ` to ${to.name}`}`,
    `"t.use"(%r${id}) : (${to.name}) -> ()`,
  ]);
  const output = mlirOpt(lines.join("\n"), "--canonicalize", "--mlir-print-op-generic");
  const constants = new Map(
    [...output.matchAll(/(%\d+) = "arith.constant"\(\) <\{value = (\S+)/g)].map((match) => [
      match[1],
      match[2],
    ]),
  );
  const theirs = [...output.matchAll(/"t.use"\((%\d+)\)/g)].map((match) => constants.get(match[1]));
  expectSame(
    folds.map(({ operation, operands, to }) => `${operation} ${operands.map(hex).join()} to ${to.name}`),
    folds.map(({ to, result }) => (result === undefined ? undefined : to.toText(result))),
    theirs,
  );
}

function expectSame(inputs: string[], ours: unknown[], theirs: unknown[]) {
  expect(theirs.length).toBe(inputs.length);
  const wrong = inputs.flatMap((input, at) =>
    ours[at] === theirs[at] ? [] : [`${input}: ${String(ours[at])}, not ${String(theirs[at])}`],
  );
  expect(wrong.length, wrong.slice(0, 8).join("\n")).toBe(0);
}

const scale = FloatFormat.named("f8E8M0FNU")!;

/** mlir-opt folds these to values that the format does not have, or without computing. */
function arithmeticDiffers(format: FloatFormat, { operation, operands: [a, b] }: Fold) {
  if (operation === "arith.subf" && format === scale) return a <= b;
  if (operation === "arith.remf" && format === scale) return a >= b;
  if (["arith.divf", "arith.remf"].includes(operation) && !format.hasNaN) return format.isZero(b);
  // Its x + -0 → x and x * 1 → x leave a signalling NaN signalling.
  const isNeutral = (bits: bigint) => [0, 1].includes(format.toNumber(bits));
  return (format.isNaN(a) && isNeutral(b)) || (format.isNaN(b) && isNeutral(a));
}

/** mlir-opt takes these for exact though the target lacks the value, and extends f8E8M0FNU's NaN to infinity. */
function conversionDiffers(format: FloatFormat, { operands: [bits], to }: Fold) {
  if (format.isNaN(bits)) return !to.hasNaN || format === scale;
  if (format.isInfinite(bits)) return !to.hasNaN;
  return to === scale && (format.isZero(bits) || format.isNegative(bits));
}

describe.each(FloatFormat.all)("$name agrees with mlir-opt", (format) => {
  test("printing", () => {
    const values = patterns(format, format.width > 64 ? 500 : 65536);
    expectSame(
      values.map(hex),
      values.map((bits) => format.toText(bits)),
      printed(format, values.map(hex)),
    );
  });

  test("literals", () => {
    const values = patterns(format, format.width > 16 ? 500 : 65536).map((bits) => format.toNumber(bits));
    const middles = values.slice(1).map((value, at) => (value + values[at]) / 2);
    const nearMiddles = middles
      .slice(0, 3000)
      .flatMap((value) => [value * (1 - 2 ** -52), value * (1 + 2 ** -52)]);
    const powers = Array.from({ length: 2098 }, (_, at) => 2 ** (at - 1074));
    const numbers = [...decimals, ...middles, ...nearMiddles, ...powers].filter((value) =>
      Number.isFinite(value),
    );
    const literals = numbers.map((value) => value.toExponential(17));
    const ours = literals.map((text) => format.toText(format.fromNumber(Number(text))));
    expectSame(literals, ours, printed(format, literals));
  });

  test("arithmetic", () => {
    const folds = (["add", "sub", "mul", "div", "rem"] as const).flatMap((name) =>
      pairs(format, 1000).map(([a, b]) => ({
        operation: `arith.${name}f`,
        operands: [a, b],
        to: format,
        result: format[name](a, b),
      })),
    );
    expectFolds(
      format,
      folds.filter((fold) => !arithmeticDiffers(format, fold)),
    );
  });

  test("conversions", () => {
    const folds = FloatFormat.all
      .filter((to) => to.width !== format.width)
      .flatMap((to) =>
        patterns(format, format.width > 8 ? 40 : 256).map((bits) => {
          const converted = format.convert(bits, to);
          const operation = to.width > format.width ? "arith.extf" : "arith.truncf";
          return { operation, operands: [bits], to, result: converted.exact ? converted.bits : undefined };
        }),
      );
    expectFolds(
      format,
      folds.filter((fold) => !conversionDiffers(format, fold)),
    );
  });
});

test.each(["f32", "f64"])("%s rounds to whole numbers as mlir-opt does", (name) => {
  const format = FloatFormat.named(name)!;
  const modes = {
    floor: "downward",
    ceil: "upward",
    round: "nearestAway",
    roundeven: "nearestEven",
    trunc: "towardZero",
  } as const;
  const values = patterns(format, 500).filter((bits) => !format.isNaN(bits));
  const folds = Object.entries(modes).flatMap(([operation, mode]) =>
    values.map((bits) => ({
      operation: `math.${operation}`,
      operands: [bits],
      to: format,
      result: format.roundToIntegral(bits, mode),
    })),
  );
  expectFolds(format, folds);
});

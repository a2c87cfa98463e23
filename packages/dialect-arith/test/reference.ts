// A plain evaluator of integer operations on unsigned bigints. It shares no arithmetic with the package.
import { IntegerAttr, type Operation, type Value } from "@irc/ir-core";

export type Outcome = bigint | "poison";
export type Run = Outcome[] | "undefined";

const wrap = (value: bigint, width: number) => BigInt.asUintN(width, value);
const signed = (value: bigint, width: number) => BigInt.asIntN(width, value);
const PREDICATES = ["eq", "ne", "slt", "sle", "sgt", "sge", "ult", "ule", "ugt", "uge"];

function compare(predicate: string, a: bigint, b: bigint, width: number) {
  const [x, y] = predicate[0] === "s" ? [signed(a, width), signed(b, width)] : [a, b];
  return { eq: x === y, ne: x !== y, lt: x < y, le: x <= y, gt: x > y, ge: x >= y }[predicate.slice(-2)]
    ? 1n
    : 0n;
}

function divide(name: string, a: bigint, b: bigint, width: number, flags: string): Outcome | "undefined" {
  const [x, y] = name.endsWith("si") ? [signed(a, width), signed(b, width)] : [a, b];
  if (y === 0n) return "undefined";
  if (name.startsWith("rem")) return x % y;
  if (y === -1n && x === -(1n << BigInt(width - 1))) return "undefined";
  if (x % y === 0n) return x / y;
  if (flags.includes("exact")) return "poison";
  if (name.startsWith("ceil") && x * y > 0n) return x / y + 1n;
  return name.startsWith("floor") && x * y < 0n ? x / y - 1n : x / y;
}

/** The results before they are cut to their widths. `flags` holds any of the words nsw, nuw and exact. */
export function compute(
  name: string,
  [a, b]: bigint[],
  width: number,
  to: number,
  flags: string,
): (Outcome | "undefined")[] {
  const [sa, sb, bits] = [signed(a, width), signed(b ?? 0n, width), BigInt(width)];
  const checked = (asSigned: bigint, asUnsigned: bigint): Outcome[] => {
    const isBroken =
      (flags.includes("nsw") && signed(asSigned, to) !== asSigned) ||
      (flags.includes("nuw") && wrap(asUnsigned, to) !== asUnsigned);
    return [isBroken ? "poison" : asUnsigned];
  };
  if (/div|rem/.test(name)) return [divide(name, a, b, width, flags)];
  if (name.startsWith("sh") && (b >= bits || (flags.includes("exact") && (a >> b) << b !== a)))
    return ["poison"];
  const digits = () => Array.from(a.toString(2).padStart(width, "0"));
  const zerosIn = (list: string[]) => BigInt([...list, "1"].indexOf("1"));
  return {
    addi: () => checked(sa + sb, a + b),
    subi: () => checked(sa - sb, a - b),
    muli: () => checked(sa * sb, a * b),
    shli: () => checked(sa << b, a << b),
    trunci: () => checked(sa, a),
    shrsi: () => [sa >> b],
    shrui: () => [a >> b],
    andi: () => [a & b],
    ori: () => [a | b],
    xori: () => [a ^ b],
    maxsi: () => [sa > sb ? a : b],
    minsi: () => [sa < sb ? a : b],
    maxui: () => [a > b ? a : b],
    minui: () => [a < b ? a : b],
    addui_extended: () => [a + b, (a + b) >> bits],
    mulsi_extended: () => [sa * sb, (sa * sb) >> bits],
    mului_extended: () => [a * b, (a * b) >> bits],
    extsi: () => [sa],
    extui: () => [a],
    index_cast: () => [sa],
    index_castui: () => [a],
    bitcast: () => [a],
    cmpi: () => [compare(flags, a, b, width)],
    absi: () => [sa < 0n ? -sa : sa],
    ctlz: () => [zerosIn(digits())],
    cttz: () => [zerosIn(digits().toReversed())],
    ctpop: () => [BigInt(digits().filter((digit) => digit === "1").length)],
    ipowi: (): (Outcome | "undefined")[] => [sb >= 0n ? sa ** sb : sa === 0n ? "undefined" : 1n / sa ** -sb],
  }[name]!();
}

function describe(op: Operation): { name: string; flags: string } {
  const [dialect, short] = op.name.split(".");
  const casts: Record<string, string> = { casts: "index_cast", castu: "index_castui" };
  const name = dialect === "index" ? (casts[short] ?? `${short}i`) : short;
  const predicate = op.attribute("predicate");
  if (predicate instanceof IntegerAttr) return { name, flags: PREDICATES[Number(predicate.value)] };
  if (op.name === "index.cmp") return { name, flags: /(\w+)>/.exec(String(op.attribute("pred")))![1] };
  return { name, flags: op.attribute("isExact") ? "exact" : String(op.attribute("overflowFlags")) };
}

export const widthOf = ({ type }: Value, indexWidth: number) =>
  String(type) === "index" ? indexWidth : Number(String(type).slice(1));

type Step = (operands: Outcome[], inputs: Outcome[]) => (Outcome | "undefined")[];

function stepFor(op: Operation, indexWidth: number): Step {
  const value = op.attribute("value");
  if (op.name === "ub.poison") return () => ["poison"];
  if (value instanceof IntegerAttr) return () => [BigInt(value.value)];
  if (op.name === "test.input") return (_, inputs) => [inputs.shift()!];
  if (op.name === "arith.select") return ([c, x, y]) => [c === "poison" ? c : c ? x : y];
  const { name, flags } = describe(op);
  const [from, to] = [widthOf(op.operand(0), indexWidth), widthOf(op.result(), indexWidth)];
  return (operands) => {
    if (/div|rem/.test(name) && (operands[1] === "poison" || operands[1] === 0n)) return ["undefined"];
    return operands.includes("poison")
      ? ["poison", "poison"]
      : compute(name, operands as bigint[], from, to, flags);
  };
}

/** A function from the values of `test.input` to those that `test.use` sees. It outlives changes to the IR. */
export function compile(body: Operation[], indexWidth: number): (inputs: Outcome[]) => Run {
  const idsOf = (values: Value[]) => values.map(({ id }) => id);
  const observed = idsOf(body.at(-1)!.operands);
  const steps = body.slice(0, -1).map((op) => ({
    run: stepFor(op, indexWidth),
    operands: idsOf(op.operands),
    results: op.results.map((result) => [result.id, widthOf(result, indexWidth)]),
  }));
  return ([...inputs]) => {
    const values = new Map<number, Outcome>();
    for (const { run, operands, results } of steps) {
      const outcomes = run(
        operands.map((id) => values.get(id)!),
        inputs,
      );
      for (const [i, [id, width]] of results.entries()) {
        const outcome = outcomes[i];
        if (outcome === "undefined") return outcome;
        values.set(id, outcome === "poison" ? outcome : wrap(outcome, width));
      }
    }
    return observed.map((id) => values.get(id)!);
  };
}

export function combinations<T>(choices: readonly (readonly T[])[]): T[][] {
  return choices.reduce<T[][]>(
    (all, some) => all.flatMap((head) => some.map((each) => [...head, each])),
    [[]],
  );
}

/** Every value of a small width, and the awkward ones of a larger. */
export function valuesOf(width: number): bigint[] {
  if (width <= 5) return Array.from({ length: 2 ** width }, (_, i) => BigInt(i));
  const edges = [31, 32, 53, width - 1].flatMap((bit) => [(1n << BigInt(bit)) - 1n, 1n << BigInt(bit)]);
  return [...new Set([0n, 1n, 3n, -1n, -7n, ...edges].map((value) => wrap(value, width)))];
}

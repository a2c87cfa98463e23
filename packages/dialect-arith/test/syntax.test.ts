import { print } from "@irc/asm-parser";
import { Builder, i8, f32 } from "@irc/ir-core";
import { describe, expect, it } from "vitest";
import { buildReduction, constant, reductionIdentity } from "../src/index.ts";
import { bodyOf, dialects, program, read } from "./support.ts";

const operations = dialects.flatMap((dialect) => [...dialect.operations.values()]);

it.each(operations.map(({ name, spec }) => [name, spec.example!]))(
  "the example of %s survives both forms",
  (name, example) => {
    const module = read(example);
    expect(print(module)).toContain(name);
    expect(print(read(print(module)))).toBe(print(module));
    expect(print(read(print(module, { generic: true })))).toBe(print(module));
  },
);

const INPUTS =
  "in %0 : i32; in %1 : f32; in %2 : index; in %3 : vector<2xi1>; in %4 : vector<2xi32>; in %5 : tensor<?xi8>; in %6 : memref<4xi32>";
const readLine = (line: string) => read(program(`${INPUTS}; ${line}`));

describe("printing", () => {
  it.each([
    "%c-5_i32 = arith.constant -5 : i32",
    "%c3 = arith.constant {note} 3 : index",
    "%cst = arith.constant dense<1> : tensor<2xui8>",
    "%false = arith.constant false",
    "%cst = arith.constant dense<1> : vector<[2]xi32>",
    "%7 = arith.addi %0, %0 overflow<nsw, nuw> : i32",
    "%7 = arith.shrsi %0, %0 exact : i32",
    "%7 = arith.mulf %1, %1 fastmath<nnan,ninf> : f32",
    "%7 = arith.cmpf true, %1, %1 fastmath<fast> : f32",
    "%7 = arith.truncf %1 downward fastmath<none> : f32 to f16",
    "%7 = arith.select %3, %4, %4 {note} : vector<2xi1>, vector<2xi32>",
    "%7 = arith.index_cast %6 : memref<4xi32> to memref<4xindex>",
    "%sum, %overflow = arith.addui_extended %4, %4 : vector<2xi32>, vector<2xi1>",
    "%7 = math.clampf %1 to [%1, %1] : f32",
    "%7 = math.isnan %1 {fastmath = #arith.fastmath<afn>} : f32",
    "%idx-3 = index.constant -3",
    "%7 = index.cmp uge(%2, %2)",
    "%7 = index.castu %2 : index to si8",
    "%7 = ub.poison : tensor<?xf32>",
  ])("%s", (line) => expect(print(readLine(line))).toContain(`  ${line}\n`));
});

describe("refusals", () => {
  it.each([
    ["arith.constant 1 : si32", "signless"],
    ['arith.constant "text" : i32', "an integer, a float"],
    ["arith.constant dense<[1, 2]> : vector<[2]xi32>", "splat"],
    ['"arith.constant"() <{value = 1 : i8}> : () -> i32', "one type"],
    ["arith.addi %1, %1 : f32", "integer"],
    ["arith.addf %1, %1 fastmath<nan> : f32", "nnan"],
    ["arith.cmpi lt, %0, %0 : i32", "predicate"],
    ['"arith.cmpi"(%4, %4) <{predicate = 0}> : (vector<2xi32>, vector<2xi32>) -> i1', "vector<2xi1>"],
    ["arith.extsi %0 : i32 to i32", "must widen"],
    ["arith.truncf %1 : f32 to f64", "must narrow"],
    ["arith.extui %5 : tensor<?xi8> to tensor<4xi32>", "only the element type"],
    ["arith.extui %4 : vector<2xi32> to vector<[2]xi64>", "shape"],
    ["arith.extui %7 : tensor<*xi8> to tensor<*xi32>", "known rank"],
    ["arith.index_cast %0 : i32 to i64", "exactly one side"],
    ["arith.bitcast %0 : i32 to f64", "one width"],
    ["arith.select %3, %0, %0 : vector<2xi1>, i32", "vector"],
    ["arith.select %3, %0 : i32", "two values"],
    ["index.casts %2 : index to index", "exactly one side"],
    ["math.fpowi %1, %4 : f32, vector<2xi32>", "shape"],
  ])("%s", (line, words) => expect(() => readLine(`in %7 : tensor<*xi8>; %r = ${line}`)).toThrow(words));
});

it("builds reductions and knows their identities", () => {
  const module = readLine("");
  const builder = Builder.after(bodyOf(module)[0]);
  const [x, y] = [constant(builder, i8, 1), constant(builder, i8, 2)];
  expect(buildReduction(builder, "minu", x, y).definingOp?.name).toBe("arith.minui");
  expect(buildReduction(builder, "assign", x, y)).toBe(y);
  expect(
    [reductionIdentity("maxs", i8), reductionIdentity("andi", i8), reductionIdentity("minimumf", f32)].map(
      String,
    ),
  ).toEqual(["-128 : i8", "-1 : i8", "0x7F800000 : f32"]);
});

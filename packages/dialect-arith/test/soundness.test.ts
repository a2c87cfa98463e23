// Canonicalizes every instance of each template, and runs it before and after on every input.
import { print } from "@irc/asm-parser";
import { describe, expect, it } from "vitest";
import { integerArithmetic } from "../src/index.ts";
import { combinations, compile, type Outcome, type Run, valuesOf, widthOf } from "./reference.ts";
import { allPatterns, applied, bodyOf, canonicalize, program, read } from "./support.ts";

const HOLES: Record<string, string[]> = {
  FLAGS: ["", "overflow<nsw>", "overflow<nuw>", "overflow<nsw, nuw>"],
  EXACT: ["", "exact"],
  PREDICATE: ["eq", "ne", "slt", "sle", "sgt", "sge", "ult", "ule", "ugt", "uge"],
  EXT: ["arith.extsi", "arith.extui"],
  CAST: ["arith.index_cast", "arith.index_castui"],
  BITWISE: ["arith.andi", "arith.ori", "arith.xori"],
  INDEX: ["-1", "2147483647", "4294967296", "9223372036854775807"],
};

/** A word in capitals stands for each of its choices, `(p|q)` for either, and `any : type` for each constant. */
function instancesOf(template: string): string[] {
  const parts = template.split(/(\b[A-Z]{3,}\b|\([^()]*\|[^()]*\)|any : i\d+)/).map((part, i) => {
    if (i % 2 === 0) return [part];
    if (part.startsWith("(")) return part.slice(1, -1).split("|");
    if (!part.startsWith("any")) return HOLES[part];
    const type = part.slice(6);
    return valuesOf(Number(type.slice(1))).map((value) => `arith.constant ${value} : ${type}`);
  });
  return combinations(parts).map((choices) => program(choices.join("")));
}

const refines = (after: Run, before: Run) =>
  before === "undefined" ||
  (after !== "undefined" && before.every((value, i) => value === "poison" || value === after[i]));

/** Returns the most operations that any instance is left with, not counting constants. */
function check(template: string): number {
  let most = 0;
  for (const text of instancesOf(template)) {
    const module = read(text);
    const indexWidths = text.includes("index") ? [32, 64] : [64];
    const before = indexWidths.map((width) => compile(bodyOf(module), width));
    const body = bodyOf(canonicalize(module));
    most = Math.max(most, body.filter(({ name }) => !/^test|constant|poison/.test(name)).length);
    indexWidths.forEach((width, i) => {
      const after = compile(body, width);
      const inputs = body
        .filter(({ name }) => name === "test.input")
        .map((op) => widthOf(op.result(), width));
      const wrong = combinations<Outcome>(inputs.map((bits) => [...valuesOf(bits), "poison"])).find(
        (values) => !refines(after(values), before[i](values)),
      );
      if (wrong)
        expect.fail(`wrong for ${wrong.join(", ")} with a ${width}-bit index:\n${text}\n${print(module)}`);
    });
  }
  return most;
}

const flagsOf = (name: string) =>
  /^(add|sub|mul|shl)i/.test(name) ? "FLAGS" : /^(div|shr)/.test(name) ? "EXACT" : "";
const XY = "in %x : i3; in %y : i3";
const OPERANDS = "(%x, %x|%x, %a|%a, %x|%x, %p|%p, %a)";

describe("one operation", { timeout: 60_000 }, () => {
  it.each(Object.keys(integerArithmetic))("%s", (name) => {
    for (const type of ["i1", "i2"]) {
      const tail = `${flagsOf(name)} : ${type}; use %r : ${type}`;
      check(`in %x : ${type}; %a = any : ${type}; %r = arith.${name} (%x, %a|%a, %x) ${tail}`);
      check(`in %x : ${type}; %p = ub.poison : ${type}; %r = arith.${name} (%x, %x|%x, %p|%p, %x) ${tail}`);
      const left = check(`%a = any : ${type}; %b = any : ${type}; %r = arith.${name} %a, %b ${tail}`);
      expect(left).toBe(/div|rem|sh/.test(name) ? 1 : 0);
    }
    const operation = `(arith.${name} %a, %b : index|index.${name.slice(0, -1)} %a, %b)`;
    for (const lhs of ["in %a : index", "%a = index.constant INDEX"])
      check(`${lhs}; %b = index.constant INDEX; %r = ${operation}; use %r : index`);
  });

  it.each(["i1", "i2"])("comparisons and extended operations on %s", (type) => {
    const values = `in %x : ${type}; %p = ub.poison : ${type}; %a = any : ${type}`;
    for (const [head, operands, left] of [
      [values, OPERANDS, 1],
      [`${values}; %b = any : ${type}`, "%a, %b", 0],
    ] as const) {
      expect(check(`${head}; %r = arith.cmpi PREDICATE, ${operands} : ${type}; use %r : i1`)).toBe(left);
      expect(
        check(`${head}; %r, %s = arith.addui_extended ${operands} : ${type}, i1; use %r, %s : ${type}, i1`),
      ).toBe(left);
      expect(
        check(
          `${head}; %r, %s = arith.mul(s|u)i_extended ${operands} : ${type}; use %r, %s : ${type}, ${type}`,
        ),
      ).toBe(left);
    }
  });
});

const X = "in %x : i2; %a = any : i2; %b = any : i2";
const INDICES = "in %x : index; %a = index.constant INDEX; %b = index.constant INDEX";

// Each row gives the most operations that may be left. Those that must not change keep them all.
// prettier-ignore
const TEMPLATES: [left: number, template: string][] = [
  [0, "%a = any : i3; %r = EXT %a : i3 to i5; use %r : i5"],
  [0, "%a = any : i4; %r = arith.trunci %a FLAGS : i4 to i2; use %r : i2"],
  [0, "%a = any : i3; %r = CAST %a : i3 to index; use %r : index"],
  [0, "%a = any : i3; %r = math.(absi|ctlz|cttz|ctpop) %a : i3; use %r : i3"],
  [1, "%a = any : i3; %b = any : i3; %r = math.ipowi %a, %b : i3; use %r : i3"],
  [0, "%a = index.constant INDEX; %r = CAST %a : index to i32; use %r : i32"],
  [1, "%a = index.constant INDEX; %r = CAST %a : index to i64; use %r : i64"],
  [0, "%a = any : i64; %r = index.cast(s|u) %a : i64 to index; use %r : index"],
  [1, "%a = index.constant INDEX; %r = math.(absi|ctlz|cttz|ctpop) %a : index; use %r : index"],
  [1, `${INDICES}; %r, %s = arith.mul(s|u)i_extended (%a|%x), %b : index; use %r, %s : index, index`],
  [1, `${INDICES}; %r = index.cmp PREDICATE(%a, %b); use %r : i1`],

  [1, `${X}; %t = arith.addi %x, %a FLAGS : i2; %r = arith.(addi %t, %b|subi %t, %b|subi %b, %t) FLAGS : i2; use %r : i2`],
  [1, `${X}; %t = arith.subi %x, %a FLAGS : i2; %r = arith.(addi %t, %b|subi %t, %b|subi %b, %t) FLAGS : i2; use %r : i2`],
  [1, `${X}; %t = arith.subi %a, %x FLAGS : i2; %r = arith.(addi %t, %b|subi %t, %b|subi %b, %t) FLAGS : i2; use %r : i2`],
  [1, `${X}; %t = arith.muli %x, %a FLAGS : i2; %r = arith.muli %t, %b FLAGS : i2; use %r : i2`],
  [1, `${INDICES}; %t = arith.addi %x, %a overflow<nsw, nuw> : index; %r = arith.(addi|subi) %t, %b overflow<nsw, nuw> : index; use %r : index`],
  [0, `${XY}; %t = arith.subi %x, %y FLAGS : i3; %r = arith.(addi %t, %y|addi %y, %t|subi %x, %t) FLAGS : i3; use %r : i3`],
  [0, `${XY}; %t = arith.addi %x, %y FLAGS : i3; %r = arith.subi %t, (%x|%y) FLAGS : i3; use %r : i3`],
  [1, `${XY}; %t = arith.subi %x, %y FLAGS : i3; %r = arith.subi %t, %x FLAGS : i3; use %r : i3`],
  [1, `${XY}; %m = arith.constant -1 : i3; %t = arith.muli %y, %m FLAGS : i3; %r = arith.addi (%x, %t|%t, %x) FLAGS : i3; use %r : i3`],
  [0, `${XY}; %t = arith.muli %x, %y overflow<nsw> : i3; %r = arith.divsi %t, (%x|%y) EXACT : i3; use %r : i3`],
  [0, `${XY}; %t = arith.muli %x, %y overflow<nuw> : i3; %r = arith.divui %t, (%x|%y) EXACT : i3; use %r : i3`],
  [2, `${XY}; %t = arith.muli %x, %y FLAGS : i3; %r = arith.div(s|u)i %t, %y : i3; use %r : i3`],
  [1, `${XY}; %r, %s = arith.mul(s|u)i_extended %x, %y : i3; use %r : i3`],
  [1, `${XY}; %r, %s = arith.addui_extended %x, %y : i3, i1; use %r : i3`],

  [2, `${XY}; %t = BITWISE (%x, %y|%y, %x) : i3; %r = BITWISE (%t, %x|%x, %t) : i3; use %r : i3`],
  [1, `${XY}; %t = arith.andi %x, %y : i3; %r = arith.andi %y, %t : i3; use %r : i3`],
  [0, `${XY}; %t = arith.xori %x, %y : i3; %r = arith.xori (%y, %t|%t, %x) : i3; use %r : i3`],
  [2, "in %x : i3; %a = any : i3; %t = arith.xori %x, %a : i3; %r = BITWISE (%t, %x|%x, %t) : i3; use %r : i3"],
  [0, "in %x : i3; %a = arith.constant -1 : i3; %t = arith.xori %x, %a : i3; %r = BITWISE %t, %x : i3; use %r : i3"],

  [3, `${XY}; %s = EXT %x : i3 to i5; %t = EXT %y : i3 to i5; %r = BITWISE %s, %t : i5; use %r : i5`],
  [3, `${XY}; %s = EXT %x : i3 to i5; %t = EXT %y : i3 to i5; %r = arith.cmpi PREDICATE, %s, %t : i5; use %r : i1`],
  [3, "in %x : i2; in %y : i3; %s = EXT %x : i2 to i5; %t = EXT %y : i3 to i5; %r = BITWISE %s, %t : i5; use %r : i5"],
  [2, "in %x : i1; %a = any : i3; %t = EXT %x : i1 to i3; %r = arith.cmpi PREDICATE, %t, %a : i3; use %r : i1"],
  [2, "in %x : i2; %t = EXT %x : i2 to i3; %r = EXT %t : i3 to i5; use %r : i5"],
  [1, "in %x : i3; %t = EXT %x : i3 to i5; %r = arith.trunci %t FLAGS : i5 to i2; use %r : i2"],
  [0, "in %x : i3; %t = EXT %x : i3 to i5; %r = arith.trunci %t FLAGS : i5 to i3; use %r : i3"],
  [1, "in %x : i3; %t = EXT %x : i3 to i5; %r = arith.trunci %t FLAGS : i5 to i4; use %r : i4"],
  [1, "in %x : i5; %t = arith.trunci %x FLAGS : i5 to i3; %r = arith.trunci %t FLAGS : i3 to i2; use %r : i2"],
  [2, "in %x : i4; %a = any : i4; %t = arith.shrsi %x, %a EXACT : i4; %r = arith.trunci %t FLAGS : i4 to i3; use %r : i3"],
  [2, "in %x : i3; %t = EXT %x : i3 to i40; %r = CAST %t : i40 to index; use %r : index"],
  [0, "in %x : i32; %t = CAST %x : i32 to index; %r = CAST %t : index to i32; use %r : i32"],
  [2, "in %x : i64; %t = CAST %x : i64 to index; %r = CAST %t : index to i64; use %r : i64"],
  [0, "in %x : index; %t = CAST %x : index to i64; %r = CAST %t : i64 to index; use %r : index"],
  [2, "in %x : index; %t = CAST %x : index to i32; %r = CAST %t : i32 to index; use %r : index"],

  [1, `${XY}; %m = arith.constant true; %t = arith.cmpi PREDICATE, %x, %y : i3; %r = arith.xori %t, %m : i1; use %r : i1`],
  [2, `${XY}; %c = arith.cmpi PREDICATE, (%x, %y|%y, %x) : i3; %r = arith.select %c, %x, %y : i3; use %r : i3`],
  [0, `${XY}; %c = (arith.constant true|arith.constant false|ub.poison : i1); %r = arith.select %c, %x, %y : i3; use %r : i3`],
  [0, "in %c : i1; in %x : i3; %p = ub.poison : i3; %r = arith.select %c, (%x, %x|%x, %p|%p, %x) : i3; use %r : i3"],
  [1, "in %c : i1; %a = any : i1; %b = any : i1; %r = arith.select %c, %a, %b : i1; use %r : i1"],
  [2, "in %c : i1; %a = any : i2; %b = any : i2; %r = arith.select %c, %a, %b : i2; use %r : i2"],
  [1, `in %c : i1; ${XY}; %m = any : i1; %n = arith.xori %c, %m : i1; %r = arith.select %n, %x, %y : i3; use %r : i3`],
  [1, `in %c : i1; ${XY}; in %z : i3; %t = arith.select %c, %x, %y : i3; %r = arith.select %c, (%t, %z|%z, %t) : i3; use %r : i3`],

  ...["add", "mul", "and", "or", "xor"].map((name): [number, string] =>
    [1, `${INDICES}; %t = index.${name} %x, %a; %r = index.${name} %t, %b; use %r : index`]),
  ...["maxs", "maxu", "mins", "minu"].flatMap((name): [number, string][] => [
    [2, `${INDICES}; %t = index.${name} %x, %a; %r = index.${name} %t, %b; use %r : index`],
    [2, `${INDICES}; %t = index.${name} %x, %a; %r = index.cmp PREDICATE(%t, %b); use %r : i1`],
  ]),
  [2, "in %x : index; in %y : index; %z = index.constant 0; %t = index.sub %x, %y; %r = index.cmp PREDICATE((%t, %z|%z, %t)); use %r : i1"],
];

describe("several operations", { timeout: 60_000 }, () => {
  it.each(TEMPLATES)("leaves %i of %s", (left, template) => expect(check(template)).toBe(left));

  it("has tried every rule on integers", () => {
    const onFloats = /f-of-negations|conver|bitcast/;
    expect(
      allPatterns.map(({ name }) => name).filter((name) => !applied.has(name) && !onFloats.test(name)),
    ).toEqual([]);
  });
});

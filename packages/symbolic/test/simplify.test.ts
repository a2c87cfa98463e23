import { describe, expect, test } from "vitest";
import { simplifyArithmetic } from "../src/index.ts";
import { after, inFunction } from "./support.ts";

const ARGUMENTS = "%x: index, %y: index, %n: index, %p: i1, %w: i32, %m: memref<64xf32>";
const simplified = (body: string, options = {}) =>
  after(simplifyArithmetic, inFunction(ARGUMENTS, body), options);
const use = (value: string, type = "index") => `"use"(${value}) : (${type}) -> ()`;
const tiled = (body: string) => `scf.for %i = %c0 to %c8 step %c1 { scf.for %j = %c0 to %c4 step %c1 {
  %s = arith.muli %i, %c4 : index; %f = arith.addi %s, %j : index; ${body} } }`;
const guarded = (condition: string) => `%ok = ${condition}; scf.if %ok { "inside"() : () -> () }`;
const launch = (body: string) => `gpu.launch blocks(%bx, %by, %bz) in (%gx = %n, %gy = %c1, %gz = %c1)
  threads(%tx, %ty, %tz) in (%sx = %c32, %sy = %y, %sz = %c1) { ${body}; gpu.terminator }`;

describe("rewrites", () => {
  test.each([
    [
      "a quotient of a tiled index",
      tiled(`%r = arith.divsi %f, %c4 : index; ${use("%r")}`),
      `{ ${use("%i")} }`,
    ],
    ["an unsigned remainder", tiled(`%r = arith.remui %f, %c4 : index; ${use("%r")}`), `{ ${use("%j")} }`],
    ["a shift, in the index dialect", tiled(`%r = index.shru %f, %c2; ${use("%r")}`), `{ ${use("%i")} }`],
    ["into fewer operations", tiled(`%r = arith.divsi %f, %c8 : index; ${use("%r")}`), "arith.divsi %i, %c2"],
    ["in the same dialect", tiled(`%r = index.divs %f, %c8; ${use("%r")}`), "index.divs %i"],
    [
      "digits put together again, whatever wraps",
      `%q = arith.floordivsi %x, %c8 : index; %l = arith.andi %x, %c7 : index; %h = arith.shli %q, %c3 : index; %r = arith.addi %h, %l : index; ${use("%r")}`,
      use("%x"),
    ],
    [
      "under an overflow flag",
      `%t = arith.muli %x, %c6 overflow<nsw> : index; %r = arith.divsi %t, %c6 : index; ${use("%r")}`,
      use("%x"),
    ],
    [
      "with a symbolic divisor",
      `scf.for %i = %c0 to %x step %c1 { scf.for %j = %c0 to %n step %c1 { %t = arith.muli %i, %n overflow<nsw> : index
       %f = arith.addi %t, %j overflow<nsw> : index; %r = arith.divsi %f, %n : index; ${use("%r")} } }`,
      use("%i"),
    ],
    [
      "by a loop's step",
      `scf.for %i = %c0 to %n step %c8 { %r = arith.remsi %i, %c4 : index; ${use("%r")} }`,
      use("%c0"),
    ],
    [
      "through casts",
      `%e = arith.extsi %w : i32 to i64; %d = arith.addi %e, %e : i64; %s = arith.subi %d, %e : i64; %r = arith.trunci %s : i64 to i32; ${use("%r", "i32")}`,
      use("%w", "i32"),
    ],
    [
      "after an assertion",
      `%ok = arith.cmpi slt, %x, %y : index; cf.assert %ok, "no"; %r = arith.minsi %x, %y : index; ${use("%r")}`,
      use("%x"),
    ],
    [
      "in a case of a switch",
      `scf.index_switch %x case 3 { %r = arith.muli %x, %x : index; ${use("%r")}; scf.yield } default { }`,
      use("%c9"),
    ],
    [
      "a delinearized index",
      tiled(`%r:2 = affine.delinearize_index %f into (8, 4) : index, index; ${use("%r#1")}`),
      `{ ${use("%j")} }`,
    ],
    [
      "a full tile's size",
      `affine.for %i = 0 to 64 step 8 { %r = affine.min affine_map<(d0) -> (8, 64 - d0)>(%i); ${use("%r")} }`,
      use("%c8"),
    ],
    [
      "a loop's bound",
      `affine.for %i = 0 to 64 step 8 { affine.for %j = affine_map<(d0) -> (d0)>(%i) to min affine_map<(d0) -> (d0 + 8, 64)>(%i) { ${use("%j")} } }`,
      "(d0) -> (d0 + 8)>",
    ],
    [
      "subscripts",
      `affine.for %i = 0 to 64 { %a = affine.apply affine_map<(d0) -> (d0 floordiv 8)>(%i); %b = affine.apply affine_map<(d0) -> (d0 mod 8)>(%i)
       %r = affine.load %m[%a * 8 + %b] : memref<64xf32>; ${use("%r", "f32")} }`,
      "{ %r = affine.load %m[%i]",
    ],
    [
      "a set's constraints",
      `affine.for %i = 0 to 64 { affine.if affine_set<(d0) : (d0 >= 0, 9 - d0 >= 0)>(%i) { ${use("%i")} } }`,
      "(d0) : (-d0 + 9 >= 0)",
    ],
  ])("%s", (_name, body, expected) => expect(simplified(body)).toContain(expected));
});

describe("decides", () => {
  test.each([
    ["a check that loop bounds make needless", tiled(guarded("arith.cmpi ult, %f, %c32 : index"))],
    [
      "a symbolic bound",
      `scf.for %i = %c0 to %n step %c1 { %k = arith.addi %i, %c1 : index; ${guarded("arith.cmpi sle, %k, %n : index")} }`,
    ],
    [
      "an unsigned check of it",
      `scf.for %i = %c0 to %n step %c1 { ${guarded("arith.cmpi ult, %i, %n : index")} }`,
    ],
    [
      "transitively",
      `%a = arith.cmpi slt, %x, %y : index; %b = arith.cmpi slt, %y, %n : index; cf.assert %a, "no"; cf.assert %b, "no"; ${guarded("arith.cmpi slt, %x, %n : index")}`,
    ],
    [
      "on an edge of a branch",
      `%a = arith.cmpi slt, %x, %c4 : index; cf.cond_br %a, ^end, ^large; ^large: ${guarded("arith.cmpi sgt, %x, %c2 : index")}; cf.br ^end; ^end:`,
    ],
    [
      "a thread's check against a constant",
      launch(`%t = gpu.thread_id x; ${guarded("arith.cmpi ult, %t, %c32 : index")}`),
    ],
    [
      "a thread's check against the launch's size",
      launch(`%t = gpu.thread_id y; ${guarded("arith.cmpi slt, %t, %y : index")}`),
    ],
    [
      "a global id's check",
      `%size = arith.muli %n, %c32 : index; ${launch(`%b = arith.muli %bx, %sx : index; %g = arith.addi %b, %tx : index; ${guarded("arith.cmpi slt, %g, %size : index")}`)}`.replace(
        "%c32 : index",
        "%c32 overflow<nsw> : index",
      ),
    ],
  ])("%s", (_name, body) => {
    const text = simplified(body);
    expect(text).toContain('"inside"');
    expect(text).not.toContain("scf.if");
  });

  test.each([
    ["an assertion", tiled(`%ok = arith.cmpi slt, %f, %c32 : index; cf.assert %ok, "gone"`)],
    [
      "a branch",
      `cf.assert %p, "no"; cf.cond_br %p, ^end, ^other; ^other: "gone"() : () -> (); cf.br ^end; ^end:`,
    ],
    [
      "an affine condition",
      `affine.for %i = 0 to 8 { affine.if affine_set<(d0) : (d0 - 8 >= 0)>(%i) { "gone"() : () -> () } }`,
    ],
    [
      "a loop that never runs",
      `%k = arith.minsi %x, %y : index; scf.for %i = %x to %k step %c1 { "gone"() : () -> () }`,
    ],
  ])("%s", (_name, body) => expect(simplified(body)).not.toContain("gone"));
});

describe("leaves alone", () => {
  test.each([
    [
      "a product that may wrap",
      `%t = arith.muli %x, %c6 : index; %r = arith.divsi %t, %c6 : index; ${use("%r")}`,
    ],
    ["a sum that may wrap", `%t = arith.addi %x, %c1 : index; ${guarded("arith.cmpi sgt, %t, %x : index")}`],
    [
      "a truncated sum that may be negative",
      `%t = arith.muli %x, %c12 overflow<nsw> : index; %s = arith.addi %t, %c5 overflow<nsw> : index; %r = arith.remsi %s, %c6 : index; ${use("%r")}`,
    ],
    [
      "a sum whose twin may be poison",
      `%a = arith.addi %x, %y overflow<nsw> : index; %b = arith.addi %x, %y : index; ${use("%a")}; ${use("%b")}`,
    ],
    [
      "a select that hides poison",
      `%no = arith.constant false; %a = arith.cmpi slt, %x, %y : index; %r = arith.select %p, %a, %no : i1; ${use("%r", "i1")}`,
    ],
    ["a check in the last, partial tile", tiled(guarded("arith.cmpi slt, %f, %c30 : index"))],
    [
      "a check after the branch that made it",
      `scf.if %p { %a = arith.cmpi slt, %x, %y : index; cf.assert %a, "no" }; ${guarded("arith.cmpi slt, %x, %y : index")}`,
    ],
    [
      "a dimension whose equal is not one",
      `affine.for %i = 0 to 8 { %t = arith.muli %i, %c2 : index; ${use("%t")}; %d = affine.apply affine_map<(d0) -> (d0 * 2)>(%i)
       %r = affine.load %m[%d] : memref<64xf32>; ${use("%r", "f32")} }`,
    ],
  ])("%s", (_name, body) => expect(simplified(body)).toBe(after(() => false, inFunction(ARGUMENTS, body))));
});

test("what fits depends on the width of index", () => {
  const body = `scf.for %i = %c0 to %c100000 step %c1 { %t = arith.muli %i, %c100000 : index; %r = arith.divsi %t, %c100000 : index; ${use("%r")} }`;
  expect(simplified(body)).toContain(use("%i"));
  expect(simplified(body, { indexWidth: 32 })).toContain("arith.divsi");
});

test("a long chain needs no deep recursion", () => {
  const steps = Array.from(
    { length: 3000 },
    (_, i) => `%v${i + 1} = arith.${i % 2 ? "subi" : "addi"} %v${i}, %y : index`,
  );
  expect(simplified(`%v0 = arith.addi %x, %c0 : index; ${steps.join(";")}; ${use("%v3000")}`)).toContain(
    `{ ${use("%x")}`,
  );
});

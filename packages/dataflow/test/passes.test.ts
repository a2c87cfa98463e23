import { print } from "@irc/asm-parser";
import { describe, expect, it } from "vitest";
import { ConstantPropagation, intRangeOptimizations, removeDeadValues, sccp, solve } from "../src/index.ts";
import { normalized, read, runPass } from "./support.ts";

function cases(pass, options, rows: [name: string, before: string, after?: string][]) {
  it.each(rows.map(([name, before, after = before]) => [name, before, after]))("%s", (_, before, after) =>
    expect(runPass(pass, before, options)).toBe(normalized(after)),
  );
}

describe("sccp", () => {
  cases(sccp, {}, [
    [
      "ignores what arrives along a dead edge",
      `func.func @f(%x: i8) -> i8 { %t = arith.constant true
        %one = arith.constant 1 : i8
        cf.cond_br %t, ^end(%one : i8), ^end(%x : i8)
      ^end(%v: i8): %w = arith.addi %v, %v : i8
        return %w : i8 }`,
      `func.func @f(%x: i8) -> i8 { %w = arith.constant 2 : i8
        %t = arith.constant true
        %one = arith.constant 1 : i8
        cf.cond_br %t, ^end(%one : i8), ^end(%x : i8)
      ^end(%v: i8): return %w : i8 }`,
    ],
    [
      "keeps a call whose result it knows",
      `func.func private @g() -> i8 { %c = arith.constant 3 : i8
        return %c : i8 }
      func.func @f() -> i8 { %r = call @g() : () -> i8
        return %r : i8 }`,
      `func.func private @g() -> i8 { %c = arith.constant 3 : i8
        return %c : i8 }
      func.func @f() -> i8 { %r = arith.constant 3 : i8
        %r_0 = call @g() : () -> i8
        return %r : i8 }`,
    ],
    [
      "leaves a division by zero",
      `func.func @f() -> i8 { %z = arith.constant 0 : i8
        %r = arith.divsi %z, %z : i8
        return %r : i8 }`,
    ],
  ]);

  it("analyses without changing an operation that folds in place", () => {
    const root = read(`func.func @f(%x: i8) -> i32 { %a = arith.extsi %x : i8 to i16
      %b = arith.extsi %a : i16 to i32
      return %b : i32 }`);
    const before = print(root);
    solve(root, ConstantPropagation);
    expect(print(root)).toBe(before);
  });
});

describe("int-range-optimizations", () => {
  const SIGN = `func.func @f(%x: i32) -> i1 { %zero = arith.constant 0 : index
    %i = arith.index_castui %x : i32 to index
    %r = arith.cmpi sge, %i, %zero : index
    return %r : i1 }`;
  cases(intRangeOptimizations, {}, [
    [
      "decides a comparison",
      SIGN,
      `func.func @f(%x: i32) -> i1 { %r = arith.constant true\n return %r : i1 }`,
    ],
    [
      "drops a remainder, a minimum and a mask that change nothing",
      `func.func @f() { %c7 = arith.constant 7 : index
        %c8 = arith.constant 8 : index
        affine.for %i = 0 to 8 { %a = arith.remui %i, %c8 : index
          %b = arith.minsi %a, %c7 : index
          %c = arith.andi %b, %c7 : index
          "x.use"(%c) : (index) -> () }
        return }`,
      `func.func @f() { affine.for %i = 0 to 8 { "x.use"(%i) : (index) -> () }
        return }`,
    ],
    [
      "keeps a remainder that the last iteration needs",
      `func.func @f() { %c8 = arith.constant 8 : index
        affine.for %i = 0 to 9 { %a = arith.remui %i, %c8 : index
          "x.use"(%a) : (index) -> () }
        return }`,
    ],
    [
      "builds a splat for a function's argument",
      `func.func private @g(%v: vector<2xi8>) { "x.use"(%v) : (vector<2xi8>) -> ()
        return }
      func.func @f() { %c = arith.constant dense<5> : vector<2xi8>
        call @g(%c) : (vector<2xi8>) -> ()
        return }`,
      `func.func private @g(%v: vector<2xi8>) { %v_0 = arith.constant dense<5> : vector<2xi8>
        "x.use"(%v_0) : (vector<2xi8>) -> ()
        return }
      func.func @f() { %c = arith.constant dense<5> : vector<2xi8>
        call @g(%c) : (vector<2xi8>) -> ()
        return }`,
    ],
  ]);
  cases(intRangeOptimizations, { indexWidth: 32 }, [["keeps a comparison that a narrow index needs", SIGN]]);
});

describe("remove-dead-values", () => {
  const signature = (visibility: string, extra: string = "") => `
    func.func ${visibility} @g(%a: i8 {x.a}, %b: i16 {x.b}) -> (i8 {x.r}, i16 {x.s}) { return %a, %b : i8, i16 }
    func.func @f(%x: i8, %y: i16) -> i16 { ${extra}
      %r, %s = call @g(%x, %y) : (i8, i16) -> (i8, i16)
      return %s : i16 }`;
  cases(removeDeadValues, { canonicalize: false }, [
    [
      "narrows a private function, with its attributes",
      signature("private"),
      `func.func private @g(%b: i16 {x.b}) -> (i16 {x.s}) { return %b : i16 }
      func.func @f(%x: i8, %y: i16) -> i16 { %s = call @g(%y) : (i16) -> i16
        return %s : i16 }`,
    ],
    ["keeps a public one", signature("")],
    ["keeps one whose address is taken", signature("private", `"x.keep"() {of = @g} : () -> ()`)],
    [
      "keeps a result that one call uses",
      signature("private", `%t:2 = call @g(%x, %y) : (i8, i16) -> (i8, i16)\n "x.use"(%t#0) : (i8) -> ()`),
    ],
    [
      "drops an argument that only feeds the recursion",
      `func.func private @g(%n: i8) { %m = arith.addi %n, %n : i8
        call @g(%m) : (i8) -> ()
        return }
      func.func @f(%x: i8) { call @g(%x) : (i8) -> ()
        return }`,
      `func.func private @g() { call @g() : () -> ()
        return }
      func.func @f(%x: i8) { call @g() : () -> ()
        return }`,
    ],
    [
      "drops a carried value that only feeds itself",
      `func.func @f(%n: index, %x: i8) -> i8 {
        %dead, %kept = affine.for %i = 0 to %n iter_args(%a = %x, %b = %x) -> (i8, i8) {
          %c = arith.addi %a, %b : i8
          %d = arith.muli %b, %b : i8
          affine.yield %c, %d : i8, i8 }
        return %kept : i8 }`,
      `func.func @f(%n: index, %x: i8) -> i8 { %kept = affine.for %i = 0 to %n iter_args(%b = %x) -> i8 {
          %d = arith.muli %b, %b : i8
          affine.yield %d : i8 }
        return %kept : i8 }`,
    ],
    [
      "keeps an unused result whose argument is read",
      `func.func @f(%x: i8) { %r = scf.while (%a = %x) : (i8) -> i8 { %p = "x.more"() : () -> i1
          scf.condition(%p) %a : i8
        } do { ^body(%b: i8): "x.use"(%b) : (i8) -> ()
          scf.yield %b : i8 }
        return }`,
    ],
    [
      "drops a block argument from every edge",
      `func.func @f(%k: i32, %x: i8) -> i8 { %y = arith.addi %x, %x : i8
        cf.switch %k : i32, [ default: ^end(%y, %x : i8, i8), 1: ^end(%x, %x : i8, i8) ]
      ^end(%unread: i8, %v: i8): return %v : i8 }`,
      `func.func @f(%k: i32, %x: i8) -> i8 { cf.switch %k : i32, [ default: ^end(%x : i8), 1: ^end(%x : i8) ]
      ^end(%v: i8): return %v : i8 }`,
    ],
    [
      "keeps an argument that an unknown branch also feeds",
      `func.func @f(%x: i8) { %y = arith.addi %x, %x : i8
        "x.jump"(%x)[^a, ^end] : (i8) -> ()
      ^a: cf.br ^end(%y : i8)
      ^end(%unread: i8): return }`,
    ],
    [
      "keeps what a reduction with an effect needs",
      `func.func @f(%n: index, %x: i8) { %y = arith.addi %x, %x : i8
        %r = scf.parallel (%i) = (%n) to (%n) step (%n) init (%y) -> i8 { "x.effect"() : () -> ()
          scf.reduce(%y : i8) { ^join(%a: i8, %b: i8): %c = arith.addi %a, %b : i8
            scf.reduce.return %c : i8 } }
        return }`,
    ],
    [
      "erases effects that never run, and keeps the operands of their terminators",
      `func.func @f(%x: i8) -> i8 { %no = arith.constant false
        %y = arith.addi %x, %x : i8
        %z = arith.muli %x, %x : i8
        cf.cond_br %no, ^never, ^end
      ^never: "x.use"(%z) : (i8) -> ()
        return %y : i8
      ^end: return %x : i8 }`,
      `func.func @f(%x: i8) -> i8 { %no = arith.constant false
        %y = arith.addi %x, %x : i8
        cf.cond_br %no, ^never, ^end
      ^never: return %y : i8
      ^end: return %x : i8 }`,
    ],
  ]);
  cases(removeDeadValues, {}, [
    [
      "then simplifies a conditional",
      `func.func @f() { %t = arith.constant true
        scf.if %t { "x.effect"() : () -> () }
        return }`,
      `func.func @f() { "x.effect"() : () -> ()
        return }`,
    ],
  ]);
});

import { convertScfToCf, parallelLoopTiling } from "@irc/dialect-scf/passes";
import { PassManager } from "@irc/pass-manager";
import { describe, expect, test } from "vitest";
import { after, asWritten, read, type Rewrite } from "./support.ts";

describe("convert-scf-to-cf", () => {
  // prettier-ignore
  const lowerings: Rewrite[] = [
    ["if",
      "%r = scf.if %c -> i8 { scf.yield %x : i8 } else { scf.if %d { A() } scf.yield %y : i8 } B(%r : i8)",
      "cf.cond_br %c, ^t, ^f ^t: cf.br ^e(%x : i8) ^f: cf.cond_br %d, ^a, ^g ^a: A() cf.br ^g ^g: cf.br ^e(%y : i8) ^e(%r: i8): B(%r : i8)"],
    ["for",
      "%r = scf.for unsigned %i = %x to %y step %b1 iter_args(%a = %n) -> index : i8 { scf.yield %m : index } {hint = #llvm.loop_annotation<>} B(%r : index)",
      `cf.br ^h(%x, %n : i8, index) ^h(%i: i8, %a: index): %k = arith.cmpi ult, %i, %y : i8 cf.cond_br %k, ^b, ^e
       ^b: %j = arith.addi %i, %b1 : i8 cf.br ^h(%j, %m : i8, index) {hint = #llvm.loop_annotation<>} ^e: B(%a : index)`],
    ["a for whose last step would wrap",
      "scf.for %i = %b0 to %b127 step %b100 : i8 {}",
      `cf.br ^h(%b0 : i8) ^h(%i: i8): %k = arith.cmpi slt, %i, %b127 : i8 cf.cond_br %k, ^b, ^e
       ^b: %j = arith.addi %i, %b100 : i8 %left = arith.subi %b127, %i : i8 %fits = arith.cmpi ult, %b100, %left : i8
       %next = arith.select %fits, %j, %b127 : i8 cf.br ^h(%next : i8) ^e:`],
    ["while",
      "%r = scf.while (%a = %x) : (i8) -> index { scf.condition(%c) %n : index } do { ^bb0(%b: index): scf.yield %y : i8 } B(%r : index)",
      "cf.br ^h(%x : i8) ^h(%a: i8): cf.cond_br %c, ^b(%n : index), ^e ^b(%b: index): cf.br ^h(%y : i8) ^e: B(%n : index)"],
    ["do-while",
      "%r = scf.while (%a = %x) : (i8) -> i8 { scf.condition(%c) %y : i8 } do { ^bb0(%b: i8): scf.yield %b : i8 }",
      "cf.br ^h(%x : i8) ^h(%a: i8): cf.cond_br %c, ^h(%y : i8), ^e ^e:"],
    ["an index_switch, on all 64 bits",
      "scf.index_switch %n case 4294967296 { A() scf.yield } default { B() }",
      "%k = arith.index_cast %n : index to i64 cf.switch %k : i64, [default: ^d, 4294967296: ^a] ^a: A() cf.br ^e ^d: B() cf.br ^e ^e:"],
    ["a parallel reduction",
      `%r = scf.parallel (%i) = (%m) to (%n) step (%c2) init (%x) -> i8 { %v = A(%i : index) -> i8
       scf.reduce(%v : i8) { ^bb0(%p: i8, %q: i8): %s = arith.subi %p, %q : i8 scf.reduce.return %s : i8 } } B(%r : i8)`,
      `cf.br ^h(%m, %x : index, i8) ^h(%i: index, %a: i8): %k = arith.cmpi slt, %i, %n : index cf.cond_br %k, ^b, ^e
       ^b: %v = A(%i : index) -> i8 %s = arith.subi %a, %v : i8 %j = arith.addi %i, %c2 : index cf.br ^h(%j, %s : index, i8) ^e: B(%a : i8)`],
    ["a forall of no dimensions", "scf.forall () in () { A() }", "A()"],
  ];
  test.each(lowerings)("%s", (_name, before, wanted = before) => {
    expect(after(convertScfToCf, before)).toBe(asWritten(wanted));
  });

  test("a grid becomes a nest", () => {
    const nest =
      "scf.for %i = %c0 to %c4 step %c1 { scf.for %j = %c0 to %n step %c1 { A(%i, %j : index, index) } }";
    expect(after(convertScfToCf, "scf.forall (%i, %j) in (4, %n) { A(%i, %j : index, index) }")).toBe(
      after(convertScfToCf, nest),
    );
  });

  test("says what it cannot lower", () => {
    const sharing = "%r = scf.forall (%i) in (4) shared_outs(%o = %t) -> tensor<4xf32> {}";
    expect(() => after(convertScfToCf, sharing)).toThrow("bufferize it first");
    expect(() => after(convertScfToCf, "memref.alloca_scope { scf.if %c {} }")).toThrow(
      "can hold only one block",
    );
    const loose = read("%c = arith.constant true\nscf.if %c {}");
    expect(() => new PassManager("builtin.module").add(convertScfToCf).run(loose)).toThrow(
      "'builtin.module'",
    );
  });
});

describe("scf-parallel-loop-tiling", () => {
  const loop = "scf.parallel (%i, %j) = (%m, %c0) to (%n, %c8) step (%c2, %c1) { A(%i, %j : index, index) }";
  const tiles = "scf.parallel (%i, %j) = (%m, %c0) to (%n, %c8) step (%c4, %c4)";
  const point = "%p = arith.addi %u, %i : index %q = arith.addi %v, %j : index";

  test("only a tile that may be cut short has a computed bound", () => {
    expect(after(parallelLoopTiling, loop, { parallelLoopTileSizes: [2, 4] })).toBe(
      asWritten(`${tiles} { %left = arith.subi %n, %i : index %e = arith.minsi %left, %c4 : index
        scf.parallel (%u, %v) = (%c0, %c0) to (%e, %c4) step (%c2, %c1) { ${point} A(%p, %q : index, index) } }`),
    );
  });

  test("fixed bounds get a check instead", () => {
    expect(after(parallelLoopTiling, loop, { parallelLoopTileSizes: [2, 4], noMinMaxBounds: true })).toBe(
      asWritten(`${tiles} { scf.parallel (%u, %v) = (%c0, %c0) to (%c4, %c4) step (%c2, %c1) { ${point}
        %k = arith.cmpi slt, %p, %n : index scf.if %k { A(%p, %q : index, index) } } }`),
    );
  });

  test("leaves reductions, and loops that hold others", () => {
    const nest = `scf.parallel (%i) = (%m) to (%n) step (%c1) { %r = scf.parallel (%j) = (%m) to (%n) step (%c1) init (%x) -> i8 {
      scf.reduce(%y : i8) { ^bb0(%p: i8, %q: i8): scf.reduce.return %p : i8 } } }`;
    expect(after(parallelLoopTiling, nest, { parallelLoopTileSizes: [2] })).toBe(asWritten(nest));
  });
});

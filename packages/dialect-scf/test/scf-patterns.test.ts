import { describe, expect, test } from "vitest";
import { asWritten, canonical, type Rewrite } from "./support.ts";

const LOOP = "scf.for %i = %m to %n step %c1";
const SUM = "{ ^bb0(%p: i8, %q: i8): %s = arith.subi %p, %q : i8 scf.reduce.return %s : i8 }";
const SHARE = 'scf.forall.in_parallel { "t.share"(%o) : (tensor<4xf32>) -> () }';

// prettier-ignore
const rewrites: Record<string, Rewrite[]> = {
  regions: [
    ["a true condition", "scf.if %true { A() } else { B() }", "A()"],
    ["a false condition with no else", "scf.if %false { A() }", ""],
    ["a known case", "scf.index_switch %c2 case 2 { A() scf.yield } default { B() }", "A()"],
    ["no such case", "scf.index_switch %c3 case 2 { A() scf.yield } default { B() }", "B()"],
    ["one block", "%r = scf.execute_region -> i8 { %a = A() -> i8 scf.yield %a : i8 } B(%r : i8)", "%a = A() -> i8 B(%a : i8)"],
    ["no_inline", "scf.execute_region no_inline { A() scf.yield }"],
    ["several blocks in a function",
      "scf.execute_region { cf.cond_br %c, ^a, ^b ^a: A() scf.yield ^b: scf.yield } B()",
      "cf.cond_br %c, ^a, ^b ^a: A() cf.br ^b ^b: B()"],
    ["several blocks in a loop", `${LOOP} { scf.execute_region { cf.cond_br %c, ^a, ^b ^a: A() scf.yield ^b: scf.yield } }`],
  ],
  "value flow": [
    ["a value that is only carried",
      `%r = ${LOOP} iter_args(%a = %x) -> i8 { A(%a : i8) scf.yield %a : i8 } B(%r : i8)`,
      `${LOOP} { A(%x : i8) } B(%x : i8)`],
    ["two values that swap", `%r:2 = ${LOOP} iter_args(%a = %x, %b = %y) -> (i8, i8) { scf.yield %b, %a : i8, i8 } B(%r#0 : i8)`],
    ["two equal values",
      `%r:2 = ${LOOP} iter_args(%a = %x, %b = %x) -> (i8, i8) { %v = A(%a, %b : i8, i8) -> i8 scf.yield %v, %v : i8, i8 } B(%r#1 : i8)`,
      `%r = ${LOOP} iter_args(%a = %x) -> i8 { %v = A(%a, %a : i8, i8) -> i8 scf.yield %v : i8 } B(%r : i8)`],
    ["an outside value that a loop may never yield", `%r = ${LOOP} iter_args(%a = %x) -> i8 { scf.yield %y : i8 } B(%r : i8)`],
    ["an unused result",
      "%r = scf.index_switch %n -> i8 case 1 { %a = A() -> i8 scf.yield %a : i8 } default { scf.yield %x : i8 }",
      "scf.index_switch %n case 1 { %a = A() -> i8 scf.yield } default {}"],
    ["a while that only passes a value round",
      "%r = scf.while (%a = %x) : (i8) -> i8 { %k = A(%a : i8) -> i1 scf.condition(%k) %a : i8 } do { ^bb0(%b: i8): scf.yield %b : i8 } B(%r : i8)",
      "scf.while : () -> () { %k = A(%x : i8) -> i1 scf.condition(%k) } do { scf.yield } B(%x : i8)"],
    ["an unknown way out",
      '%r = scf.execute_region -> i8 no_inline { cf.cond_br %c, ^a, ^b ^a: scf.yield %x : i8 ^b: E(%y : i8) } B(%r : i8)'],
  ],
  for: [
    ["no iterations", "%r = scf.for %i = %c4 to %c1 step %n iter_args(%a = %x) -> i8 { A() scf.yield %y : i8 } B(%r : i8)", "B(%x : i8)"],
    ["one iteration", "scf.for %i = %c1 to %c4 step %c3 { A(%i : index) }", "A(%c1 : index)"],
    ["two iterations", "scf.for %i = %c0 to %c4 step %c3 { A(%i : index) }"],
    ["an unsigned bound", "scf.for unsigned %i = %b0 to %b200 step %b100 : i8 { A() }"],
    ["one step from the start", "%e = arith.addi %x, %b2 overflow<nsw> : i8 scf.for %i = %x to %e step %b2 : i8 { A(%i : i8) }", "A(%x : i8)"],
    ["one step that may wrap", "%e = arith.addi %x, %b2 : i8 scf.for %i = %x to %e step %b2 : i8 { A(%i : i8) }"],
    ["an empty loop that runs", "%r = scf.for %i = %c0 to %c4 step %c1 iter_args(%a = %x) -> i8 { scf.yield %y : i8 } B(%r : i8)", "B(%y : i8)"],
  ],
  if: [
    ["an empty else", "scf.if %c { A() } else {}", "scf.if %c { A() }"],
    ["a negated condition", "%k = arith.xori %c, %true : i1 scf.if %k { A() } else { B() }", "scf.if %c { B() } else { A() }"],
    ["the condition inside", "scf.if %c { A(%c : i1) } else { B(%c : i1) } C(%c : i1)", "scf.if %c { A(%true : i1) } else { B(%false : i1) } C(%c : i1)"],
    ["a condition with many uses", `scf.if %c { A(%c : i1) } ${"C(%c : i1) ".repeat(40)}`, `scf.if %c { A(%true : i1) } ${"C(%c : i1) ".repeat(40)}`],
    ["outside values",
      "%r = scf.if %c -> i8 { A() scf.yield %x : i8 } else { scf.yield %y : i8 } B(%r : i8)",
      "%r = arith.select %c, %x, %y : i8 scf.if %c { A() } B(%r : i8)"],
    ["false or true", "%r = scf.if %c -> i1 { scf.yield %false : i1 } else { scf.yield %true : i1 } B(%r : i1)", "%r = arith.xori %c, %true : i1 B(%r : i1)"],
    ["neighbours",
      `%r = scf.if %c -> i8 { %a = A() -> i8 scf.yield %a : i8 } else { scf.yield %x : i8 }
       scf.if %c { B(%r : i8) } scf.if %c { C() } else { D(%r : i8) } E(%r : i8)`,
      "%r = scf.if %c -> i8 { %a = A() -> i8 B(%a : i8) C() scf.yield %a : i8 } else { D(%x : i8) scf.yield %x : i8 } E(%r : i8)"],
    ["opposite neighbours", "%k = arith.xori %c, %true : i1 scf.if %c { A() } scf.if %k { B() }", "scf.if %c { A() } else { B() }"],
    ["something between", "scf.if %c { A() } B() scf.if %c { C() }"],
    ["nested, where the inner condition may be poison", "scf.if %c { scf.if %d { A() } }", "%k = arith.select %c, %d, %c : i1 scf.if %k { A() }"],
    ["nested, with two other values",
      `%r = scf.if %c -> i8 { %s = scf.if %d -> i8 { %a = A() -> i8 scf.yield %a : i8 } else { scf.yield %x : i8 } scf.yield %s : i8 }
       else { scf.yield %y : i8 } B(%r : i8)`],
  ],
  while: [
    ["the condition passed on",
      "%r = scf.while : () -> i1 { %k = A() -> i1 scf.condition(%k) %k : i1 } do { ^bb0(%b: i1): B(%b : i1) scf.yield }",
      "scf.while : () -> () { %k = A() -> i1 scf.condition(%k) } do { B(%true : i1) scf.yield }"],
    ["the comparison repeated",
      `%r = scf.while : () -> i8 { %a = A() -> i8 %k = arith.cmpi slt, %a, %x : i8 scf.condition(%k) %a : i8 } do { ^bb0(%b: i8):
       %p = arith.cmpi slt, %b, %x : i8 %q = arith.cmpi sge, %b, %x : i8 %s = arith.cmpi slt, %b, %y : i8 B(%p, %q, %s : i1, i1, i1) scf.yield }`,
      `%r = scf.while : () -> i8 { %a = A() -> i8 %k = arith.cmpi slt, %a, %x : i8 scf.condition(%k) %a : i8 } do { ^bb0(%b: i8):
       %s = arith.cmpi slt, %b, %y : i8 B(%true, %false, %s : i1, i1, i1) scf.yield }`],
    ["a conditional whose result is passed twice",
      `%r:2 = scf.while : () -> (i8, i8) { %k = K() -> i1 %a = A() -> i8
         %v = scf.if %k -> i8 { %w = W(%a : i8) -> i8 scf.yield %w : i8 } else { scf.yield %x : i8 }
         scf.condition(%k) %v, %v : i8, i8 } do { ^bb0(%p: i8, %q: i8): B(%p, %q : i8, i8) scf.yield } C(%r#0, %r#1 : i8, i8)`,
      `%r = scf.while : () -> i8 { %k = K() -> i1 %a = A() -> i8 scf.condition(%k) %a : i8 }
       do { ^bb0(%p: i8): %w = W(%p : i8) -> i8 B(%w, %w : i8, i8) scf.yield } C(%x, %x : i8, i8)`],
    ["a selection by the condition",
      `%r = scf.while : () -> i8 { %k = K() -> i1 %v = arith.select %k, %x, %y : i8 scf.condition(%k) %v : i8 }
       do { ^bb0(%p: i8): B(%p : i8) scf.yield } C(%r : i8)`,
      "scf.while : () -> () { %k = K() -> i1 scf.condition(%k) } do { B(%x : i8) scf.yield } C(%y : i8)"],
    ["arguments out of order",
      `%r:2 = scf.while (%a = %x, %b = %n) : (i8, index) -> (index, i8) { %k = K() -> i1 scf.condition(%k) %b, %a : index, i8 }
       do { ^bb0(%p: index, %q: i8): %u = A(%p : index) -> i8 %v = B(%q : i8) -> index scf.yield %u, %v : i8, index } C(%r#0 : index)`,
      `%r:2 = scf.while (%a = %x, %b = %n) : (i8, index) -> (i8, index) { %k = K() -> i1 scf.condition(%k) %a, %b : i8, index }
       do { ^bb0(%q: i8, %p: index): %u = A(%p : index) -> i8 %v = B(%q : i8) -> index scf.yield %u, %v : i8, index } C(%r#1 : index)`],
  ],
  parallel: [
    ["an empty dimension", "scf.parallel (%i, %j) = (%m, %c2) to (%n, %c2) step (%c1, %c1) { A() }", ""],
    ["a single dimension",
      "scf.parallel (%i, %j) = (%c2, %m) to (%c3, %n) step (%c1, %c1) { A(%i, %j : index, index) }",
      "scf.parallel (%j) = (%m) to (%n) step (%c1) { A(%c2, %j : index, index) }"],
    ["a single point",
      `%r = scf.parallel (%i) = (%c0) to (%c1) step (%c1) init (%x) -> i8 { scf.reduce(%y : i8) ${SUM} } B(%r : i8)`,
      "%r = arith.subi %x, %y : i8 B(%r : i8)"],
    ["nested",
      "scf.parallel (%i) = (%c0) to (%m) step (%c1) { scf.parallel (%j) = (%c1) to (%n) step (%c2) { A(%i, %j : index, index) } }",
      "scf.parallel (%i, %j) = (%c0, %c1) to (%m, %n) step (%c1, %c2) { A(%i, %j : index, index) }"],
    ["a triangle", "scf.parallel (%i) = (%c0) to (%m) step (%c1) { scf.parallel (%j) = (%c0) to (%i) step (%c1) { A() } }"],
  ],
  forall: [
    ["constant bounds and a single dimension",
      "scf.forall (%i, %j) = (%c2, 0) to (%c3, %c4) step (1, %c2) { A(%i, %j : index, index) }",
      "scf.forall (%j) = (0) to (4) step (2) { A(%c2, %j : index, index) }"],
    ["a single point", "scf.forall (%i) in (1) { A(%i : index) }", "A(%c0 : index)"],
    ["no points", "scf.forall (%i) in (0) { A() }", ""],
    ["a mapped point", "scf.forall (%i) in (1) { A(%i : index) } {mapping = [#t.x]}", "scf.forall (%i) in (1) { A(%c0 : index) } {mapping = [#t.x]}"],
    ["a tensor that is not written",
      "%r = scf.forall (%i) in (4) shared_outs(%o = %t) -> tensor<4xf32> { A(%o : tensor<4xf32>) } B(%r : tensor<4xf32>)",
      "scf.forall (%i) in (4) { A(%t : tensor<4xf32>) } B(%t : tensor<4xf32>)"],
    ["a tensor that is written", `%r = scf.forall (%i) in (1) shared_outs(%o = %t) -> tensor<4xf32> { ${SHARE} } B(%r : tensor<4xf32>)`],
  ],
};

describe.each(Object.entries(rewrites))("%s", (_topic, cases) => {
  test.each(cases)("%s", (_name, before, after = before) => {
    expect(canonical(before)).toBe(asWritten(after));
  });
});

import { print } from "@irc/asm-parser";
import { scfDialect } from "@irc/dialect-scf";
import { cfDialect } from "@irc/dialect-scf/cf";
import { expect, test } from "vitest";
import { inFunction, read } from "./support.ts";

test.each([...scfDialect.operations, ...cfDialect.operations])(
  "the example of %s reads back in both forms",
  (name, { spec }) => {
    const module = read(spec.example!);
    const generic = print(module, { generic: true });
    expect(generic).toContain(`"${name}"`);
    expect(print(read(generic))).toBe(print(module));
    expect(print(read(print(module)), { generic: true })).toBe(generic);
  },
);

test.each([
  [
    "scf.for unsigned %i = %x to %y step %x : i8 {} {tag}",
    "scf.for unsigned %arg7 = %arg2 to %arg3 step %arg2  : i8 {\n    } {tag}",
  ],
  [
    "%r = scf.for %i = %m to %n step %m iter_args(%a = %x) -> i8 { scf.yield %a : i8 }",
    "iter_args(%arg8 = %arg2) -> (i8) {",
  ],
  ["scf.execute_region no_inline { scf.yield }", "scf.execute_region no_inline {\n      scf.yield\n    }"],
  ["scf.forall (%i) = (0) to (%n) step (%c1) {}", "scf.forall (%arg7) in (%arg5) {\n    }"],
  ["scf.forall (%i, %j) = (1, %m) to (9, %n) step (2, 1) {}", "= (1, %arg4) to (9, %arg5) step (2, 1) {"],
  ["scf.parallel (%i) = (%m) to (%n) step (%m) {}", "scf.reduce \n"],
  ["scf.while : () -> () { scf.condition(%c) } do { scf.yield } attributes {tag}", "} attributes {tag}"],
  ["scf.index_switch %n case -9223372036854775807 { scf.yield } default {}", "case -9223372036854775807 {"],
  ["cf.switch %x : i8, [default: ^a, -1: ^a] ^a:", "255: ^bb1\n    ]"],
  ["cf.switch %x : i8, [default: ^a] ^a:", "default: ^bb1]"],
  ["cf.cond_br %c weights([3, 1]), ^a, ^a ^a:", "cf.cond_br %arg0 weights([3, 1]), ^bb1, ^bb1"],
  [
    '%r = scf.forall (%i) in (4) shared_outs(%o = %t) -> tensor<4xf32> { scf.forall.in_parallel { "t.share"(%o) : (tensor<4xf32>) -> () } } {mapping = [#t.x]}',
    "} {mapping = [#t.x]}",
  ],
])("prints %s", (body, wanted) => {
  const text = print(inFunction(body));
  expect(text).toContain(wanted);
  expect(print(read(text))).toBe(text);
});

const reduction = (type: string, value: string) =>
  `{ ^bb0(%p: ${type}, %q: ${type}): scf.reduce.return ${value} }`;
const reducing = (body: string) =>
  `%r = scf.parallel (%i) = (%m) to (%n) step (%c1) init (%x) -> i8 { ${body} }`;

test.each([
  ["%r = scf.if %c -> i8 { scf.yield %x : i8 }", "needs an 'else'"],
  ["%r = scf.if %c -> i8 { scf.yield %x : i8 } else { scf.yield %n : index }", "passes (index)"],
  ["scf.for %i = %m to %n step %m { scf.yield %x : i8 }", "passes (i8)"],
  ["%r = scf.for %i = %m to %n step %m iter_args(%a = %x) -> (i8, i8) {}", "1 initial value, but 2 types"],
  [
    '"scf.for"(%m, %n, %m) ({ ^bb0(%i: i8): scf.yield }) : (index, index, index) -> ()',
    "body to take (index)",
  ],
  ["scf.while : () -> () { scf.yield } do { scf.yield }", "end in 'scf.condition'"],
  ["scf.while : () -> () { scf.condition(%c) %x : i8 } do { scf.yield }", "passes (i8)"],
  ["scf.index_switch %n case 1 { %k = arith.constant 0 : i8 } default {}", "region #1 to end in 'scf.yield'"],
  ["scf.execute_region {}", "have a block"],
  ["scf.index_switch %n case 1 { scf.yield } case 1 { scf.yield } default {}", "the case 1 twice"],
  ["scf.parallel (%i) = (%m) to (%n) step (%c0) {}", "positive"],
  ["scf.parallel (%i, %j) = (%m) to (%n) step (%c1) {}", "expected 2 values"],
  ["scf.parallel () = () to () step () {}", "at least one dimension"],
  [reducing(""), "0 reductions for 1 result"],
  [reducing(`scf.reduce(%n : index) ${reduction("index", "%p : index")}`), "the loop gives (i8)"],
  [reducing(`scf.reduce(%x : i8) ${reduction("index", "%p : index")}`), "to take (i8, i8)"],
  [reducing(`scf.reduce(%x : i8) ${reduction("i8", "%n : index")}`), "the reduction combines i8"],
  ["scf.forall (%i) in (4, 4) {}", "as many lower bounds"],
  ["scf.forall (%i) in (4) {} {mapping = [1]}", "names no processing unit"],
  [
    "scf.forall (%i) in (4) { scf.forall.in_parallel { %k = arith.constant 0 : i8 } }",
    "cannot hold 'arith.constant'",
  ],
  ["cf.br ^a(%x : i8) ^a:", "passes (i8)"],
  ["cf.cond_br %c weights([1]), ^a, ^a ^a:", "a weight for each"],
  ["cf.cond_br %c weights([0, 0]), ^a, ^a ^a:", "not zero"],
  ["cf.switch %n : index, [default: ^a] ^a:", "needs an integer"],
  [
    '"cf.switch"(%x)[^a, ^a] <{case_operand_segments = array<i32: 0>, operandSegmentSizes = array<i32: 1, 0, 0>}> : (i8) -> () ^a:',
    "0 case values for 1 case destination",
  ],
])("refuses %s", (body, message) => {
  expect(() => inFunction(body)).toThrow(message);
});

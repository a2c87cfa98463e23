import { expect, test } from "vitest";
import { asWritten, canonical, type Rewrite } from "./support.ts";

const TWO_ENDS = "^a: A() return ^b: B()";

// prettier-ignore
const rewrites: Rewrite[] = [
  ["a true assertion", 'cf.assert %true, "no"', ""],
  ["a false assertion", 'cf.assert %false, "no"'],
  ["a chain of blocks", "cf.br ^a(%x : i8) ^b: B(%p : i8) cf.br ^e ^a(%p: i8): A() cf.br ^b ^e:", "A() B(%x : i8)"],
  ["a known condition", `cf.cond_br %false, ^a, ^b ${TWO_ENDS}`, "B()"],
  ["a loop that loses its way in",
    `cf.cond_br %false, ^h(%x : i8), ^e ^h(%p: i8): %k = A(%p : i8) -> i1 cf.cond_br %k, ^l, ^e
     ^l: %q = arith.addi %p, %b1 : i8 cf.br ^h(%q : i8) ^e:`, ""],
  ["a jump that is skipped",
    "cf.cond_br %c weights([1, 2]), ^j(%x : i8), ^b ^j(%p: i8): cf.br ^a(%y, %p : i8, i8) ^b: B() cf.br ^a(%x, %y : i8, i8) ^a(%q: i8, %r: i8): A(%q, %r : i8, i8)",
    "cf.cond_br %c weights([1, 2]), ^a(%y, %x : i8, i8), ^b ^b: B() cf.br ^a(%x, %y : i8, i8) ^a(%q: i8, %r: i8): A(%q, %r : i8, i8)"],
  ["an endless loop of jumps", "cf.cond_br %c, ^a, ^e ^a: cf.br ^b ^b: cf.br ^a ^e:", "cf.cond_br %c, ^a, ^e ^a: cf.br ^a ^e:"],
  ["one target for both sides", "cf.cond_br %c, ^a(%x : i8), ^a(%y : i8) ^a(%p: i8): A(%p : i8)", "%p = arith.select %c, %x, %y : i8 A(%p : i8)"],
  ["a join that only jumps on",
    "cf.cond_br %d, ^s, ^e(%x : i8) ^s: cf.cond_br %c, ^j(%x : i8), ^j(%y : i8) ^j(%p: i8): cf.br ^k ^k: cf.br ^e(%p : i8) ^e(%q: i8): A(%q : i8)",
    "cf.cond_br %d, ^s, ^e(%x : i8) ^s: cf.cond_br %c, ^e(%x : i8), ^e(%y : i8) ^e(%q: i8): A(%q : i8)"],
  ["a condition tested twice",
    "cf.cond_br %c, ^t, ^b ^t: T(%c : i1) cf.cond_br %c, ^a, ^b ^a: A() return ^b: B()",
    "cf.cond_br %c, ^t, ^b ^t: T(%true : i1) A() return ^b: B()"],
  ["a condition tested thrice where it is false",
    "cf.cond_br %c, ^a, ^t ^t: T() cf.cond_br %c, ^a, ^u ^u: U() cf.cond_br %c, ^a, ^b ^a: A() return ^b: B()",
    "cf.cond_br %c, ^a, ^t ^t: T() U() B() return ^a: A()"],
  ["a condition where both sides meet", "cf.cond_br %c, ^a, ^b ^a: A() cf.br ^b ^b: B(%c : i1)"],
  ["a side that is never reached", "cf.cond_br %c, ^a, ^b ^a: ub.unreachable ^b: B()", "B()"],
  ["a switch on a constant", `cf.switch %b200 : i8, [default: ^a, 200: ^b] ${TWO_ENDS}`, "B()"],
  ["a switch on a constant with no case", `cf.switch %b1 : i8, [default: ^a, 200: ^b] ${TWO_ENDS}`, "A()"],
  ["a case like the default", `cf.switch %x : i8, [default: ^a, 1: ^a, 2: ^b] ${TWO_ENDS}`, `cf.switch %x : i8, [default: ^a, 2: ^b] ${TWO_ENDS}`],
  ["a case hidden by one like the default", `cf.switch %x : i8, [default: ^a, 1: ^a, 1: ^b] ${TWO_ENDS}`, "A()"],
  ["a case that only jumps",
    `cf.switch %x : i8, [default: ^a, 1: ^j, 2: ^b] ^j: cf.br ^b ${TWO_ENDS}`,
    `cf.switch %x : i8, [default: ^a, 1: ^b, 2: ^b] ${TWO_ENDS}`],
  ["a switch after a case",
    `cf.switch %x : i8, [default: ^a, 1: ^s] ^s: S() cf.switch %x : i8, [default: ^a, 1: ^b] ${TWO_ENDS}`,
    "cf.switch %x : i8, [default: ^a, 1: ^s] ^s: S() B() return ^a: A()"],
  ["a switch after a default",
    `cf.switch %x : i8, [default: ^s, 1: ^a] ^s: S() cf.switch %x : i8, [default: ^a, 1: ^b, 2: ^b] ${TWO_ENDS}`,
    `cf.switch %x : i8, [default: ^s, 1: ^a] ^s: S() cf.switch %x : i8, [default: ^a, 2: ^b] ${TWO_ENDS}`],
  ["a switch after two cases", `cf.switch %x : i8, [default: ^a, 1: ^s, 2: ^s] ^s: S() cf.switch %x : i8, [default: ^a, 1: ^b] ${TWO_ENDS}`],
];

test.each(rewrites)("%s", (_name, before, after = before) => {
  expect(canonical(before)).toBe(asWritten(after));
});

import { print } from "@irc/asm-parser";
import { i64, int, IntegerAttr } from "@irc/ir-core";
import { expect, test } from "vitest";
import { applyPatternsGreedily, defineRule, match, type Pattern } from "../src/index.ts";
import { Add, Const, expectIR, fn, lines, Neg, opsNamed, Pack, read, Sub } from "./dialect.ts";

const [add, sub, neg, pack] = [match.op(Add), match.op(Sub), match.op(Neg), match.op(Pack)];

const cancel = defineRule("cancel", add(sub("x", "y"), "y"), ({ x }) => x);
const gather = defineRule(
  "gather",
  add(add("x", match.integer("a")), match.integer("b")),
  ({ x, a, b }, rewriter) => {
    const sum = rewriter.create(Const, { value: IntegerAttr.get(i64, int.add(a, b)) });
    return rewriter.create(Add, { lhs: x, rhs: sum.result });
  },
);
const second = defineRule("second", neg(pack("x").with({ tag: "a" }).result(1)), ({ x }) => x);
const swap = defineRule("swap", pack(match.variadic("xs"), match.optional("extra")), ({ xs, extra }) =>
  extra ? undefined : xs.toReversed(),
);
const once = defineRule("once", neg(sub("x", "y").usedOnce()), ({ x, y }, r) =>
  r.create(Sub, { lhs: y, rhs: x }),
);
const secondArgument = defineRule("second-argument", add("a", "_"), ({ a }) => a, {
  when: ({ a }) => a.index === 1,
});
const zero = defineRule("zero", sub("x", match.equal(0)), ({ x }) => x);
const self = defineRule("self", sub("x", "x"), () => IntegerAttr.get(i64, 0));
const sameInputs = defineRule(
  "same-inputs",
  sub(pack(match.variadic("xs")).asValue("first"), pack(match.variadic("xs"))),
  ({ first }) => first,
);
const undecided = defineRule(
  "undecided",
  sub("x", "y"),
  ({ x, y }, r) => void r.create(Add, { lhs: x, rhs: y }),
);

const ret = (value: string) => `\nreturn ${value} : i64`;
const pair = (tag: string, index: number) =>
  `%p:2 = t.pack "${tag}"(%x) : (i64) -> (i64, i64)\n%r = t.neg %p#${index} : i64${ret("%r")}`;
const packs = (other: string) =>
  `%p = t.pack(%x, %y) : (i64, i64) -> i64\n%q = t.pack(%x, ${other}) : (i64, i64) -> i64\n%r = t.sub %p, %q${ret("%r")}`;

test.each<[string, Pattern, string, string?]>([
  ["a repeated name", cancel, `%d = t.sub %x, %y\n%r = t.add %d, %y${ret("%r")}`, ret("%x")],
  ["a commuted form", cancel, `%d = t.sub %x, %y\n%r = t.add %y, %d${ret("%r")}`, ret("%x")],
  ["no commuting of what does not commute", cancel, `%d = t.sub %y, %x\n%r = t.add %d, %y${ret("%r")}`],
  [
    "constants",
    gather,
    `%1 = t.const 1\n%2 = t.const 2\n%s = t.add %1, %x\n%r = t.add %2, %s${ret("%r")}`,
    `%3 = t.const 3\n%r = t.add %x, %3${ret("%r")}`,
  ],
  ["one result of several", second, pair("a", 1), ret("%x")],
  ["not another result", second, pair("a", 0)],
  ["not another property", second, pair("b", 1)],
  ["a variadic group", swap, `%p:2 = t.pack(%x, %y) : (i64, i64) -> (i64, i64)${ret("%p#0")}`, ret("%y")],
  ["an optional operand", swap, `%p = t.pack(%x) with %y : i64 : (i64) -> i64${ret("%p")}`],
  ["a repeated group", sameInputs, packs("%y"), `%p = t.pack(%x, %y) : (i64, i64) -> i64${ret("%p")}`],
  ["not a different group", sameInputs, packs("%x")],
  ["one use", once, `%d = t.sub %x, %y\n%r = t.neg %d : i64${ret("%r")}`, `%r = t.sub %y, %x${ret("%r")}`],
  ["not two uses", once, `%d = t.sub %x, %y\nt.write %d\n%r = t.neg %d : i64${ret("%r")}`],
  ["a condition that holds once commuted", secondArgument, `%r = t.add %x, %y${ret("%r")}`, ret("%y")],
  ["a given constant", zero, `%0 = t.const 0\n%r = t.sub %x, %0${ret("%r")}`, ret("%x")],
  ["not another constant", zero, `%1 = t.const 1\n%r = t.sub %x, %1${ret("%r")}`],
  ["an attribute as the result", self, `%r = t.sub %x, %x${ret("%r")}`, `%0 = t.const 0${ret("%0")}`],
  ["nothing left by declining", undecided, `%r = t.sub %x, %y${ret("%r")}`],
])("%s", (_, rule, before, after = before) => {
  const module = read(fn(before));
  expect(applyPatternsGreedily(module, [rule]).nonConvergence).toBeUndefined();
  expectIR(module, fn(after));
});

test("new operations have the fused locations of the matched ones", () => {
  const module = read(fn(`%d = t.sub %x, %y loc("inner")\n%r = t.neg %d : i64 loc("outer")${ret("%r")}`));
  applyPatternsGreedily(module, [once]);
  expect(String(opsNamed(module, "t.sub")[0].location)).toBe('loc(fused["outer", "inner"])');
});

test("fused locations stay small along a chain", () => {
  const module = read(
    fn(
      `%1 = t.const 1\n%v0 = t.add %x, %1\n${lines(200, (i) => `%v${i + 1} = t.add %v${i}, %1`)}${ret("%v200")}`,
    ),
  );
  applyPatternsGreedily(module, [gather]);
  expectIR(module, fn(`%n = t.const 201\n%r = t.add %x, %n${ret("%r")}`));
  expect(opsNamed(module, "t.add")[0].location.children.length).toBeLessThanOrEqual(32);
});

test("a replacement takes the name of what it replaces", () => {
  const module = read(fn(`%d = t.sub %x, %y\n%flipped = t.neg %d : i64${ret("%flipped")}`), true);
  applyPatternsGreedily(module, [once]);
  expect(print(module)).toContain("%flipped = t.sub %y, %x");
});

test("a term that does not fit its operation is refused", () => {
  const module = read(fn(`%r = t.sub %x, %y${ret("%r")}`));
  const run = (rule: Pattern) => () => applyPatternsGreedily(module, [rule]);
  expect(run(defineRule("long", sub("a", "b", "c"), ({ a }) => a))).toThrow("'t.sub' declares no operand #2");
  expect(run(defineRule("many", sub(match.variadic("a")), ({ a }) => a))).toThrow(
    "'lhs' of 't.sub' is not variadic",
  );
});

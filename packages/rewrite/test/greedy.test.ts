import { Br, CondBr } from "@irc/dialect-scf/cf";
import {
  assertValid,
  constantIntOf,
  i64,
  IntegerAttr,
  involution,
  Loop,
  unknownLocation,
} from "@irc/ir-core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  applyPatternsGreedily,
  applyPatternsTo,
  definePattern,
  defineRule,
  type GreedyOptions,
  match,
} from "../src/index.ts";
import { Abs, Const, expectIR, fn, lines, Neg, opsNamed, Ping, Pong, read, Sub } from "./dialect.ts";
import { beforeAndAfter, programs } from "./programs.ts";

const pingToPong = definePattern("ping-to-pong", Ping, (op, r) =>
  r.replaceWith(op, Pong, { input: op.input }),
);
const pongToPing = definePattern("pong-to-ping", Pong, (op, r) =>
  r.replaceWith(op, Ping, { input: op.input }),
);
const pongToAbs = definePattern("pong-to-abs", Pong, (op, r) => r.replaceWith(op, Abs, { input: op.input }));
const PING = fn("%r = t.ping %x : i64\nreturn %r : i64");

function check(options: GreedyOptions) {
  return (_: string, before: string, after = before) => {
    const module = read(fn(before));
    expect(applyPatternsGreedily(module, [], options)).toEqual({
      changed: after !== before,
      nonConvergence: undefined,
    });
    expectIR(module, fn(after));
  };
}

describe.each([true, false])("top-down: %s", (topDown) => {
  test.each<[string, string, string?]>([
    [
      "folds",
      "%1 = t.const 1\n%2 = t.add %1, %1\n%3 = t.add %2, %1\nreturn %3 : i64",
      "%3 = t.const 3\nreturn %3 : i64",
    ],
    [
      "moves constants right",
      "%1 = t.const 1\n%r = t.add %1, %x\nreturn %r : i64",
      "%1 = t.const 1\n%r = t.add %x, %1\nreturn %r : i64",
    ],
    ["but only if they commute", "%1 = t.const 1\n%r = t.sub %1, %x\nreturn %r : i64"],
    ["undoes an involution", "%a = t.neg %x : i64\n%r = t.neg %a : i64\nreturn %r : i64", "return %x : i64"],
    [
      "applies what is idempotent once",
      "%m = t.max %x, %x\n%a = t.abs %m : i64\n%r = t.abs %a : i64\nreturn %r : i64",
      "%r = t.abs %x : i64\nreturn %r : i64",
    ],
    [
      "erases what is dead",
      "%a = t.read\nt.scope {\n%b = t.add %a, %a\nt.yield\n}\nreturn %x : i64",
      "return %x : i64",
    ],
    ["keeps writes and the unknown", 't.write %x\n%u = "other.op"() : () -> i64\nreturn %x : i64'],
    [
      "hoists one of each constant",
      "t.scope {\n%a = t.const 1\nt.write %a\nt.yield\n}\n%b = t.const 1\nreturn %b : i64",
      "%a = t.const 1\nt.scope {\nt.write %a\nt.yield\n}\nreturn %a : i64",
    ],
    [
      "but not out of the unknown",
      '"other.op"() ({\n%a = t.const 1\nt.write %a\n}) : () -> ()\nreturn %x : i64',
    ],
    [
      "erases unreachable loops",
      "return %x : i64\n^a:\n%v = t.add %v, %x\nt.write %v\ncf.br ^a",
      "return %x : i64",
    ],
    [
      "erases a dead cycle through an argument",
      "cf.br ^a(%x : i64)\n^a(%i: i64):\n%j = t.add %i, %y\ncf.cond_br %c, ^a(%j : i64), ^b\n^b:\nreturn %y : i64",
      "cf.br ^a\n^a:\ncf.cond_br %c, ^a, ^b\n^b:\nreturn %y : i64",
    ],
    [
      "keeps the arguments of an unknown branch",
      '"other.jump"(%x)[^a] : (i64) -> ()\n^a(%i: i64):\nreturn %y : i64',
    ],
    ["keeps blocks that have a meaning", "t.rigid {\nt.yield\n^unreached:\nt.yield\n}\nreturn %x : i64"],
    ["merges no blocks", "cf.cond_br %c, ^a, ^b\n^a:\nreturn %x : i64\n^b:\nreturn %x : i64"],
  ])("%s", check({ topDown }));
});

describe("aggressive region simplification", () => {
  test.each<[string, string, string?]>([
    [
      "passes what differs as one argument",
      "cf.cond_br %c, ^a, ^b\n^a:\nt.write %x\nreturn %x : i64\n^b:\nt.write %y\nreturn %y : i64",
      "cf.cond_br %c, ^a(%x : i64), ^a(%y : i64)\n^a(%v: i64):\nt.write %v\nreturn %v : i64",
    ],
    [
      "drops an argument with one value",
      "cf.br ^a(%x : i64)\n^a(%v: i64):\nt.write %v\ncf.cond_br %c, ^a(%v : i64), ^b\n^b:\nreturn %y : i64",
      "cf.br ^a\n^a:\nt.write %x\ncf.cond_br %c, ^a, ^b\n^b:\nreturn %y : i64",
    ],
    [
      "keeps apart a block whose argument is read later",
      `cf.cond_br %c, ^a(%x : i64), ^a(%y : i64)\n^a(%kept: i64):\nt.write %kept\ncf.br ^hub
       ^hub:\n"other.choose"()[^again, ^out] : () -> ()\n^again:\ncf.cond_br %c, ^b(%y : i64), ^b(%x : i64)
       ^b(%v: i64):\nt.write %v\ncf.br ^hub\n^out:\nreturn %kept : i64`,
    ],
    [
      "adds no operand to an unknown branch",
      '"other.choose"()[^a, ^b] : () -> ()\n^a:\nreturn %x : i64\n^b:\nreturn %y : i64',
    ],
  ])("%s", check({ regionSimplification: "aggressive" }));

  test("keeps what random programs do", () => {
    fc.assert(
      fc.property(programs(1), fc.boolean(), (text, topDown) => {
        const module = read(text);
        const [before, after] = beforeAndAfter(module, () =>
          applyPatternsGreedily(module, [], { regionSimplification: "aggressive", topDown }),
        );
        assertValid(module);
        expect(after).toEqual(before);
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

test.each<[string, string, string?]>([
  [
    "everything can be turned off",
    "%1 = t.const 1\n%2 = t.const 1\n%r = t.add %1, %2\nreturn %r : i64\n^a:\nreturn %x : i64",
  ],
])("%s", check({ fold: false, uniqueConstants: false, regionSimplification: "disabled" }));

test("a constant that stands for several has no location", () => {
  const module = read(fn("%a = t.const 1\n%b = t.const 1\nt.write %a\nreturn %b : i64"));
  applyPatternsGreedily(module, []);
  expect(opsNamed(module, "t.const").map((op) => op.location)).toEqual([unknownLocation]);
});

test("the highest benefit goes first", () => {
  const best = definePattern("best", Ping, (op, r) => r.replaceWith(op, Neg, { input: op.input }), {
    benefit: 2,
  });
  const module = read(PING);
  applyPatternsGreedily(module, [pingToPong, best]);
  expectIR(module, PING.replace("ping", "neg"));
});

test("a pattern can be for a trait, an interface or everything", () => {
  const seen = new Set<string>();
  const spies = (
    [
      ["trait", involution],
      ["interface", Loop],
      ["any", "any"],
    ] as const
  ).map(([name, root]) => definePattern(name, root, (op) => !seen.add(`${name} ${op.name}`)));
  applyPatternsGreedily(
    read('%r = t.neg %x : i64\n%x = t.repeat -> i64 {\n"a.b"(%r) : (i64) -> ()\n}'),
    spies,
  );
  expect([...seen].sort()).toEqual([
    "any a.b",
    "any t.neg",
    "any t.repeat",
    "interface t.repeat",
    "trait t.neg",
  ]);
});

test.each([{}, { maxRewrites: 3 }])("patterns that undo one another are named, with %o", (options) => {
  const module = read(PING);
  const { nonConvergence } = applyPatternsGreedily(module, [pingToPong, pongToPing], options);
  expect(nonConvergence?.message).toMatch(
    /^rewriting 'func.func' did not converge in \d+ (rewrite|iteration)s$/,
  );
  expect(nonConvergence?.notes.map(({ message }) => message).sort()).toEqual([
    "the pattern 'ping-to-pong' was still applying",
    "the pattern 'pong-to-ping' was still applying",
  ]);
  assertValid(module);
});

test("a pattern that claims a change it did not make is named", () => {
  const { nonConvergence } = applyPatternsGreedily(read(PING), [definePattern("liar", Ping, () => true)]);
  expect(String(nonConvergence)).toMatch(/10 iterations\n.*the pattern 'liar'/);
});

test("an exception names its pattern and place", () => {
  const broken = definePattern("broken", Ping, (op) => op.operation.operand(7).hasUses);
  expect(() => applyPatternsGreedily(read(PING), [broken])).toThrow(
    /:2:6: error: the pattern 'broken' failed on 't.ping': .*#7/,
  );
});

test("the action handler can skip folds and rewrites", () => {
  const text = fn("%1 = t.const 1\n%2 = t.add %1, %1\n%r = t.ping %2 : i64\nreturn %r : i64");
  const module = read(text);
  const actions: string[] = [];
  module.context.actionHandler = ({ tag, name }) => void actions.push(`${tag} ${name}`);
  applyPatternsGreedily(module, [pingToPong]);
  expect(actions).toEqual(["fold t.add", "apply-pattern ping-to-pong"]);
  expectIR(module, text);
  module.context.actionHandler = (_, run) => run();
  applyPatternsGreedily(module, [pingToPong]);
  expectIR(module, fn("%2 = t.const 2\n%r = t.pong %2 : i64\nreturn %r : i64"));
});

test("nothing outside the root is touched", () => {
  const module = read(
    fn("%a = t.neg %x : i64\nt.scope {\n%b = t.neg %a : i64\nt.write %b\nt.yield\n}\nreturn %x : i64"),
  );
  applyPatternsGreedily(opsNamed(module, "t.scope")[0], []);
  expectIR(module, fn("%a = t.neg %x : i64\nt.scope {\nt.write %x\nt.yield\n}\nreturn %x : i64"));
});

test.each([
  ["listed", "pong", "ping"],
  ["listed-and-new", "abs", "ping"],
] as const)("a list of operations, reaching %s", (reach, first, second) => {
  const chain = (a: string, b: string) => fn(`%a = t.${a} %x : i64\n%r = t.${b} %a : i64\nreturn %r : i64`);
  const module = read(chain("ping", "ping"));
  applyPatternsTo(opsNamed(module, "t.ping").slice(0, 1), [pingToPong, pongToAbs], { reach });
  expectIR(module, chain(first, second));
});

test("what is affected is rewritten, but only within the fence", () => {
  const text = (name: string) =>
    fn(
      `%a = t.ping %x : i64\nt.scope {\n%b = t.${name} %a : i64\n%d = t.${name} %b : i64\nt.write %d\nt.yield\n}\nreturn %x : i64`,
    );
  const module = read(text("ping"));
  const [within] = opsNamed(module, "t.scope");
  applyPatternsTo([opsNamed(module, "t.ping")[1]], [pingToPong], { reach: "affected", within });
  expectIR(module, text("pong"));
});

test("a constant is not reused where it has yet to be defined", () => {
  const early = definePattern("early", Ping, (op, rewriter) => {
    rewriter.atStart(op.operation.requireBlock());
    const one = rewriter.create(Const, { value: IntegerAttr.get(i64, 1) }).result;
    return rewriter.replace(op, rewriter.create(Sub, { lhs: op.input, rhs: one }));
  });
  const module = read(fn("%1 = t.const 1\nt.write %1\n%r = t.ping %x : i64\nreturn %r : i64"));
  applyPatternsGreedily(module, [early]);
  expectIR(module, fn("%1 = t.const 1\n%r = t.sub %x, %1\nt.write %1\nreturn %r : i64"));
});

test("a long chain of branches, each deciding the next, converges", () => {
  const decide = definePattern("decide", CondBr, (op, r) =>
    constantIntOf(op.condition)
      ? r.replaceWith(op, Br, { dest: op.trueDest, destOperands: op.trueDestOperands })
      : false,
  );
  const join = definePattern("join", Br, ({ operation, dest, destOperands }, r) => {
    const block = operation.requireBlock();
    if (dest.incomingEdgeCount > 1) return false;
    r.erase(operation);
    r.mergeBlocks(dest, block, destOperands);
    return true;
  });
  const step = (i: number) =>
    `^a${i}(%p${i}: i1):\ncf.cond_br %p${i}, ^a${i + 1}(%p${i} : i1), ^b${i}\n^b${i}:\ncf.br ^a${i + 1}(%c : i1)`;
  const module = read(
    fn(`%t = t.const true\ncf.br ^a0(%t : i1)\n${lines(3000, step)}\n^a3000(%p: i1):\nreturn %x : i64`),
  );
  expect(applyPatternsGreedily(module, [decide, join]).nonConvergence).toBeUndefined();
  expectIR(module, fn("return %x : i64"));
});

test("a value that is defined by itself stops a rule that would unfold it for ever", () => {
  const sub = match.op(Sub);
  const unfold = defineRule("unfold", sub(sub("x", "y"), "_"), ({ x, y }, r) =>
    r.create(Sub, { lhs: x, rhs: y }),
  );
  const module = read("%k = t.read\n%v = t.sub %v, %k\nt.write %v");
  expect(String(applyPatternsGreedily(module, [unfold]).nonConvergence)).toContain("'unfold'");
});

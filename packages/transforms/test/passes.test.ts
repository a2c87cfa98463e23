import { print } from "@irc/asm-parser";
import { assertValid, type Diagnostic, type Operation } from "@irc/ir-core";
import { type Pass, PassManager } from "@irc/pass-manager";
import { Canonicalization, definePattern } from "@irc/rewrite";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { expectIR, fn, lines, opsNamed, Ping, Pong, read } from "../../rewrite/test/dialect.ts";
import { beforeAndAfter, programs } from "../../rewrite/test/programs.ts";
import {
  canonicalize,
  cse,
  inline,
  loopInvariantCodeMotion,
  reconcileUnrealizedCasts,
  stripDebugInfo,
  symbolDce,
} from "../src/index.ts";

type Case = [name: string, before: string, after?: string];

const run = (pass: Pass, module: Operation, options = {}) => new PassManager().add(pass, options).run(module);

function check(pass: Pass, wrap = fn) {
  return (_: string, before: string, after = before) => {
    const module = read(wrap(before));
    expect(run(pass, module)).toBe(after !== before);
    expectIR(module, wrap(after));
  };
}

describe("canonicalize", () => {
  const PING = fn("%r = t.ping %x : i64\nreturn %r : i64");
  function endless() {
    const module = read(PING);
    const patterns = () => [
      definePattern("ping-to-pong", Ping, (op, r) => r.replaceWith(op, Pong, { input: op.input })),
      definePattern("pong-to-ping", Pong, (op, r) => r.replaceWith(op, Ping, { input: op.input })),
    ];
    module.context.attach(Ping.dialect!, Canonicalization.implement({ patterns }));
    const warnings: Diagnostic[] = [];
    module.context.onDiagnostic = (diagnostic) => warnings.push(diagnostic);
    return { module, warnings };
  }

  test.each([{ disablePatterns: ["pong-to-ping"] }, { enablePatterns: ["ping-to-pong"] }])(
    "chooses with %o",
    (options) => {
      const { module, warnings } = endless();
      run(canonicalize, module, options);
      expectIR(module, PING.replace("ping", "pong"));
      expect(warnings).toEqual([]);
    },
  );

  test("warns of a misspelt pattern", () => {
    const { module, warnings } = endless();
    expect(run(canonicalize, module, { enablePatterns: ["ping-to-pang"] })).toBe(false);
    expect(warnings.join()).toMatch(/'ping-to-pang'.*'ping-to-pong'/);
  });

  test("warns if it does not converge, or fails if told to", () => {
    const { module, warnings } = endless();
    run(canonicalize, module);
    expect(warnings.join()).toMatch(/warning: .* did not converge[^]*'pong-to-ping'/);
    expect(() => run(canonicalize, module, { testConvergence: true })).toThrow("did not converge");
  });

  test("stops quietly at a limit that it was given", () => {
    const { module, warnings } = endless();
    run(canonicalize, module, { maxIterations: 1, maxNumRewrites: 1 });
    expectIR(module, PING.replace("ping", "pong"));
    expect(warnings).toEqual([]);
  });
});

describe("cse", () => {
  const scope = (name: string, body: string) =>
    `${name} = t.scope -> i64 {\n%v = ${body}\nt.yield %v : i64\n}`;
  const both = "\n%r = t.sub %a, %b\nreturn %r : i64";
  const first = both.replace("%b", "%a");
  test.each<Case>([
    ["commuted operands", `%a = t.add %x, %y\n%b = t.add %y, %x${both}`, `%a = t.add %x, %y${first}`],
    ["not swapped operands", `%a = t.sub %x, %y\n%b = t.sub %y, %x${both}`],
    ["not other attributes", `%a = t.add %x, %y\n%b = t.add %x, %y {t.mark}${both}`],
    ["reads", `%a = t.read\n%b = t.read${both}`, `%a = t.read${first}`],
    ["not reads around a write", `%a = t.read\nt.write %x\n%b = t.read${both}`],
    ["not around a nested write", `%a = t.read\nt.scope {\nt.write %x\nt.yield\n}\n%b = t.read${both}`],
    ["not around the unknown", `%a = t.read\n"other.op"() : () -> ()\n%b = t.read${both}`],
    [
      "not a read in a loop that writes",
      "%a = t.read\nt.repeat {\n%b = t.read\nt.write %b\nt.yield\n}\nreturn %a : i64",
    ],
    [
      "operations with regions",
      `${scope("%o", "t.sub %y, %x")}\nt.write %o\n${scope("%a", "t.add %x, %y")}\n${scope("%b", "t.add %y, %x")}${both}`,
      `${scope("%o", "t.sub %y, %x")}\nt.write %o\n${scope("%a", "t.add %x, %y")}${first}`,
    ],
    ["not out of a region", `${scope("%a", "t.add %x, %y")}\n%b = t.add %x, %y${both}`],
    [
      "not into the unknown",
      '%a = t.const 1\n"other.op"() ({\n%b = t.const 1\nt.write %b\n}) : () -> ()\nreturn %a : i64',
    ],
    [
      "down the dominator tree, and not across it",
      "%a = t.add %x, %y\ncf.cond_br %c, ^l, ^r\n^l:\n%b = t.add %x, %y\n%s = t.sub %b, %x\nreturn %s : i64\n^r:\n%t = t.sub %a, %x\nreturn %t : i64",
      "%a = t.add %x, %y\ncf.cond_br %c, ^l, ^r\n^l:\n%s = t.sub %a, %x\nreturn %s : i64\n^r:\n%t = t.sub %a, %x\nreturn %t : i64",
    ],
    ["unused operations", "%a = t.read\nreturn %x : i64", "return %x : i64"],
  ])("%s", check(cse));

  test("a long chain of blocks", () => {
    const step = (i: number) => `^b${i}:\n%k${i} = t.const ${i % 2000}\nt.write %k${i}\ncf.br ^b${i + 1}`;
    const module = read(fn(`cf.br ^b0\n${lines(6000, step)}\n^b6000:\nreturn %x : i64`));
    run(cse, module);
    expect(opsNamed(module, "t.const")).toHaveLength(2000);
  });
});

describe("symbol-dce", () => {
  const calling = (header: string, callee: string) =>
    `func.func ${header}() {\ncall @${callee}() : () -> ()\nreturn\n}\n`;
  const naming = (path: string) => `"other.op"() {uses = [{inner = ${path}}]} : () -> ()\n`;
  const [a, b] = ["func.func private @a()\n", "func.func private @b()\n"];
  test.each<Case>([
    ["what is called stays", calling("@main", "a") + a + b, calling("@main", "a") + a],
    ["a dead cycle goes", calling("private @a", "b") + calling("private @b", "a"), ""],
    ["a reference counts however it is wrapped", naming("@b") + a + b, naming("@b") + b],
    [
      "a nested reference keeps its path",
      `${naming("@m::@a")}module @m attributes {sym_visibility = "private"} {\n${a}${b}}`,
      `${naming("@m::@a")}module @m attributes {sym_visibility = "private"} {\n${a}}`,
    ],
    [
      "a name is looked up in the nearest table",
      `${a}module @m {\n${calling("@main", "a")}${a}}`,
      `module @m {\n${calling("@main", "a")}${a}}`,
    ],
    ["a reference inside the unknown counts", `${a}"other.op"() ({\n${naming("@a")}}) : () -> ()`],
  ])(
    "%s",
    check(symbolDce, (text) => `module {\n${text}\n}`),
  );

  test("a symbol that the outside can name stays", () => {
    const module = read(`module { module @m {\nfunc.func nested @n()\n${a}} }`);
    run(symbolDce, opsNamed(module, "builtin.module")[0]);
    expectIR(module, "module { module @m {\nfunc.func nested @n()\n} }");
  });
});

describe("loop-invariant-code-motion", () => {
  const loop = (body: string, index = "%i") => `t.repeat {\n^body(${index}: i64):\n${body}\nt.yield\n}\n`;
  const [chain, scope] = [
    "%a = t.add %x, %y\n%b = t.neg %a : i64\n",
    "%b = t.scope -> i64 {\n%v = t.add %x, %x\nt.yield %v : i64\n}\n",
  ];
  test.each<Case>([
    [
      "a chain leaves two loops",
      loop(loop(`${chain}t.write %b`, "%j")),
      chain + loop(loop("t.write %b", "%j")),
    ],
    [
      "as far as it can",
      loop(loop("%b = t.neg %i : i64\nt.write %b", "%j")),
      loop(`%b = t.neg %i : i64\n${loop("t.write %b", "%j")}`),
    ],
    ["an operation with a region", loop(`${scope}t.write %b`), scope + loop("t.write %b")],
    ["not one that captures the index", loop(`${scope.replace("%x", "%i")}t.write %b`)],
    ["not a read", loop("%b = t.read\nt.write %b")],
    ["not the unknown", loop('"other.op"() : () -> ()')],
  ])(
    "%s",
    check(loopInvariantCodeMotion, (body) => fn(`${body}return %x : i64`)),
  );
});

describe("reconcile-unrealized-casts", () => {
  const cast = (result: string, input: string, types: string) =>
    `${result} = builtin.unrealized_conversion_cast ${input} : ${types}\n`;
  const split = cast("%p:2", "%x", "i64 to i32, i32");
  test.each<Case>([
    [
      "a round trip",
      `${cast("%a", "%x", "i64 to i8") + cast("%b", "%a", "i8 to f32") + cast("%r", "%b", "f32 to i64")}return %r : i64`,
      "return %x : i64",
    ],
    [
      "through several values",
      `${split + cast("%r", "%p#0, %p#1", "i32, i32 to i64")}return %r : i64`,
      "return %x : i64",
    ],
    ["not if they are swapped", `${split + cast("%r", "%p#1, %p#0", "i32, i32 to i64")}return %r : i64`],
    ["not a cast that is needed", `${cast("%r", "%c", "i1 to i64")}return %r : i64`],
  ])("%s", check(reconcileUnrealizedCasts));

  test.each<Case>([
    ["a cycle", `${cast("%a", "%b", "i8 to i64") + cast("%b", "%a", "i64 to i8")}t.write %a`],
  ])("%s stays", check(reconcileUnrealizedCasts, String));
});

test("strip-debuginfo leaves no location", () => {
  const module = read(fn("return %x : i64"));
  run(stripDebugInfo, module);
  expect(new Set(print(module, { debugInfo: true, localScope: true }).match(/loc\(.*?\)/g))).toEqual(
    new Set(["loc(unknown)"]),
  );
});

test.each([
  ["cse", cse, {}],
  ["canonicalize", canonicalize, { regionSimplify: "aggressive", testConvergence: true }],
  ["inline", inline, {}],
  ["inline alone", inline, { defaultPipeline: new PassManager() }],
  ["symbol-dce", symbolDce, {}],
])("%s keeps what random programs do", (_, pass: Pass, options) => {
  fc.assert(
    fc.property(programs(4), (text) => {
      const module = read(text);
      const [before, after] = beforeAndAfter(module, () => run(pass, module, options));
      assertValid(module);
      expect(after).toEqual(before);
    }),
    { seed: 1, numRuns: 50 },
  );
});

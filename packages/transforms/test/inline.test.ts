import { type Operation, symbolNameOf } from "@irc/ir-core";
import { PassManager } from "@irc/pass-manager";
import { expect, test } from "vitest";
import { expectIR, lines, opsNamed, read } from "../../rewrite/test/dialect.ts";
import { CallGraph, isRecursive } from "../src/call-graph.ts";
import { inline } from "../src/index.ts";

const func = (header: string, body: string) =>
  `func.func ${header}(%x: i64) -> i64 {\n${body}\nreturn %r : i64\n}\n`;
const call = (callee: string, result = "%r", input = "%x") =>
  `${result} = func.call @${callee}(${input}) : (i64) -> i64\n`;
const NEG = "%r = t.neg %x : i64";
const BRANCHING = `func.func private @g(%x: i64) -> i64 {
  %c = t.pack(%x) : (i64) -> i1\ncf.cond_br %c, ^a, ^b\n^a:\nt.write %x\nreturn %x : i64\n^b:\n%v = t.read\nreturn %v : i64\n}\n`;
const plain = { defaultPipeline: new PassManager() };

function inlined(text: string, options = {}): Operation {
  const module = read(text);
  new PassManager().add(inline, options).run(module);
  return module;
}

test.each<[string, string, string?, object?]>([
  ["a private callee goes", func("@f", call("g")) + func("private @g", NEG), func("@f", NEG)],
  ["a public one stays", func("@f", call("g")) + func("@g", NEG), func("@f", NEG) + func("@g", NEG)],
  [
    "so does one that is named elsewhere",
    `${func("@f", call("g")) + func("private @g", NEG)}"other.op"() {f = @g} : () -> ()`,
    `${func("@f", NEG) + func("private @g", NEG)}"other.op"() {f = @g} : () -> ()`,
  ],
  [
    "the caller is simplified afterwards",
    func("@f", call("g", "%a") + call("g", "%r", "%a")) + func("private @g", NEG),
    "func.func @f(%x: i64) -> i64 {\nreturn %x : i64\n}",
  ],
  [
    "an indirect call that becomes direct",
    func("@f", "%g = func.constant @g : (i64) -> i64\n%r = func.call_indirect %g(%x) : (i64) -> i64") +
      func("private @g", NEG),
    func("@f", NEG),
  ],
  [
    "returns become branches",
    func("@f", call("g")) + BRANCHING,
    func(
      "@f",
      `%c = t.pack(%x) : (i64) -> i1\ncf.cond_br %c, ^a, ^b
      ^a:\nt.write %x\ncf.br ^on(%x : i64)\n^b:\n%v = t.read\ncf.br ^on(%v : i64)\n^on(%r: i64):`,
    ),
    plain,
  ],
  [
    "not several blocks into one",
    func("@f", `%r = t.scope -> i64 {\n${call("g", "%v")}t.yield %v : i64\n}`) + BRANCHING,
  ],
  ["not a declaration", `${func("@f", call("g"))}func.func private @g(i64) -> i64`],
  ["not the unknown", func("@f", call("g")) + func("private @g", '%r = "other.op"() : () -> i64')],
  ["not a recursive callee", func("@f", call("g")) + func("private @g", call("g"))],
  [
    "but a cycle shrinks",
    func("@f", call("g")) + func("private @g", call("h")) + func("private @h", `t.write %x\n${call("f")}`),
    func("@f", `t.write %x\n${call("f")}`),
  ],
  [
    "not past the threshold",
    func("@f", call("g")) + func("@g", `t.write %x\n${NEG}`),
    undefined,
    { inliningThreshold: 100 },
  ],
])("%s", (_, before, after = before, options = {}) => expectIR(inlined(before, options), after));

test.each(["private ", ""])("locations record the stack of calls, through a %sfunction", (visibility) => {
  const at = (text: string, name: string) => `${text.trim()} loc("${name}")`;
  const module = inlined(
    func("@f", at(call("g"), "f")) +
      func(`${visibility}@g`, at(call("h"), "g")) +
      func("private @h", at(NEG, "h")),
  );
  expect(String(opsNamed(module, "t.neg")[0].location)).toBe('loc(callsite("h" at callsite("g" at "f")))');
});

test("a chain of calls 10,000 deep", () => {
  const link = (i: number) =>
    func(`${i > 0 ? "private " : ""}@f${i}`, `t.write %x\n${i < 9999 ? call(`f${i + 1}`) : NEG}`);
  const module = inlined(lines(10_000, link));
  expect(opsNamed(module, "func.func")).toHaveLength(1);
  expect(opsNamed(module, "t.write")).toHaveLength(10_000);
  expect(String(opsNamed(module, "t.neg")[0].location).match(/callsite/g)?.length).toBeLessThan(32);
});

test("copying along a chain of calls leaves a full stack of call sites as it is", () => {
  const link = (i: number) => func(`@f${i}`, i < 49 ? call(`f${i + 1}`) : NEG);
  const [outermost, next] = opsNamed(inlined(lines(50, link)), "t.neg");
  expect(String(outermost.location).match(/callsite/g)).toHaveLength(31);
  expect(outermost.location).toBe(next.location);
});

test("the call graph lists callees first, and recursive ones together", () => {
  const module = read(
    `${func("@a", call("b", "%v") + call("d")) + func("@b", call("c")) + func("@c", call("b", "%v") + call("d")) + func("@d", call("e"))}
     func.func private @e(i64) -> i64`,
  );
  const graph = new CallGraph(module);
  const summary = graph.components.map((nodes) => [
    nodes.map(({ op }) => symbolNameOf(op)).join(""),
    isRecursive(nodes),
  ]);
  expect(summary).toEqual([
    ["d", false],
    ["bc", true],
    ["a", false],
  ]);
  expect(graph.nodes.map((node) => [node.callers.size, node.callsUnknown])).toEqual([
    [0, false],
    [2, false],
    [1, false],
    [2, true],
  ]);
});

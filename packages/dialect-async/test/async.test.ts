import { parse, print } from "@irc/asm-parser";
import { intRangeOptimizations } from "@irc/dataflow";
import { arithDialect } from "@irc/dialect-arith";
import { funcDialect } from "@irc/dialect-func";
import { Context, RegionBranch } from "@irc/ir-core";
import { type Pass, PassManager } from "@irc/pass-manager";
import { canonicalize, cse } from "@irc/transforms";
import { expect, test } from "vitest";
import { asyncDialect, Execute } from "../src/index.ts";

const context = new Context({
  dialects: [asyncDialect, arithDialect, funcDialect],
  allowUnregisteredDialects: true,
});
const inFunction = (body: string) =>
  `func.func @f(%n: index, %b: i8, %t: !async.token, %v: !async.value<i8>) {\n${body}\nreturn\n}`;

function after(pass: Pass, body: string) {
  const module = parse(inFunction(body), context);
  new PassManager("builtin.module").add(pass).run(module);
  return print(module);
}

test("there are 29 operations", () => expect(asyncDialect.operations.size).toBe(29));

test.each([
  [inFunction("%d, %r = async.execute -> !async.value<i8> { async.yield %n : index }"), "promises (i8)"],
  [inFunction("%d = async.execute (%b as %a: i8) { async.yield }"), "expected an async value"],
  [inFunction('%r = "async.await"(%v) : (!async.value<i8>) -> i16'), "i16"],
  [inFunction('%r = "async.await"(%t) : (!async.token) -> i8'), "i8"],
  [inFunction("async.runtime.add_ref %t {count = 0} : !async.token"), "positive"],
  [inFunction("%d = async.call @f() : () -> !async.token"), "not an 'async.func'"],
  ["async.func private @g()", "at least one result"],
  ["async.func private @g() -> (!async.value<i8>, !async.token)", "but gives !async.token"],
  ["async.func @g(%b: i8) -> !async.token { return %b : i8 }", "gives (i8)"],
  [
    `async.func private @g(i8) -> !async.token\n${inFunction("%d = async.call @g() : () -> !async.token")}`,
    "treats @g as",
  ],
])("refusal %#", (text, message) => expect(() => parse(text, context)).toThrow(message));

const group = (name: string) => `%${name} = async.create_group %n : !async.group`;
const filled = (name: string) =>
  `${group(name)}\n%${name}0 = async.add_to_group %t, %${name} : !async.token\nasync.await_all %${name}`;

test("a group is removed only if nothing is added to it", () => {
  expect(after(canonicalize, `${group("g")}\nasync.await_all %g`)).not.toContain("group");
  expect(after(canonicalize, filled("g"))).toContain("await_all");
});

test("two groups of one size stay two", () => {
  expect(after(cse, `${filled("g")}\n${filled("h")}`).match(/create_group/g)).toHaveLength(2);
});

test("a task runs once", () => {
  const module = parse("%d = async.execute { async.yield }", context);
  const task = Execute.view(module.regions[0].entry.first!).operation;
  expect(RegionBranch.of(task)?.invocationBounds(task, [])).toEqual([{ lower: 1, upper: 1 }]);
});

test("ranges pass from task to task and out through an await", () => {
  const text = after(
    intRangeOptimizations,
    `%c8 = arith.constant 8 : i8
    %d, %r = async.execute -> !async.value<i8> {
      %low = arith.remui %b, %c8 : i8
      async.yield %low : i8
    }
    %e, %s:2 = async.execute (%v as %any: !async.value<i8>, %r as %a: !async.value<i8>) -> (!async.value<i8>, !async.value<i8>) {
      async.yield %a, %any : i8, i8
    }
    %small = async.await %s#0 : !async.value<i8>
    %unknown = async.await %s#1 : !async.value<i8>
    %p = arith.cmpi ult, %small, %c8 : i8
    %q = arith.cmpi ult, %unknown, %c8 : i8
    "test.use"(%p, %q) : (i1, i1) -> ()`,
  );
  expect(text).toMatch(/"test.use"\(%true, %\d+\)/);
});

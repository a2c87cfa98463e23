import { parse } from "@irc/asm-parser";
import { funcDialect } from "@irc/dialect-func";
import { behaviourOf } from "@irc/interpreter";
import { Context } from "@irc/ir-core";
import { expect, test } from "vitest";
import { asyncDialect } from "../src/index.ts";

const context = new Context({ dialects: [asyncDialect, funcDialect] });
const VALUE = "!async.value<i64>";
const say = (value: string) => `func.call @printI64(${value}) : (i64) -> ()`;

const PRELUDE = `func.func private @printI64(i64)
async.func @double(%later: ${VALUE}) -> (!async.token, ${VALUE}) {
  %x = async.await %later : ${VALUE}
  %y = arith.addi %x, %x : i64
  return %y : i64
}
func.func @coroutine(%start: !async.token, %x: i64) -> ${VALUE} {
  %result = async.runtime.create : ${VALUE}
  %id = async.coro.id
  %self = async.coro.begin %id
  %state = async.coro.save %self
  async.runtime.await_and_resume %start, %self : !async.token
  async.coro.suspend %state, ^leave, ^resume, ^leave
^resume:
  async.runtime.store %x, %result : ${VALUE}
  async.runtime.set_available %result : ${VALUE}
  cf.br ^leave
^leave:
  async.coro.end %self
  return %result : ${VALUE}
}`;

/** What the program prints, or its fault. */
function run(body: string) {
  const constants =
    "%one = arith.constant 1 : i64 %two = arith.constant 2 : i64 %pair = arith.constant 2 : index";
  const { output, fault } = behaviourOf(
    parse(`${PRELUDE}\nfunc.func @main() { ${constants}\n${body}\nreturn }`, context),
    "main",
  );
  return fault?.message ?? output;
}

const task = (name: string, body: string, after = "") =>
  `${name} = async.execute ${after} { ${body}\nasync.yield }`;
const giveTwo = `%t, %v = async.execute -> ${VALUE} { async.yield %two : i64 }`;

test.each([
  ["a task that nothing awaits runs last", `${task("%a", say("%one"))}\n${say("%two")}`, /^21$/],
  ["an await orders", `${task("%a", say("%one"))}\nasync.await %a : !async.token\n${say("%two")}`, /^12$/],
  [
    "a dependency orders",
    `%gate = async.runtime.create : !async.token\n${task("%a", say("%one"), "[%gate]")}
     ${task("%b", `${say("%two")}\nasync.runtime.set_available %gate : !async.token`)}`,
    /^21$/,
  ],
  ["operands are unwrapped", `${giveTwo}\n${task("%a", say("%x"), `(%v as %x: ${VALUE})`)}`, /^2$/],
  [
    "a function can wait",
    `${giveTwo}\n%d, %w = async.call @double(%v) : (${VALUE}) -> (!async.token, ${VALUE})\n%x = async.await %w : ${VALUE}\n${say("%x")}`,
    /^4$/,
  ],
  [
    "a group waits for all its members",
    `%g = async.create_group %pair : !async.group\n${task("%a", say("%one"))}\n${task("%b", say("%one"), "[%a]")}
     %i = async.add_to_group %a, %g : !async.token\n%j = async.add_to_group %b, %g : !async.token\nasync.await_all %g\n${say("%two")}`,
    /^112$/,
  ],
  [
    "a coroutine resumes",
    `${giveTwo}\n%w = call @coroutine(%t, %one) : (!async.token, i64) -> ${VALUE}\n${say("%two")}\n%x = async.await %w : ${VALUE}\n${say("%x")}`,
    /^21$/,
  ],
  [
    "a deadlock is located",
    "%g = async.create_group %pair : !async.group\nasync.await_all %g",
    /:24:1: error: 'async.await_all' waits for something that will never be ready/,
  ],
  [
    "a failure reaches the await",
    "%a = async.runtime.create : !async.token\nasync.runtime.set_error %a : !async.token\nasync.await %a : !async.token",
    /has failed/,
  ],
  [
    "a fault names the start of its task",
    task("%a", "%zero = arith.constant 0 : i64\n%x = arith.divsi %one, %zero : i64"),
    /divides by zero\n.*:23:6: note: started from here/,
  ],
])("%s", (_, body, expected) => {
  expect(run(body)).toMatch(expected);
});

import { Branch, assertValid, Call, i32, i64, IntegerType, returnLike } from "@irc/ir-core";
import { expect, test } from "vitest";
import {
  applyFullConversion,
  applyPartialConversion,
  type ConversionRewriter,
  ConversionTarget,
  defineConversion,
  definePattern,
  functionConversion,
  structuralConversion,
  TypeConverter,
  type TypeConverterSpec,
} from "../src/index.ts";
import { Abs, Add, expectIR, fn, Neg, Pack, Ping, Pong, read, Scope } from "./dialect.ts";

const i128 = IntegerType.get(128);
const rules: TypeConverterSpec["rules"] = [
  (type) => (type === i32 ? i64 : undefined),
  (type) => (type === i128 ? [i64, i64] : undefined),
  (type) => (type === IntegerType.get(0) ? [] : type === IntegerType.get(7) ? "unconvertible" : undefined),
];
const types = new TypeConverter({ rules });
const byTypes = new ConversionTarget().otherwise((op) => types.isLegal(op));
const structural = [functionConversion, ...[Call, Branch, returnLike, Scope, Pack].map(structuralConversion)];

const pingToPong = defineConversion("ping-to-pong", Ping, (op, { input }, r) =>
  r.replaceWith(op, Pong, { input }),
);
const pongToAbs = defineConversion("pong-to-abs", Pong, (op, { input }, r) =>
  r.replaceWith(op, Abs, { input }),
);
const PING = fn("%r = t.ping %x : i64\nreturn %r : i64");
const noPing = () => new ConversionTarget().legal("t", "func").illegal(Ping);

test("what a pattern makes is converted in its turn", () => {
  const module = read(PING);
  const conversion = { target: noPing().illegal(Pong), patterns: [pingToPong, pongToAbs] };
  expect(applyFullConversion(module, conversion)).toBe(true);
  expectIR(module, PING.replace("ping", "abs"));
  expect(applyFullConversion(module, conversion)).toBe(false);
});

test("only a full conversion minds an operation of which nothing is said", () => {
  const conversion = { target: noPing(), patterns: [] };
  const module = read('"other.op"() : () -> ()');
  expect(applyPartialConversion(module, conversion)).toBe(false);
  expect(() => applyFullConversion(module, conversion)).toThrow(
    "'other.op' cannot be converted: there is no pattern for it",
  );
});

test("a failure says why each pattern declined, and where the operation came from", () => {
  const picky = definePattern("picky", Pong, (_, rewriter) => rewriter.decline("it is too loud"));
  const conversion = { target: noPing().illegal(Pong), patterns: [pingToPong, picky] };
  expect(() => applyPartialConversion(read(PING), conversion)).toThrow(
    /:2:6: error: 't.pong' cannot be converted.*\n.*'picky' declined: it is too loud\n.*comes from the pattern 'ping-to-pong'/,
  );
});

test("patterns that go round in a circle are named", () => {
  const back = definePattern("back", Pong, (op, r) => r.replaceWith(op, Ping, { input: op.input }));
  const conversion = { target: noPing().illegal(Pong), patterns: [pingToPong, back] };
  expect(() => applyPartialConversion(read(PING), conversion)).toThrow(
    /never ends.*'back' and the pattern 'ping-to-pong'/,
  );
});

test("a fold can make an operation legal", () => {
  const module = read(fn("%1 = t.const 1\n%r = t.add %1, %1\nreturn %r : i64"));
  applyFullConversion(module, { target: noPing().illegal(Add), patterns: [] });
  expectIR(module, fn("%1 = t.const 1\n%r = t.const 2\nreturn %r : i64"));
});

test("all that is in an operation can be legal with it", () => {
  const text = fn("t.scope {\n%r = t.ping %x : i64\nt.yield\n}\nreturn %x : i64");
  const module = read(text);
  applyFullConversion(module, { target: noPing().legalInside(Scope), patterns: [pingToPong] });
  expectIR(module, text);
});

test("one value becomes two or none, through calls, branches and regions", () => {
  const module = read(`
    func.func private @g(i128 {t.mark}, i0) -> i128
    func.func @f(%c: i1, %w: i128, %z: i0) -> i128 {
      %r = call @g(%w, %z) : (i128, i0) -> i128
      cf.cond_br %c, ^a(%r : i128), ^a(%w : i128)
    ^a(%v: i128):
      %s = t.scope -> i128 {
        %p = t.pack(%v) with %c : i1 : (i128) -> i128
        t.yield %p : i128
      }
      return %s : i128
    }`);
  applyFullConversion(module, { target: byTypes, patterns: structural, types });
  expectIR(
    module,
    `
    func.func private @g(i64 {t.mark}, i64 {t.mark}) -> (i64, i64)
    func.func @f(%c: i1, %w0: i64, %w1: i64) -> (i64, i64) {
      %r:2 = call @g(%w0, %w1) : (i64, i64) -> (i64, i64)
      cf.cond_br %c, ^a(%r#0, %r#1 : i64, i64), ^a(%w0, %w1 : i64, i64)
    ^a(%v0: i64, %v1: i64):
      %s:2 = t.scope -> i64, i64 {
        %p:2 = t.pack(%v0, %v1) with %c : i1 : (i64, i64) -> (i64, i64)
        t.yield %p#0, %p#1 : i64, i64
      }
      return %s#0, %s#1 : i64, i64
    }`,
  );
});

const narrow = (body: string) => `func.func @f(%x: i32) -> i32 {\n${body}\nreturn %r : i32\n}`;
const NARROW = narrow("%a = t.ping %x : i32\n%r = t.ping %a : i32");
const bridged = (cast: (input: string, from: string, to: string) => string) =>
  narrow(
    `%w = ${cast("%x", "i32", "i64")}\n%a = t.pong %w : i64\n%b = t.pong %a : i64\n%r = ${cast("%b", "i64", "i32")}`,
  );

test("casts remain where old and new types meet", () => {
  const module = read(NARROW);
  applyPartialConversion(module, { target: noPing(), patterns: [pingToPong], types });
  expectIR(
    module,
    bridged((input, from, to) => `builtin.unrealized_conversion_cast ${input} : ${from} to ${to}`),
  );
});

test("the type converter builds them for real", () => {
  const module = read(NARROW);
  const materializing = new TypeConverter({
    rules,
    toSource: (builder, type, inputs) => builder.create(Pack, { inputs, outputs: [type] }).outputs[0],
    toTarget: (builder, outputs, input) => builder.create(Pack, { inputs: [input], outputs }).outputs,
  });
  applyFullConversion(module, { target: noPing(), patterns: [pingToPong], types: materializing });
  expectIR(
    module,
    bridged((input, from, to) => `t.pack(${input}) : (${from}) -> ${to}`),
  );
});

test("a full conversion refuses a cast that nothing builds", () => {
  const module = read(NARROW);
  expect(() => applyFullConversion(module, { target: noPing(), patterns: [pingToPong], types })).toThrow(
    /cannot turn \(i32\) into \(i64\)\n.*'t.pong' needs the value/,
  );
  assertValid(module);
});

test("a pattern can work on the parts of a value", () => {
  const eachPart = definePattern("each-part", Neg, (op, rewriter: ConversionRewriter) => {
    const parts = rewriter.partsOf(op.input)?.map((input) => rewriter.create(Abs, { input }).result);
    return parts !== undefined && rewriter.replaceWithParts(op, [parts]);
  });
  const module = read("func.func @f(%w: i128) -> i128 {\n%r = t.neg %w : i128\nreturn %r : i128\n}");
  applyFullConversion(module, { target: byTypes, patterns: [...structural, eachPart], types });
  expectIR(
    module,
    "func.func @f(%a: i64, %b: i64) -> (i64, i64) {\n%r = t.abs %a : i64\n%s = t.abs %b : i64\nreturn %r, %s : i64, i64\n}",
  );
});

test.each([
  ["func.func private @g(i7)", "the type i7 cannot be converted"],
  [
    "func.func @f(%w: i128) {\n%r = t.ping %w : i128\nreturn\n}",
    "the type i128 does not convert to exactly one type",
  ],
  [
    "func.func @f(%w: i128) {\nt.pack() with %w : i128 : () -> ()\nreturn\n}",
    "a value that must be single would split",
  ],
])("a type that does not suit is named: %s", (text, reason) => {
  const conversion = { target: byTypes, patterns: [...structural, pingToPong], types };
  expect(() => applyFullConversion(read(text), conversion)).toThrow(reason);
});

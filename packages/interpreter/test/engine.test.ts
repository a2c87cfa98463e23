import { parse } from "@irc/asm-parser";
import { funcDialect } from "@irc/dialect-func";
import { Context, defineDialect, defineOp, i32, PluginError, pure } from "@irc/ir-core";
import { expect, test } from "vitest";
import { behaviourChange, contentsOf, Interpreter } from "../src/index.ts";
import { evaluates } from "../src/semantics/index.ts";
import { inMain, outcome, read, run } from "./support.ts";

const COUNTDOWN = `func.func @down(%n: i32) -> i32 {
  %zero = arith.constant 0 : i32
  %one = arith.constant 1 : i32
  %done = arith.cmpi eq, %n, %zero : i32
  cf.cond_br %done, ^end(%zero : i32), ^more
^more:
  %less = arith.subi %n, %one : i32
  %r = call @down(%less) : (i32) -> i32
  %sum = arith.addi %r, %one : i32
  cf.br ^end(%sum : i32)
^end(%result: i32):
  return %result : i32
}`;

test("recursion does not use JavaScript's stack, and has a located limit", () => {
  const interpreter = new Interpreter(read(COUNTDOWN));
  expect(interpreter.call("down", 50_000)).toEqual([50_000]);
  expect(() => interpreter.call("down", -1)).toThrow(
    /:8:8: error: 'func.call' overflows the call stack.*\n.*:8:8: note: called from here \(99999 times\)$/,
  );
  expect(interpreter.call("down", 3)).toEqual([3]);
});

test("a fault has its location, its cause and the calls that led to it", () => {
  const module = read(`func.func @inner(%c: i1) {
  scf.if %c {}
  return
}
func.func @outer() {
  %c = ub.poison : i1
  %f = func.constant @inner : (i1) -> ()
  func.call_indirect %f(%c) : (i1) -> ()
  return
}`);
  expect(() => new Interpreter(module).call("outer")).toThrow(
    /:2:3: error: 'scf.if' uses poison.*\n.*:6:8: note: the poison arose.*\n.*:8:3: note: called from here$/,
  );
});

test("a runaway ends at the limit on steps", () => {
  const { fault } = run("cf.br ^a\n^a:\ncf.br ^a", "", { maxSteps: 1000 });
  expect([fault.kind, fault.operation.name]).toEqual(["limit", "cf.br"]);
  expect(outcome("scf.for %i = %c0 to %c9 step %c1 {}\nreturn", "", { maxSteps: 20 })).toBe("");
});

const identity = (type: string) =>
  new Interpreter(read(`func.func @f(%x: ${type}) -> ${type} { return %x : ${type} }`));

test.each([
  ["i8", 255, -1],
  ["i64", "0x7fffffffffffffff", 2n ** 63n - 1n],
  ["i1", "true", true],
  ["f32", 0.1, Math.fround(0.1)],
  ["f16", "-inf", -Infinity],
  ["tensor<?x2xi8>", [[1, "2"]], [[1, 2]]],
])("an argument of type %s can be %s", (type, given, returned) => {
  expect(identity(type).call("f", given)).toEqual([returned]);
});

test.each([
  ["i8", 256, /does not fit in 8 bits/],
  ["i32", 1.5, /'1.5' is not a value of type i32/],
  ["f32", "", /is not a value/],
  ["vector<2xi8>", [1], /needs a list of 2/],
  ["memref<?x?xi8>", [[1], [2, 3]], /lists of one length/],
  ["memref<2xi32>", new Float32Array(2), /another type/],
  ["memref<?x2xi32>", new Int32Array(3), /has 3 elements/],
  ["memref<2xi32, strided<[2]>>", new Int32Array(2), /layout/],
])("an argument of type %s cannot be %s", (type, given, message) => {
  expect(() => identity(type).call("f", given)).toThrow(message);
});

test("a wrong name or number of arguments is explained", () => {
  const interpreter = new Interpreter(read(COUNTDOWN));
  expect(() => interpreter.call("main")).toThrow("there is no function called 'main'; there is 'down'");
  expect(() => interpreter.call("down")).toThrow("'down' takes 1 argument (i32), but is given 0");
});

test("typed arrays are shared, and poison cannot hide in them", () => {
  const interpreter = new Interpreter(
    read(`func.func @double(%m: memref<?xi8>, %i: index) {
      %x = memref.load %m[%i] : memref<?xi8>
      %y = arith.addi %x, %x overflow<nsw> : i8
      memref.store %y, %m[%i] : memref<?xi8>
      return
    }`),
  );
  const data = Int8Array.of(1, 2, 100);
  interpreter.call("double", data.subarray(1), 0);
  expect([...data]).toEqual([1, 4, 100]);
  expect(() => interpreter.call("double", data, 2)).toThrow(/leaves poison in argument #0/);
  expect(contentsOf(identity("memref<?xf32>").call("f", [1.5])[0] as never)).toEqual([1.5]);
});

test("the embedder supplies external functions, which may be asynchronous", async () => {
  const module = read(
    inMain(
      "%r = call @constructor(2.5:f32) : (f32) -> i32\nreturn %r : i32",
      "func.func private @constructor(f32) -> i32",
    ),
  );
  const calling = (constructor) => new Interpreter(module, { externals: { constructor } });
  expect(calling((x) => x * 2).call("main")).toEqual([5]);
  expect(await calling(async (x) => x * 4).callAsync("main")).toEqual([10]);
  expect(() => calling(async () => 1).call("main")).toThrow(/needs 'callAsync'/);
  const failure = new Error("no");
  await expect(calling(() => Promise.reject(failure)).callAsync("main")).rejects.toBe(failure);
  await expect(
    calling(() => {
      throw failure;
    }).callAsync("main"),
  ).rejects.toBe(failure);
  expect(() => new Interpreter(module).call("main")).toThrow(
    /'func.call' calls @constructor, which has no body/,
  );
});

test("a third party's dialect runs, and answers for its exceptions", () => {
  const Halve = defineOp("toy.halve", {
    summary: "Halves.",
    operands: { x: i32 },
    results: { y: i32 },
    traits: [pure],
    format: "$x attr-dict",
  });
  const halve = (x: number) => {
    if (x % 2 !== 0) throw new Error("odd");
    return x / 2;
  };
  const toy = defineDialect("toy", {
    summary: "A toy.",
    operations: [Halve],
    attachments: [evaluates(Halve, () => halve)],
  });
  const context = new Context({
    dialects: [funcDialect],
    plugins: [{ name: "toys", apiVersion: 1, dialects: { toy } }],
  });
  const interpreter = new Interpreter(
    parse("func.func @f(%x: i32) -> i32 { %y = toy.halve %x\nreturn %y : i32 }", context),
  );
  expect(interpreter.call("f", 8)).toEqual([4]);
  expect(() => interpreter.call("f", 7)).toThrow(
    new PluginError("toys", "running 'toy.halve'", new Error("odd")).message,
  );
});

test("a behaviour may only be refined", () => {
  const [one, two, poison] = ["arith.constant 1", "arith.constant 2", "ub.poison"].map((text) =>
    run(`%r = ${text} : i32\nreturn %r : i32`),
  );
  const [undefinedRun, asserted] = [run("ub.unreachable"), run('cf.assert 0:i1, "no"\nreturn')];
  const printing = run(
    "call @printI64(1:i64) : (i64) -> ()\nreturn 1:i32 : i32",
    "func.func private @printI64(i64)",
  );
  for (const [before, after] of [
    [one, one],
    [poison, two],
    [undefinedRun, one],
    [asserted, asserted],
  ])
    expect(behaviourChange(before, after)).toBeUndefined();
  for (const [before, after] of [
    [one, poison],
    [one, undefinedRun],
    [asserted, one],
    [printing, one],
  ])
    expect(behaviourChange(before, after)).toBeDefined();
  expect(behaviourChange(one, two)).toBe("it returns (2), where it returned (1)");
});

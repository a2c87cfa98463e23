import { ValueNames } from "@irc/asm-parser";
import { describe, expect, test } from "vitest";
import { bufferValuesReport } from "../src/buffers/report.ts";
import { propagateValues } from "../src/index.ts";
import { after, inFunction, read } from "./support.ts";

const TYPES = {
  A: "memref<16xindex>",
  B: "memref<16xindex>",
  T: "memref<16xindex>",
  G: "memref<4x4xindex>",
  F: "memref<16xf32>",
  S: "memref<16xindex, strided<[?]>>",
  V: "memref<4xindex, strided<[1], offset: 12>>",
};
const ARGUMENTS = `${[..."ABGFS"].map((name) => `%${name}: ${TYPES[name]}`).join(", ")}, %n: index, %x: index, %p: i1`;

/** Expands `for %i 0 16 {`, `A[%i] = %v` and `%v = A[%i]`. `watch %v` prints a value. */
function program(body: string): string {
  const bound = (text) => (text.startsWith("%") ? text : `%c${text}`);
  const expanded = body
    .replace(
      /for (%\w+) (\S+) (\S+) (?:by (\d+) )?\{/g,
      (_, i, from, to, step = 1) => `scf.for ${i} = ${bound(from)} to ${bound(to)} step %c${step} {`,
    )
    .replace(
      /\b([A-Z])\[([^\]]*)\] = (%\w+)/g,
      (_, name, at, value) => `memref.store ${value}, %${name}[${at}] : ${TYPES[name]}`,
    )
    .replace(/= ([A-Z])\[([^\]]*)\]/g, (_, name, at) => `= memref.load %${name}[${at}] : ${TYPES[name]}`)
    .replace(/watch (%\w+)/g, 'gpu.printf "seen", $1 : index');
  return inFunction(ARGUMENTS, `%T = memref.alloc() : ${TYPES.T}; ${expanded}`);
}

const propagated = (body: string) => after(propagateValues, program(body));
/** Sums `%v` over a loop without touching memory, and then uses the sum. */
const summing = (from: number | string, to: number | string, body: string) =>
  `%sum = scf.for %k = %c${from} to ${typeof to === "string" ? to : `%c${to}`} step %c1 iter_args(%acc = %x) -> index { ${body}
   %next = arith.addi %acc, %v : index; scf.yield %next : index }; watch %sum`;
const loads = (body: string) => propagated(body).match(/\.load/g)?.length ?? 0;
const stores = (body: string) => propagated(body).match(/\.store/g)?.length ?? 0;

describe("a load is known", () => {
  test.each([
    ["after a store", "A[%n] = %x; %v = A[%n]; watch %v", '"seen", %x :'],
    ["past a store to another element", "A[%c1] = %x; A[%c2] = %n; %v = A[%c1]; watch %v", '"seen", %x :'],
    ["past a store to a new allocation", "A[%n] = %x; T[%n] = %n; %v = A[%n]; watch %v", '"seen", %x :'],
    ["in the same iteration", summing(0, 16, "A[%k] = %k; %v = A[%k]"), "addi %acc, %k"],
    [
      "as a function of the index",
      `for %i 0 16 { A[%i] = %i }; ${summing(0, 16, "%v = A[%k]")}`,
      "addi %acc, %k",
    ],
    [
      "up to a symbolic bound",
      `for %i 0 %n { A[%i] = %i }; ${summing(0, "%n", "%v = A[%k]")}`,
      "addi %acc, %k",
    ],
    ["in zeroed padding", `for %i 12 16 { A[%i] = %c0 }; ${summing(12, 16, "%v = A[%k]")}`, "addi %acc, %c0"],
    [
      "beside what a later loop wrote",
      `for %i 0 16 { A[%i] = %x }; for %i 12 16 { A[%i] = %c0 }; ${summing(0, 12, "%v = A[%k]")}`,
      "addi %acc, %x",
    ],
    [
      "after a tiled loop",
      `for %i 0 16 by 4 { for %j 0 4 { %e = arith.addi %i, %j : index; A[%e] = %e } }; ${summing(0, 16, "%v = A[%k]")}`,
      "addi %acc, %k",
    ],
    [
      "after a reversed loop",
      `for %i 0 16 { %e = arith.subi %c15, %i : index; A[%e] = %i }; %v = A[%c3]; watch %v`,
      '"seen", %c12 :',
    ],
    [
      "after a fused loop",
      "for %i 0 16 { %r = arith.divui %i, %c4 : index; %s = arith.remui %i, %c4 : index; G[%r, %s] = %i }; %v = G[%c2, %c1]; watch %v",
      '"seen", %c9 :',
    ],
    [
      "when iterations write the same to one element",
      "for %i 0 16 { %e = arith.divui %i, %c2 : index; A[%e] = %x }; %v = A[%c3]; watch %v",
      '"seen", %x :',
    ],
    ["from the last iteration", "for %i 0 16 by 3 { A[%n] = %i }; %v = A[%n]; watch %v", '"seen", %c15 :'],
    [
      "from the iteration before",
      `A[%c0] = %x; ${summing(1, 16, "%e = arith.subi %k, %c1 : index; %v = A[%e]; A[%k] = %x")}`,
      "addi %acc, %x",
    ],
    [
      "before its own iteration overwrites it",
      `for %i 0 16 { A[%i] = %c0 }; ${summing(0, 16, "%v = A[%k]; A[%k] = %x")}`,
      "addi %acc, %c0",
    ],
    [
      "when both branches agree",
      "scf.if %p { A[%n] = %x } else { A[%n] = %x }; %v = A[%n]; watch %v",
      '"seen", %x :',
    ],
    [
      "under the same condition",
      "scf.if %p { A[%n] = %x }; scf.if %p { %v = A[%n]; watch %v }",
      '"seen", %x :',
    ],
    [
      "through a view",
      `%V = memref.subview %A[12] [4] [1] : ${TYPES.A} to ${TYPES.V}; for %i 0 4 { V[%i] = %i }; %v = A[%c14]; watch %v`,
      '"seen", %c2 :',
    ],
    [
      "through a chain of copies",
      "for %i 0 16 { T[%i] = %i }; for %i 0 16 { %t = T[%i]; %u = arith.addi %t, %c1 : index; A[%i] = %u }; %v = A[%c4]; watch %v",
      '"seen", %c5 :',
    ],
    [
      "after a parallel loop",
      "scf.parallel (%i, %j) = (%c0, %c0) to (%c4, %c4) step (%c1, %c1) { G[%i, %j] = %j }; %v = G[%c1, %c3]; watch %v",
      '"seen", %c3 :',
    ],
    [
      "after affine loops",
      `affine.for %i = 0 to 8 { affine.store %x, %A[%i * 2] : ${TYPES.A} }; %v = affine.load %A[6] : ${TYPES.A}; watch %v`,
      '"seen", %x :',
    ],
    [
      "as a float made in the loop",
      `for %i 0 16 { %z = arith.constant 1.5 : f32; F[%i] = %z }; %v = F[%n]; "use"(%v) : (f32) -> ()`,
      '"use"(%cst)',
    ],
  ])("%s", (_name, body, expected) => {
    expect(propagated(body)).toContain(expected);
    expect(loads(body)).toBe(0);
  });

  test.each([
    [
      "from an assertion",
      'for %i 12 16 { %t = A[%i]; %ok = arith.cmpi eq, %t, %c0 : index; cf.assert %ok, "no" }',
    ],
    [
      "from one under a condition",
      'for %i 0 16 { %pad = arith.cmpi sge, %i, %c12 : index; scf.if %pad { %t = A[%i]; %ok = arith.cmpi eq, %t, %c0 : index; cf.assert %ok, "no" } }',
    ],
    [
      "from an implication",
      'for %i 0 16 { %data = arith.cmpi slt, %i, %c12 : index; %t = A[%i]; %zero = arith.cmpi eq, %c0, %t : index; %ok = arith.ori %data, %zero : i1; cf.assert %ok, "no" }',
    ],
  ])("%s", (_name, assumption) => {
    expect(propagated(`${assumption}; ${summing(12, 16, "%v = A[%k]")}`)).toContain("addi %acc, %c0");
    expect(propagated(`${assumption}; ${summing(11, 16, "%v = A[%k]")}`)).toContain("addi %acc, %v");
  });
});

test.each([
  [
    "its bits",
    "%bits = arith.bitcast %t : f32 to i32; %k = arith.constant 0 : i32; %ok = arith.cmpi eq, %bits, %k : i32",
    "0.000000e+00",
  ],
  ["a comparison", "%k = arith.constant 2.5 : f32; %ok = arith.cmpf oeq, %t, %k : f32", "2.500000e+00"],
  [
    "no comparison with zero, which has two signs",
    "%k = arith.constant 0.0 : f32; %ok = arith.cmpf oeq, %t, %k : f32",
    undefined,
  ],
  [
    "no comparison that a NaN passes",
    "%k = arith.constant 2.5 : f32; %ok = arith.cmpf ueq, %t, %k : f32",
    undefined,
  ],
])("a float is known from %s", (_name, check, constant) => {
  const text = propagated(
    `for %i 12 16 { %t = F[%i]; ${check}; cf.assert %ok, "no" }; %v = F[%c13]; "use"(%v) : (f32) -> ()`,
  );
  expect(text).toContain(constant ? `${constant} : f32 "use"` : "%v = memref.load");
});

const LAUNCH =
  "gpu.launch blocks(%bx, %by, %bz) in (%gx = %c1, %gy = %c1, %gz = %c1) threads(%tx, %ty, %tz) in (%sx = %c16, %sy = %c1, %sz = %c1)";

describe("a load is not known", () => {
  test.each([
    ["ahead of the loop's stores", summing(0, 15, "A[%k] = %k; %e = arith.addi %k, %c1 : index; %v = A[%e]")],
    ["past a store to another argument", "A[%c0] = %x; B[%c1] = %n; %v = A[%c0]; watch %v"],
    ["past a store to an unknown element", "A[%c0] = %x; A[%n] = %n; %v = A[%c0]; watch %v"],
    ["when strides may be zero", "S[%c0] = %x; S[%c1] = %n; %v = S[%c0]; watch %v"],
    ["after a loop that may not run", "for %i 0 %n { A[%c0] = %x }; %v = A[%c0]; watch %v"],
    [
      "when a later iteration overwrites it",
      "for %i 1 16 { A[%i] = %x; %e = arith.subi %i, %c1 : index; A[%e] = %n; B[%c0] = %n }; %v = A[%c3]; watch %v",
    ],
    ["when an earlier iteration has", `A[%c0] = %x; ${summing(0, 4, "%v = A[%c0]; A[%c0] = %k")}`],
    ["between a loop's steps", "for %i 0 16 by 2 { A[%i] = %x }; %v = A[%c3]; watch %v"],
    ["past an unknown operation", 'T[%n] = %x; "mystery"() : () -> (); %v = T[%n]; watch %v'],
    [
      "past a call",
      `A[%n] = %x; %g = "callee"() : () -> (() -> ()); A[%n] = %x; func.call_indirect %g() : () -> (); %v = A[%n]; watch %v`,
    ],
    [
      "past an atomic",
      "%flag = memref.alloc() : memref<i32>; %one = arith.constant 1 : i32; A[%n] = %x; %old = memref.atomic_rmw addi %one, %flag[] : (i32, memref<i32>) -> i32; %v = A[%n]; watch %v",
    ],
    ["past a barrier", `${LAUNCH} { A[%tx] = %x; gpu.barrier; %v = A[%tx]; watch %v; gpu.terminator }`],
    [
      "when another thread may have written it",
      `A[%c0] = %x; ${LAUNCH} { %v = A[%c0]; gpu.barrier; A[%tx] = %v; gpu.terminator }`,
    ],
    [
      "when parallel iterations disagree",
      "scf.parallel (%i) = (%c0) to (%c4) step (%c1) { A[%c0] = %i }; %v = A[%c0]; watch %v",
    ],
    [
      "once a task has been awaited",
      "%t = async.execute { A[%c0] = %n; async.yield }; A[%c0] = %x; async.await %t : !async.token; %v = A[%c0]; watch %v",
    ],
    [
      "once a launch has been",
      `%t = ${LAUNCH.replace("launch", "launch async")} { A[%tx] = %n; gpu.terminator }; A[%c0] = %x; gpu.wait [%t]; %v = A[%c0]; watch %v`,
    ],
  ])("%s", (_name, body) => expect(loads(body)).toBe(1));
});

describe("stores", () => {
  test.each([
    ["overwritten", "A[%n] = %x; A[%n] = %n", 1],
    ["overwritten by a later loop", "for %i 4 8 { A[%i] = %x }; for %i 0 16 { A[%i] = %i }", 1],
    [
      "overwritten in the next iteration, or after the last",
      "for %i 0 15 { A[%i] = %x; %e = arith.addi %i, %c1 : index; A[%e] = %n }; A[%c15] = %x",
      2,
    ],
    ["freed", `for %i 0 16 { T[%i] = %x }; memref.dealloc %T : ${TYPES.T}`, 0],
    ["of what was loaded", "for %i 0 16 { %v = A[%i]; A[%i] = %v }", 0],
    ["of what is there", "for %i 0 16 { A[%i] = %i }; for %i 2 9 { A[%i] = %i }", 1],
    [
      "of what is there, in overlapping tiles",
      "for %i 0 16 { A[%i] = %x }; for %i 0 8 { for %j 0 4 { %e = arith.addi %i, %j : index; A[%e] = %x } }; %v = B[%c0]; watch %v",
      1,
    ],
    ["only one of two equal ones", "A[%n] = %x; A[%n] = %x", 1],
    ["not if partly overwritten", "for %i 0 16 { A[%i] = %x }; for %i 0 15 { A[%i] = %i }", 2],
    ["not if read through another argument", "A[%c0] = %x; %v = B[%c1]; A[%c0] = %v", 2],
    [
      "not if read in the next iteration",
      "for %i 0 4 { %v = A[%c0]; %u = arith.muli %v, %v : index; A[%c0] = %u; T[%i] = %u }; A[%c0] = %x",
      3,
    ],
    ["not if overwritten only sometimes", "A[%n] = %x; scf.if %p { A[%n] = %n }", 2],
    ["not before an assertion", 'A[%n] = %x; cf.assert %p, "no"; A[%n] = %n', 2],
    [
      "not if what is there may be poison",
      '%a = arith.addi %x, %n overflow<nsw> : index; A[%c0] = %a; cf.assert %p, "no"; %b = arith.addi %x, %n : index; A[%c0] = %b',
      2,
    ],
  ])("%s", (_name, body, left) => expect(stores(body)).toBe(left));

  test("a loop that is left empty goes", () => {
    expect(propagated("for %i 0 4 { for %j 0 4 { %v = G[%i, %j]; G[%i, %j] = %v } }")).not.toContain(
      "scf.for",
    );
  });
});

test("the report words what it knows", () => {
  const root = read(
    program("for %i 0 %n { A[%i] = %i }; for %i 12 16 { T[%i] = %c0 }; %v = T[%c13]; T[%c14] = %v"),
  );
  const [facts, names] = [bufferValuesReport.run(root, {}), new ValueNames(root)];
  const lines = [];
  root.walk((op) => {
    for (const subject of [op, ...op.results]) {
      const fact = facts.describe(subject, (value) => names.nameOf(value));
      if (fact && op.parentOp.name === "func.func") lines.push(fact.text ?? fact);
    }
  });
  expect(lines).toEqual([
    "then %A[i0] = i0 where i0 < %n",
    "then %T[i0] = 0 where i0 >= 12",
    "is 0",
    "writes what is already there",
  ]);
});

import {
  anyRegion,
  anyType,
  defineDialect,
  defineOp,
  returnLike,
  FunctionLike,
  isolatedFromAbove,
  optional,
  stringProperty,
  symbolNameProperty,
  typeProperty,
  variadic,
  Call,
  flatSymbolRefProperty,
  SymbolRefAttr,
} from "@irc/ir-core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  Analysis,
  ConstantPropagation,
  DenseBackwardAnalysis,
  DenseForwardAnalysis,
  IntegerRanges,
  Liveness,
  solve,
  solveAll,
  SparseBackwardAnalysis,
  SparseForwardAnalysis,
} from "../src/index.ts";
import { Worklist } from "../src/solver/worklist.ts";
import { named, read } from "./support.ts";

const LOOP = `func.func @f(%x: i8) { cf.br ^loop(%x : i8)
  ^loop(%v: i8): %w = arith.addi %v, %v : i8
    cf.br ^loop(%w : i8) }`;

it("the worklist gives up its items in order", () => {
  const property = fc.property(fc.array(fc.nat(40_000)), (items) => {
    const worklist = new Worklist(40_001);
    for (const item of items) worklist.add(item);
    const taken: number[] = [];
    while (!worklist.isEmpty) taken.push(worklist.takeLeast());
    expect(taken).toEqual([...new Set(items)].sort((a, b) => a - b));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

describe("states", () => {
  it("on custom anchors wake their readers, through equivalences too", () => {
    const [left, right] = [{}, {}];
    const seen: unknown[] = [];
    class Relay extends Analysis {
      states = this.createStates<object, number>({ join: Math.max });
      visitOperation(op) {
        if (op.name === "x.read") seen.push(this.states.get(left));
        if (op.name === "x.write") this.states.raise(right, 7);
        if (op.name === "x.link") this.states.unify(right, left);
      }
    }
    const relay = solve(
      read(`"x.read"() : () -> ()\n "x.write"() : () -> ()\n "x.link"() : () -> ()`),
      Relay,
    );
    expect(seen).toEqual([undefined, 7]);
    expect(() => relay.states.raise(left, 8)).toThrow("after solving had ended");
  });

  class Depth extends SparseForwardAnalysis<number> {
    join = Math.max;
    entryState = () => 0;
    transfer = (_op, [a]) => [a + 1];
  }

  it("that rise without end are refused by name", () =>
    expect(() => solve(read(LOOP), Depth)).toThrow("Depth does not converge"));

  it("are widened if the lattice can", () => {
    class Widening extends Depth {
      widen = () => Infinity;
    }
    const root = read(LOOP);
    expect(solve(root, Widening).stateOf(named(root).get("%w"))).toBe(Infinity);
  });
});

it("refuses a requirement that comes too late or too early", () => {
  class Late extends Analysis {
    visitOperation() {
      this.require(Liveness);
    }
  }
  class Circular extends Analysis {
    itself: unknown = this.require(Circular);
  }
  expect(() => solve(read(LOOP), Late)).toThrow("Liveness is required too late");
  expect(() => solve(read(LOOP), Circular)).toThrow("while it is being constructed");
});

describe("the hooks of the bases", () => {
  const PROGRAM = `func.func private @far(i1)
    func.func private @near() { return }
    func.func @f(%p: i1, %q: i1, %r: i1) -> i1 {
      scf.if %p { func.call @near() : () -> () }
      call @far(%q) {tag = "far"} : (i1) -> ()
      return {tag = "end"} %r : i1 }`;
  const union = (a: string, b: string) => [...new Set(`${a} ${b}`.trim().split(" "))].sort().join(" ");
  const tracing = (Base) =>
    class extends Base {
      join = union;
      entryState = () => "start";
      exitState = () => "start";
      isTransparent = (op) => op.name === "scf.yield";
      transfer = (op, state) => union(state, op.name);
      externalCall = (_call, state) => union(state, "external");
      across = ({ kind }, state) => union(state, kind);
    };

  it("dense ones see each way that control passes", () => {
    const root = read(PROGRAM);
    const [forward, backward] = solveAll(root, [
      tracing(DenseForwardAnalysis),
      tracing(DenseBackwardAnalysis),
    ]);
    const { get } = named(root);
    const everything = "call enter external func.return resume return start yield";
    expect(forward.stateBefore(get("#end"))).toBe(everything);
    expect(backward.stateAt(get("@f").regions[0].entry)).toBe(everything);
    expect(backward.stateAfter(get("#far"))).toBe("func.return start");
  });

  it("the sparse backward one tells operands apart", () => {
    class Roles extends SparseBackwardAnalysis<string> {
      join = union;
      exitState = () => "returned";
      transfer = () => [];
      externalCall = () => ["external"];
      unforwardedOperand = ({ owner }) => owner.name;
    }
    const root = read(PROGRAM);
    const roles = solve(root, Roles);
    expect(["%p", "%q", "%r"].map((name) => roles.stateOf(named(root).get(name)))).toEqual([
      "scf.if",
      "external",
      "returned",
    ]);
  });
});

describe("a stranger's dialect", () => {
  const toy = defineDialect("toy", {
    summary: "Functions that can return from inside a region.",
    operations: [
      defineOp("toy.func", {
        summary: "A function.",
        properties: {
          sym_name: symbolNameProperty,
          function_type: typeProperty(anyType),
          sym_visibility: optional(stringProperty),
        },
        regions: { body: anyRegion },
        traits: [isolatedFromAbove],
        interfaces: [FunctionLike.implement({})],
      }),
      defineOp("toy.return", {
        summary: "Returns.",
        operands: { values: variadic(anyType) },
        traits: [returnLike],
      }),
      defineOp("toy.call", {
        summary: "Calls.",
        properties: { callee: flatSymbolRefProperty },
        results: { result: anyType },
        interfaces: [Call.implement({ callee: (op) => op.attribute("callee") as SymbolRefAttr })],
      }),
    ],
  });

  it.each([
    ["takes part through its interfaces", "", "1 : i8"],
    [
      "is not trusted past an early return",
      `"x.when"() ({ "toy.return"(%two) : (i8) -> () }) : () -> ()`,
      undefined,
    ],
  ])("%s", (_, early, expected) => {
    const root = read(
      `"toy.func"() <{sym_name = "g", function_type = () -> i8}> ({ %one = arith.constant 1 : i8
        %two = arith.constant 2 : i8
        ${early}
        "toy.return"(%one) : (i8) -> () }) : () -> ()
      %r = "toy.call"() <{callee = @g}> : () -> i8`,
      toy,
    );
    expect(solve(root, ConstantPropagation).constantOf(named(root).get("%r"))?.toString()).toBe(expected);
  });
});

it("analyses an operation that uses values from outside", () => {
  const root = read(`func.func @f(%x: i8) { scf.execute_region { %wide = arith.extui %x : i8 to i32
    scf.yield } {tag = "scope"}
    return }`);
  const { get } = named(root);
  expect(String(solve(get("#scope"), IntegerRanges).stateOf(get("%wide")))).toBe("[0, 255]");
});

it("follows long chains of blocks and of calls without recursion", () => {
  const steps = (line: (i: number) => string) => Array.from({ length: 4000 }, (_, i) => line(i)).join("\n");
  const root =
    read(`${steps((i) => `func.func private @f${i}(%v: i8) -> i8 { %r = call @f${i + 1}(%v) : (i8) -> i8\n return %r : i8 }`)}
    func.func private @f4000(%v0: i8) -> i8 { ${steps((i) => `cf.br ^b${i}(%v${i} : i8)\n ^b${i}(%v${i + 1}: i8):`)} return %v4000 : i8 }
    func.func @main() -> i8 { %c = arith.constant 9 : i8
      %end = call @f0(%c) : (i8) -> i8
      return %end : i8 }`);
  const [constants, liveness] = solveAll(root, [ConstantPropagation, Liveness]);
  const call = root.regions[0].entry.last!.regions[0].entry.last!.previous!;
  expect([String(constants.constantOf(call.result())), liveness.isLive(call.operand(0))]).toEqual([
    "9 : i8",
    true,
  ]);
});

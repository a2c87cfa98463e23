// The shapes of `pnpm bench scale`, at sizes that show faults but no times.
import { Analyzer } from "@irc/arith-simplify";
import { parse, print } from "@irc/asm-parser";
import { Liveness } from "@irc/dataflow";
import { AffineScope } from "@irc/dialect-affine";
import { Interpreter } from "@irc/interpreter";
import { Block, type Operation } from "@irc/ir-core";
import { afterEach, expect, test, vi } from "vitest";
import { shapes } from "../../bench/scale/shapes.ts";
import { context, steps } from "../../bench/scale/steps.ts";

const PASSES = [
  "arith-simplify",
  "canonicalize",
  "canonicalize{top-down=false}",
  "canonicalize{region-simplify=aggressive}",
  "inline",
  "int-range-optimizations",
  "propagate-buffer-values",
  "remove-dead-values",
];

const resultOf = (module: Operation) => new Interpreter(module).call("main", 3, 3);

function run(step: string, module: Operation) {
  steps.get(step)!(module, "")();
  return module;
}

const after = (step: string, text: string) => run(step, parse(text, context));

function namesIn(module: Operation) {
  const names: string[] = [];
  module.walk((op) => void names.push(op.name));
  return names;
}

afterEach(() => {
  vi.restoreAllMocks();
  context.actionHandler = undefined;
});

// A conversion cast cannot be run.
test.each(Object.keys(shapes).filter((name) => name !== "chain-of-conversions"))(
  "passes keep the result of %s",
  (name) => {
    const text = shapes[name](/^(chain-affine|operands|switch)/.test(name) ? 300 : 40);
    const expected = resultOf(parse(text, context));
    for (const pass of PASSES) expect(resultOf(after(pass, text)), pass).toEqual(expected);
  },
);

test.each(["canonicalize", "int-range-optimizations", "remove-dead-values"])(
  "%s rebuilds a switch equally often, however many cases it has",
  (pass) => {
    const rebuilds = (shape: string, size: number) => {
      const module = parse(shapes[shape](size), context);
      let branch;
      module.walk((op) => void (op.name === "cf.switch" && (branch = op)));
      const spy = vi.spyOn(branch, "setOperands");
      run(pass, module);
      return spy.mock.calls.length;
    };
    expect(rebuilds("switch", 50)).toBeGreaterThan(0);
    for (const shape of ["switch", "switch-forwarding", "switch-twins"])
      expect(rebuilds(shape, 200), shape).toBe(rebuilds(shape, 50));
  },
);

test("an analysis does not visit a wide loop again for each of its values", () => {
  const visits = vi.spyOn(Liveness.prototype, "visitOperation");
  after("analyze-liveness", shapes["operands-of-loop"](1000));
  const ofLoop = visits.mock.calls.filter(([op]) => op.name === "scf.yield");
  expect(ofLoop.length).toBeGreaterThan(0);
  expect(ofLoop.length).toBeLessThan(30);
});

test("the simplifier does not list the results of a wide call for each of their users", () => {
  const module = parse(shapes["operands-of-call"](1000), context);
  let call;
  module.walk((op) => void (op.name === "func.call" && (call = op)));
  const listings = vi.spyOn(call, "results", "get");
  run("arith-simplify", module);
  expect(listings.mock.calls.length).toBeGreaterThan(0);
  expect(listings.mock.calls.length).toBeLessThan(20);
});

test("a wide loop is not rebuilt for each result that loses its user", () => {
  const module = parse(shapes["operands-folded"](1000), context);
  const rewrites: string[] = [];
  context.actionHandler = ({ op }, proceed) => (rewrites.push(op.name), proceed());
  run("canonicalize", module);
  expect(rewrites).toContain("scf.for");
  expect(rewrites.filter((name) => name === "scf.for").length).toBeLessThan(50);
});

test("locations do not nest ever deeper as inlining and folding alternate", () => {
  const module = after("inline", shapes["call-chain-folding"](1000));
  const text = print(module.regions[0].entry.first!, { debugInfo: true, localScope: true });
  const calls = Math.max(...text.split("\n").map((line) => line.split("callsite").length - 1));
  expect(calls).toBeGreaterThan(10);
  expect(calls).toBeLessThan(100);
});

test.each([
  ["canonicalize", "block-one-condition"],
  ["canonicalize", "block-reversed-one-condition"],
  ["canonicalize{top-down=false}", "block-one-condition"],
  ["canonicalize{top-down=false}", "block-reversed-one-condition"],
])("%s decides all of %s, moving each operation a few times at most", (pass, shape) => {
  const COUNT = 3000;
  const module = parse(shapes[shape](COUNT), context);
  const insertions = vi.spyOn(Block.prototype, "insert");
  run(pass, module);
  expect(insertions.mock.calls.length).toBeLessThan(15 * COUNT);
  expect(print(module).match(/cf\.cond_br/g)).toHaveLength(1);
});

test.each(["chain-of-subviews", "chain-of-offsets-used", "chain-affine-accessed"])(
  "%s takes a few changes for each link from the bottom, and ends as it does from the top",
  (shape) => {
    const SIZE = 2000;
    const text = shapes[shape](SIZE);
    const fromTop = after("canonicalize", text);
    const tries = vi.fn((_action, proceed) => proceed());
    context.actionHandler = tries;
    const fromBottom = after("canonicalize{top-down=false}", text);
    expect(tries.mock.calls.length).toBeLessThan(30 * SIZE);
    expect(namesIn(fromBottom)).toEqual(namesIn(fromTop));
  },
);

test.each([
  ["arith-simplify", "chain-affine-symbols"],
  ["canonicalize", "chain-affine-minima"],
  ["inline", "calls-in-affine-loop"],
])("%s does not search back from each link of %s", (pass, shape) => {
  const valuesSearched = (size: number) => {
    const module = parse(shapes[shape](size), context);
    const searches = vi.spyOn(AffineScope.prototype, "requirements");
    run(pass, module);
    const count = searches.mock.calls.length;
    searches.mockRestore();
    return count;
  };
  expect(valuesSearched(1800)).toBeLessThan(2.5 * valuesSearched(900));
});

test("buffer values stop asking about every fact once proofs keep failing", () => {
  const STORES = 1500;
  const proofs = vi.spyOn(Analyzer.prototype, "canProve");
  after("analyze-buffer-values", shapes["chain-affine-symbols"](3 * STORES));
  expect(proofs.mock.calls.length).toBeGreaterThan(STORES);
  expect(proofs.mock.calls.length).toBeLessThan(30 * STORES);
});

test("a cycle of calls too deep to inline whole is taken from the top, so that operations move once", () => {
  const SIZE = 6000;
  const module = parse(shapes["call-cycle"](SIZE), context);
  const insertions = vi.spyOn(Block.prototype, "insert");
  run("inline", module);
  expect(print(module).match(/func\.func/g)!.length).toBeLessThan(10);
  expect(insertions.mock.calls.length).toBeLessThan(3 * SIZE);
});

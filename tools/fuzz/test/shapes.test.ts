// The shapes of `pnpm bench scale`, at sizes that show faults but no times.
import { parse, print } from "@irc/asm-parser";
import { Liveness } from "@irc/dataflow";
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

function after(step: string, text: string) {
  const module = parse(text, context);
  steps.get(step)!(module, text)();
  return module;
}

afterEach(() => vi.restoreAllMocks());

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
      steps.get(pass)!(module, "")();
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

test("a wide loop is not rebuilt for each result that loses its user", () => {
  const module = parse(shapes["operands-folded"](1000), context);
  const rewrites: string[] = [];
  context.actionHandler = ({ op }, run) => (rewrites.push(op.name), run());
  try {
    steps.get("canonicalize")!(module, "")();
  } finally {
    context.actionHandler = undefined;
  }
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

test.each(["canonicalize", "canonicalize{top-down=false}"])(
  "%s decides a chain of branches on one condition, moving each operation a few times at most",
  (pass) => {
    const COUNT = 3000;
    const module = parse(shapes["block-one-condition"](COUNT), context);
    const insertions = vi.spyOn(Block.prototype, "insert");
    steps.get(pass)!(module, "")();
    expect(insertions.mock.calls.length).toBeLessThan(10 * COUNT);
    expect(print(module).match(/cf\.cond_br/g)).toHaveLength(1);
  },
);

test("a cycle of calls too deep to inline whole is taken from the top, so that operations move once", () => {
  const SIZE = 6000;
  const module = parse(shapes["call-cycle"](SIZE), context);
  const insertions = vi.spyOn(Block.prototype, "insert");
  steps.get("inline")!(module, "")();
  expect(print(module).match(/func\.func/g)!.length).toBeLessThan(10);
  expect(insertions.mock.calls.length).toBeLessThan(3 * SIZE);
});

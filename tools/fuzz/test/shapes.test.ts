// The shapes of `pnpm bench scale`, at sizes that show faults but no times.
import { parse } from "@irc/asm-parser";
import { Interpreter } from "@irc/interpreter";
import { type Operation } from "@irc/ir-core";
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
    const text = shapes[name](name.startsWith("chain-affine") ? 300 : 40);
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
    for (const shape of ["switch", "switch-forwarding"])
      expect(rebuilds(shape, 200), shape).toBe(rebuilds(shape, 50));
  },
);

// Parallel loops run in row-major order, which is one of the orders that they allow.
import {
  type Code,
  compiles,
  type CountedLoop,
  defined,
  emitChoice,
  emitLoops,
  emitMove,
  emitRegion,
  isTrue,
  leavesRegion,
  runsRegion,
} from "@irc/interpreter/semantics";
import type { Attachment, Region } from "@irc/ir-core";
import { ExecuteRegion, If, IndexSwitch } from "./conditionals.ts";
import { For } from "./for.ts";
import { Forall, type ForallBounds, forallBounds, InParallel } from "./forall.ts";
import { Parallel, Reduce, ReduceReturn } from "./parallel.ts";
import { Condition, While } from "./while.ts";

function loopsOver(
  code: Code,
  body: Region,
  { lower, upper, step }: ForallBounds,
  isUnsigned: boolean = false,
): CountedLoop[] {
  return step.map((by, i) => ({
    variable: body.arguments[i],
    lower: code.slot(lower[i]),
    upper: code.slot(upper[i]),
    step: code.slot(by),
    isUnsigned,
  }));
}

export const scfSemantics: readonly Attachment[] = [
  ...[Condition, Reduce, ReduceReturn].map(leavesRegion),
  runsRegion(ExecuteRegion),
  compiles(If, ({ operation, condition }, code) => {
    const slot = code.slot(condition);
    emitChoice(code, operation, (r) => (isTrue(r[slot]) ? 0 : 1));
  }),
  compiles(IndexSwitch, ({ operation, arg, cases }, code) => {
    const slot = code.slot(arg);
    const regionOf = new Map(cases.map((value, i) => [value, i + 1]));
    emitChoice(code, operation, (r) => regionOf.get(defined(r[slot], "a condition")) ?? 0);
  }),
  compiles(For, ({ body, lowerBound, upperBound, step, unsignedCmp, initArgs, results }, code) => {
    const carried = body.arguments.slice(1);
    const loops = loopsOver(
      code,
      body,
      { lower: [lowerBound], upper: [upperBound], step: [step] },
      unsignedCmp,
    );
    emitMove(code, initArgs, carried);
    emitLoops(code, loops, () => emitRegion(code, body, carried));
    emitMove(code, carried, results);
  }),
  compiles(While, ({ inits, before, after, results }, code) => {
    const done = code.label();
    emitMove(code, inits, before.arguments);
    const start = code.place();
    code.inline(before, ({ operands: [condition, ...args] }) => {
      const slot = code.slot(condition);
      emitMove(code, args, after.arguments);
      code.emit((r) => (isTrue(r[slot]) ? undefined : done));
    });
    emitRegion(code, after, before.arguments);
    code.emit(() => start);
    code.place(done);
    emitMove(code, after.arguments, results);
  }),
  compiles(Parallel, ({ body, lowerBound, upperBound, step, initVals, results }, code) => {
    emitMove(code, initVals, results);
    emitLoops(code, loopsOver(code, body, { lower: lowerBound, upper: upperBound, step }), () =>
      code.inline(body, ({ regions, operands }) =>
        regions.forEach((reduction, i) => {
          emitMove(code, [results[i], operands[i]], reduction.arguments);
          emitRegion(code, reduction, [results[i]]);
        }),
      ),
    );
  }),
  compiles(Forall, ({ operation, body, outputs, results }, code) => {
    const loops = loopsOver(code, body, forallBounds(operation));
    const shared = body.arguments.slice(loops.length);
    emitMove(code, outputs, shared);
    emitLoops(code, loops, () => code.inline(body, () => undefined));
    emitMove(code, shared, results);
  }),
  // What is in it updates the register of its destination.
  compiles(InParallel, ({ body }, code) => code.inline(body, () => undefined)),
];

// Loops and conditionals as structured constructs, in which block arguments carry the values.
import * as scf from "@irc/dialect-scf";
import * as spirv from "@irc/dialect-spirv";
import {
  Block,
  constantIntOf,
  i1,
  i32,
  int,
  IntegerAttr,
  type IntegerType,
  type Operation,
  Region,
  type Value,
} from "@irc/ir-core";
import { type Emitter, type Lowering, lowering, lowerType } from "./emitter.ts";

const typesOf = (values: readonly Value[]): Value["type"][] => values.map(({ type }) => type);

/** Runs one of `arms`, whose blocks `branch` is given. An empty arm is the merge block itself. */
function buildSelection(
  e: Emitter,
  op: Operation,
  arms: readonly Region[],
  branch: (targets: Block[]) => void,
): Value[] {
  const results = op.resultTypes.map(lowerType);
  const [header, merge] = [new Block(), new Block(results, op.location)];
  const targets = arms.map((arm) => (arm.isEmpty ? merge : new Block()));
  const body = new Region([header, ...targets.filter((target) => target !== merge), merge]);
  e.scoped(() => {
    e.atEnd(header);
    branch(targets);
    arms.forEach((arm, i) => {
      if (!arm.isEmpty)
        e.create(spirv.Branch, {
          targetOperands: e.atEnd(targets[i]).lowerBlock(arm.entry, []),
          target: merge,
        });
    });
    e.atEnd(merge).create(spirv.Merge, { operands: merge.arguments });
  });
  return e.create(spirv.Selection, { selection_control: 0, results, body }).operation.results;
}

/**
 * The shape of `scf.while`. `test` gives a condition, and values that go to `step` if it holds and are the
 * results if it does not. `step` gives the next state.
 */
export function buildLoop(
  e: Emitter,
  initial: readonly Value[],
  test: (state: readonly Value[]) => readonly Value[],
  step: (passed: readonly Value[]) => readonly Value[],
): Value[] {
  const header = new Block(typesOf(initial), e.location);
  const [entry, tester, trueTarget, latch, merge] = Array.from({ length: 5 }, () => new Block());
  const body = new Region([entry, header, tester, trueTarget, latch, merge]);
  const results = e.scoped(() => {
    e.atEnd(entry).create(spirv.Branch, { target: header, targetOperands: initial });
    // A header cannot hold a construct, and the test may need one.
    e.atEnd(header).create(spirv.Branch, { target: tester });
    e.atEnd(tester);
    const [condition, ...passed] = test(header.arguments);
    e.create(spirv.BranchConditional, { condition, trueTarget, falseTarget: merge });
    e.atEnd(trueTarget);
    const next = step(passed);
    e.create(spirv.Branch, { target: latch });
    e.atEnd(latch).create(spirv.Branch, { target: header, targetOperands: next });
    e.atEnd(merge).create(spirv.Merge, { operands: passed });
    return typesOf(passed);
  });
  return e.create(spirv.Loop, { loop_control: 0, results, body }).operation.results;
}

/** Whether the step after the last iteration might pass the greatest integer. Then it must stop at the bound. */
function mayWrap(upperBound: Value, step: Value, isUnsigned: boolean): boolean {
  const [bound, by] = [constantIntOf(upperBound), constantIntOf(step)];
  if (by === undefined || bound === undefined) return by !== 1;
  const { width } = lowerType(step.type) as IntegerType;
  const [read, fits] = isUnsigned ? [int.toUnsigned, int.fitsUnsigned] : [int.toSigned, int.fitsSigned];
  return !fits(int.add(read(bound, width), int.sub(read(by, width), 1)), width);
}

export const controlLowerings: readonly Lowering[] = [
  lowering(scf.If, ({ operation, condition }, e) =>
    buildSelection(e, operation, operation.regions, ([trueTarget, falseTarget]) =>
      e.create(spirv.BranchConditional, { condition: e.get(condition), trueTarget, falseTarget }),
    ),
  ),
  lowering(scf.IndexSwitch, ({ operation, arg, cases }, e) =>
    buildSelection(e, operation, operation.regions, (targets) => {
      const [fallback, ...arms] = targets.map((block) => ({ block, operands: [] }));
      spirv.buildSwitch(
        e,
        e.get(arg),
        fallback,
        arms.map((arm, i) => ({ ...arm, literal: IntegerAttr.get(i32, cases[i]) })),
      );
    }),
  ),
  lowering(scf.While, ({ inits, before, after }, e) =>
    buildLoop(
      e,
      e.getAll(inits),
      (state) => e.lowerBlock(before.entry, state),
      (passed) => e.lowerBlock(after.entry, passed),
    ),
  ),
  lowering(scf.For, ({ lowerBound, upperBound, step, initArgs, unsignedCmp, body }, e) => {
    const isBelow = unsignedCmp ? spirv.ULessThan : spirv.SLessThan;
    const [, ...results] = buildLoop(
      e,
      e.getAll([lowerBound, ...initArgs]),
      (state) => [e.instruction(isBelow, i1, state[0], e.get(upperBound)), ...state],
      (state) => {
        const carried = e.lowerBlock(body.entry, state);
        const [variable] = state;
        const remaining = (): Value => e.instruction(spirv.ISub, variable.type, e.get(upperBound), variable);
        const stride = mayWrap(upperBound, step, unsignedCmp)
          ? e.instruction(spirv.GLUMin, variable.type, e.get(step), remaining())
          : e.get(step);
        return [e.instruction(spirv.IAdd, variable.type, variable, stride), ...carried];
      },
    );
    return results;
  }),
];

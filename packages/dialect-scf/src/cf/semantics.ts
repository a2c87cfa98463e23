import {
  type Code,
  compiles,
  defined,
  isTrue,
  type Label,
  mover,
  type Registers,
  Trap,
} from "@irc/interpreter/semantics";
import { type Attachment, type Block, int, type Value } from "@irc/ir-core";
import { Assert, Br, CondBr } from "./ops.ts";
import { CfSwitch, switchCases } from "./switch.ts";

function jumper(code: Code, block: Block, operands: readonly Value[]): (registers: Registers) => Label {
  const label = code.labelOf(block);
  const move = mover(code.slots(operands), code.slots(block.arguments));
  return (r) => (move(r), label);
}

export const cfSemantics: readonly Attachment[] = [
  compiles(Assert, ({ arg, msg }, code) => {
    const condition = code.slot(arg);
    code.emit((r) => {
      if (!isTrue(r[condition])) throw new Trap("assertion", `fails: ${msg}`);
    });
  }),
  compiles(Br, ({ dest, destOperands }, code) => code.emit(jumper(code, dest, destOperands))),
  compiles(CondBr, (op, code) => {
    const condition = code.slot(op.condition);
    const whenTrue = jumper(code, op.trueDest, op.trueDestOperands);
    const whenFalse = jumper(code, op.falseDest, op.falseDestOperands);
    code.emit((r) => (isTrue(r[condition]) ? whenTrue(r) : whenFalse(r)));
  }),
  compiles(CfSwitch, (op, code) => {
    const flag = code.slot(op.flag);
    const fallback = jumper(code, op.defaultDestination, op.defaultOperands);
    // Of cases with one value, the first is taken.
    const cases = new Map(
      switchCases(op.operation)
        .toReversed()
        .map(({ value, block, operands }) => [
          int.toSigned(value.value, code.widthOf(op.flag.type)),
          jumper(code, block, operands),
        ]),
    );
    code.emit((r) => (cases.get(defined(r[flag], "a condition")) ?? fallback)(r));
  }),
];

import { didYouMean, type Operation, symbolNameOf, verify } from "@irc/ir-core";
import type { Instrumentation, PassStep } from "@irc/pass-manager";
import { Failure } from "../failure.ts";
import { type PrintFlags, printIR } from "../printing.ts";
import { writeStderr } from "../streams.ts";
import type { DebugFlags } from "./flags.ts";

export function rootOf(op: Operation): Operation {
  return op.findParent((parent) => !parent.parentOp) ?? op;
}

/** Prints the IR around the passes that the flags choose. */
export function irDumps(flags: DebugFlags & PrintFlags, passNames: readonly string[]): Instrumentation {
  const { mlirPrintIrBefore: before = [], mlirPrintIrAfter: after = [] } = flags;
  const { mlirPrintIrAfterChange: onChange, mlirPrintIrAfterFailure: onFailure } = flags;
  const unknown = [...before, ...after].find((name) => !passNames.includes(name));
  if (unknown !== undefined)
    throw new Failure(`there is no pass '${unknown}'${didYouMean(unknown, passNames)}`);
  const afterAll = flags.mlirPrintIrAfterAll || (after.length === 0 && (onChange || onFailure));
  const isChosen = ({ pass }: PassStep): boolean => afterAll || after.includes(pass.name);

  function dump(when: string, op: Operation): void {
    const symbol = symbolNameOf(op);
    const subject = ` ('${op.name}' operation${symbol === undefined ? "" : `: @${JSON.stringify(symbol).slice(1, -1)}`})`;
    writeStderr(`// -----// IR Dump ${when}${flags.mlirPrintIrModuleScope ? subject : ""} //----- //\n`);
    const shown = flags.mlirPrintIrModuleScope ? rootOf(op) : op;
    // Only the generic form can show IR that does not verify.
    printIR(shown, writeStderr, {
      ...flags,
      mlirPrintOpGeneric: flags.mlirPrintOpGeneric || verify(shown).length > 0,
    });
  }

  return {
    beforePass({ pass }, op) {
      if (flags.mlirPrintIrBeforeAll || before.includes(pass.name)) dump(`Before (${pass.name})`, op);
    },
    afterPass(step, op, changed) {
      const isWanted = onChange ? changed : !onFailure;
      if (isWanted && isChosen(step)) dump(`After (${step.pass.name})`, op);
    },
    afterPassFailed(step, op) {
      if (isChosen(step) && !op.isErased) dump(`After Failed (${step.pass.name})`, op);
    },
  };
}

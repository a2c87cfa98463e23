import type { Operation } from "@irc/ir-core";
import { type Options, type OptionValues, type Pass, PassManager } from "@irc/pass-manager";

/** Runs one pass on an operation that is isolated from above. Drafts need not be valid between steps. */
export function runPass<O extends Options>(
  pass: Pass<O>,
  op: Operation,
  options?: Partial<OptionValues<O>>,
): void {
  new PassManager().add(pass, options).run(op, { verifyEach: false });
}

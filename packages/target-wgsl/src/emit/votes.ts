// Ways for a block's threads to agree through memory, which WGSL accepts as proof that they do.
import { atom, binary, convert, type Expression, integer } from "./expression.ts";
import type { Writer } from "./writer.ts";

const threadOf = (w: Writer): Expression => atom(w.builtin("local_invocation_index"), "u32");

/** The value that the first thread has. */
export function ofFirstThread(value: Expression, w: Writer): Expression {
  const isBool = value.type === "bool";
  const word = w.helper("workgroup_first", [convert(value, "u32"), threadOf(w)], "u32");
  return isBool ? binary(word, "!=", integer(0, "u32")) : convert(word, value.type);
}

export function inAllThreads(condition: Expression, w: Writer): Expression {
  return w.helper("workgroup_all", [condition, threadOf(w)], "bool");
}

/** Writes code for threads that have gone different ways. No barrier can be reached in it, so it has none. */
export function afterParting(w: Writer, write: () => void): void {
  w.haveThreadsParted = true;
  write();
  w.haveThreadsParted = false;
}

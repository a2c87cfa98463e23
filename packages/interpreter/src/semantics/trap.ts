import { Diagnostic, type Located } from "@irc/ir-core";

/**
 * - `undefined`: the program did what has no meaning, so a pass may have it do anything.
 * - `assertion`: it stopped itself.
 * - `unsupported`: the interpreter cannot run it.
 * - `limit`: it ran out of steps, stack or memory.
 */
export type TrapKind = "undefined" | "assertion" | "unsupported" | "limit";

/** Stops the program. The engine adds the location and the call stack. */
export class Trap extends Error {
  override readonly name = "Trap";
  readonly kind: TrapKind;
  readonly notes: Diagnostic[] = [];

  /** `predicate` completes a sentence that starts with the operation's name. */
  constructor(kind: TrapKind, predicate: string) {
    super(predicate);
    this.kind = kind;
  }

  note(at: Located, message: string): this {
    this.notes.push(new Diagnostic("note", at, message));
    return this;
  }
}

import type { Block, Operation } from "@irc/ir-core";

/** A place between operations, named by what precedes it: an operation, or the block that it starts. */
export type ProgramPoint = Operation | Block;

export const pointBefore = (op: Operation): ProgramPoint => op.previous ?? op.requireBlock();
export const pointAfter = (op: Operation): ProgramPoint => op;
export const startOf = (block: Block): ProgramPoint => block;
export const endOf = (block: Block): ProgramPoint => block.last ?? block;

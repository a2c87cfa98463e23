import {
  type Code,
  type Machine,
  type MemRef,
  type Registers,
  type Service,
  type Task,
  Trap,
} from "@irc/interpreter/semantics";
import type { KernelLaunch, Triple } from "./device.ts";

export interface ThreadBlock {
  readonly launch: KernelLaunch;
  readonly id: Triple;
  readonly subgroupSize: number;
  readonly sharedMemory: MemRef;
  /** How many barriers its threads have passed. */
  phase: number;
}

/** A thread that has stopped at a collective operation. */
export interface Attendee {
  readonly thread: Thread;
  readonly registers: Registers;
  readonly task: Task;
  readonly meeting: Meeting;
}

/** What the threads of a block or a subgroup do together. */
export interface Meeting {
  readonly scope: "block" | "subgroup";
  /** Whether it is a fault if some stay away. */
  readonly needsAll: boolean;
  /** Puts each one's results in its registers. They are in the order of their ids. */
  hold(attendees: readonly Attendee[]): void;
}

export class Thread {
  readonly block: ThreadBlock;
  readonly id: Triple;
  /** Its place in the block, with x varying fastest. */
  readonly ordinal: number;
  waiting: Attendee | undefined = undefined;

  constructor(block: ThreadBlock, id: Triple, ordinal: number) {
    this.block = block;
    this.id = id;
    this.ordinal = ordinal;
  }

  get lane(): number {
    return this.ordinal % this.block.subgroupSize;
  }

  toString(): string {
    return `thread (${this.id.join(", ")}) of block (${this.block.id.join(", ")})`;
  }
}

/** Only one thread runs at a time, and none while the host does. */
export const running: Service<{ thread: Thread | undefined }> = () => ({ thread: undefined });

/** Returns a function that gives the thread which is running. */
export function threadFinder(machine: Machine): () => Thread {
  const state = machine.get(running);
  return () => {
    if (state.thread) return state.thread;
    throw new Trap("undefined", "runs outside a kernel");
  };
}

export function emitMeeting(code: Code, meeting: Meeting): void {
  const current = threadFinder(code.machine);
  code.emit((registers, task) => {
    const thread = current();
    thread.waiting = { thread, registers, task, meeting };
    return task.suspend();
  });
}

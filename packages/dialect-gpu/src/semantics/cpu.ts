// Runs a kernel on the interpreter: block after block, and in each, thread after thread until they must meet.
import { allocateMemRef } from "@irc/dialect-memref";
import { MemRef, type Task, Trap } from "@irc/interpreter/semantics";
import { i8, IRError, type MemRefType, sameItems, type Value } from "@irc/ir-core";
import { attributionsOf, Launch } from "../ops/launch.ts";
import { GpuFunc } from "../ops/modules.ts";
import type { Device, KernelLaunch, Triple } from "./device.ts";
import { hazardMonitor } from "./hazards.ts";
import { type Attendee, running, Thread, type ThreadBlock, threadFinder } from "./thread.ts";

export interface CpuOptions {
  /** A power of two up to 128. The default is 32. */
  readonly subgroupSize?: number | undefined;
  /** Whether a data race stops the program, as it does by default. */
  readonly checkRaces?: boolean | undefined;
}

interface Member {
  readonly thread: Thread;
  readonly task: Task;
}

const MOST_THREADS_IN_BLOCK = 2 ** 16;

export const volumeOf = ([x, y, z]: Triple): number => x * y * z;
const idAt = (ordinal: number, [x, y]: Triple): Triple => [
  ordinal % x,
  Math.floor(ordinal / x) % y,
  Math.floor(ordinal / (x * y)),
];

function compareProgress(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((position, i) => position !== b[i]);
  return at < 0 ? 0 : a[at] - b[at];
}

/** Those of `members` that wait where the least advanced does. Letting them go first brings divergent lanes together again. */
function hindmost(members: readonly Member[]): Member[] {
  const places = members.map(({ task }) => task.progress);
  const least = places.reduce((a, b) => (compareProgress(a, b) <= 0 ? a : b));
  return members.filter((_, i) => sameItems(places[i], least));
}

function divergence(present: readonly Member[], expected: readonly Member[]): Error {
  const [{ thread, task }] = present;
  const here = new Set(present);
  const absent = expected.find((member) => !here.has(member)) as Member;
  const scope = thread.waiting?.meeting.scope;
  const trap = new Trap(
    "undefined",
    `is reached by only ${present.length} of the ${expected.length} threads of a ${scope}`,
  );
  if (absent.thread.waiting)
    trap.note(absent.task.operation, `${absent.thread.toString()} waits here instead`);
  else trap.note(task.operation, `${absent.thread.toString()} has ended without reaching it`);
  return task.fail(trap);
}

/** Holds a meeting of `present`, and returns them, ready to go on. */
function meet(present: readonly Member[], expected: readonly Member[]): readonly Member[] {
  const attendees = present.map(({ thread }) => thread.waiting as Attendee);
  const [{ meeting, task }] = attendees;
  if (meeting.needsAll && present.length < expected.length) throw divergence(present, expected);
  try {
    meeting.hold(attendees);
  } catch (error) {
    throw error instanceof Trap ? task.fail(error) : error;
  }
  for (const { thread } of present) thread.waiting = undefined;
  return present;
}

function runBlock(members: readonly Member[], { launch, subgroupSize }: ThreadBlock): void {
  const state = launch.machine.get(running);
  const waitingIn = (group: readonly Member[], scope: string): Member[] =>
    group.filter(({ thread }) => thread.waiting?.meeting.scope === scope);
  for (;;) {
    // Each subgroup goes as far as it can by itself.
    for (let first = 0; first < members.length; first += subgroupSize) {
      const subgroup = members.slice(first, first + subgroupSize);
      for (let ready: readonly Member[] = subgroup; ready.length > 0;) {
        for (const { thread, task } of ready) {
          state.thread = thread;
          task.resume();
        }
        const waiting = waitingIn(subgroup, "subgroup");
        ready = waiting.length > 0 ? meet(hindmost(waiting), subgroup) : [];
      }
    }
    const waiting = waitingIn(members, "block");
    if (waiting.length === 0) return;
    meet(hindmost(waiting), members);
  }
}

function startBlock(launch: KernelLaunch, id: Triple, subgroupSize: number): void {
  const { machine, kernel, origin, args, sharedBytes } = launch;
  const { memory } = machine;
  const own =
    kernel.is(GpuFunc) || kernel.is(Launch) ? attributionsOf(kernel) : { workgroup: [], private: [] };
  const allocate = (kind: "shared" | "stack", buffers: readonly Value[]): MemRef[] =>
    buffers.map(({ type }) => {
      if (!(type as MemRefType).hasStaticShape)
        throw new Trap("unsupported", `cannot run: nothing gives a size to the attribution ${type}`);
      return allocateMemRef(memory, kind, kernel, type as MemRefType);
    });
  const sharedMemory = new MemRef(memory.allocate("shared", origin, i8, sharedBytes), i8, [sharedBytes]);
  const block: ThreadBlock = { launch, id, subgroupSize, sharedMemory, phase: 0 };
  const [routine, shared] = [launch.routine(), allocate("shared", own.workgroup)];
  const members = Array.from({ length: volumeOf(launch.block) }, (_, ordinal): Member => {
    const thread = new Thread(block, idAt(ordinal, launch.block), ordinal);
    const options = { origin, describe: (): string => thread.toString() };
    return {
      thread,
      task: machine.createTask(routine, [...args, ...shared, ...allocate("stack", own.private)], options),
    };
  });
  runBlock(members, block);
  const stuck = members.find(({ task }) => !task.completion.isSettled);
  if (stuck) throw stuck.task.fail(new Trap("unsupported", "cannot wait inside a kernel"));
}

/** The device that interprets kernels, deterministically, and reports what a real one would hide. */
export function cpuDevice({ subgroupSize = 32, checkRaces = true }: CpuOptions = {}): Device {
  if (![1, 2, 4, 8, 16, 32, 64, 128].includes(subgroupSize))
    throw new IRError(`a subgroup has a power of two of threads, up to 128, and not ${subgroupSize}`);
  return {
    launch(launch) {
      const { machine, grid, block } = launch;
      const state = machine.get(running);
      if (state.thread) throw new Trap("unsupported", "cannot run inside a kernel");
      if (volumeOf(block) > MOST_THREADS_IN_BLOCK)
        throw new Trap(
          "limit",
          `asks for ${volumeOf(block)} threads in a block, but the most is ${MOST_THREADS_IN_BLOCK}`,
        );
      machine.memory.monitor = hazardMonitor(threadFinder(machine), checkRaces);
      try {
        const count = volumeOf(block) > 0 ? volumeOf(grid) : 0;
        for (let ordinal = 0; ordinal < count; ordinal++)
          startBlock(launch, idAt(ordinal, grid), subgroupSize);
      } finally {
        machine.memory.monitor = state.thread = undefined;
      }
    },
  };
}

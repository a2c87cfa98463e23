// Finds data races and reads of uninitialised workgroup memory. Two accesses are ordered only if one thread makes
// both, or a barrier of their block lies between them, so a race is found whichever way the threads are scheduled.
import { type AccessKind, type Allocation, type Monitor, Trap } from "@irc/interpreter/semantics";
import { cached, IntegerAttr, isMemRef, type Operation, TypeAttr } from "@irc/ir-core";
import { AddressSpaceAttr } from "../enums.ts";
import type { Thread, ThreadBlock } from "./thread.ts";

interface Access {
  readonly thread: Thread;
  readonly phase: number;
  readonly op: Operation;
  /** One by another thread in the same phase. With two, one is sure to differ from whichever thread comes next. */
  rival: Access | undefined;
}

/** For each kind of access and each element, the one that later accesses are most likely to race with. */
interface History {
  /** The block whose own memory this is, if it is shared. */
  readonly owner: ThreadBlock | undefined;
  readonly accesses: Readonly<Record<AccessKind, (Access | undefined)[]>>;
}

const CONFLICTS: Readonly<Record<AccessKind, readonly AccessKind[]>> = {
  read: ["write", "atomic"],
  write: ["write", "atomic", "read"],
  atomic: ["write", "read"],
};

const VERBS = { read: "reads", write: "writes", atomic: "updates" };
/** The number that NVIDIA's and AMD's targets give to workgroup memory. */
const WORKGROUP_SPACE = 3;

function isShared({ kind, origin }: Allocation): boolean {
  if (kind === "shared") return true;
  const declared = origin.attribute("type");
  const type = declared instanceof TypeAttr ? declared.value : origin.resultTypes.at(0);
  const space = type && isMemRef(type) ? type.memorySpace : undefined;
  const isNamed = space === AddressSpaceAttr.get({ value: "workgroup" });
  if (kind === "global") return isNamed || (space instanceof IntegerAttr && space.value === WORKGROUP_SPACE);
  if (!isNamed) return false;
  throw new Trap(
    "unsupported",
    `cannot run on workgroup memory from '${origin.name}': make it a workgroup attribution or a global`,
  ).note(origin, "it is allocated here");
}

const racesWith = (earlier: Access | undefined, thread: Thread): earlier is Access =>
  earlier !== undefined &&
  earlier.thread !== thread &&
  (earlier.thread.block !== thread.block || earlier.phase === thread.block.phase);

function checkRaces({ accesses }: History, element: number, kind: AccessKind, thread: Thread): void {
  for (const other of CONFLICTS[kind]) {
    const first = accesses[other][element];
    const earlier = racesWith(first, thread) ? first : (first as Access | undefined)?.rival;
    if (!racesWith(earlier, thread)) continue;
    const lack =
      earlier.thread.block === thread.block ? "with no barrier in between" : "and nothing orders two blocks";
    throw new Trap(
      "undefined",
      `has a data race: it ${VERBS[kind]} element ${element} of an allocation`,
    ).note(earlier.op, `${earlier.thread.toString()} ${VERBS[other]} it here, ${lack}`);
  }
}

/** Blocks run one after another, so an access by an earlier block conflicts with all that follow, and is kept. */
function record(accesses: (Access | undefined)[], element: number, thread: Thread, op: Operation): void {
  const [known, { phase }] = [accesses[element], thread.block];
  if (known && known.thread.block !== thread.block) return;
  if (known?.phase !== phase) accesses[element] = { thread, phase, op, rival: undefined };
  else if (known.thread !== thread) known.rival ??= { thread, phase, op, rival: undefined };
}

/** Watches the accesses of one launch. */
export function hazardMonitor(current: () => Thread, findsRaces: boolean): Monitor {
  const histories = new WeakMap<Allocation, History>();
  return (allocation, address, size, kind, op) => {
    const thread = current();
    const begin = (): History => ({
      owner: isShared(allocation) ? thread.block : undefined,
      accesses: { read: [], write: [], atomic: [] },
    });
    let history = cached(histories, allocation, begin);
    if (history.owner && history.owner !== thread.block) histories.set(allocation, (history = begin()));
    const { owner, accesses } = history;
    if (!owner && !findsRaces) return;
    for (
      let element = Math.floor(address / allocation.granule);
      element * allocation.granule < address + size;
      element++
    ) {
      if (owner && kind !== "write" && !accesses.write[element])
        throw allocation.trap(
          `${VERBS[kind]} uninitialised workgroup memory: no write to element ${element} is sure to come first`,
        );
      if (findsRaces) checkRaces(history, element, kind, thread);
      record(accesses[kind], element, thread, op);
    }
  };
}

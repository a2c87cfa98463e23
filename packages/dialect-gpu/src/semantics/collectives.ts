// Reductions combine in the order of the threads. Only a barrier orders accesses to memory.
import { type AtomicRMWKind, reductionFunction } from "@irc/dialect-arith";
import { type Code, compiles, defined, Poison, type RuntimeValue, Trap } from "@irc/interpreter/semantics";
import { type Attachment, elementTypeOf, FloatType, type Operation, type Region } from "@irc/ir-core";
import type { ReductionKind } from "../enums.ts";
import { AllReduce, Barrier, Rotate, Shuffle, SubgroupBroadcast, SubgroupReduce } from "../ops/collective.ts";
import { type Attendee, emitMeeting } from "./thread.ts";

type Combiner = (a: RuntimeValue, b: RuntimeValue) => RuntimeValue;

function namedCombiner(code: Code, op: Operation, kind: ReductionKind): Combiner {
  const { type } = op.result();
  const suffix = elementTypeOf(type) instanceof FloatType ? "f" : "i";
  // arith calls them addf, andi, mins and so on.
  const name = kind.length <= 3 ? kind + suffix : kind.replace(/i$/, "");
  return reductionFunction(name as AtomicRMWKind, type, op, code);
}

function regionCombiner(code: Code, op: Operation, body: Region): Combiner {
  const routine = code.routine(body.arguments, (inner) =>
    inner.inline(body, (yielded) => {
      const slot = inner.slot(yielded.operand(0));
      inner.emit((r, task) => task.return([r[slot]]));
    }),
  );
  return (a, b) => {
    const task = code.machine.createTask(routine, [a, b], { origin: op });
    task.resume();
    if (!task.completion.isSettled) throw new Trap("unsupported", "cannot run with a body that waits");
    return (task.completion.value as RuntimeValue[])[0];
  };
}

/** Returns a function that gives each of some threads the combination of all their values. */
function reducer(code: Code, op: Operation, combine: Combiner): (attendees: readonly Attendee[]) => void {
  const [value, out] = code.slots([op.operand(0), op.result()]);
  return (attendees) => {
    const total = attendees.map(({ registers }) => registers[value]).reduce((a, b) => combine(a, b));
    for (const { registers } of attendees) registers[out] = total;
  };
}

/** Each lane reads the first operand of the lane that `sourceOf` names, if it names one. A second result says whether it did. */
function emitExchange(
  code: Code,
  op: Operation,
  sourceOf: (reader: Attendee, first: Attendee) => number | undefined,
): void {
  const [value, out, valid = code.temporary()] = code.slots([op.operand(0), ...op.results]);
  emitMeeting(code, {
    scope: "subgroup",
    needsAll: false,
    hold(attendees) {
      const byLane = new Map(attendees.map(({ thread, registers }) => [thread.lane, registers[value]]));
      for (const reader of attendees) {
        const lane = sourceOf(reader, attendees[0]);
        const reason =
          lane === undefined ? "had no lane to read" : `read lane ${lane}, which did not take part`;
        reader.registers[out] = byLane.get(lane ?? -1) ?? new Poison(op, reason);
        reader.registers[valid] = lane === undefined ? 0 : -1;
      }
    },
  });
}

const SHUFFLES = {
  xor: (lane, offset): number => lane ^ offset,
  down: (lane, offset): number => lane + offset,
  up: (lane, offset): number => lane - offset,
  idx: (_, offset): number => offset,
} satisfies Record<string, (lane: number, offset: number) => number>;

export const collectiveSemantics: readonly Attachment[] = [
  compiles(Barrier, (_, code) =>
    emitMeeting(code, { scope: "block", needsAll: true, hold: ([{ thread }]) => void thread.block.phase++ }),
  ),
  compiles(AllReduce, ({ operation, op: kind, body }, code) => {
    const combine =
      kind && body.isEmpty ? namedCombiner(code, operation, kind) : regionCombiner(code, operation, body);
    emitMeeting(code, { scope: "block", needsAll: true, hold: reducer(code, operation, combine) });
  }),
  compiles(
    SubgroupReduce,
    ({ operation, op: kind, uniform, cluster_size: size = Infinity, cluster_stride: stride }, code) => {
      const reduce = reducer(code, operation, namedCombiner(code, operation, kind));
      const clusterOf = ({ thread: { lane } }: Attendee): number =>
        Math.floor(lane / (size * stride)) * stride + (lane % stride);
      emitMeeting(code, {
        scope: "subgroup",
        needsAll: uniform,
        hold(attendees) {
          for (const cluster of new Set(attendees.map(clusterOf)))
            reduce(attendees.filter((each) => clusterOf(each) === cluster));
        },
      });
    },
  ),
  compiles(Shuffle, (op, code) => {
    const [offset, width, { mode }] = [code.slot(op.offset), code.slot(op.width), op];
    emitExchange(code, op.operation, ({ thread: { lane }, registers }) => {
      const source = SHUFFLES[mode](lane, defined<number>(registers[offset], "an offset"));
      return source >= 0 && Math.max(lane, source) < defined(registers[width], "a width")
        ? source
        : undefined;
    });
  }),
  compiles(Rotate, ({ operation, offset, width }, code) =>
    emitExchange(code, operation, ({ thread: { lane } }) =>
      lane < width ? (lane + offset) % width : undefined,
    ),
  ),
  compiles(SubgroupBroadcast, ({ operation, lane }, code) => {
    const slot = lane && code.slot(lane);
    emitExchange(code, operation, ({ registers }, first) =>
      slot === undefined ? first.thread.lane : defined<number>(registers[slot], "a lane"),
    );
  }),
];

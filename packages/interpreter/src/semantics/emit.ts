// Sequences of steps that several dialects need.
import { int, type Int, type Operation, type Region, type Value } from "@irc/ir-core";
import type { Code, Registers, Slot } from "./code.ts";
import type { Future } from "./future.ts";
import { Trap } from "./trap.ts";
import { defined } from "./values.ts";

/** Copies registers all at once, so the two lists may overlap. */
export function mover(from: readonly Slot[], to: readonly Slot[]): (registers: Registers) => void {
  const sources = new Set(from);
  if (from.length > 1 && to.some((slot) => sources.has(slot)))
    return (r) => from.map((slot) => r[slot]).forEach((value, i) => (r[to[i]] = value));
  return (r) => {
    for (let i = 0; i < from.length; i++) r[to[i]] = r[from[i]];
  };
}

export function emitMove(code: Code, from: readonly Value[], to: readonly Value[]): void {
  if (from.length > 0) code.emit(mover(code.slots(from), code.slots(to)));
}

/** Runs a region, and puts the operands of the terminator that leaves it in `targets`. */
export function emitRegion(code: Code, region: Region, targets: readonly Value[]): void {
  code.inline(region, ({ operands }) => emitMove(code, operands, targets));
}

/** Runs the region of `op` whose number `choose` gives, and makes what it yields the results. */
export function emitChoice(code: Code, op: Operation, choose: (registers: Registers) => number): void {
  const done = code.label();
  const starts = op.regions.map(({ isEmpty }) => (isEmpty ? done : code.label()));
  code.emit((r) => starts[choose(r)]);
  op.regions.forEach((region, i) => {
    if (region.isEmpty) return;
    if (i > 0) code.emit(() => done);
    code.place(starts[i]);
    emitRegion(code, region, op.results);
  });
  code.place(done);
}

/** `variable` goes from `lower`, by `step`, while it is below `upper`. It never wraps. */
export interface CountedLoop {
  readonly variable: Value;
  readonly lower: Slot;
  readonly upper: Slot;
  readonly step: Slot;
  readonly isUnsigned?: boolean;
}

/** Opens a loop, and returns what closes it. */
function openLoop(code: Code, { variable, lower, upper, step, isUnsigned }: CountedLoop): () => void {
  const [visible, width] = [code.slot(variable), code.widthOf(variable.type)];
  const [counter, limit, stride] = [code.temporary(), code.temporary(), code.temporary()];
  const read = (r: Registers, slot: Slot, role: string): Int =>
    isUnsigned ? int.toUnsigned(defined(r[slot], role), width) : defined(r[slot], role);
  const done = code.label();
  code.emit((r) => {
    const first = (r[counter] = read(r, lower, "a bound"));
    if (first >= (r[limit] = read(r, upper, "a bound"))) return done;
    const by = (r[stride] = read(r, step, "a step"));
    if (by <= 0) throw new Trap("undefined", `has the step ${by}, which is not positive`);
    r[visible] = r[lower];
    return undefined;
  });
  const body = code.place();
  return () => {
    code.emit((r) => {
      const next = (r[counter] = int.add(r[counter] as Int, r[stride] as Int));
      if (next >= (r[limit] as Int)) return undefined;
      r[visible] = isUnsigned ? int.toSigned(next, width) : next;
      return body;
    });
    code.place(done);
  };
}

/** Nests loops, the first outermost, around the steps that `emitBody` adds. */
export function emitLoops(code: Code, loops: readonly CountedLoop[], emitBody: () => void): void {
  const closers = loops.map((loop) => openLoop(code, loop));
  emitBody();
  for (const close of closers.toReversed()) close();
}

/** Waits for each of these values, which are futures. */
export function emitWait(code: Code, futures: readonly Value[]): void {
  for (const slot of code.slots(futures))
    code.emit((r, task) => task.wait(defined<Future>(r[slot], "something to wait for")));
}

// A reader that makes operations in file order leaves each use list with its last use first. A file records
// the order of a list only where it differs from that: for each use in that order, the place it should have.
//
// Where few uses move, a file lists just those, as pairs. MLIR 22 writes a pair as "to, from" but reads it as
// "from, to". We read pairs as it writes them, and write them only for swaps, where the two agree.
import type { IdMap, Operation, Use, Value } from "@irc/ir-core";
import type { Cursor } from "./read/cursor.ts";
import type { Encoder } from "./write/encoder.ts";

/** An order that waits until all the uses of its value have been read. */
export interface UseOrder {
  /** The position of the value among the results or arguments. */
  readonly index: number;
  readonly offset: number;
  /** Whether `places` has pairs for the uses that move, rather than a place for every use. */
  readonly isPairs: boolean;
  readonly places: number[];
}

/** Reads the orders for some of an operation's results or a block's arguments. */
export function readUseOrders(data: Cursor, valueCount: number): UseOrder[] {
  const orders: UseOrder[] = [];
  for (let count = valueCount === 1 ? 1 : data.count(); count > 0; count--) {
    const offset = data.at;
    const index = valueCount === 1 ? 0 : data.index(valueCount, "value");
    const flagged = data.unsigned();
    const places: number[] = [];
    for (let left = data.count(Math.floor(flagged / 2)); left > 0; left--) places.push(data.unsigned());
    orders.push({ index, offset, isPairs: flagged % 2 === 1, places });
  }
  return orders;
}

/** Returns whether the order fits the value's uses. */
export function applyUseOrder(value: Value, { isPairs, places }: UseOrder): boolean {
  const { uses } = value;
  if (uses.length < 2) return true;
  if (isPairs ? places.length % 2 === 1 : places.length !== uses.length) return false;
  const wanted = isPairs ? uses.map((_, i) => i) : places;
  for (let i = 0; isPairs && i < places.length; i += 2) {
    if (places[i + 1] >= uses.length) return false;
    wanted[places[i + 1]] = places[i];
  }
  const ordered = new Array<Use | undefined>(uses.length);
  for (let i = 0; i < uses.length; i++) {
    if (wanted[i] >= uses.length || ordered[wanted[i]]) return false;
    ordered[wanted[i]] = uses[i];
  }
  for (let i = uses.length - 1; i >= 0; i--) ordered[i]?.set(value);
  return true;
}

/** Operations by their place in the file. */
export type Positions = IdMap<Operation, number>;

/** Whether reading would not give the value's uses the order that they have. */
export function isShuffled({ firstUse }: Value, positions: Positions): boolean {
  if (firstUse?.next === undefined) return false;
  let previous = Infinity;
  let previousIndex = 0;
  for (let use: Use | undefined = firstUse; use; use = use.next) {
    const position = positions.get(use.owner);
    if (position === undefined) continue;
    if (position > previous || (position === previous && use.index > previousIndex)) return true;
    previous = position;
    previousIndex = use.index;
  }
  return false;
}

function writeUseOrder(out: Encoder, value: Value, positions: Positions): void {
  const uses: { readonly place: number; readonly position: number; readonly index: number }[] = [];
  for (let use = value.firstUse; use; use = use.next) {
    const position = positions.get(use.owner);
    if (position !== undefined) uses.push({ place: uses.length, position, index: use.index });
  }
  uses.sort((a, b) => b.position - a.position || b.index - a.index);
  let moved = 0;
  let areSwaps = true;
  for (let i = 0; i < uses.length; i++) {
    if (uses[i].place !== i) moved++;
    areSwaps &&= uses[uses[i].place].place === i;
  }
  const isPairs = areSwaps && moved * 2 < uses.length;
  out.unsigned(isPairs ? moved * 4 + 1 : uses.length * 2);
  for (let i = 0; i < uses.length; i++) {
    if (!isPairs) out.unsigned(uses[i].place);
    else if (uses[i].place !== i) out.unsigned(uses[i].place).unsigned(i);
  }
}

/** Writes the orders for an operation's results or a block's arguments, of which some must be shuffled. */
export function writeUseOrders(out: Encoder, values: readonly Value[], positions: Positions): void {
  if (values.length === 1) return writeUseOrder(out, values[0], positions);
  const shuffled = values.filter((value) => isShuffled(value, positions));
  out.unsigned(shuffled.length);
  for (const value of shuffled) writeUseOrder(out.unsigned(value.index), value, positions);
}

import { Block, IdMap, IRError, Operation, Value } from "@irc/ir-core";
import { NONE, type Scheduler } from "./scheduler.ts";

/** States are immutable, and only rise. The bottom is implicit: it is `undefined`, "nothing has arrived". */
export interface Lattice<State> {
  /** The least state that allows all that either does. */
  join(old: State, incoming: State): State;
  /** The default is identity, which is enough if `join` returns `old` when `incoming` adds nothing. */
  equals?(a: State, b: State): boolean;
  /** A state at or above `joined` from which few rises remain. A tall lattice needs it, to end its loops. */
  widen?(old: State, joined: State): State;
  /** Whether the state can rise no further, so that its readers need not be remembered. */
  isTop?(state: State): boolean;
}

/** The lattice of a fact that is either established or not yet. */
export const flag: Lattice<true> = { join: () => true, isTop: () => true };

/** Widening starts once a state's rises cost more than this. Two trips round a loop do not. */
const PATIENCE = 40;
const LOOP_COST = 16;
/** In place of a list of readers, for a state that will not change. */
const AT_TOP = -2;

class Cell<State> {
  state: State | undefined = undefined;
  readers: number = NONE;
  cost = 0;
  /** The cell that has taken over, once two anchors are made equivalent. */
  leader: Cell<State> | undefined = undefined;
}

interface Slots<State> {
  get(anchor: object): Cell<State> | undefined;
  set(anchor: object, cell: Cell<State>): unknown;
}

/**
 * A state for each anchor: a value, a program point, a `Transfer`, or any other object. Reading one
 * during a visit has that visit repeated when the state changes, and `raise` is the only way to change it.
 */
export class States<Anchor extends object, State> {
  private readonly ofValues: Slots<State> = new IdMap<Value, Cell<State>>();
  private readonly ofOperations: Slots<State> = new IdMap<Operation, Cell<State>>();
  private readonly ofBlocks: Slots<State> = new IdMap<Block, Cell<State>>();
  private readonly ofOthers: Slots<State> = new Map<object, Cell<State>>();
  private readonly scheduler: Scheduler;
  private readonly lattice: Lattice<State>;
  private readonly owner: string;
  private readonly maxCost: number;

  /** @internal */
  constructor(scheduler: Scheduler, lattice: Lattice<State>, owner: string, programSize: number) {
    this.scheduler = scheduler;
    this.lattice = lattice;
    this.owner = owner;
    // Generous enough for a lattice of sets of the program's own parts.
    this.maxCost = LOOP_COST * (1000 + 4 * programSize);
  }

  get(anchor: Anchor): State | undefined {
    if (this.scheduler.current === NONE) return this.find(this.slotsFor(anchor), anchor)?.state;
    const cell = this.cellOf(anchor);
    if (cell.readers !== AT_TOP) cell.readers = this.scheduler.subscribe(cell.readers);
    return cell.state;
  }

  /** Joins `incoming` into the anchor's state. Along an edge that closes a loop, widening starts sooner. */
  raise(anchor: Anchor, incoming: State, closesLoop: boolean = false): void {
    if (this.scheduler.isFinished) throw new IRError(`${this.owner} changed a state after solving had ended`);
    const { lattice } = this;
    const cell = this.cellOf(anchor);
    const old = cell.state;
    if (old === incoming || cell.readers === AT_TOP) return;
    let state = incoming;
    if (old !== undefined) {
      state = lattice.join(old, incoming);
      if (state === old || lattice.equals?.(old, state)) return;
      cell.cost += closesLoop ? LOOP_COST : 1;
      if (cell.cost > PATIENCE && lattice.widen) state = lattice.widen(old, state);
      if (cell.cost > this.maxCost)
        throw new IRError(`${this.owner} does not converge: its lattice needs 'widen', or 'equals'`);
    }
    cell.state = state;
    this.scheduler.wake(cell.readers);
    cell.readers = lattice.isTop?.(state) ? AT_TOP : NONE;
  }

  /** Gives two anchors one state from now on. */
  unify(a: Anchor, b: Anchor): void {
    const [kept, merged] = [this.cellOf(a), this.cellOf(b)];
    if (kept === merged) return;
    merged.leader = kept;
    if (merged.readers !== AT_TOP) this.scheduler.wake(merged.readers);
    if (merged.state !== undefined) this.raise(a, merged.state);
  }

  private slotsFor(anchor: Anchor): Slots<State> {
    if (anchor instanceof Value) return this.ofValues;
    if (anchor instanceof Block) return this.ofBlocks;
    return anchor instanceof Operation ? this.ofOperations : this.ofOthers;
  }

  private find(slots: Slots<State>, anchor: Anchor): Cell<State> | undefined {
    let cell = slots.get(anchor);
    while (cell?.leader) cell = cell.leader = cell.leader.leader ?? cell.leader;
    return cell;
  }

  private cellOf(anchor: Anchor): Cell<State> {
    const slots = this.slotsFor(anchor);
    let cell = this.find(slots, anchor);
    if (!cell) slots.set(anchor, (cell = new Cell()));
    return cell;
  }
}

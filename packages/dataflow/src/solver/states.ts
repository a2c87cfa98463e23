import { Block, IdMap, IRError, Operation, Value } from "@irc/ir-core";
import { doubled, NONE, type Scheduler } from "./scheduler.ts";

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

/** The fields of a cell. Its state is kept apart, since that is not a number. */
const READERS = 0;
const COST = 1;
/** The cell itself, or one that has taken over since two anchors were made equivalent. */
const LEADER = 2;
const FIELDS = 3;

interface CellNumbers {
  get(anchor: object): number | undefined;
  set(anchor: object, cell: number): unknown;
}

/**
 * A state for each anchor: a value, a program point, a `Transfer`, or any other object. Reading one
 * during a visit has that visit repeated when the state changes, and `raise` is the only way to change it.
 */
export class States<Anchor extends object, State> {
  private readonly ofValues: CellNumbers = new IdMap<Value, number>();
  private readonly ofOperations: CellNumbers = new IdMap<Operation, number>();
  private readonly ofBlocks: CellNumbers = new IdMap<Block, number>();
  private readonly ofOthers: CellNumbers = new Map<object, number>();
  private readonly states: (State | undefined)[] = [];
  private cells: Int32Array = new Int32Array(FIELDS * 64);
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
    this.maxCost = Math.min(LOOP_COST * (1000 + 4 * programSize), 2 ** 30);
  }

  get(anchor: Anchor): State | undefined {
    const cell = this.cellOf(anchor);
    const { scheduler, cells } = this;
    const readers = cells[cell * FIELDS + READERS];
    if (readers !== AT_TOP && scheduler.current !== NONE)
      cells[cell * FIELDS + READERS] = scheduler.subscribe(readers);
    return this.states[cell];
  }

  /** Joins `incoming` into the anchor's state. Along an edge that closes a loop, widening starts sooner. */
  raise(anchor: Anchor, incoming: State, closesLoop: boolean = false): void {
    if (this.scheduler.isFinished) throw new IRError(`${this.owner} changed a state after solving had ended`);
    const { lattice } = this;
    const cell = this.cellOf(anchor);
    const old = this.states[cell];
    if (old === incoming || this.cells[cell * FIELDS + READERS] === AT_TOP) return;
    let state = incoming;
    if (old !== undefined) {
      state = lattice.join(old, incoming);
      if (state === old || lattice.equals?.(old, state)) return;
      const cost = (this.cells[cell * FIELDS + COST] += closesLoop ? LOOP_COST : 1);
      if (cost > PATIENCE && lattice.widen) state = lattice.widen(old, state);
      if (cost > this.maxCost)
        throw new IRError(`${this.owner} does not converge: its lattice needs 'widen', or 'equals'`);
    }
    this.states[cell] = state;
    this.scheduler.wake(this.cells[cell * FIELDS + READERS]);
    this.cells[cell * FIELDS + READERS] = lattice.isTop?.(state) ? AT_TOP : NONE;
  }

  /** Gives two anchors one state from now on. */
  unify(a: Anchor, b: Anchor): void {
    const kept = this.cellOf(a);
    const merged = this.cellOf(b);
    if (kept === merged) return;
    this.cells[merged * FIELDS + LEADER] = kept;
    const [state, readers] = [this.states[merged], this.cells[merged * FIELDS + READERS]];
    if (readers !== AT_TOP) this.scheduler.wake(readers);
    if (state !== undefined) this.raise(a, state);
  }

  private numbersFor(anchor: Anchor): CellNumbers {
    if (anchor instanceof Value) return this.ofValues;
    if (anchor instanceof Block) return this.ofBlocks;
    return anchor instanceof Operation ? this.ofOperations : this.ofOthers;
  }

  private cellOf(anchor: Anchor): number {
    const numbers = this.numbersFor(anchor);
    let cell = numbers.get(anchor);
    if (cell === undefined) numbers.set(anchor, (cell = this.addCell()));
    const { cells } = this;
    for (let leader: number; (leader = cells[cell * FIELDS + LEADER]) !== cell; cell = leader)
      cells[cell * FIELDS + LEADER] = cells[leader * FIELDS + LEADER];
    return cell;
  }

  private addCell(): number {
    const cell = this.states.push(undefined) - 1;
    if (cell * FIELDS === this.cells.length) this.cells = doubled(this.cells);
    this.cells[cell * FIELDS + READERS] = NONE;
    this.cells[cell * FIELDS + LEADER] = cell;
    return cell;
  }
}

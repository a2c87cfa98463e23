import { Block, IRError, type Operation } from "@irc/ir-core";
import type { Analysis, AnalysisKind } from "./analysis.ts";
import { ControlFlow } from "./control-flow.ts";
import type { ProgramPoint } from "./points.ts";
import { Scheduler, type Tasks } from "./scheduler.ts";
import { type Lattice, States } from "./states.ts";

export interface SolverOptions {
  /** Whether facts pass through calls. If not, every call is external and every function public. Default true. */
  readonly interprocedural?: boolean | undefined;
  /** The width of `index` on the target, if it is known. */
  readonly indexWidth?: number | undefined;
}

/** A wider point would take quadratic time if it were visited again for each of its values that changes. */
const MOST_CHEAP_WIDTH = 64;

const widthOf = (point: ProgramPoint): number =>
  point instanceof Block
    ? point.arguments.length
    : point.operandCount + point.resultCount + point.successorCount + point.regions.length;

/** One run of cooperating analyses over what is inside one operation. */
export class Solver {
  readonly root: Operation;
  readonly options: SolverOptions;
  readonly flow: ControlFlow;
  private readonly scheduler = new Scheduler();
  /** Undefined while it is being constructed. */
  private readonly byKind = new Map<AnalysisKind, Analysis | undefined>();
  /** Each comes after those that its constructor requires. */
  private readonly analyses: Analysis[] = [];
  private hasStarted = false;

  /** @internal */
  constructor(root: Operation, options: SolverOptions) {
    const { indexWidth = 64 } = options;
    if (!Number.isInteger(indexWidth) || indexWidth < 1 || indexWidth > 64)
      throw new IRError(`the width of 'index' is from 1 to 64 bits, not ${indexWidth}`);
    this.root = root;
    this.options = options;
    this.flow = new ControlFlow(root, options.interprocedural ?? true);
  }

  /** @internal */
  load<A extends Analysis>(kind: AnalysisKind<A>): A {
    const loaded = this.byKind.get(kind);
    if (loaded) return loaded as A;
    if (this.byKind.has(kind))
      throw new IRError(`${kind.name} is required while it is being constructed: require it in 'initialize'`);
    if (this.hasStarted)
      throw new IRError(`${kind.name} is required too late: require it in a field, or in 'initialize'`);
    this.byKind.set(kind, undefined);
    const analysis = new kind(this);
    this.byKind.set(kind, analysis);
    this.analyses.push(analysis);
    return analysis;
  }

  /** @internal */
  createStates<Anchor extends object, State>(
    lattice: Lattice<State>,
    owner: Analysis,
  ): States<Anchor, State> {
    return new States(this.scheduler, lattice, owner.constructor.name, this.flow.points.length);
  }

  /** @internal A task is one analysis at one point. Least first, an inner loop settles before what follows it. */
  run(): void {
    const { analyses, scheduler } = this;
    for (const analysis of analyses) analysis.initialize();
    this.hasStarted = true;

    const { points } = this.flow;
    const forward = analyses.filter(({ direction }) => direction === "forward");
    const backward = analyses.filter(({ direction }) => direction === "backward");
    const forwardTasks = points.length * forward.length;
    const pointOf = (task: number): ProgramPoint =>
      task < forwardTasks
        ? points[(task / forward.length) | 0]
        : points[points.length - 1 - (((task - forwardTasks) / backward.length) | 0)];
    const tasks: Tasks = {
      count: points.length * analyses.length,
      secondPhase: forwardTasks,
      run(task) {
        const analysis =
          task < forwardTasks
            ? forward[task % forward.length]
            : backward[(task - forwardTasks) % backward.length];
        const point = pointOf(task);
        if (point instanceof Block) analysis.visitBlock(point);
        else analysis.visitOperation(point);
      },
      isCostly: (task) => widthOf(pointOf(task)) > MOST_CHEAP_WIDTH,
    };
    scheduler.sweep(tasks);
    for (const analysis of analyses) {
      analysis.finish();
      scheduler.drain(tasks);
    }
    scheduler.isFinished = true;
  }
}

type Instances<Kinds extends readonly AnalysisKind[]> = {
  -readonly [I in keyof Kinds]: InstanceType<Kinds[I]>;
};

/** Runs several analyses, and all that they require, to their common fixed point. */
export function solveAll<const Kinds extends readonly AnalysisKind[]>(
  root: Operation,
  kinds: Kinds,
  options: SolverOptions = {},
): Instances<Kinds> {
  const solver = new Solver(root, options);
  const analyses = kinds.map((kind) => solver.load(kind));
  solver.run();
  return analyses as Instances<Kinds>;
}

/** Runs an analysis, and all that it requires. Its answers are for the IR as it is now. */
export function solve<A extends Analysis>(
  root: Operation,
  kind: AnalysisKind<A>,
  options?: SolverOptions,
): A {
  return solveAll(root, [kind], options)[0];
}

import { Min } from "@irc/dialect-affine";
import { AddI, AndI, CeilDivSI, CmpI, constant, MinSI, MulI, SubI } from "@irc/dialect-arith";
import { For, If, Parallel, Yield } from "@irc/dialect-scf";
import {
  ArrayAttr,
  cached,
  constantIntOf,
  Diagnostic,
  hasNoEffects,
  indexType,
  type Int,
  int,
  type Operation,
  type Region,
  Value,
  type ViewOf,
} from "@irc/ir-core";
import { definePass } from "@irc/pass-manager";
import { Rewriter } from "@irc/rewrite";
import { gpuDialect } from "../dialect.ts";
import { LoopDimMapAttr } from "../mapping.ts";
import { GpuModule, Launch, Terminator } from "../operations.ts";
import { withWorkgroupCount } from "../ops/attributions.ts";
import { sizeOperands } from "../ops/sizes.ts";
import { asyncCapable } from "../ops/tokens.ts";
import { MAPPING } from "./map-loops.ts";

type Loop = ViewOf<typeof Parallel>;

/** In the order of a launch's sizes, and of the ids that its body takes. */
const PROCESSORS: readonly string[] = ["block_x", "block_y", "block_z", "thread_x", "thread_y", "thread_z"];

/** A constant, or a value that is defined outside the nest. */
type HostValue = Value | Int;

/** One dimension of a loop that is spread over a processor, with bounds that the host can work out. */
interface Spread {
  readonly processor: number;
  readonly lower: HostValue;
  readonly upper: HostValue;
  readonly step: HostValue;
  /** Whether `upper` may be past the loop's own bound, which each thread must then check. */
  readonly isPadded: boolean;
}

/** For each dimension, its place in `PROCESSORS` or -1. Undefined for a loop that is not to be converted. */
function processorsOf({ operation, step }: Loop): number[] | undefined {
  const mapping = operation.attribute(MAPPING);
  if (!(mapping instanceof ArrayAttr) || mapping.items.length !== step.length || operation.resultCount > 0)
    return undefined;
  const plain = mapping.items.flatMap((item) =>
    LoopDimMapAttr.test(item) && item.parameters.map.isIdentity && item.parameters.bound.isIdentity
      ? [PROCESSORS.indexOf(item.parameters.processor)]
      : [],
  );
  return plain.length === step.length ? plain : undefined;
}

/** Every thread repeats what stands around the inner loop, so that must have no effects. */
function perfectlyNested({ body }: Loop): Loop | undefined {
  const busy = body.entry.operations.filter((op) => !hasNoEffects(op));
  const inner = busy.length === 1 ? Parallel.match(busy[0]) : undefined;
  return inner && processorsOf(inner) && inner;
}

/** What the host can say of a bound that is the least of several things, as a tile's is. */
function limitOf(bound: Value, onHost: (value: Value) => HostValue | undefined): HostValue | undefined {
  const limits =
    MinSI.match(bound)?.operation.operands.flatMap((operand) => onHost(operand) ?? []) ??
    Min.match(bound)?.map.results.flatMap((result) => (result.kind === "constant" ? [result.value] : [])) ??
    [];
  const constants = limits.filter((limit): limit is Int => !(limit instanceof Value));
  return constants.length > 0 ? constants.reduce((a, b) => int.min(a, b)) : limits[0];
}

/** The dimensions of a nest that are spread, by loop variable. All others run one after another in a thread. */
function planNest(root: Loop): Map<Value, Spread> {
  const onHost = (value: Value): HostValue | undefined =>
    constantIntOf(value) ?? (root.body.contains(value) ? undefined : value);
  const plan = new Map<Value, Spread>();
  const taken = new Set([-1]);
  for (let loop: Loop | undefined = root; loop; loop = perfectlyNested(loop)) {
    for (const [i, processor] of (processorsOf(loop) ?? []).entries()) {
      const [lower, exact, step] = [loop.lowerBound[i], loop.upperBound[i], loop.step[i]].map(onHost);
      const upper = exact ?? limitOf(loop.upperBound[i], onHost);
      if (taken.has(processor) || lower === undefined || upper === undefined || step === undefined) continue;
      taken.add(processor);
      plan.set(loop.body.arguments[i], { processor, lower, upper, step, isPadded: exact === undefined });
    }
  }
  return plan;
}

/** Builds an `scf.if` or `scf.for` by `create`, and moves the rewriter into its body. */
function enter(
  rewriter: Rewriter,
  argumentCount: number,
  create: (body: Region) => unknown,
): readonly Value[] {
  const body = rewriter.region(
    Array.from({ length: argumentCount }, () => indexType),
    () => rewriter.create(Yield, {}),
  );
  create(body);
  rewriter.before(body.entry.last as Operation);
  return body.arguments;
}

function guard(rewriter: Rewriter, conditions: readonly Value[]): void {
  const open = conditions.filter((condition) => !constantIntOf(condition));
  if (open.length === 0) return;
  const condition = open.reduce((lhs, rhs) => rewriter.createOrFold(AndI, { lhs, rhs }));
  enter(rewriter, 0, (thenRegion) => rewriter.create(If, { condition, thenRegion }));
}

const isBelow = (rewriter: Rewriter, lhs: Value, rhs: Value): Value =>
  rewriter.createOrFold(CmpI, { predicate: "slt", lhs, rhs });

/** Replaces a loop inside a launch by its body: at this thread's point where it is spread, and in `scf.for` elsewhere. */
function dissolve(
  rewriter: Rewriter,
  loop: Loop,
  plan: ReadonlyMap<Value, Spread>,
  ids: readonly Value[],
): void {
  const { operation, lowerBound, upperBound, step, body } = loop;
  rewriter.before(operation).locatedAt(operation);
  const checks: Value[] = [];
  const spreadPoint = body.arguments.map((variable, i) => {
    const spread = plan.get(variable);
    if (!spread) return undefined;
    const offset = rewriter.createOrFold(MulI, { lhs: ids[spread.processor], rhs: step[i] });
    const position = rewriter.createOrFold(AddI, { lhs: offset, rhs: lowerBound[i] });
    if (spread.isPadded) checks.push(isBelow(rewriter, position, upperBound[i]));
    return position;
  });
  guard(rewriter, checks);
  const point = spreadPoint.map((position, i) => {
    const bounds = { lowerBound: lowerBound[i], upperBound: upperBound[i], step: step[i] };
    return position ?? enter(rewriter, 1, (region) => rewriter.create(For, { ...bounds, body: region }))[0];
  });
  const anchor = rewriter.anchor as Operation;
  rewriter.erase(body.entry.last as Operation);
  rewriter.inlineBlockBefore(body.entry, anchor, point);
  rewriter.erase(operation);
}

function convertNest(rewriter: Rewriter, root: Loop): Operation {
  const { operation: op } = root;
  const plan = planNest(root);
  const constants = new Map<Int, Value>();
  const valueOf = (host: HostValue): Value =>
    host instanceof Value ? host : cached(constants, host, () => constant(rewriter, indexType, host));
  rewriter.before(op).locatedAt(op);
  const one = valueOf(1);
  const sizes = PROCESSORS.map(() => one);
  const hasWork = [...plan.values()].map((spread) => {
    const [lower, upper, step] = [spread.lower, spread.upper, spread.step].map(valueOf);
    const span = rewriter.createOrFold(SubI, { lhs: upper, rhs: lower });
    sizes[spread.processor] = rewriter.createOrFold(CeilDivSI, { lhs: span, rhs: step });
    return isBelow(rewriter, lower, upper);
  });
  // A loop may have no iterations, but a launch needs positive sizes.
  guard(rewriter, hasWork);
  const body = rewriter.region(
    [...sizes, ...sizes].map(() => indexType),
    () => rewriter.create(Terminator, {}),
  );
  const launch = rewriter.create(Launch, {
    ...sizeOperands({ grid: sizes.slice(0, 3), block: sizes.slice(3), cluster: [] }),
    body,
    attributes: withWorkgroupCount(op.attributes.with(MAPPING, undefined), 0),
  });
  rewriter.moveBefore(op, body.entry.last as Operation);
  const loops: Loop[] = [];
  op.walk((each) => {
    const loop = Parallel.match(each);
    if (loop && processorsOf(loop)) loops.push(loop);
  });
  for (const loop of loops) dissolve(rewriter, loop, plan, body.arguments);
  return launch.operation;
}

function obstacleIn(loop: Loop): string | undefined {
  if (loop.operation.resultCount > 0) return "it has reductions";
  if (!processorsOf(loop)) return "it needs a #gpu.loop_dim_map with identity maps for each dimension";
  return loop.body.walk((op) => (op.has(asyncCapable) ? "stop" : undefined))
    ? undefined
    : "it gives work to the device itself";
}

/** Turns each outermost mapped `scf.parallel` of host code into a `gpu.launch`. Returns the launches. */
export function convertParallelLoops(root: Operation): Operation[] {
  const nests: Loop[] = [];
  root.walk((op) => {
    if (op.is(Launch) || op.is(GpuModule)) return "skip";
    const loop = op.attribute(MAPPING) && Parallel.match(op);
    if (!loop) return undefined;
    const obstacle = obstacleIn(loop);
    if (obstacle) op.context.report(Diagnostic.warning(op, `this loop stays on the host, as ${obstacle}`));
    else nests.push(loop);
    return "skip";
  }, "pre");
  const rewriter = new Rewriter(root.context);
  return nests.map((nest) => convertNest(rewriter, nest));
}

export const parallelLoopsToGpu = definePass("convert-parallel-loops-to-gpu", {
  summary: "Turns each `scf.parallel` that has a mapping into a `gpu.launch`.",
  dialects: [gpuDialect],
  run: (root) => convertParallelLoops(root).length > 0,
});

import {
  arithDialect,
  type AtomicRMWKind,
  buildReduction,
  constant,
  reductionIdentity,
} from "@irc/dialect-arith";
import { Poison, ubDialect } from "@irc/dialect-arith/ub";
import * as memref from "@irc/dialect-memref";
import * as scf from "@irc/dialect-scf";
import {
  Diagnostic,
  DiagnosticError,
  indexType,
  IntegerType,
  type OpDefinition,
  Operation,
  type OpView,
  type Region,
  type Type,
  type Value,
} from "@irc/ir-core";
import { definePass, type Pass } from "@irc/pass-manager";
import { type Replacement, Rewriter } from "@irc/rewrite";
import { AffineLoop, type LoopBounds } from "../application.ts";
import { Apply, Max, Min } from "../ops/apply.ts";
import { dmaOperandsOf, DmaStart, DmaWait } from "../ops/dma.ts";
import { For, forBounds } from "../ops/for.ts";
import { constraintsOf, If } from "../ops/if.ts";
import {
  accessOf,
  Load,
  Prefetch,
  Store,
  type StoredAccess,
  VectorLoad,
  VectorStore,
} from "../ops/memory.ts";
import { basisOf, DelinearizeIndex, LinearizeIndex } from "../ops/mixed-radix.ts";
import { Parallel, parallelBounds } from "../ops/parallel.ts";
import { yieldOf } from "../ops/yield.ts";
import { IndexArithmetic } from "./arithmetic.ts";

/** Builds what takes the place of an operation. */
type Lowering<View> = (op: View, math: IndexArithmetic, rewriter: Rewriter) => Replacement;

function lowering<View extends OpView>(
  definition: OpDefinition<View>,
  lower: Lowering<View>,
): [OpDefinition, Lowering<Operation>] {
  return [definition, (op, math, rewriter) => lower(definition.view(op), math, rewriter)];
}

/** `region`, with the terminator that `build` makes from the yielded values. */
function reterminated(region: Region, rewriter: Rewriter, build: (values: Value[]) => unknown): Region {
  if (region.isEmpty) return region;
  const exit = yieldOf(region);
  rewriter.scoped(() => {
    rewriter.before(exit).locatedAt(exit);
    build(exit.operands);
    rewriter.erase(exit);
  });
  return region;
}

const yielding = (region: Region, rewriter: Rewriter): Region =>
  reterminated(region, rewriter, (values) => rewriter.create(scf.Yield, { values }));

function control(
  bounds: LoopBounds,
  math: IndexArithmetic,
): Record<"lowerBound" | "upperBound" | "step", Value> {
  return {
    lowerBound: math.extremum("max", bounds.lower),
    upperBound: math.extremum("min", bounds.upper),
    step: math.constant(bounds.step),
  };
}

function initialValue(rewriter: Rewriter, kind: AtomicRMWKind, type: Type): Value {
  const identity = reductionIdentity(kind, type);
  return identity ? constant(rewriter, type, identity) : rewriter.create(Poison, { result: type }).result;
}

const parallelLoop = lowering(Parallel, ({ operation, body, reductions: kinds }, math, rewriter) => {
  const sides = parallelBounds(operation).map((bounds) => control(bounds, math));
  // A grid of no dimensions has one point, but `scf.parallel` needs a dimension.
  if (sides.length === 0) {
    sides.push({ lowerBound: math.constant(0), upperBound: math.constant(1), step: math.constant(1) });
    rewriter.addArgument(body.entry, indexType);
  }
  const results = operation.resultTypes;
  const combiner = (type: Type, i: number): Region =>
    rewriter.region([type, type], (a, b) => {
      rewriter.create(scf.ReduceReturn, { result: buildReduction(rewriter, kinds[i], a, b) });
    });
  return rewriter.create(scf.Parallel, {
    lowerBound: sides.map(({ lowerBound }) => lowerBound),
    upperBound: sides.map(({ upperBound }) => upperBound),
    step: sides.map(({ step }) => step),
    initVals: results.map((type, i) => initialValue(rewriter, kinds[i], type)),
    results,
    body: reterminated(body, rewriter, (values) =>
      rewriter.create(scf.Reduce, { values, reductions: results.map(combiner) }),
    ),
  });
});

const element = (op: StoredAccess, math: IndexArithmetic): { memref: Value; indices: Value[] } => ({
  memref: op.memref,
  indices: math.results(accessOf(op)),
});

/** The vector dialect is not among the standard ones, so its operations are made by name. */
function vectorAccess(name: string): Lowering<StoredAccess & OpView & { value?: Value }> {
  return (op, math, rewriter) => {
    const { operation, value } = op;
    const operands = [...(value ? [value] : []), op.memref, ...math.results(accessOf(op))];
    const info = operation.context.operationInfo(name);
    return rewriter.insert(
      Operation.create({ info, location: operation, operands, resultTypes: operation.resultTypes }),
    );
  };
}

const LOWERINGS = new Map([
  lowering(Apply, (op, math) => math.results(op)),
  lowering(Min, (op, math) => math.extremum("min", op)),
  lowering(Max, (op, math) => math.extremum("max", op)),
  lowering(DelinearizeIndex, (op, math) => math.delinearize(op.linear_index, basisOf(op))),
  lowering(LinearizeIndex, (op, math) => math.linearize(op.multi_index, basisOf(op))),
  lowering(For, ({ operation, inits, body }, math, rewriter) =>
    rewriter.create(scf.For, {
      ...control(forBounds(operation), math),
      initArgs: inits,
      results: operation.resultTypes,
      body: yielding(body, rewriter),
    }),
  ),
  lowering(If, ({ operation, condition, thenRegion, elseRegion }, math, rewriter) =>
    rewriter.create(scf.If, {
      condition: math.allHold(constraintsOf(operation), condition.isEquality),
      results: operation.resultTypes,
      thenRegion: yielding(thenRegion, rewriter),
      elseRegion: yielding(elseRegion, rewriter),
    }),
  ),
  parallelLoop,
  lowering(Load, (op, math, rewriter) => rewriter.create(memref.Load, element(op, math))),
  lowering(Store, (op, math, rewriter) =>
    rewriter.create(memref.Store, { value: op.value, ...element(op, math) }),
  ),
  lowering(Prefetch, (op, math, rewriter) => {
    const { isWrite, localityHint, isDataCache } = op;
    return rewriter.create(memref.Prefetch, { ...element(op, math), isWrite, localityHint, isDataCache });
  }),
  lowering(VectorLoad, vectorAccess("vector.load")),
  lowering(VectorStore, vectorAccess("vector.store")),
  lowering(DmaStart, ({ operation }, math, rewriter) => {
    const { accesses, sizes } = dmaOperandsOf(operation);
    const [source, target, tag] = accesses.map((access) => [access.memref, ...math.results(access)]);
    return rewriter.create(memref.DmaStart, {
      inputs: [...source, ...target, sizes[0], ...tag, ...sizes.slice(1)],
    });
  }),
  lowering(DmaWait, ({ operation }, math, rewriter) => {
    const { accesses, sizes } = dmaOperandsOf(operation);
    const [tag] = accesses;
    return rewriter.create(memref.DmaWait, {
      tagMemRef: tag.memref,
      tagIndices: math.results(tag),
      numElements: sizes[0],
    });
  }),
]);

/** Why a valid affine operation has no valid counterpart, if it has none. */
function obstacleIn(op: Operation): string | undefined {
  if (
    AffineLoop.of(op)
      ?.bounds(op)
      .some(({ step }) => step < 1)
  )
    return "its step is not positive";
  const isSigned = ({ type }: Value): boolean =>
    type instanceof IntegerType && type.signedness !== "signless";
  if (Parallel.match(op)?.reductions.some((kind, i) => kind !== "assign" && isSigned(op.result(i))))
    return "only signless integers have arithmetic to reduce them with";
  const accesses = op.is(DmaStart) || op.is(DmaWait) ? dmaOperandsOf(op).accesses : [];
  const misfit = accesses.find((access) => access.map.results.length !== access.memref.type.rank);
  return misfit && `its subscripts do not fit ${misfit.memref.type}`;
}

export const lowerAffine: Pass = definePass("lower-affine", {
  summary: "Replaces affine operations with those of scf, memref and arith.",
  description:
    "Vector accesses become `vector.load` and `vector.store`, in generic form unless a plugin defines them.",
  dialects: [arithDialect, ubDialect, memref.memrefDialect, scf.scfDialect],
  run(root) {
    const pending: [Operation, Lowering<Operation>][] = [];
    root.walk((op) => {
      const lower = op.definition && LOWERINGS.get(op.definition);
      if (!lower) return;
      const obstacle = obstacleIn(op);
      if (obstacle)
        throw new DiagnosticError([Diagnostic.error(op, `'${op.name}' cannot be lowered, as ${obstacle}`)]);
      pending.push([op, lower]);
    });
    const rewriter = new Rewriter(root.context);
    for (const [op, lower] of pending) {
      rewriter.before(op).locatedAt(op);
      rewriter.replace(op, lower(op, new IndexArithmetic(rewriter), rewriter));
    }
    return pending.length > 0;
  },
});

// What threads do together, in terms of workgroup memory and three subgroup operations.
import * as arith from "@irc/dialect-arith";
import * as math from "@irc/dialect-arith/math";
import * as gpu from "@irc/dialect-gpu";
import { Load, Store } from "@irc/dialect-memref";
import { FloatType, i32, indexType, int, type OpDefinition, type Value } from "@irc/ir-core";
import { refuse } from "../refusal.ts";
import { widthOf } from "../steps/types.ts";
import { flatType } from "../steps/views.ts";
import type { Calculator } from "./calculator.ts";
import { type Expansion, expansion } from "./driver.ts";

// prettier-ignore
const COMBINERS: Record<Exclude<gpu.ReductionKind, "add" | "mul">, OpDefinition> = {
  and: arith.AndI, or: arith.OrI, xor: arith.XOrI,
  minsi: arith.MinSI, minui: arith.MinUI, maxsi: arith.MaxSI, maxui: arith.MaxUI,
  minnumf: arith.MinNumF, maxnumf: arith.MaxNumF, minimumf: arith.MinimumF, maximumf: arith.MaximumF,
};

const combine = (c: Calculator, kind: gpu.ReductionKind, a: Value, b: Value): Value =>
  kind === "add" || kind === "mul" ? c[kind](a, b) : c.binary(COMBINERS[kind], a, b);

export const blockExpansions: readonly Expansion[] = [
  // A tree, in which the lower half of the threads takes in the upper half at each level.
  expansion(gpu.AllReduce, ({ operation, op: kind, body, value, uniform }, c, draft) => {
    if (!uniform && operation.block !== draft.body)
      refuse(
        operation,
        "a shader can reduce over a block only if all its threads take part; mark this 'uniform' if they do",
      );
    const { workgroupSize } = draft;
    const count = workgroupSize[0] * workgroupSize[1] * workgroupSize[2];
    const memref = draft.addArgument(flatType(count, value.type), operation, "partials");
    draft.buffers.push({ value: memref, space: "workgroup" });
    const thread = gpu.DIMENSIONS.reduceRight(
      (outer, dimension, axis) =>
        c.add(c.mul(outer, workgroupSize[axis]), c.create(gpu.ThreadId, { dimension }).result),
      c.constant(indexType, 0),
    );
    const load = (index: Value): Value => c.create(Load, { memref, indices: [index] }).result;
    const store = (partial: Value): void =>
      void c.create(Store, { value: partial, memref, indices: [thread] });
    store(value);
    c.create(gpu.Barrier, {});
    for (let left = count; left > 1; left = Math.ceil(left / 2)) {
      c.when(c.compare("ult", thread, Math.floor(left / 2)), () => {
        const [own, other] = [load(thread), load(c.add(thread, Math.ceil(left / 2)))];
        store(kind ? combine(c, kind, own, other) : c.spliceCopy(body.entry, [own, other])[0]);
      });
      c.create(gpu.Barrier, {});
    }
    const total = load(c.constant(indexType, 0));
    // In a loop, no thread may start the next reduction while another has yet to read this one.
    if (operation.block !== draft.body) c.create(gpu.Barrier, {});
    return total;
  }),
];

const laneOf = (c: Calculator): Value => c.cast(arith.IndexCast, c.create(gpu.LaneId, {}).result, i32);

function readLane(c: Calculator, value: Value, lane: Value): Value {
  const width = c.cast(arith.IndexCast, c.create(gpu.SubgroupSize, { result: indexType }).result, i32);
  return c.create(gpu.Shuffle, { mode: "idx", value, offset: lane, width }).shuffleResult;
}

/** Reduces floats as integers that have their order, in which NaN is the extreme that makes it win or lose. */
function extremeOfLanes(c: Calculator, kind: gpu.ReductionKind, value: Value): Value {
  const width = widthOf(value.type);
  const reorder = (bits: Value): Value => c.xor(bits, c.shiftRight(c.shiftRightSigned(bits, width - 1), 1));
  const key = reorder(c.bitsOf(value));
  const nan = kind === "maximumf" || kind === "minnumf" ? int.maxSigned(width) : int.minSigned(width);
  const ordered = c.select(c.call(math.IsNaN, value), c.like(key, nan), key);
  const { result } = c.create(gpu.SubgroupReduce, {
    op: kind.startsWith("max") ? "maxsi" : "minsi",
    value: ordered,
  });
  return c.cast(arith.Bitcast, reorder(result), value.type);
}

export const subgroupExpansions: readonly Expansion[] = [
  expansion(gpu.Shuffle, ({ mode, value, offset, width, valid }, c) => {
    if (mode === "idx" && !valid.hasUses) return undefined;
    const own = laneOf(c);
    const lane =
      mode === "idx" ? offset : c[({ xor: "xor", down: "add", up: "sub" } as const)[mode]](own, offset);
    const exists = c.compare("ult", c.binary(arith.MaxUI, lane, own), width);
    return [readLane(c, value, c.select(exists, lane, own)), exists];
  }),
  expansion(gpu.Rotate, ({ value, offset, width }, c) => {
    const own = laneOf(c);
    const lane = c.or(c.and(own, -width), c.and(c.add(own, offset), width - 1));
    return [readLane(c, value, lane), c.compare("ult", own, width)];
  }),
  expansion(gpu.SubgroupReduce, ({ op: kind, value, cluster_size, cluster_stride }, c) => {
    if (cluster_size === undefined)
      return value.type instanceof FloatType && kind.endsWith("f")
        ? extremeOfLanes(c, kind, value)
        : undefined;
    let total: Value = value;
    for (let span = 1; span < cluster_size; span *= 2)
      total = combine(c, kind, total, readLane(c, total, c.xor(laneOf(c), span * cluster_stride)));
    return total;
  }),
];

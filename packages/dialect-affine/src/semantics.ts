import { reductionFunction, reductionIdentity } from "@irc/dialect-arith";
import { type ElementSlots, emitLoad, emitStore, emitTransfer } from "@irc/dialect-memref";
import {
  asMemRef,
  type Code,
  compiles,
  type CountedLoop,
  defined,
  Elements,
  emitChoice,
  emitLoops,
  emitMove,
  emitRegion,
  evaluates,
  type MemRef,
  Poison,
  type Registers,
  type RuntimeValue,
  type Slot,
  Trap,
  denseStrides,
} from "@irc/interpreter/semantics";
import {
  type AffineBinaryKind,
  type AffineExpr,
  type Attachment,
  cached,
  int,
  type Int,
  type VectorType,
} from "@irc/ir-core";
import { type Access, type Application, type Extremum, type LoopBounds, operandFor } from "./application.ts";
import { Apply, Max, Min } from "./ops/apply.ts";
import { dmaOperandsOf, DmaStart, DmaWait } from "./ops/dma.ts";
import { For, forBounds } from "./ops/for.ts";
import { constraintsOf, If } from "./ops/if.ts";
import { accessOf, Load, Prefetch, Store, VectorLoad, VectorStore } from "./ops/memory.ts";
import { basisOf, DelinearizeIndex, linearize, LinearizeIndex } from "./ops/mixed-radix.ts";
import { Parallel, parallelBounds } from "./ops/parallel.ts";

type Arithmetic = (a: Int, b: Int) => Int;

// Lowered code traps at these divisors, so they stop the program here too.
function dividing(divide: Arithmetic): Arithmetic {
  return (a, b) => {
    if (b === 0) throw new Trap("undefined", "divides by zero");
    return divide(a, b);
  };
}

function positive(modulus: Int): Int {
  if (modulus < 1) throw new Trap("undefined", `has the modulus ${modulus}, which is not positive`);
  return modulus;
}

const ARITHMETIC: Readonly<Record<AffineBinaryKind | Extremum, Arithmetic>> = {
  add: int.add,
  mul: int.mul,
  mod: (a, b) => int.floorMod(a, positive(b)),
  floordiv: dividing(int.floorDiv),
  ceildiv: dividing(int.ceilDiv),
  min: int.min,
  max: int.max,
};

function emitBinary(code: Code, kind: AffineBinaryKind | Extremum, a: Slot, b: Slot): Slot {
  const [apply, width, out] = [ARITHMETIC[kind], code.machine.indexWidth, code.temporary()];
  const divides = kind === "mod" || kind.endsWith("div");
  code.emit((r) => {
    const x = r[a];
    const y = r[b];
    if (typeof x !== "object" && typeof y !== "object")
      return void (r[out] = int.toSigned(apply(x as Int, y as Int), width));
    // A bad divisor is a fault even if the dividend is poison.
    if (divides) apply(0, defined(y, "a divisor"));
    r[out] = x instanceof Poison ? x : y;
  });
  return out;
}

/** Computes each result of a map, and each shared part once. */
function emitResults(code: Code, application: Application): Slot[] {
  const known = new Map<AffineExpr, Slot>();
  const emit = (expr: AffineExpr): Slot =>
    cached(known, expr, () => {
      if (expr.isBinary)
        return emitBinary(code, expr.kind as AffineBinaryKind, emit(expr.lhs), emit(expr.rhs));
      const operand = operandFor(application, expr);
      return operand ? code.slot(operand) : code.temporary(int.toSigned(expr.value, code.machine.indexWidth));
    });
  return application.map.results.map(emit);
}

const emitExtremum = (code: Code, kind: Extremum, application: Application): Slot =>
  emitResults(code, application).reduce((a, b) => emitBinary(code, kind, a, b));

const emitElement = (code: Code, access: Access): ElementSlots => ({
  memref: access.memref,
  indices: emitResults(code, access),
});

const emitBounds = (code: Code, { variable, lower, upper, step }: LoopBounds): CountedLoop => ({
  variable,
  lower: emitExtremum(code, "max", lower),
  upper: emitExtremum(code, "min", upper),
  step: code.slot(step),
});

function extremum(definition: typeof Apply, kind: Extremum): Attachment {
  return compiles(definition, (op, code) => {
    const [from, out] = [emitExtremum(code, kind, op), code.slot(op.result)];
    code.emit((r) => void (r[out] = r[from]));
  });
}

/** Gives the buffer of a vector access, and the address of each lane. The lanes run along the last dimensions. */
function laneFinder(
  code: Code,
  access: Access,
  { shape, elementCount }: VectorType,
): (registers: Registers) => [MemRef, number[]] {
  const [{ indices }, source, strides] = [
    emitElement(code, access),
    code.slot(access.memref),
    denseStrides(shape),
  ];
  const skipped = indices.length - shape.length;
  if (skipped < 0) throw new Trap("unsupported", "cannot run with a vector of higher rank than its buffer");
  const places = indices.map((_, i) => i);
  return (r) => {
    const [buffer, first] = [asMemRef(r[source]), indices.map((slot) => defined(r[slot], "an index"))];
    const indicesOf = (lane: number): Int[] =>
      first.map((index, i) =>
        i < skipped ? index : int.add(index, Math.floor(lane / strides[i - skipped]) % shape[i - skipped]),
      );
    return [
      buffer,
      Array.from({ length: elementCount }, (_, lane) => buffer.locate(indicesOf(lane), places)),
    ];
  };
}

const isDigit = (digit: RuntimeValue, bound: RuntimeValue): boolean =>
  typeof digit !== "object" &&
  typeof bound !== "object" &&
  (digit as Int) >= 0 &&
  (digit as Int) < (bound as Int);

const delinearization = compiles(DelinearizeIndex, (op, code) => {
  const [outerBound, ...radices] = basisOf(op).map((bound) =>
    bound === undefined ? undefined : code.slot(bound),
  );
  const [digits, results] = [[] as Slot[], code.slots(op.multi_index)];
  let first = code.slot(op.linear_index);
  for (const radix of radices.toReversed() as Slot[]) {
    digits.push(emitBinary(code, "mod", first, radix));
    first = emitBinary(code, "floordiv", first, radix);
  }
  const sources = [first, ...digits.toReversed()];
  const outside = new Poison(op.operation, "had an index outside its basis");
  code.emit((r) => {
    const fits = outerBound === undefined || isDigit(r[first], r[outerBound]);
    results.forEach(
      (slot, i) => (r[slot] = fits ? r[sources[i]] : r[first] instanceof Poison ? r[first] : outside),
    );
  });
});

const linearization = evaluates(LinearizeIndex, (op, { machine }) => {
  const {
    operation,
    disjoint,
    multi_index: { length },
  } = op;
  const [basis, values] = [basisOf(op), operation.operands];
  return (...operands: Int[]) => {
    const digits = operands.slice(0, length);
    const bounds = basis.map((bound) =>
      typeof bound === "object" ? operands[values.indexOf(bound)] : bound,
    );
    // The first digit may be negative.
    const fits = (bound: Int | undefined, i: number): boolean =>
      bound === undefined || (i === 0 ? digits[0] < bound : isDigit(digits[i], bound));
    if (disjoint && !bounds.every(fits))
      return new Poison(operation, "had a digit outside its bound, though it is marked disjoint");
    return int.toSigned(linearize(digits, bounds.slice(1) as Int[]), machine.indexWidth);
  };
});

export const affineSemantics: readonly Attachment[] = [
  extremum(Apply, "min"),
  extremum(Min, "min"),
  extremum(Max, "max"),
  delinearization,
  linearization,

  ...[Prefetch, DmaWait].map((definition) => compiles(definition, () => undefined)),
  compiles(Load, (op, code) => emitLoad(code, op.operation, emitElement(code, accessOf(op)))),
  compiles(Store, (op, code) => emitStore(code, op.operation, emitElement(code, accessOf(op)), op.value)),
  compiles(VectorLoad, (op, code) => {
    const { operation, result } = op;
    const [lanesIn, out] = [laneFinder(code, accessOf(op), result.type), code.slot(result)];
    code.emit((r) => {
      const [buffer, lanes] = lanesIn(r);
      r[out] = new Elements(
        result.type.shape,
        lanes.map((address) => buffer.read(address, operation)),
      );
    });
  }),
  compiles(VectorStore, (op, code) => {
    const [lanesIn, stored] = [laneFinder(code, accessOf(op), op.value.type), code.slot(op.value)];
    code.emit((r) => {
      const [[buffer, lanes], vector] = [lanesIn(r), r[stored]];
      const itemAt = (lane: number): RuntimeValue =>
        vector instanceof Elements ? vector.items[lane] : vector;
      lanes.forEach((address, lane) => buffer.write(address, itemAt(lane), op.operation));
    });
  }),
  compiles(DmaStart, ({ operation }, code) => {
    const { accesses, sizes } = dmaOperandsOf(operation);
    emitTransfer(code, operation, emitElement(code, accesses[0]), emitElement(code, accesses[1]), sizes);
  }),

  compiles(If, ({ operation, condition: { isEquality } }, code) => {
    const sides = emitResults(code, constraintsOf(operation));
    const holds = (side: Int, i: number): boolean => (isEquality[i] ? side === 0 : side >= 0);
    emitChoice(code, operation, (r) =>
      sides.map((slot) => defined(r[slot], "a condition")).every(holds) ? 0 : 1,
    );
  }),
  compiles(For, ({ operation, body, inits, results }, code) => {
    const carried = body.arguments.slice(1);
    emitMove(code, inits, carried);
    emitLoops(code, [emitBounds(code, forBounds(operation))], () => emitRegion(code, body, carried));
    emitMove(code, carried, results);
  }),
  compiles(Parallel, ({ operation, body, reductions, results }, code) => {
    const totals = code.slots(results);
    const combiners = reductions.map((kind, i) => reductionFunction(kind, results[i].type, operation, code));
    const identities = reductions.map((kind, i) => {
      const identity = reductionIdentity(kind, results[i].type);
      return identity
        ? code.valueOf(identity)
        : new Poison(operation, "had no iteration to take a result from");
    });
    code.emit((r) => totals.forEach((slot, i) => (r[slot] = identities[i])));
    emitLoops(
      code,
      parallelBounds(operation).map((bounds) => emitBounds(code, bounds)),
      () =>
        code.inline(body, ({ operands }) => {
          const yielded = code.slots(operands);
          code.emit((r) => totals.forEach((slot, i) => (r[slot] = combiners[i](r[slot], r[yielded[i]]))));
        }),
    );
  }),
];

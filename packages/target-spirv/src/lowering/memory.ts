import type { AtomicRMWKind } from "@irc/dialect-arith";
import * as memref from "@irc/dialect-memref";
import * as spirv from "@irc/dialect-spirv";
import { i1, i32, IntegerType, type Value } from "@irc/ir-core";
import { buildLoop } from "./control.ts";
import { type Emitter, fromGrammar, type Lowering, lowering } from "./emitter.ts";

// prettier-ignore
const ATOMICS: Partial<Record<AtomicRMWKind, unknown>> = {
  addi: spirv.AtomicIAdd, andi: spirv.AtomicAnd, ori: spirv.AtomicOr, xori: spirv.AtomicXor, assign: spirv.AtomicExchange,
  mins: spirv.AtomicSMin, maxs: spirv.AtomicSMax, minu: spirv.AtomicUMin, maxu: spirv.AtomicUMax,
};

/** An atomic operation orders no other access. */
const RELAXED = 0;
const UNSIGNED = IntegerType.get(32, "unsigned");

const isBound = ({ type }: Value): boolean =>
  (type as spirv.Pointer).parameters.storageClass === "StorageBuffer";
const scopeOf = (pointer: Value): spirv.Scope => (isBound(pointer) ? "Device" : "Workgroup");

function elementOf(
  e: Emitter,
  access: { readonly memref: Value; readonly indices: readonly Value[] },
): Value {
  const [base_ptr, index] = e.getAll([access.memref, ...access.indices]);
  // A bound array is the one member of a block.
  const indices = isBound(base_ptr) ? [e.constant(i32, 0), index] : [index];
  return e.create(spirv.AccessChain, { base_ptr, indices }).component_ptr;
}

export const memoryLowerings: readonly Lowering[] = [
  lowering(memref.Load, (op, e) => e.create(spirv.Load, { ptr: elementOf(e, op) }).value),
  lowering(
    memref.Store,
    (op, e) => e.create(spirv.Store, { ptr: elementOf(e, op), value: e.get(op.value) }).operation.results,
  ),
  lowering(memref.Dim, ({ source }, e) =>
    e
      .create(fromGrammar("ArrayLength"), { structure: e.get(source), array_member: 0, result: UNSIGNED })
      .operation.results.map((length) => e.instruction(spirv.Bitcast, i32, length)),
  ),
  lowering(memref.AtomicRMW, (op, e) => {
    const [pointer, value] = [elementOf(e, op), e.get(op.value)];
    const atomic = ATOMICS[op.kind] as typeof spirv.AtomicIAdd;
    return e.create(atomic, {
      pointer,
      value,
      memory_scope: scopeOf(pointer),
      semantics: RELAXED,
      result: value.type,
    }).result;
  }),
  // Computes again for as long as another thread has changed the element meanwhile.
  lowering(memref.GenericAtomicRMW, (op, e) => {
    const pointer = elementOf(e, op);
    const place = { pointer, memory_scope: scopeOf(pointer), result: op.result.type };
    const attempt = ([comparator]: readonly Value[]): Value[] => {
      const [value] = e.lowerBlock(op.atomic_body.entry, [comparator]);
      const ordering = { equal_semantics: RELAXED, unequal_semantics: RELAXED };
      const found = e.create(spirv.AtomicCompareExchange, {
        ...place,
        ...ordering,
        value,
        comparator,
      }).result;
      return [e.instruction(spirv.INotEqual, i1, found, comparator), found];
    };
    return buildLoop(
      e,
      [e.create(spirv.AtomicLoad, { ...place, semantics: RELAXED }).result],
      attempt,
      (found) => found,
    );
  }),
];

// Allocating memory, and reading and writing it. Views are in view-semantics.ts.
import { reductionFunction } from "@irc/dialect-arith";
import {
  type AllocationKind,
  asMemRef,
  type Code,
  compiles,
  defined,
  denseStrides,
  type Elements,
  emitRegion,
  evaluates,
  type Geometry,
  Lifetime,
  type Machine,
  type Memory,
  MemRef,
  type Service,
  type Slot,
  Trap,
} from "@irc/interpreter/semantics";
import {
  type AffineMap,
  AffineMapAttr,
  type Attachment,
  cached,
  DYNAMIC,
  ElementsAttr,
  type Int,
  IntegerAttr,
  type MemRefType,
  type Operation,
  sameItems,
  StridedLayoutAttr,
  type Value,
} from "@irc/ir-core";
import { Copy, Load, Prefetch, Store } from "./ops/access.ts";
import { Alloc, Alloca, AllocaScope, Dealloc, Realloc } from "./ops/allocation.ts";
import { AtomicRMW, GenericAtomicRMW } from "./ops/atomics.ts";
import { DmaStart, type DmaTransfer, dmaTransferOf, DmaWait } from "./ops/dma.ts";
import { GetGlobal, Global } from "./ops/globals.ts";
import { filler, product, viewSemantics } from "./view-semantics.ts";

const LONGEST_MAPPED = 2 ** 22;

/** Tabulates a layout map. With several results, it places the elements in the smallest dense box that holds them. */
function mappedGeometry(
  map: AffineMap,
  sizes: number[],
  symbols: readonly Int[],
): [Geometry, extent: number] {
  const [strides, length] = [denseStrides(sizes), product(sizes)];
  if (length > LONGEST_MAPPED)
    throw new Trap("limit", `has more than ${LONGEST_MAPPED} elements under a layout without strides`);
  const points = Array.from({ length }, (_, position) => {
    const point = map.evaluate(
      sizes.map((size, i) => Math.floor(position / strides[i]) % size),
      symbols,
    );
    if (!point || point.some((item) => item < 0))
      throw new Trap("undefined", "has a layout that gives an element no place");
    return point.map(Number);
  });
  const box = map.results.map((_, i) => points.reduce((most, point) => Math.max(most, point[i] + 1), 0));
  const places = points.map((point) => point.reduce((place, item, i) => place * box[i] + item, 0));
  return [{ offset: 0, sizes, strides, placement: (position) => places[position] }, product(box)];
}

function geometryOf(type: MemRefType, sizes: number[], symbols: readonly Int[]): [Geometry, extent: number] {
  const { layout, strided } = type;
  if (!layout) return [{ offset: 0, sizes, strides: denseStrides(sizes) }, product(sizes)];
  const map = layout instanceof AffineMapAttr ? layout.map : undefined;
  if (!strided) {
    if (map) return mappedGeometry(map, sizes, symbols);
    throw new Trap("unsupported", `cannot run: the layout ${layout} is not known`);
  }
  let [offset, ...strides] = [strided.offset, ...strided.strides];
  if (layout instanceof StridedLayoutAttr) [offset, ...strides] = filler(symbols)([offset, ...strides]);
  else if (map) {
    const at = (dimension: number): number =>
      Number(
        map.evaluate(
          sizes.map((_, i) => Number(i === dimension)),
          symbols,
        )?.[0],
      );
    [offset, strides] = [at(-1), sizes.map((_, i) => at(i) - at(-1))];
  }
  const last = strides.reduce((sum, stride, i) => sum + Math.max(0, stride * (sizes[i] - 1)), offset);
  return [{ offset, sizes, strides }, sizes.includes(0) ? 0 : Math.max(0, last + 1)];
}

/** A new buffer. `operands` are its dynamic sizes, and then the symbols of its layout. */
export function allocateMemRef(
  memory: Memory,
  kind: AllocationKind,
  op: Operation,
  type: MemRefType,
  operands: readonly Int[] = [],
  lifetime?: Lifetime,
): MemRef {
  const sizes = filler(operands)(type.shape);
  const negative = sizes.find((size) => size < 0 && size !== DYNAMIC);
  if (negative !== undefined) throw new Trap("undefined", `is given the size ${negative}`);
  const [geometry, extent] = geometryOf(type, sizes, operands.slice(type.dynamicDimensionCount));
  return new MemRef(
    memory.allocate(kind, op, type.elementType, extent, lifetime),
    type.elementType,
    geometry,
  );
}

/** Copies all of one buffer to another of the same shape. */
export function copyMemRef(source: MemRef, target: MemRef, op: Operation): void {
  if (!sameItems(source.sizes, target.sizes))
    throw new Trap(
      "undefined",
      `copies a buffer of size ${source.sizes.join("x")} to one of size ${target.sizes.join("x")}`,
    );
  source.readAll(op).forEach((value, i) => target.write(target.addressOf(i), value, op));
}

/** An element of a buffer, with its indices in registers. */
export interface ElementSlots {
  readonly memref: Value<MemRefType>;
  readonly indices: readonly Slot[];
}

export function emitLoad(code: Code, op: Operation, { memref, indices }: ElementSlots): void {
  const [source, out] = [code.slot(memref), code.slot(op.result())];
  code.emit((r) => {
    const buffer = asMemRef(r[source]);
    r[out] = buffer.read(buffer.locate(r, indices), op);
  });
}

export function emitStore(code: Code, op: Operation, { memref, indices }: ElementSlots, value: Value): void {
  const [target, stored] = code.slots([memref, value]);
  code.emit((r) => {
    const buffer = asMemRef(r[target]);
    buffer.write(buffer.locate(r, indices), r[stored], op);
  });
}

/** A transfer is complete as soon as it starts. `sizes` is a count, perhaps with a stride and the length of each run. */
export function emitTransfer(
  code: Code,
  op: Operation,
  source: ElementSlots,
  target: ElementSlots,
  sizes: readonly Value[],
): void {
  const spaceOf = ({ memref: { type } }: ElementSlots): Int =>
    type.memorySpace instanceof IntegerAttr ? type.memorySpace.value : 0;
  // The stride is that of the slower memory, which has the lower number.
  const isSourceStrided = spaceOf(source) <= spaceOf(target);
  const [[from, to], numbers] = [code.slots([source.memref, target.memref]), code.slots(sizes)];
  code.emit((r) => {
    const [count, stride = 1, run = 1] = numbers.map((slot) => Number(defined(r[slot], "a size")));
    if (run < 1) throw new Trap("undefined", `moves ${run} elements at each stride`);
    const [a, b] = [asMemRef(r[from]), asMemRef(r[to])];
    if (a.elementType !== b.elementType)
      throw new Trap("unsupported", "cannot run between two element types");
    const [first, second] = [a.locate(r, source.indices), b.locate(r, target.indices)];
    for (let i = 0; i < count; i++) {
      const strided = Math.floor(i / run) * stride + (i % run);
      const [read, written] = isSourceStrided ? [strided, i] : [i, strided];
      b.write(second + written * b.elementSize, a.read(first + read * a.elementSize, op), op);
    }
  });
}

const globals: Service<Map<Operation, MemRef>> = () => new Map();

function createGlobal(op: Operation, machine: Machine, code: Code): MemRef {
  const { sym_name, type, initial_value: contents, constant } = Global.view(op);
  if (!contents)
    throw new Trap("unsupported", `cannot run: @${sym_name} is defined elsewhere`).note(
      op,
      "it is declared here",
    );
  const buffer = allocateMemRef(machine.memory, constant ? "constant" : "global", op, type);
  const items = contents instanceof ElementsAttr ? (code.valueOf(contents) as Elements).items : undefined;
  return items ? buffer.initialize((i) => items[i]) : buffer;
}

const element = (
  code: Code,
  { memref, indices }: { memref: Value<MemRefType>; indices: readonly Value[] },
): ElementSlots => ({ memref, indices: code.slots(indices) });

export const memrefSemantics: readonly Attachment[] = [
  ...viewSemantics,
  ...[Prefetch, DmaWait].map((definition) => compiles(definition, () => undefined)),
  compiles(Load, (op, code) => emitLoad(code, op.operation, element(code, op))),
  compiles(Store, (op, code) => emitStore(code, op.operation, element(code, op), op.value)),
  evaluates(
    Copy,
    ({ operation }) =>
      (source: MemRef, target: MemRef) =>
        copyMemRef(source, target, operation),
  ),
  compiles(DmaStart, ({ operation }, code) => {
    const { source, target, count, striding } = dmaTransferOf(operation) as DmaTransfer;
    emitTransfer(code, operation, element(code, source), element(code, target), [count, ...striding]);
  }),

  evaluates(
    Alloc,
    ({ operation, memref }, { machine }) =>
      (...operands: Int[]) =>
        allocateMemRef(machine.memory, "heap", operation, memref.type, operands),
  ),
  compiles(Alloca, ({ operation, memref }, code) => {
    const [inputs, out] = [code.slots(operation.operands), code.slot(memref)];
    code.emit((r, task) => {
      const operands = inputs.map((slot) => defined(r[slot], "a size"));
      r[out] = allocateMemRef(code.machine.memory, "stack", operation, memref.type, operands, task.lifetime);
    });
  }),
  compiles(AllocaScope, ({ operation, bodyRegion, outputs }, code) => {
    const outer = code.temporary();
    code.emit((r, task) => {
      r[outer] = task.lifetime;
      task.lifetime = new Lifetime();
    });
    emitRegion(code, bodyRegion, outputs);
    code.emit((r, task) => {
      task.lifetime.endedBy = operation;
      task.lifetime = r[outer] as Lifetime;
    });
  }),
  evaluates(
    Dealloc,
    ({ operation }) =>
      (buffer: MemRef) =>
        buffer.allocation.free(operation),
  ),
  evaluates(Realloc, ({ operation, result }, { machine }) => (source: MemRef, ...size: Int[]) => {
    const buffer = allocateMemRef(machine.memory, "heap", operation, result.type, size);
    const common = [Math.min(source.length, buffer.length)];
    copyMemRef(source.withGeometry(common), buffer.withGeometry(common), operation);
    source.allocation.free(operation);
    return buffer;
  }),
  compiles(GetGlobal, ({ operation, name, result }, code) => {
    const { machine } = code;
    const global = machine.symbols.resolve(operation, name) as Operation;
    code.preset(
      result,
      cached(machine.get(globals), global, () => createGlobal(global, machine, code)),
    );
  }),

  compiles(AtomicRMW, ({ operation, kind, value, memref, indices, result }, code) => {
    const combine = reductionFunction(kind, value.type, operation, code);
    const [[target, operand, out], at] = [code.slots([memref, value, result]), code.slots(indices)];
    code.emit((r) => {
      const buffer = asMemRef(r[target]);
      r[out] = buffer.update(buffer.locate(r, at), (current) => combine(current, r[operand]), operation);
    });
  }),
  // No other task runs until this one waits, so the body needs no retry.
  compiles(GenericAtomicRMW, ({ operation, memref, indices, atomic_body: body, result }, code) => {
    const [[target, current, out], at] = [
      code.slots([memref, body.arguments[0], result]),
      code.slots(indices),
    ];
    const emitUpdate = (next: Slot | undefined): void =>
      code.emit((r) => {
        const buffer = asMemRef(r[target]);
        r[out] = r[current] = buffer.update(
          buffer.locate(r, at),
          (held) => (next === undefined ? held : r[next]),
          operation,
        );
      });
    emitUpdate(undefined);
    code.inline(body, (yielded) => emitUpdate(code.slot(yielded.operand(0))));
  }),
];

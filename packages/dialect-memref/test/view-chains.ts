// Random chains of views, and a model of them in which a buffer is just the list of its elements' addresses.
import {
  AffineMap,
  constantIntOf,
  DYNAMIC,
  f32,
  joinMixed,
  MemRefType,
  StridedLayoutAttr,
} from "@irc/ir-core";
import type { Block, Mixed, Value } from "@irc/ir-core";
import fc from "fast-check";
import * as memref from "../src/index.ts";

export interface Model {
  shape: number[];
  addresses: number[];
}

const product = (sizes: readonly number[]) => sizes.reduce((a, b) => a * b, 1);
const range = (length: number) => Array.from({ length }, (_, i) => i);
const rowMajor = (shape: readonly number[]) => shape.map((_, i) => product(shape.slice(i + 1)));

/** `offset + Σ index * stride`, for every index of `shape` in row-major order. */
const positions = (shape: readonly number[], strides: readonly number[], offset: number) =>
  shape.reduce(
    (all, size, d) => all.flatMap((start) => range(size).map((i) => start + i * strides[d])),
    [offset],
  );

/** The function's first argument is the buffer, and each later argument `%nK` is K at run time. */
function generate(choices: number[]) {
  let next = 0;
  const pick = (count: number) => choices[next++ % choices.length] % count;
  const [lines, opaque, constants] = [[] as string[], new Set<number>(), new Set<number>()];
  const operand = (value: number) =>
    pick(2) ? (opaque.add(value), `%n${value}`) : (constants.add(value), `%c${value}`);
  const hidden = (values: readonly number[]) => values.map((value) => (pick(3) ? value : DYNAMIC));
  const written = (values: readonly number[], statics: readonly number[]) =>
    `[${values.map((value, i) => (statics[i] === DYNAMIC ? operand(value) : value)).join(", ")}]`;

  let shape = range(1 + pick(3)).map(() => [1, 2, 4, 6][pick(4)]);
  const initial = shape;
  let type = MemRefType.get(hidden(shape), f32);
  const signature = `%v0: ${type}`;
  /** Whether the elements are still one dense run, so that any dimensions may be merged. */
  let isDense = true;
  const emit = (text: string, result: MemRefType, word = "to") => {
    lines.push(
      `%v${lines.length + 1} = memref.${text.replace("$", `%v${lines.length}`)} : ${type} ${word} ${result}`,
    );
    type = result;
  };

  const steps = [
    function cast() {
      const { strides, offset } = type.strided!;
      const layout = pick(2) ? type.layout : StridedLayoutAttr.get(hidden(strides), hidden([offset])[0]);
      emit("cast $", MemRefType.get(hidden(pick(2) ? shape : type.shape), f32, { layout }));
    },
    function subview() {
      const isAll = pick(4) === 0;
      const offsets = shape.map((size) => (isAll ? 0 : pick(size)));
      const strides = shape.map(() => (isAll ? 1 : 1 + pick(2)));
      const sizes = shape.map((size, i) =>
        isAll ? size : 1 + pick(Math.ceil((size - offsets[i]) / strides[i])),
      );
      const slice = { offsets: hidden(offsets), sizes: hidden(sizes), strides: hidden(strides) };
      const kept = range(shape.length).filter((i) => slice.sizes[i] !== 1 || pick(2));
      const text =
        written(offsets, slice.offsets) + written(sizes, slice.sizes) + written(strides, slice.strides);
      emit(`subview $${text}`, memref.sliceType(type, slice, kept));
      [shape, isDense] = [kept.map((i) => sizes[i]), isDense && isAll];
    },
    function transpose() {
      if (shape.length < 2) return;
      const order = pick(2) ? range(shape.length).reverse() : [...range(shape.length).slice(1), 0];
      const map = AffineMap.permutation(order);
      emit(`transpose $ ${map.toString()}`, memref.transposedType(type, map));
      [shape, isDense] = [order.map((i) => shape[i]), false];
    },
    function expand() {
      if (shape.length === 0 || shape.length > 3) return;
      const parts = shape.map((size) => {
        const factor = [1, 2, 3, size][pick(4)];
        return pick(3) && size % factor === 0 ? [factor, size / factor] : [size];
      });
      const statics = parts.flatMap((sizes, i) => {
        const open = pick(sizes.length);
        return sizes.map((size, j) =>
          type.shape[i] === DYNAMIC && (j === open || !pick(3)) ? DYNAMIC : size,
        );
      });
      let dimension = 0;
      const groups = parts.map((sizes) => sizes.map(() => dimension++));
      shape = parts.flat();
      const text = `expand_shape $ ${JSON.stringify(groups)} output_shape ${written(shape, statics)}`;
      emit(text, memref.expandedType(type, statics, groups), "into");
    },
    function collapse() {
      const groups: number[][] = [];
      shape.forEach((size, i) =>
        i > 0 && (isDense || size === 1) && pick(2) ? groups.at(-1)!.push(i) : groups.push([i]),
      );
      const result = memref.collapsedType(type, groups);
      if (!result || groups.length === shape.length) return;
      emit(`collapse_shape $ ${JSON.stringify(groups)}`, result, "into");
      shape = groups.map((group) => product(group.map((i) => shape[i])));
    },
  ];
  const favoured = pick(2) ? steps : [steps[0], steps[3], steps[4], steps[3], steps[4]];
  for (let count = 2 + pick(4); count > 0; count--) favoured[pick(favoured.length)]();

  const last = `%v${lines.length}`;
  shape.forEach((_, i) => (constants.add(i), lines.push(`%d${i} = memref.dim ${last}, %c${i} : ${type}`)));
  const types = [type, ...shape.map(() => "index")].join(", ");
  const text = [
    `func.func @views(${[signature, ...[...opaque].map((value) => `%n${value}: index`)].join(", ")}) -> (${types}) {`,
    ...[...constants].map((value) => `%c${value} = arith.constant ${value} : index`),
    ...lines,
    `return ${[last, ...shape.map((_, i) => `%d${i}`)].join(", ")} : ${types}\n}`,
  ].join("\n");
  return { text, inputs: [{ shape: initial, addresses: range(product(initial)) }, ...opaque] };
}

/** A function, and arguments on which it is defined. */
export const viewChain = fc.array(fc.noBias(fc.nat(719)), { minLength: 97, maxLength: 97 }).map(generate);

/** The model of every value in a block, as its operations would compute them. */
export function evaluate(block: Block, inputs: readonly (Model | number)[]) {
  const values = new Map<Value, Model | number>(block.arguments.map((argument, i) => [argument, inputs[i]]));
  const number = (item: Mixed) => (typeof item === "number" ? item : (values.get(item) as number));
  for (const op of block.operations.slice(0, -1)) {
    const source = (op.operandCount > 0 ? values.get(op.operand(0)) : undefined) as Model;
    const gather = (shape: number[], from: number[]) => ({
      shape,
      addresses: from.map((i) => source.addresses[i]),
    });
    const compute = (): Model | number => {
      switch (op.name) {
        case "arith.constant":
          return constantIntOf(op.result()) as number;
        case "arith.muli":
          return product(op.operands.map(number));
        case "memref.dim":
          return source.shape[number(op.operand(1))];
        case "memref.cast":
          return source;
        case "memref.subview": {
          const view = memref.SubView.view(op);
          const slice = memref.sliceOf(view);
          const [sizes, steps] = [slice.sizes.map(number), rowMajor(source.shape)];
          const start = steps.reduce((sum, step, i) => sum + step * number(slice.offsets[i]), 0);
          const strides = steps.map((step, i) => step * number(slice.strides[i]));
          return gather(
            memref.keptDimensions(view).map((i) => sizes[i]),
            positions(sizes, strides, start),
          );
        }
        case "memref.transpose": {
          const order = memref.Transpose.view(op).permutation.results.map(({ position }) => position);
          const shape = order.map((i) => source.shape[i]);
          return gather(
            shape,
            positions(
              shape,
              order.map((i) => rowMajor(source.shape)[i]),
              0,
            ),
          );
        }
        case "memref.expand_shape": {
          const view = memref.ExpandShape.view(op);
          const shape = joinMixed(view.static_output_shape, view.output_shape).map(number);
          if (view.reassociation.some((group, i) => product(group.map((j) => shape[j])) !== source.shape[i]))
            throw new Error("the sizes of a group do not multiply to that of its dimension");
          return { ...source, shape };
        }
        default: {
          const groups = memref.CollapseShape.view(op).reassociation;
          return { ...source, shape: groups.map((group) => product(group.map((i) => source.shape[i]))) };
        }
      }
    };
    values.set(op.result(), compute());
  }
  return values;
}

/** Whether all that `type` states is true of the buffer. */
export function describes(type: MemRefType, { shape, addresses }: Model) {
  const { strides, offset } = type.strided!;
  const agrees = (stated: number, actual: number) => stated === DYNAMIC || stated === actual;
  return (
    agrees(offset, addresses[0]) &&
    shape.every(
      (size, i) =>
        agrees(type.shape[i], size) &&
        (size === 1 || agrees(strides[i], addresses[rowMajor(shape)[i]] - addresses[0])),
    )
  );
}

// How a kernel's arguments reach it: a storage buffer for each memref, and one block for all the scalars.
import { DivUI, TruncF, TruncI } from "@irc/dialect-arith";
import { GpuFunc } from "@irc/dialect-gpu";
import { Dim, Load, Store } from "@irc/dialect-memref";
import {
  bf16,
  DYNAMIC,
  elementTypeOf,
  f16,
  f32,
  indexType,
  IntegerAttr,
  MemRefType,
  ShapedType,
  type Type,
  type Value,
  VectorType,
} from "@irc/ir-core";
import type { Draft } from "../draft.ts";
import { Calculator } from "../expand/calculator.ts";
import { type Binding, byteSizeOf, type EntryPoint, type ParameterField } from "../reflection.ts";
import { refuse } from "../refusal.ts";
import { containerOf, isNarrow, lanesOf, storedTypeOf } from "./types.ts";
import { addBuffer, extentOf, stridesOf, type View, wholeView } from "./views.ts";

const GROUP = 0;
const WORD = 4;

type PlannedBinding = Omit<Binding, "access">;

const roundUp = (bytes: number, unit: number): number => Math.ceil(bytes / unit) * unit;
const named = ({ name }: Value): { name?: string } => (name === undefined ? {} : { name });

function endOfParameters({ parameters }: Draft): number {
  const last = parameters.at(-1)?.field;
  return last ? last.byteOffset + byteSizeOf(last.storedAs) : 0;
}

function addParameter(
  draft: Draft,
  argument: Value,
  type: Type,
  role: ParameterField["role"],
  dimension?: number,
): Value {
  const storedAs = storedTypeOf(type, argument) as ParameterField["storedAs"];
  const name =
    role === "value" ? argument.name : `${argument.name ?? `arg${argument.index}`}_${role}${dimension ?? ""}`;
  const value = draft.addArgument(type, argument, name);
  const byteOffset = roundUp(endOfParameters(draft), byteSizeOf(storedAs));
  const place = dimension === undefined ? {} : { dimension };
  draft.parameters.push({
    value,
    field: { argument: argument.index, ...named(value), role, ...place, storedAs, byteOffset },
  });
  return value;
}

/** A scalar of less than a word travels as a whole one. */
function passScalar(draft: Draft, c: Calculator, argument: Value): void {
  const { type } = argument;
  if (type instanceof ShapedType)
    refuse(argument, `the host cannot pass a ${type}; it can pass numbers and ranked memrefs`);
  const isHalf = type === f16 || type === bf16;
  const carrier = isHalf ? f32 : isNarrow(type) ? containerOf(type) : type;
  const value = addParameter(draft, argument, carrier, "value");
  argument.replaceAllUsesWith(c.cast(isHalf ? TruncF : TruncI, value, type));
}

const orNull = (value: number): number | null => (value === DYNAMIC ? null : value);

function layoutInScalars(
  type: MemRefType,
  at: Value,
  lanes: readonly number[],
): NonNullable<Binding["layout"]> {
  const { offset, strides } = stridesOf(type, at);
  const scaled = (value: number): number | null =>
    value === DYNAMIC ? null : value * lanesOf(type.elementType);
  const withinVector = lanes.map((_, i) => lanes.slice(i + 1).reduce((a, b) => a * b, 1));
  return { offset: scaled(offset), strides: [...strides.map(scaled), ...withinVector] };
}

function passMemRef(draft: Draft, c: Calculator, argument: Value<MemRefType>): [View, PlannedBinding] {
  const { type, index } = argument;
  if (spaceOf(type) !== undefined)
    refuse(
      argument,
      `the host cannot pass ${spaceOf(type)} memory; declare it as an attribution of the kernel`,
    );
  const storedAs = storedTypeOf(elementTypeOf(type.elementType), argument);
  const elementBytes = lanesOf(type.elementType) * byteSizeOf(storedAs);
  const lanes = type.elementType instanceof VectorType ? type.elementType.shape : [];
  const extent = extentOf(type, argument);
  // A binding is a whole number of words, so it does not tell how many smaller elements there are.
  const isSizedByBinding =
    !type.layout && extent === DYNAMIC && type.dynamicDimensionCount === 1 && byteSizeOf(storedAs) >= WORD;
  const buffer = addBuffer(draft, argument, { space: "storage", binding: index });
  const view = wholeView(c, argument, buffer, (role, dimension) => {
    if (!isSizedByBinding) return addParameter(draft, argument, indexType, role, dimension);
    const length = c.create(Dim, { source: buffer, index: c.constant(indexType, 0) }).result;
    return c.binary(
      DivUI,
      length,
      type.shape.reduce((product, size) => (size === DYNAMIC ? product : product * size), 1),
    );
  });
  return [
    view,
    {
      argument: index,
      ...named(argument),
      group: GROUP,
      binding: index,
      type: String(type),
      storedAs,
      shape: [...type.shape, ...lanes].map(orNull),
      ...(type.layout && { layout: layoutInScalars(type, argument, lanes) }),
      byteLength: extent === DYNAMIC ? null : roundUp(Math.max(extent, 1) * elementBytes, WORD),
      isSizedByBinding,
    },
  ];
}

/** The kind of memory that a type asks for, by gpu's name, by SPIR-V's, or by the number that MLIR gives it. */
export function spaceOf({ memorySpace }: MemRefType): "workgroup" | "private" | undefined {
  const name =
    memorySpace instanceof IntegerAttr
      ? String(memorySpace.value)
      : /<(\w+)>$/.exec(String(memorySpace))?.[1];
  if (name === "workgroup" || name === "Workgroup" || name === "3") return "workgroup";
  return name === "private" || name === "Private" || name === "Function" || name === "5"
    ? "private"
    : undefined;
}

/** Gives the kernel its flat buffers and its parameters. The arguments that it had become views, or lose their uses. */
export function layOutArguments(draft: Draft): { views: Map<Value, View>; bindings: PlannedBinding[] } {
  const { func, body } = draft;
  const c = new Calculator(func.context).atStart(body).locatedAt(func);
  const inputCount = GpuFunc.view(func).function_type.inputs.length;
  const sharedCount = Number(
    (func.attribute("workgroup_attributions") as IntegerAttr | undefined)?.value ?? 0,
  );
  const views = new Map<Value, View>();
  const bindings: PlannedBinding[] = [];
  for (const argument of [...body.arguments]) {
    const memref = argument as Value as Value<MemRefType>;
    if (!(argument.type instanceof MemRefType)) passScalar(draft, c, argument);
    else if (argument.index < inputCount) {
      const [view, binding] = passMemRef(draft, c, memref);
      views.set(argument, view);
      bindings.push(binding);
    } else {
      const space = argument.index < inputCount + sharedCount ? "workgroup" : "private";
      views.set(argument, wholeView(c, memref, addBuffer(draft, memref, { space })));
    }
  }
  return { views, bindings };
}

function accessTo({ users }: Value): Binding["access"] {
  const accesses = users.filter((op) => !op.is(Dim));
  if (accesses.length === 0) return "none";
  if (accesses.every((op) => op.is(Load))) return "read";
  return accesses.every((op) => op.is(Store)) ? "write" : "read-write";
}

export function describeAbi(
  draft: Draft,
  planned: readonly PlannedBinding[],
  argumentCount: number,
): Pick<EntryPoint, "bindings" | "parameters"> {
  const bound = draft.buffers.filter(({ space }) => space === "storage");
  const bindings = planned.map((binding, i) => ({ ...binding, access: accessTo(bound[i].value) }));
  const fields = draft.parameters.map(({ field }) => field);
  if (fields.length === 0) return { bindings };
  return {
    bindings,
    parameters: { group: GROUP, binding: argumentCount, byteLength: endOfParameters(draft), fields },
  };
}

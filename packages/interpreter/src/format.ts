// Results as text.
import { FloatAttr, FloatType, Operation, SymbolRefAttr, symbolNameOf, type Type } from "@irc/ir-core";
import { contentsOf, type HostValue, itemTypeOf } from "./host.ts";
import { Future } from "./semantics/future.ts";
import { MemRef } from "./semantics/memref.ts";
import { Poison } from "./semantics/values.ts";

/** The fewest digits that read back as the same float. */
function formatFloat(value: number, { format }: FloatType): string {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value < 0 ? "-inf" : "inf";
  if (Number.isSafeInteger(value)) return `${Object.is(value, -0) ? "-" : ""}${value}.0`;
  let digits = 1;
  while (digits < 17 && format.round(Number(value.toPrecision(digits))) !== value) digits++;
  return String(Number(value.toPrecision(digits)));
}

const scalarTypeOf = (type: Type): Type =>
  itemTypeOf(type) === type ? type : scalarTypeOf(itemTypeOf(type));

/** Integers are signed decimals, so true is -1, and vectors, tensors and buffers are nested lists. A dialect's own value prints by its `toString`. */
export function formatValue(value: HostValue, type: Type): string {
  if (value instanceof Poison) return "poison";
  if (value instanceof MemRef) return formatValue(contentsOf(value), type);
  if (Array.isArray(value)) return `[${value.map((item: HostValue) => formatValue(item, type)).join(", ")}]`;
  if (value instanceof FloatAttr) return value.type.format.toText(value.bits);
  if (value instanceof Operation) return SymbolRefAttr.get(symbolNameOf(value) ?? "").toString();
  if (value instanceof Future) return value.isSettled ? "ready" : "pending";
  if (typeof value === "boolean") return value ? "-1" : "0";
  const scalar = scalarTypeOf(type);
  return scalar instanceof FloatType ? formatFloat(value as number, scalar) : String(value as string);
}

/** The first poison in a result, however deep. */
export function findPoison(value: HostValue): Poison | undefined {
  if (value instanceof MemRef) return findPoison(contentsOf(value));
  if (!Array.isArray(value)) return value instanceof Poison ? value : undefined;
  for (const item of value as HostValue[]) {
    const poison = findPoison(item);
    if (poison) return poison;
  }
  return undefined;
}

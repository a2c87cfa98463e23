import { IntegerAttr } from "../attributes/scalar.ts";
import { constantLike } from "../define/markers.ts";
import { foldToFirstProperty } from "../define/op.ts";
import { Attribute } from "../element.ts";
import type { Int } from "../support/int.ts";
import { EMPTY } from "../support/lists.ts";
import type { Value } from "./value.ts";

/** The attribute that `value` stands for, if a constant operation of any dialect defines it. */
export function constantOf(value: Value): Attribute | undefined {
  const op = value.definingOp;
  if (op === undefined || !op.has(constantLike)) return undefined;
  const { definition } = op.info;
  if (definition?.spec.fold === foldToFirstProperty) return op.propertySlots[0];
  const folded = definition?.fold(op, EMPTY);
  return folded instanceof Attribute ? folded : undefined;
}

/** The value of a scalar integer constant, as `IntegerAttr.value` gives it. */
export function constantIntOf(value: Value): Int | undefined {
  const constant = constantOf(value);
  return constant instanceof IntegerAttr ? constant.value : undefined;
}

import { defineOpInterface, type OpInterface } from "../define/interface.ts";
import type { Operation } from "../ir/operation.ts";
import type { Value } from "../ir/value.ts";

export interface ViewLikeMethods {
  /** The buffer of which the first result is a view. The default is the first operand. */
  source(op: Operation): Value;
}

/** An operation whose first result refers to the same memory as another value. */
export const ViewLike: OpInterface<ViewLikeMethods, "source"> = defineOpInterface<ViewLikeMethods, "source">(
  "ViewLike",
  {
    defaults: { source: (op) => op.operand(0) },
  },
);

export interface SelectLikeMethods {
  choices(op: Operation): { readonly condition: Value; readonly whenTrue: Value; readonly whenFalse: Value };
}

/** An operation whose result is one of two values. */
export const SelectLike: OpInterface<SelectLikeMethods> = defineOpInterface("SelectLike");

import type { Operation } from "./operation.ts";
import type { Region } from "./region.ts";

/** Whether an operation is visited before or after what is nested in it. */
export type WalkOrder = "pre" | "post";

/** Returns "stop" to end the walk, or in pre-order "skip" to pass over what is nested. */
export type Visitor = (op: Operation) => "stop" | "skip" | void;

export function walkOperation(op: Operation, visit: Visitor, order: WalkOrder): boolean {
  if (order === "pre") {
    const action = visit(op);
    if (action === "stop") return false;
    if (action === "skip" || op.isErased) return true;
  }
  const { regions } = op;
  for (let i = 0; i < regions.length; i++) if (!walkRegion(regions[i], visit, order)) return false;
  return order === "pre" || visit(op) !== "stop";
}

export function walkRegion(region: Region, visit: Visitor, order: WalkOrder): boolean {
  for (let block = region.first; block; block = block.next) {
    for (let op = block.first, next; op; op = next) {
      next = op.next;
      if (!walkOperation(op, visit, order)) return false;
    }
  }
  return true;
}

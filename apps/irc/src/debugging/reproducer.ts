// A reproducer is IR with its pipeline in an external resource, in the layout that mlir-opt reads and writes.
import { fileResources, type Operation, type ResourceValue } from "@irc/ir-core";
import { printTo } from "@irc/asm-parser";
import type { PassStep } from "@irc/pass-manager";
import { Failure } from "../failure.ts";

const OWNER = "mlir_reproducer";

export function reproducerOf(root: Operation, pipeline: string): Uint8Array {
  const { external } = fileResources(root);
  const earlier = external.get(OWNER);
  const pieces: Uint8Array[] = [];
  external.set(OWNER, new Map<string, ResourceValue>([["pipeline", pipeline]]));
  printTo(root, (chunk) => void pieces.push(Buffer.from(chunk)), { generic: true, debugInfo: true });
  if (earlier) external.set(OWNER, earlier);
  else external.delete(OWNER);
  return Buffer.concat(pieces);
}

/** The pipeline that runs one step on `op`, and on others of its kind, from the top. */
export function pipelineAround(step: PassStep, op: Operation): string {
  let text = String(step);
  for (let anchor: Operation | undefined = op; anchor; anchor = anchor.parentOp)
    text = `${anchor.name}(${text})`;
  return text;
}

/** Removes the saved pipeline from what was read, and returns it. */
export function takeSavedPipeline(root: Operation): string {
  const { external } = fileResources(root);
  const pipeline = external.get(OWNER)?.get("pipeline");
  if (typeof pipeline !== "string")
    throw new Failure("--run-reproducer needs an input that has a pipeline saved in it");
  external.delete(OWNER);
  return pipeline;
}

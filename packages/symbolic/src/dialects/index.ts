// The built-in dialects' part is attached from here, so that only those who run the passes pay to load it.
import { arithDialect } from "@irc/dialect-arith";
import type { Context } from "@irc/ir-core";
import { affineAttachments } from "./affine.ts";
import { arithAttachments } from "./arith.ts";
import { controlFlowAttachments } from "./control-flow.ts";
import { floatAttachments } from "./floats.ts";
import { gpuAttachments } from "./gpu.ts";
import { memrefAttachments } from "./memref.ts";

const prepared = new WeakSet<Context>();

export function attachBuiltInDialects(context: Context): void {
  if (prepared.has(context)) return;
  prepared.add(context);
  if (!context.loadedDialect(arithDialect.name)) context.addDialect(arithDialect);
  for (const list of [
    arithAttachments,
    floatAttachments,
    affineAttachments,
    controlFlowAttachments,
    memrefAttachments,
    gpuAttachments,
  ])
    for (const [target, implementation] of list) context.attach(target, implementation);
}

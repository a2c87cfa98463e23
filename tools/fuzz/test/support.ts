import { parse } from "@irc/asm-parser";
import dataflow from "@irc/dataflow/plugin";
import affine from "@irc/dialect-affine/plugin";
import arith from "@irc/dialect-arith/plugin";
import async from "@irc/dialect-async/plugin";
import func from "@irc/dialect-func/plugin";
import gpu from "@irc/dialect-gpu/plugin";
import memref from "@irc/dialect-memref/plugin";
import scf from "@irc/dialect-scf/plugin";
import { Context } from "@irc/ir-core";
import symbolic from "@irc/symbolic/plugin";
import transforms from "@irc/transforms/plugin";

export const context = new Context({
  plugins: [affine, arith, async, func, gpu, memref, scf, transforms, dataflow, symbolic],
});
await context.loadDialects();

export const read = (text: string) => parse(text, context);

// Refuses whatever is left that the prepared form does not have.
import * as arith from "@irc/dialect-arith";
import * as math from "@irc/dialect-arith/math";
import * as gpu from "@irc/dialect-gpu";
import * as memref from "@irc/dialect-memref";
import * as scf from "@irc/dialect-scf";
import { isMemRef, type OpDefinition, type Operation, UnrealizedConversionCast } from "@irc/ir-core";
import { refuseOperation } from "../refusal.ts";
import { storedTypeOf } from "./types.ts";

// prettier-ignore
const PREPARED = new Set<OpDefinition | undefined>([
  arith.Constant, arith.Select, arith.CmpI, arith.CmpF,
  arith.AddI, arith.SubI, arith.MulI, arith.DivSI, arith.DivUI, arith.RemSI, arith.RemUI,
  arith.AndI, arith.OrI, arith.XOrI, arith.ShLI, arith.ShRSI, arith.ShRUI,
  arith.MinSI, arith.MinUI, arith.MaxSI, arith.MaxUI,
  arith.AddF, arith.SubF, arith.MulF, arith.DivF, arith.NegF, arith.MinNumF, arith.MaxNumF,
  arith.ExtSI, arith.ExtUI, arith.TruncI, arith.IndexCast, arith.Bitcast,
  arith.ExtF, arith.TruncF, arith.SIToFP, arith.UIToFP, arith.FPToSI, arith.FPToUI,
  math.AbsF, math.Ceil, math.Floor, math.Trunc, math.RoundEven, math.Sqrt, math.Rsqrt, math.Fma,
  math.Exp, math.Exp2, math.Log, math.Log2, math.Sin, math.Cos, math.Tan,
  math.Asin, math.Acos, math.Atan, math.Atan2, math.Sinh, math.Cosh, math.Tanh, math.Asinh, math.Acosh, math.Atanh,
  math.AbsI, math.CountLeadingZeros, math.CountTrailingZeros, math.CtPop,
  scf.For, scf.While, scf.Condition, scf.If, scf.IndexSwitch, scf.Yield,
  memref.Load, memref.Store, memref.Dim, memref.AtomicRMW, memref.GenericAtomicRMW, memref.AtomicYield,
  gpu.ThreadId, gpu.BlockId, gpu.GlobalId, gpu.GridDim, gpu.Barrier, gpu.GpuReturn,
  gpu.LaneId, gpu.SubgroupSize, gpu.SubgroupId, gpu.NumSubgroups, gpu.SubgroupBroadcast, gpu.Shuffle, gpu.SubgroupReduce,
]);

export function checkPrepared({ regions: [body] }: Operation): void {
  body.walk((op) => {
    if (!PREPARED.has(op.definition) && !op.is(UnrealizedConversionCast)) refuseOperation(op);
  }, "pre");
  body.walk((op) => {
    // Casts that splitting left are blamed last, as the fault lies with what uses them.
    if (op.is(UnrealizedConversionCast)) refuseOperation(op);
    // Constants have been gathered and have lost their places, so it is their users that are blamed.
    if (op.is(arith.Constant)) return;
    for (const { type } of [...op.results, ...op.operands]) if (!isMemRef(type)) storedTypeOf(type, op);
  }, "pre");
}

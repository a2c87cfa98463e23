/**
 * What every shader back end needs, done once. `prepare` takes a program to kernels in a small
 * subset of the standard dialects, and a `Target` has only to spell that subset.
 *
 * A prepared kernel is one `gpu.func` of one block, with no calls. It is valid IR.
 *
 * - **Types** are i1, i32, i64, f16, f32, f64 and `index`, which is i32 by another name: of an index
 *   constant only the low 32 bits count. A back end refuses the types that it lacks.
 * - **Arguments** and attributions are the kernel's `buffers` and `parameters`, and nothing else is a memref. Each buffer
 *   has rank 1, and holds any of the types but i1.
 * - **Flags** on integer operations may be ignored. Division by zero, and a shift by the width or more,
 *   may give anything.
 *
 * | dialect | operations |
 * | ------- | ---------- |
 * | arith, on integers | constant, addi, subi, muli, divsi, divui, remsi, remui, andi, ori, xori, shli, shrsi, shrui, minsi, minui, maxsi, maxui, cmpi, select |
 * | arith, on i1 | constant, andi, ori, xori, select |
 * | arith, on floats | constant, addf, subf, mulf, divf, negf, minnumf, maxnumf, select, and cmpf with C's predicates: oeq, une, olt, ole, ogt, oge |
 * | arith casts | extsi, extui and trunci between i32 and i64; index_cast between i32 and index; extf, truncf, sitofp, uitofp, fptosi, fptoui; bitcast of 32 or 64 bits |
 * | math, on floats | absf, ceil, floor, trunc, roundeven, sqrt, rsqrt, fma |
 * | math, on f32 | exp, exp2, log, log2, sin, cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, asinh, acosh, atanh |
 * | math, on 32 bits | ctlz, cttz, ctpop; absi on 64 too |
 * | scf | for (which may be `unsigned`), while, condition, if, index_switch (whose cases fit i32), yield |
 * | memref | load, store; dim, of a storage buffer of dynamic length; on integers, in a buffer that `isAtomic`: atomic_rmw (addi, andi, ori, xori, mins, minu, maxs, maxu, assign), generic_atomic_rmw and atomic_yield |
 * | gpu | thread_id, block_id, global_id, grid_dim, barrier, return; lane_id, subgroup_size, subgroup_id, num_subgroups |
 * | gpu, not on i1 | subgroup_broadcast; shuffle, in the mode `idx` with `valid` unused; subgroup_reduce without clusters (add, mul, and, or, xor, minsi, minui, maxsi, maxui) |
 */
export { refuse } from "./refusal.ts";
export type { Buffer, BufferSpace, Kernel, Parameter, PreparedProgram } from "./kernel.ts";
export { prepare, type PrepareOptions } from "./prepare.ts";
export type {
  Binding,
  EntryPoint,
  ParameterBlock,
  ParameterField,
  Reflection,
  StoredType,
  Triple,
} from "./reflection.ts";
export { compile, type Compiled, type Target } from "./target.ts";

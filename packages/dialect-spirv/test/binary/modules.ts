// Modules that the tests here and those against outside tools share.
export const inModule = (text: string, capabilities = "Shader, Linkage") =>
  `spirv.module Logical GLSL450 requires #spirv.vce<v1.3, [${capabilities}], []> {\n${text}\n}`;

const NUMBERS = [1, 2, 3, 4].map((n) => `%c${n} = spirv.Constant ${n} : i32`).join("\n");
const mapping = (body: string) =>
  inModule(`spirv.func @f(%x: i32) -> i32 "None" {\n${NUMBERS}\n${body}\nspirv.ReturnValue %r : i32\n}`);

/** Functions of one number that a binary must express in another way, and what they give for 0, 1, 2 and 3. */
export const AWKWARD: [name: string, text: string, results: number[]][] = [
  [
    "two edges from one block",
    mapping(`%is = spirv.IEqual %x, %c1 : i32
      %r = spirv.mlir.selection -> i32 {
        spirv.BranchConditional %is, ^merge(%c3 : i32), ^merge(%c4 : i32)
      ^merge(%m: i32):
        spirv.mlir.merge %m : i32
      }`),
    [4, 3, 4, 4],
  ],
  [
    "cases that share a block and pass it different values",
    mapping(`%r = spirv.mlir.selection -> i32 {
        spirv.Switch %x : i32, [default: ^merge(%c1 : i32), 1: ^double(%c4 : i32), 2: ^double(%c3 : i32), 3: ^double(%c1 : i32)]
      ^double(%d: i32):
        %twice = spirv.IAdd %d, %d : i32
        spirv.Branch ^merge(%twice : i32)
      ^merge(%m: i32):
        spirv.mlir.merge %m : i32
      }`),
    [1, 8, 6, 2],
  ],
  [
    "a selection with a plain branch, and blocks before their dominators",
    mapping(`%r = spirv.mlir.selection -> i32 {
        spirv.Branch ^first
      ^second:
        %y = spirv.IMul %sum, %c3 : i32
        spirv.Branch ^merge(%y : i32)
      ^first:
        %sum = spirv.IAdd %x, %c1 : i32
        %is = spirv.IEqual %x, %c2 : i32
        spirv.BranchConditional %is, ^merge(%sum : i32), ^second
      ^merge(%m: i32):
        spirv.mlir.merge %m : i32
      }`),
    [3, 6, 3, 12],
  ],
  [
    "a selection in a loop's header, and values that swap on the back edge",
    mapping(`%r = spirv.mlir.loop -> i32 {
        spirv.Branch ^header(%x, %c1, %c2 : i32, i32, i32)
      ^header(%i: i32, %a: i32, %b: i32):
        %done = spirv.IEqual %i, %c4 : i32
        %s = spirv.mlir.selection -> i32 {
          spirv.BranchConditional %done, ^end(%a : i32), ^end(%b : i32)
        ^end(%e: i32):
          spirv.mlir.merge %e : i32
        }
        spirv.BranchConditional %done, ^merge, ^next
      ^next:
        %j = spirv.IAdd %i, %c1 : i32
        spirv.Branch ^header(%j, %b, %a : i32, i32, i32)
      ^merge:
        spirv.mlir.merge %s : i32
      }`),
    [1, 2, 1, 2],
  ],
];

const BUFFER =
  "!spirv.ptr<!spirv.struct<Data, (!spirv.rtarray<si32, stride=4> [0, NonReadable]), Block>, StorageBuffer>";

/** Much of what MLIR's own reader knows. */
export const KERNEL = `spirv.module Logical GLSL450 requires #spirv.vce<v1.3, [Shader, Int16, Int64, Float64], []> {
  spirv.SpecConstant @limit spec_id(4) = 5 : si32
  spirv.SpecConstantComposite @corner (@limit, @limit) : vector<2xsi32>
  spirv.GlobalVariable @data bind(1, 2) : ${BUFFER}
  spirv.GlobalVariable @id built_in("LocalInvocationIndex") : !spirv.ptr<i32, Input>
  spirv.func @scale(%x: f64) -> f64 "DontInline|Pure" {
    %by = spirv.Constant -0.1 : f64
    %y = spirv.FMul %x, %by {no_contraction} : f64
    %z = spirv.GL.FAbs %y : f64
    spirv.ReturnValue %z : f64
  }
  spirv.func @main() "None" {
    %zero = spirv.Constant 0 : si32
    %short = spirv.Constant -2 : si16
    %long = spirv.Constant 81985529216486895 : i64
    %table = spirv.Constant dense<[[1, 2], [3, 4]]> : tensor<2x2xi32> : !spirv.array<2 x !spirv.array<2 x i32>>
    %step = spirv.SConvert %short : si16 to si32
    %wide = spirv.ConvertUToF %long : i64 to f64
    %scaled = spirv.FunctionCall @scale(%wide) : (f64) -> f64
    %copy = spirv.Variable init(%table) : !spirv.ptr<!spirv.array<2 x !spirv.array<2 x i32>>, Function>
    %last = spirv.mlir.loop control(DontUnroll) -> si32 {
      spirv.Branch ^header(%zero : si32)
    ^header(%i: si32):
      %limit = spirv.mlir.referenceof @limit : si32
      %more = spirv.SLessThan %i, %limit : si32
      spirv.BranchConditional %more [9, 1], ^next, ^merge
    ^next:
      %j = spirv.ISub %i, %step : si32
      spirv.Branch ^header(%j : si32)
    ^merge:
      spirv.mlir.merge %i : si32
    }
    spirv.ControlBarrier <Workgroup>, <Device>, <AcquireRelease|UniformMemory>
    %data = spirv.mlir.addressof @data : ${BUFFER}
    %cell = spirv.AccessChain %data[%zero, %zero] : ${BUFFER}, si32, si32 -> !spirv.ptr<si32, StorageBuffer>
    spirv.Store "StorageBuffer" %cell, %last ["Volatile|Aligned", 4] : si32
    spirv.Return
  }
  spirv.EntryPoint "GLCompute" @main, @id
  spirv.ExecutionMode @main "LocalSize", 8, 1, 1
}`;

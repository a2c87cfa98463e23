#loc19 = loc("<stdin>":22:10)
#loc24 = loc("<stdin>":28:23)
#loc34 = loc("<stdin>":36:20)
#loc35 = loc("<stdin>":36:43)
#loc36 = loc("<stdin>":36:56)
#loc42 = loc("<stdin>":43:23)
#map = affine_map<(d0) -> (-d0 + 3)>
module attributes {gpu.container_module, other.weights = dense_resource<weights> : tensor<2xi32>} {
  memref.global "private" constant @table : memref<4xi32> = dense<[3, 5, 7, 11]> loc(#loc1)
  func.func @main() -> (i32, f32) {
    %idx0 = index.constant 0 loc(#loc3)
    %c1 = arith.constant 1 : index loc(#loc4)
    %c4 = arith.constant 4 : index loc(#loc5)
    %c0_i32 = arith.constant 0 : i32 loc(#loc6)
    %0 = memref.get_global @table : memref<4xi32> loc(#loc7)
    %1 = scf.for %arg0 = %idx0 to %c4 step %c1 iter_args(%arg1 = %c0_i32) -> (i32) {
      %5 = affine.apply #map(%arg0) loc(#loc9)
      %6 = memref.load %0[%5] : memref<4xi32> loc(#loc10)
      %7 = arith.addi %arg1, %6 overflow<nsw> : i32 loc(#loc11)
      scf.yield %7 : i32 loc(#loc12)
    } loc(#loc8)
    %token, %bodyResults = async.execute -> !async.value<f32> {
      %cst = arith.constant 6.250000e+00 : f32 loc(#loc14)
      %5 = math.sqrt %cst fastmath<nnan> : f32 loc(#loc15)
      async.yield %5 : f32 loc(#loc16)
    } loc(#loc13)
    %2 = async.await %bodyResults : !async.value<f32> loc(#loc17)
    cf.switch %1 : i32, [
      default: ^bb2,
      26: ^bb1(%1 : i32)
    ] loc(#loc18)
  ^bb1(%3: i32 loc("<stdin>":22:10)):  // pred: ^bb0
    return %3, %2 : i32, f32 loc(#loc20)
  ^bb2:  // pred: ^bb0
    %4 = ub.poison : i32 loc(#loc21)
    return %4, %2 : i32, f32 loc(#loc22)
  } loc(#loc2)
  func.func @extended(%arg0: !shapes.box<i32> loc("<stdin>":28:23)) -> i32 {
    %0 = "shapes.open"(%arg0) : (!shapes.box<i32>) -> i32 loc(#loc25)
    %1 = kept.scale %0 by 1 loc(#loc26)
    %2 = kept.scale %1 by 3 loc(#loc27)
    "other.note"(%2) {mark = #other.mark<"a">} : (i32) -> () loc(#loc46)
    return %2 : i32 loc(#loc31)
  } loc(#loc23)
  gpu.module @kernels {
    gpu.func @fill(%arg0: memref<?x?xf32> loc("<stdin>":36:20), %arg1: f32 loc("<stdin>":36:43), %arg2: index loc("<stdin>":36:56)) kernel attributes {known_block_size = array<i32: 8, 1, 1>} {
      %thread_id_x = gpu.thread_id  x loc(#loc37)
      memref.store %arg1, %arg0[%arg2, %thread_id_x] : memref<?x?xf32> loc(#loc38)
      gpu.return loc(#loc39)
    } loc(#loc33)
  } loc(#loc32)
  spirv.module Logical GLSL450 requires #spirv.vce<v1.3, [Shader], []> {
    spirv.func @twice(%arg0: i32 loc("<stdin>":43:23)) -> i32 "None" {
      %0 = spirv.IAdd %arg0, %arg0 : i32 loc(#loc43)
      spirv.ReturnValue %0 : i32 loc(#loc44)
    } loc(#loc41)
  } loc(#loc40)
} loc(#loc)
#loc = loc("<stdin>":1:1)
#loc1 = loc("<stdin>":2:3)
#loc2 = loc("<stdin>":3:3)
#loc3 = loc("<stdin>":4:11)
#loc4 = loc("<stdin>":5:11)
#loc5 = loc("<stdin>":6:11)
#loc6 = loc("<stdin>":7:13)
#loc7 = loc("<stdin>":8:14)
#loc8 = loc("<stdin>":9:12)
#loc9 = loc("<stdin>":10:12)
#loc10 = loc("<stdin>":11:15)
#loc11 = loc("<stdin>":12:15)
#loc12 = loc("<stdin>":13:7)
#loc13 = loc("<stdin>":15:22)
#loc14 = loc("<stdin>":16:17)
#loc15 = loc("<stdin>":17:15)
#loc16 = loc("<stdin>":18:7)
#loc17 = loc("<stdin>":20:13)
#loc18 = loc("<stdin>":21:5)
#loc20 = loc("<stdin>":23:5)
#loc21 = loc("<stdin>":25:15)
#loc22 = loc("<stdin>":26:5)
#loc23 = loc("<stdin>":28:3)
#loc25 = loc("<stdin>":29:16)
#loc26 = loc("<stdin>":30:13)
#loc27 = loc("<stdin>":31:15)
#loc28 = loc("first")
#loc29 = loc("inner")
#loc30 = loc("a.py":3:4)
#loc31 = loc("<stdin>":33:5)
#loc32 = loc("<stdin>":35:3)
#loc33 = loc("<stdin>":36:5)
#loc37 = loc("<stdin>":37:12)
#loc38 = loc("<stdin>":38:7)
#loc39 = loc("<stdin>":39:7)
#loc40 = loc("<stdin>":42:3)
#loc41 = loc("<stdin>":43:5)
#loc43 = loc("<stdin>":44:12)
#loc44 = loc("<stdin>":45:7)
#loc45 = loc(callsite(#loc29 at #loc30))
#loc46 = loc(fused[#loc28, #loc45])

{-#
  dialect_resources: {
    builtin: {
      weights: "0x040000000100000002000000"
    }
  }
#-}


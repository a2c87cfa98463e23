#loc9 = loc("custom.mlir":16:18)
#loc10 = loc("custom.mlir":16:58)
#loc21 = loc("<stdin>":22:10)
#loc26 = loc("<stdin>":28:23)
#loc36 = loc("<stdin>":36:20)
#loc37 = loc("<stdin>":36:43)
#loc38 = loc("<stdin>":36:56)
#loc44 = loc("<stdin>":43:23)
#map = affine_map<(d0) -> (-d0 + 3)>
"builtin.module"() ({
  "memref.global"() <{constant, initial_value = dense<[3, 5, 7, 11]> : tensor<4xi32>, sym_name = "table", sym_visibility = "private", type = memref<4xi32>}> : () -> () loc(#loc1)
  "func.func"() <{function_type = () -> (i32, f32), sym_name = "main"}> ({
    %5 = "index.constant"() <{value = 0 : index}> : () -> index loc(#loc3)
    %6 = "arith.constant"() <{value = 1 : index}> : () -> index loc(#loc4)
    %7 = "arith.constant"() <{value = 4 : index}> : () -> index loc(#loc5)
    %8 = "arith.constant"() <{value = 0 : i32}> : () -> i32 loc(#loc6)
    %9 = "memref.get_global"() <{name = @table}> : () -> memref<4xi32> loc(#loc7)
    %10 = "scf.for"(%5, %7, %6, %8) ({
    ^bb0(%arg5: index loc("custom.mlir":16:18), %arg6: i32 loc("custom.mlir":16:58)):
      %17 = "affine.apply"(%arg5) <{map = #map}> : (index) -> index loc(#loc11)
      %18 = "memref.load"(%9, %17) : (memref<4xi32>, index) -> i32 loc(#loc12)
      %19 = "arith.addi"(%arg6, %18) <{overflowFlags = #arith.overflow<nsw>}> : (i32, i32) -> i32 loc(#loc13)
      "scf.yield"(%19) : (i32) -> () loc(#loc14)
    }) : (index, index, index, i32) -> i32 loc(#loc8)
    %11:2 = "async.execute"() <{operandSegmentSizes = array<i32: 0, 0>}> ({
      %15 = "arith.constant"() <{value = 6.250000e+00 : f32}> : () -> f32 loc(#loc16)
      %16 = "math.sqrt"(%15) <{fastmath = #arith.fastmath<nnan>}> : (f32) -> f32 loc(#loc17)
      "async.yield"(%16) : (f32) -> () loc(#loc18)
    }) : () -> (!async.token, !async.value<f32>) loc(#loc15)
    %12 = "async.await"(%11#1) : (!async.value<f32>) -> f32 loc(#loc19)
    "cf.switch"(%10, %10)[^bb2, ^bb1] <{case_operand_segments = array<i32: 1>, case_values = dense<26> : vector<1xi32>, operandSegmentSizes = array<i32: 1, 0, 1>}> : (i32, i32) -> () loc(#loc20)
  ^bb1(%13: i32 loc("<stdin>":22:10)):  // pred: ^bb0
    "func.return"(%13, %12) : (i32, f32) -> () loc(#loc22)
  ^bb2:  // pred: ^bb0
    %14 = "ub.poison"() <{value = #ub.poison}> : () -> i32 loc(#loc23)
    "func.return"(%14, %12) : (i32, f32) -> () loc(#loc24)
  }) : () -> () loc(#loc2)
  "func.func"() <{function_type = (!shapes.box<i32>) -> i32, sym_name = "extended"}> ({
  ^bb0(%arg4: !shapes.box<i32> loc("<stdin>":28:23)):
    %2 = "shapes.open"(%arg4) : (!shapes.box<i32>) -> i32 loc(#loc27)
    %3 = "kept.scale"(%2) <{factor = 1 : i32}> : (i32) -> i32 loc(#loc28)
    %4 = "kept.scale"(%3) <{factor = 3 : i32}> : (i32) -> i32 loc(#loc29)
    "other.note"(%4) {mark = #other.mark<"a">} : (i32) -> () loc(#loc48)
    "func.return"(%4) : (i32) -> () loc(#loc33)
  }) : () -> () loc(#loc25)
  "gpu.module"() <{sym_name = "kernels"}> ({
    "gpu.func"() <{function_type = (memref<?x?xf32>, f32, index) -> (), known_block_size = array<i32: 8, 1, 1>}> ({
    ^bb0(%arg1: memref<?x?xf32> loc("<stdin>":36:20), %arg2: f32 loc("<stdin>":36:43), %arg3: index loc("<stdin>":36:56)):
      %1 = "gpu.thread_id"() <{dimension = #gpu<dim x>}> : () -> index loc(#loc39)
      "memref.store"(%arg2, %arg1, %arg3, %1) : (f32, memref<?x?xf32>, index, index) -> () loc(#loc40)
      "gpu.return"() : () -> () loc(#loc41)
    }) {gpu.kernel, sym_name = "fill", workgroup_attributions = 0 : i64} : () -> () loc(#loc35)
  }) : () -> () loc(#loc34)
  "spirv.module"() <{addressing_model = #spirv.addressing_model<Logical>, memory_model = #spirv.memory_model<GLSL450>, vce_triple = #spirv.vce<v1.3, [Shader], []>}> ({
    "spirv.func"() <{function_control = #spirv.function_control<None>, function_type = (i32) -> i32, sym_name = "twice"}> ({
    ^bb0(%arg0: i32 loc("<stdin>":43:23)):
      %0 = "spirv.IAdd"(%arg0, %arg0) : (i32, i32) -> i32 loc(#loc45)
      "spirv.ReturnValue"(%0) : (i32) -> () loc(#loc46)
    }) : () -> () loc(#loc43)
  }) : () -> () loc(#loc42)
}) {gpu.container_module, other.weights = dense_resource<weights> : tensor<2xi32>} : () -> () loc(#loc)
#loc = loc("<stdin>":1:1)
#loc1 = loc("<stdin>":2:3)
#loc2 = loc("<stdin>":3:3)
#loc3 = loc("<stdin>":4:11)
#loc4 = loc("<stdin>":5:11)
#loc5 = loc("<stdin>":6:11)
#loc6 = loc("<stdin>":7:13)
#loc7 = loc("<stdin>":8:14)
#loc8 = loc("<stdin>":9:12)
#loc11 = loc("<stdin>":10:12)
#loc12 = loc("<stdin>":11:15)
#loc13 = loc("<stdin>":12:15)
#loc14 = loc("<stdin>":13:7)
#loc15 = loc("<stdin>":15:22)
#loc16 = loc("<stdin>":16:17)
#loc17 = loc("<stdin>":17:15)
#loc18 = loc("<stdin>":18:7)
#loc19 = loc("<stdin>":20:13)
#loc20 = loc("<stdin>":21:5)
#loc22 = loc("<stdin>":23:5)
#loc23 = loc("<stdin>":25:15)
#loc24 = loc("<stdin>":26:5)
#loc25 = loc("<stdin>":28:3)
#loc27 = loc("<stdin>":29:16)
#loc28 = loc("<stdin>":30:13)
#loc29 = loc("<stdin>":31:15)
#loc30 = loc("first")
#loc31 = loc("inner")
#loc32 = loc("a.py":3:4)
#loc33 = loc("<stdin>":33:5)
#loc34 = loc("<stdin>":35:3)
#loc35 = loc("<stdin>":36:5)
#loc39 = loc("<stdin>":37:12)
#loc40 = loc("<stdin>":38:7)
#loc41 = loc("<stdin>":39:7)
#loc42 = loc("<stdin>":42:3)
#loc43 = loc("<stdin>":43:5)
#loc45 = loc("<stdin>":44:12)
#loc46 = loc("<stdin>":45:7)
#loc47 = loc(callsite(#loc31 at #loc32))
#loc48 = loc(fused[#loc30, #loc47])

{-#
  dialect_resources: {
    builtin: {
      weights: "0x040000000100000002000000"
    }
  }
#-}


// A host program that launches a kernel, which sums the squares below a number.
// Try: irc run examples/kernels/squares.mlir --arg 1000 --device webgpu
func.func @main(%n: index) -> i32 {
  %c1 = arith.constant 1 : index
  %c64 = arith.constant 64 : index
  %zero = arith.constant 0 : i32
  %sum = memref.alloca() : memref<i32>
  memref.store %zero, %sum[] : memref<i32>
  %blocks = arith.ceildivui %n, %c64 : index
  gpu.launch blocks(%bx, %by, %bz) in (%gx = %blocks, %gy = %c1, %gz = %c1)
      threads(%tx, %ty, %tz) in (%sx = %c64, %sy = %c1, %sz = %c1) {
    %i = gpu.global_id x
    %inside = arith.cmpi ult, %i, %n : index
    scf.if %inside {
      %root = arith.index_cast %i : index to i32
      %square = arith.muli %root, %root : i32
      %old = memref.atomic_rmw addi %square, %sum[] : (i32, memref<i32>) -> i32
    }
    gpu.terminator
  }
  %total = memref.load %sum[] : memref<i32>
  return %total : i32
}

// y = a * x + y, with a thread for each element.
// Try: irc compile saxpy.mlir --target wgsl
func.func @saxpy(%a: f32, %x: memref<32xf32>, %y: memref<32xf32>) {
  %c1 = arith.constant 1 : index
  %c4 = arith.constant 4 : index
  %c8 = arith.constant 8 : index
  gpu.launch blocks(%bx, %by, %bz) in (%gx = %c4, %gy = %c1, %gz = %c1)
      threads(%tx, %ty, %tz) in (%sx = %c8, %sy = %c1, %sz = %c1) {
    %first = arith.muli %bx, %sx : index
    %i = arith.addi %first, %tx : index
    %xi = memref.load %x[%i] : memref<32xf32>
    %yi = memref.load %y[%i] : memref<32xf32>
    %ax = arith.mulf %a, %xi : f32
    %sum = arith.addf %ax, %yi : f32
    memref.store %sum, %y[%i] : memref<32xf32>
    gpu.terminator
  }
  return
}

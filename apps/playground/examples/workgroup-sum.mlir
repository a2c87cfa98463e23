// A sum by halving, in workgroup memory.
// Take out a barrier, and the interpreter reports the fault.
// Try: irc run workgroup-sum.mlir --entry sum
!tile = memref<16xi32, #gpu.address_space<workgroup>>

func.func @sum(%in: memref<16xi32>, %out: memref<1xi32>) {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %c4 = arith.constant 4 : index
  %c8 = arith.constant 8 : index
  %c16 = arith.constant 16 : index
  gpu.launch blocks(%bx, %by, %bz) in (%gx = %c1, %gy = %c1, %gz = %c1)
      threads(%t, %ty, %tz) in (%sx = %c16, %sy = %c1, %sz = %c1)
      workgroup(%tile : !tile) {
    %own = memref.load %in[%t] : memref<16xi32>
    memref.store %own, %tile[%t] : !tile
    gpu.barrier
    scf.for %round = %c0 to %c4 step %c1 {
      %half = arith.shrui %c8, %round : index
      %active = arith.cmpi ult, %t, %half : index
      scf.if %active {
        %other = arith.addi %t, %half : index
        %a = memref.load %tile[%t] : !tile
        %b = memref.load %tile[%other] : !tile
        %both = arith.addi %a, %b : i32
        memref.store %both, %tile[%t] : !tile
      }
      gpu.barrier
    }
    %leads = arith.cmpi eq, %t, %c0 : index
    scf.if %leads {
      %total = memref.load %tile[%c0] : !tile
      memref.store %total, %out[%c0] : memref<1xi32>
    }
    gpu.terminator
  }
  return
}

// Multiplies two matrices of 256 x 256, a tile of 16 x 16 at a time.
// Try: irc compile examples/kernels/matmul.mlir --target wgsl
!matrix = memref<256x256xf32>
!tile = memref<16x16xf32, #gpu.address_space<workgroup>>

gpu.module @kernels {
  gpu.func @matmul(%left: !matrix, %right: !matrix, %product: !matrix)
      workgroup(%left_tile: !tile, %right_tile: !tile)
      kernel attributes {known_block_size = array<i32: 16, 16, 1>} {
    %c0 = arith.constant 0 : index
    %c1 = arith.constant 1 : index
    %c16 = arith.constant 16 : index
    %c256 = arith.constant 256 : index
    %zero = arith.constant 0.0 : f32
    %x = gpu.thread_id x
    %y = gpu.thread_id y
    %column = gpu.global_id x
    %row = gpu.global_id y
    %total = scf.for %start = %c0 to %c256 step %c16 iter_args(%sum = %zero) -> f32 {
      %0 = arith.addi %start, %x : index
      %1 = memref.load %left[%row, %0] : !matrix
      memref.store %1, %left_tile[%y, %x] : !tile
      %2 = arith.addi %start, %y : index
      %3 = memref.load %right[%2, %column] : !matrix
      memref.store %3, %right_tile[%y, %x] : !tile
      gpu.barrier
      %4 = scf.for %k = %c0 to %c16 step %c1 iter_args(%partial = %sum) -> f32 {
        %5 = memref.load %left_tile[%y, %k] : !tile
        %6 = memref.load %right_tile[%k, %x] : !tile
        %7 = math.fma %5, %6, %partial : f32
        scf.yield %7 : f32
      }
      gpu.barrier
      scf.yield %4 : f32
    }
    memref.store %total, %product[%row, %column] : !matrix
    gpu.return
  }
}

// Sums each row of an 8 by 14 image, as a scheduler leaves it: rows padded to 16 and flattened,
// the padding loops fused, and the sum tiled by 4 with its last tile unrolled.
// Try: irc opt examples/padded-rows.mlir --arith-simplify --propagate-buffer-values --arith-simplify --canonicalize --cse
// And: irc analyze buffer-values examples/padded-rows.mlir
//   irc run examples/padded-rows.mlir
func.func @row_sums(%image: memref<8x14xi32>, %sums: memref<8xi32>) {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %c3 = arith.constant 3 : index
  %c4 = arith.constant 4 : index
  %c8 = arith.constant 8 : index
  %c12 = arith.constant 12 : index
  %c13 = arith.constant 13 : index
  %c14 = arith.constant 14 : index
  %c15 = arith.constant 15 : index
  %c16 = arith.constant 16 : index
  %c128 = arith.constant 128 : index
  %zero = arith.constant 0 : i32
  %padded = memref.alloc() : memref<128xi32>

  // Rows and columns were fused into one loop, which was then split by 16.
  scf.for %outer = %c0 to %c8 step %c1 {
    scf.for %inner = %c0 to %c16 step %c1 {
      %start = arith.muli %outer, %c16 : index
      %fused = arith.addi %start, %inner : index
      %exists = arith.cmpi slt, %fused, %c128 : index
      scf.if %exists {
        %row = arith.divsi %fused, %c16 : index
        %column = arith.remsi %fused, %c16 : index
        %base = arith.muli %row, %c16 : index
        %flat = arith.addi %base, %column : index
        %isData = arith.cmpi slt, %column, %c14 : index
        scf.if %isData {
          %pixel = memref.load %image[%row, %column] : memref<8x14xi32>
          memref.store %pixel, %padded[%flat] : memref<128xi32>
        } else {
          memref.store %zero, %padded[%flat] : memref<128xi32>
        }
      }
    }
  }

  scf.for %row = %c0 to %c8 step %c1 {
    %base = arith.muli %row, %c16 : index
    // The consumer clears the padding too, as it does not know who made the buffer.
    scf.for %column = %c14 to %c16 step %c1 {
      %flat = arith.addi %base, %column : index
      memref.store %zero, %padded[%flat] : memref<128xi32>
    }
    %most = scf.for %tile = %c0 to %c3 step %c1 iter_args(%before = %zero) -> (i32) {
      %first = arith.muli %tile, %c4 : index
      %left = arith.subi %c16, %first : index
      %size = arith.minsi %left, %c4 : index
      %after = scf.for %lane = %c0 to %size step %c1 iter_args(%sum = %before) -> (i32) {
        %column = arith.addi %first, %lane : index
        %fused = arith.addi %base, %column : index
        %high = arith.divsi %fused, %c16 : index
        %low = arith.remsi %fused, %c16 : index
        %start = arith.muli %high, %c16 : index
        %flat = arith.addi %start, %low : index
        %item = memref.load %padded[%flat] : memref<128xi32>
        %next = arith.addi %sum, %item : i32
        scf.yield %next : i32
      }
      scf.yield %after : i32
    }
    %at12 = arith.addi %base, %c12 : index
    %at13 = arith.addi %base, %c13 : index
    %at14 = arith.addi %base, %c14 : index
    %at15 = arith.addi %base, %c15 : index
    %item12 = memref.load %padded[%at12] : memref<128xi32>
    %item13 = memref.load %padded[%at13] : memref<128xi32>
    %item14 = memref.load %padded[%at14] : memref<128xi32>
    %item15 = memref.load %padded[%at15] : memref<128xi32>
    %sum12 = arith.addi %most, %item12 : i32
    %sum13 = arith.addi %sum12, %item13 : i32
    %sum14 = arith.addi %sum13, %item14 : i32
    %sum15 = arith.addi %sum14, %item15 : i32
    memref.store %sum15, %sums[%row] : memref<8xi32>
  }
  memref.dealloc %padded : memref<128xi32>
  return
}

func.func @main() -> memref<8xi32> {
  %image = memref.alloc() : memref<8x14xi32>
  %sums = memref.alloc() : memref<8xi32>
  affine.for %row = 0 to 8 {
    affine.for %column = 0 to 14 {
      %product = arith.muli %row, %column : index
      %pixel = arith.index_cast %product : index to i32
      affine.store %pixel, %image[%row, %column] : memref<8x14xi32>
    }
  }
  func.call @row_sums(%image, %sums) : (memref<8x14xi32>, memref<8xi32>) -> ()
  memref.dealloc %image : memref<8x14xi32>
  return %sums : memref<8xi32>
}

// A blur along the rows of an image, with affine loops.
// Try: irc opt examples/blur.mlir --canonicalize --cse
#right = affine_map<(d0)[s0] -> (d0 + s0)>

func.func @blur(%image: memref<32x34xf32>, %out: memref<32x32xf32>) {
  %c1 = arith.constant 1 : index
  %one = arith.constant 1.0 : f32
  %two = arith.constant 2.0 : f32
  affine.for %y = 0 to 32 {
    affine.for %x = 0 to 32 {
      %next = affine.apply #right(%x)[%c1]
      %left = affine.load %image[%y, %x] : memref<32x34xf32>
      %right = affine.load %image[%y, %next] : memref<32x34xf32>
      %weighted = arith.mulf %left, %one : f32
      %sum = arith.addf %weighted, %right : f32
      %mean = arith.divf %sum, %two : f32
      affine.store %mean, %out[%y, %x] : memref<32x32xf32>
    }
  }
  return
}

// The number of the tile of 8 by 8 that holds a pixel.
func.func @tile_of(%pixel: index) -> index {
  %row = affine.apply affine_map<(d0) -> (d0 floordiv 32)>(%pixel)
  %column = affine.apply affine_map<(d0) -> (d0 mod 32)>(%pixel)
  %tile = affine.apply affine_map<(d0, d1) -> ((d0 floordiv 8) * 4 + d1 floordiv 8)>(%row, %column)
  return %tile : index
}

// What is known of each integer, without running anything.
// Try: irc analyze integer-ranges ranges.mlir
func.func @brightness(%red: i8, %green: i8, %blue: i8) -> i8 {
  %c2 = arith.constant 2 : i32
  %c255 = arith.constant 255 : i32
  %r = arith.extui %red : i8 to i32
  %g = arith.extui %green : i8 to i32
  %b = arith.extui %blue : i8 to i32
  %twice = arith.muli %g, %c2 : i32
  %warm = arith.addi %r, %twice : i32
  %sum = arith.addi %warm, %b : i32
  %mean = arith.shrui %sum, %c2 : i32
  // Add int-range-optimizations to the pipeline, and this clamp goes.
  %over = arith.cmpi ugt, %mean, %c255 : i32
  %clamped = arith.select %over, %c255, %mean : i32
  %byte = arith.trunci %clamped : i32 to i8
  return %byte : i8
}

// A dot product as a simple front end might emit it.
// Try: irc opt examples/dot-product.mlir --canonicalize --cse
func.func @dot(%a: memref<64xi32>, %b: memref<64xi32>) -> i32 {
  %first = arith.constant 0 : index
  %step = arith.constant 1 : index
  %length = memref.dim %a, %first : memref<64xi32>
  %zero = arith.constant 0 : i32
  %sum = scf.for %i = %first to %length step %step iter_args(%partial = %zero) -> (i32) {
    // The stride is 1 and the offset is 0, so this is just %i.
    %scaled = arith.muli %i, %step : index
    %at = arith.addi %scaled, %first : index
    %x = memref.load %a[%at] : memref<64xi32>
    %y = memref.load %b[%at] : memref<64xi32>
    %x_again = memref.load %a[%i] : memref<64xi32>
    %unused = arith.subi %x, %y : i32
    %product = arith.muli %x_again, %y : i32
    %checked = arith.constant false
    %next = scf.if %checked -> (i32) {
      %clamped = arith.maxsi %product, %x : i32
      scf.yield %clamped : i32
    } else {
      %added = arith.addi %partial, %product : i32
      scf.yield %added : i32
    }
    scf.yield %next : i32
  }
  return %sum : i32
}

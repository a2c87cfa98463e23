// Each pass of the pipeline leaves a stage. Edit, and they follow.
// Try: irc opt a-tour.mlir --inline --loop-invariant-code-motion --int-range-optimizations --cse --convert-scf-to-cf
func.func @sum(%data: memref<16xi32>, %gain: i32) -> i32 {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  %c16 = arith.constant 16 : index
  %zero = arith.constant 0 : i32
  %total = scf.for %i = %c0 to %c16 step %c1
      iter_args(%acc = %zero) -> (i32) {
    // The range of %i shows that this check always passes.
    %inside = arith.cmpi ult, %i, %c16 : index
    %at = arith.select %inside, %i, %c0 : index
    %x = memref.load %data[%at] : memref<16xi32>
    %again = memref.load %data[%i] : memref<16xi32>
    %weight = func.call @square(%gain) : (i32) -> i32
    %energy = arith.muli %x, %again : i32
    %scaled = arith.muli %energy, %weight : i32
    %next = arith.addi %acc, %scaled : i32
    scf.yield %next : i32
  }
  return %total : i32
}

func.func private @square(%v: i32) -> i32 {
  %product = arith.muli %v, %v : i32
  return %product : i32
}

// A branch that is always taken, and a function that only the other branch calls.
// Try: irc opt examples/branches.mlir --canonicalize --symbol-dce
func.func @scale(%x: i32) -> i32 {
  %six = arith.constant 6 : i32
  %seven = arith.constant 7 : i32
  %factor = arith.muli %six, %seven : i32
  %fits = arith.cmpi sgt, %factor, %seven : i32
  cf.cond_br %fits, ^fast, ^slow
^fast:
  %scaled = arith.muli %x, %factor : i32
  cf.br ^done(%scaled : i32)
^slow:
  %squared = func.call @square(%x) : (i32) -> i32
  cf.br ^done(%squared : i32)
^done(%result: i32):
  return %result : i32
}

func.func private @square(%x: i32) -> i32 {
  %y = arith.muli %x, %x : i32
  return %y : i32
}

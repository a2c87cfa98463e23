// RUN: irc opt %s --inline --symbol-dce --check-against=main | FileCheck %s --implicit-check-not=@twice

// CHECK-LABEL: func.func @main
// CHECK-NEXT: %[[ANSWER:.*]] = arith.constant 20
// CHECK-NEXT: return %[[ANSWER]]
func.func @main() -> i32 {
  %five = arith.constant 5 : i32
  %ten = call @twice(%five) : (i32) -> i32
  %twenty = call @twice(%ten) : (i32) -> i32
  return %twenty : i32
}

func.func private @twice(%x: i32) -> i32 {
  %sum = arith.addi %x, %x : i32
  return %sum : i32
}

// RUN: irc run %s | FileCheck %s --check-prefix=RESULT
// RUN: irc opt %s --emit-bytecode | irc opt --convert-units-to-arith | irc run | FileCheck %s --check-prefix=RESULT
// RUN: irc opt %s --units-compile --check-against=main | FileCheck %s --implicit-check-not=units

// RESULT: 45

// CHECK-LABEL: func.func @main
// CHECK-NEXT: %[[DEPTH:.*]] = arith.constant 4.500000e+01 : f64
// CHECK-NEXT: return %[[DEPTH]]

!time = !units.quantity<s = 1>
!length = !units.quantity<m = 1>

func.func private @fall(%t: !time) -> !length {
  %half_g = units.constant #units.amount<5.0> : !units.quantity<m = 1, s = -2>
  %t2 = units.mul %t, %t : !time, !time
  %depth = units.mul %half_g, %t2 : <m = 1, s = -2>, <s = 2>
  return %depth : !length
}

func.func @main() -> f64 {
  %t = units.constant #units.amount<3.0> : !time
  %depth = call @fall(%t) : (!time) -> !length
  %metres = units.magnitude %depth : !length
  return %metres : f64
}

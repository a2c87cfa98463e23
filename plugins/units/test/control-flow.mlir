// RUN: irc opt %s --sccp | FileCheck %s
// RUN: irc opt %s --convert-units-to-arith --check-against=main | FileCheck %s --check-prefix=LOW --implicit-check-not=units

!length = !units.quantity<m = 1>

// Both arms give one amount, so the sum is known whichever runs.
// CHECK-LABEL: func.func @either
// CHECK: %[[SUM:.*]] = units.constant #units.amount<4.000000e+00 : f64>
// CHECK: return %[[SUM]]
func.func @either(%c: i1) -> !length {
  %one = units.constant #units.amount<1.0> : !length
  %two = scf.if %c -> !length {
    %sum = units.add %one, %one : !length, !length
    scf.yield %sum : !length
  } else {
    %known = units.constant #units.amount<2.0> : !length
    scf.yield %known : !length
  }
  %four = units.add %two, %two : !length, !length
  return %four : !length
}

// LOW-LABEL: func.func @main
// LOW: affine.for {{.*}} -> (f64)
// LOW-NEXT: arith.subf
// LOW: arith.select
// LOW: arith.divf
func.func @main() -> f64 {
  %true = arith.constant true
  %step = call @either(%true) : (i1) -> !length
  %end = affine.for %i = 0 to 3 iter_args(%at = %step) -> !length {
    %next = units.sub %at, %step : !length, !length
    affine.yield %next : !length
  }
  %chosen = arith.select %true, %end, %step : !length
  %ratio = units.div %chosen, %step : !length, !length
  %number = units.magnitude %ratio : <>
  return %number : f64
}

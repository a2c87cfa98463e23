// RUN: irc opt %s --canonicalize --split-input-file --verify-diagnostics | FileCheck %s

// CHECK-LABEL: func.func @cancels
// CHECK-NEXT: return %arg0
func.func @cancels(%x: f64) -> f64 {
  %one = units.constant #units.amount<1.0> : !units.quantity<>
  %q = units.measure %x : <m = 1>
  %product = units.mul %one, %q : <>, <m = 1>
  %quotient = units.div %product, %one : <m = 1>, <>
  %y = units.magnitude %quotient : <m = 1>
  return %y : f64
}

// CHECK-LABEL: func.func @stays
// CHECK: units.measure
// CHECK-NEXT: units.mul
// CHECK-NEXT: units.div
func.func @stays(%q: !units.quantity<m = 1>) -> !units.quantity<s = -2> {
  %one = units.constant #units.amount<1.0> : !units.quantity<>
  %second = units.constant #units.amount<1.0> : !units.quantity<s = 1>
  %x = units.magnitude %q : <m = 1>
  %time = units.measure %x : <s = 1>
  %square = units.mul %time, %second : <s = 1>, <s = 1>
  %inverse = units.div %one, %square : <>, <s = 2>
  return %inverse : !units.quantity<s = -2>
}

// -----

func.func @unlike(%length: !units.quantity<m = 1>, %time: !units.quantity<s = 1>) {
  // expected-error @below {{cannot combine !units.quantity<m = 1> with !units.quantity<s = 1>}}
  %sum = units.add %length, %time : <m = 1>, <s = 1>
  return
}

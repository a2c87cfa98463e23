// RUN: irc opt %s --irdl-file %S/Inputs/pairs.irdl.mlir --split-input-file --verify-diagnostics | FileCheck %s

// CHECK: "p.first"(%arg0) : (!p.pair<i8, 3 : i64>) -> i8
// CHECK: "p.groups"(%arg1, %arg1) {operandSegmentSizes = array<i32: 0, 2>} : (!p.unit, !p.unit) -> ()
// CHECK: }) {name = #p.twice<"a", "a">} : () -> ()
func.func @valid(%pair: !p.pair<i8, 3>, %unit: !p.unit<>) {
  %0 = "p.first"(%pair) : (!p.pair<i8, 3>) -> i8
  "p.groups"(%unit, %unit) {operandSegmentSizes = array<i32: 0, 2>} : (!p.unit, !p.unit) -> ()
  "p.scope"() ({
  ^loop(%i: index):
    ub.unreachable
  }, {}) {name = #p.twice<"a", "a">} : () -> ()
  return
}

// -----
// expected-error @below {{its parameter 'first' to be a !builtin.integer or a !builtin.f32, not f64}}
func.func private @f(!p.pair<f64, f64>)

// -----
// expected-error @below {{needs 2 parameters, not 1}}
func.func private @f(!p.pair<f32>)

// -----
// expected-error @below {{its parameter 'b' to be "a", not "b"}}
func.func private @f() attributes {x = #p.twice<"a", "b">}

// -----
func.func @f(%pair: !p.pair<i8, f32>) {
  // expected-error @below {{its result 'first' to be i8, not f32}}
  %0 = "p.first"(%pair) : (!p.pair<i8, f32>) -> f32
  return
}

// -----
func.func @f(%x: i8) {
  // expected-error @below {{its operand 'pair' to be !p.pair<anything, anything>, not i8}}
  %0 = "p.first"(%x) : (i8) -> i8
  return
}

// -----
// expected-error @below {{needs 1 operand, but has 0}}
%0 = "p.first"() : () -> i8

// -----
// expected-error @below {{'operandSegmentSizes' to be an array<i32> of 2 sizes}}
"p.groups"() : () -> ()

// -----
%true = arith.constant true
// expected-error @below {{at most one operand for 'flag'}}
"p.groups"(%true, %true) {operandSegmentSizes = array<i32: 2, 0>} : (i1, i1) -> ()

// -----
// expected-error @below {{needs the attribute 'name'}}
"p.scope"() ({}, {}) : () -> ()

// -----
// expected-error @below {{needs 2 regions, but has 0}}
"p.scope"() {name = #p.twice<"", "">} : () -> ()

// -----
// expected-error @below {{1 block in its region 'body', but has 0}}
"p.scope"() ({}, {}) {name = #p.twice<"", "">} : () -> ()

// -----
// expected-error @below {{argument #0 of its region 'body' to be index, not i1}}
"p.scope"() ({
^loop(%i: i1):
  ub.unreachable
}, {}) {name = #p.twice<"", "">} : () -> ()

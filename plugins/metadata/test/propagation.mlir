// RUN: irc opt %s --propagate-metadata | FileCheck %s
// RUN: irc analyze metadata %s | FileCheck %s --check-prefix=REPORT

func.func private @identity(%x: i32) -> i32 {
  return %x : i32
}

// CHECK-LABEL: func.func @merges
// CHECK: arith.addi {{.*}} {metadata = {origin = "sensor", secret}}
// CHECK-NEXT: arith.muli {{.*}} {metadata = {origin = "sensor", secret}}
// CHECK-NEXT: arith.subi {{.*}} {metadata = {origin = "mixed", secret}}
// CHECK-NEXT: call @identity{{.*}} {metadata = {origin = "mixed", secret}}
// REPORT: // %sum: {origin = "sensor", secret}
func.func @merges() -> i32 {
  %a = arith.constant {metadata = {origin = "sensor", unit = "m"}} 1 : i32
  %b = arith.constant {metadata = {origin = "sensor", secret, unit = "s"}} 2 : i32
  %sum = arith.addi %a, %b : i32
  // The conflict over `unit` lasts, though %a has one.
  %product = arith.muli %sum, %a : i32
  %renamed = arith.subi %product, %a {metadata = {origin = "mixed"}} : i32
  %returned = call @identity(%renamed) : (i32) -> i32
  return %returned : i32
}

// What the body adds comes around to its next turn.
// CHECK-LABEL: func.func @loop
// CHECK: arith.muli {{.*}} {metadata = {late}}
func.func @loop(%x: i32) -> i32 {
  %end = affine.for %i = 0 to 4 iter_args(%at = %x) -> i32 {
    %square = arith.muli %at, %at : i32
    %next = arith.addi %square, %x {metadata = {late}} : i32
    affine.yield %next : i32
  }
  return %end : i32
}

// CHECK-LABEL: func.func @dead_arm
// CHECK: arith.xori {{.*}} {metadata = {arm = "then"}}
func.func @dead_arm(%x: i32) -> i32 {
  %true = arith.constant true
  %chosen = scf.if %true -> i32 {
    %a = arith.addi %x, %x {metadata = {arm = "then"}} : i32
    scf.yield %a : i32
  } else {
    %b = arith.muli %x, %x {metadata = {arm = "else"}} : i32
    scf.yield %b : i32
  }
  %after = arith.xori %chosen, %x : i32
  return %after : i32
}

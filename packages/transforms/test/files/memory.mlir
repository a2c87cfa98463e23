// RUN: irc opt %s --cse | FileCheck %s --check-prefix=CSE
// RUN: irc opt %s --loop-invariant-code-motion | FileCheck %s --check-prefix=LICM

// CSE-LABEL: func.func @reload
// CSE: %[[FIRST:.*]] = memref.load
// CSE-NEXT: %[[SUM:.*]] = arith.addi %[[FIRST]], %[[FIRST]]
// CSE-NEXT: memref.store %[[SUM]]
// CSE-NEXT: %[[FRESH:.*]] = memref.load
// CSE-NEXT: return %[[FRESH]]
func.func @reload(%cell: memref<i32>, %other: memref<i32>) -> i32 {
  %first = memref.load %cell[] : memref<i32>
  %again = memref.load %cell[] : memref<i32>
  %sum = arith.addi %first, %again : i32
  memref.store %sum, %other[] : memref<i32>
  %fresh = memref.load %cell[] : memref<i32>
  return %fresh : i32
}

// The loop may not run, so a division that may trap stays in it.
// LICM-LABEL: func.func @hoist
// LICM-NEXT: arith.muli
// LICM-NEXT: affine.for
// LICM-NEXT: arith.divsi
// LICM-NEXT: memref.store
func.func @hoist(%n: index, %a: i32, %b: i32, %out: memref<?xi32>) {
  affine.for %i = 0 to %n {
    %square = arith.muli %a, %a : i32
    %quotient = arith.divsi %square, %b : i32
    memref.store %quotient, %out[%i] : memref<?xi32>
  }
  return
}

// RUN: toolc-opt %s --exact-canonicalize | FileCheck %s

// CHECK-LABEL: @by_power_of_two
// CHECK: %[[QUARTER:.*]] = arith.constant 2.500000e-01
// CHECK: arith.mulf %arg0, %[[QUARTER]]
func.func @by_power_of_two(%x: f64) -> f64 {
  %c = arith.constant 4.0 : f64
  %0 = arith.divf %x, %c : f64
  return %0 : f64
}

// Neither 1/3 nor 1/2^-1074 is a double.
// CHECK-LABEL: @inexact_reciprocals
// CHECK-COUNT-2: arith.divf
func.func @inexact_reciprocals(%x: f64) -> f64 {
  %three = arith.constant 3.0 : f64
  %tiny = arith.constant 0x0000000000000001 : f64
  %0 = arith.divf %x, %three : f64
  %1 = arith.divf %0, %tiny : f64
  return %1 : f64
}

// x * x * x rounds twice.
// CHECK-LABEL: @powers
// CHECK: arith.mulf %arg0, %arg0
// CHECK: common.math pow
func.func @powers(%x: f64) -> (f64, f64) {
  %two = arith.constant 2.0 : f64
  %three = arith.constant 3.0 : f64
  %0 = common.math pow(%x, %two) : f64
  %1 = common.math pow(%x, %three) : f64
  return %0, %1 : f64, f64
}

// CHECK-LABEL: @no_reassociation
// CHECK-COUNT-2: arith.addf
func.func @no_reassociation(%x: f64) -> f64 {
  %c = arith.constant 0.1 : f64
  %0 = arith.addf %x, %c : f64
  %1 = arith.addf %0, %c : f64
  return %1 : f64
}

// glibc gives the double below this one.
// CHECK-LABEL: @folds_correctly_rounded
// CHECK: arith.constant 1.0413926851582251
func.func @folds_correctly_rounded() -> f64 {
  %c = arith.constant 11.0 : f64
  %0 = common.math log10(%c) : f64
  return %0 : f64
}

// RUN: toolc-opt %s --common-to-llvm | FileCheck %s --check-prefixes=CHECK,NATIVE
// RUN: toolc-opt %s --common-to-llvm=native-rounding=false | FileCheck %s --check-prefixes=CHECK,OURS

// CHECK-LABEL: llvm.func internal @elementary
// CHECK: llvm.call @toolc_sin
// NATIVE: llvm.intr.floor
// OURS: llvm.call @toolc_floor
func.func private @elementary(%x: f64) -> f64 {
  %0 = common.math sin(%x) : f64
  %1 = math.floor %0 : f64
  return %1 : f64
}

// CHECK-LABEL: llvm.func @folds_nothing
// CHECK: llvm.fadd
func.func @folds_nothing() -> f64 {
  %c = arith.constant 1.0 : f64
  %0 = arith.addf %c, %c : f64
  return %0 : f64
}

// CHECK: llvm.func @kept_apart() attributes {no_inline}
func.func @kept_apart() attributes {no_inline} {
  return
}

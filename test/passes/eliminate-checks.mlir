// RUN: toolc-opt %s --pass-pipeline='builtin.module(func.func(eliminate-checks))' | FileCheck %s

// CHECK-LABEL: @implied_by_an_earlier_check
// CHECK: common.check
// CHECK-NOT: common.check
// CHECK: return
func.func @implied_by_an_earlier_check(%x: f64) {
  %zero = arith.constant 0.0 : f64
  %positive = arith.cmpf ogt, %x, %zero : f64
  common.check %positive else { common.exit }
  %nonzero = arith.cmpf une, %x, %zero : f64
  common.check %nonzero else { common.exit }
  return
}

// A NaN times itself is not at least zero.
// CHECK-LABEL: @may_be_nan
// CHECK: common.check
func.func @may_be_nan(%x: f64) {
  %zero = arith.constant 0.0 : f64
  %square = arith.mulf %x, %x : f64
  %ok = arith.cmpf oge, %square, %zero : f64
  common.check %ok else { common.exit }
  return
}

// CHECK-LABEL: @resuming_proves_nothing
// CHECK-COUNT-2: common.check
func.func @resuming_proves_nothing(%ok: i1) {
  common.check %ok else { common.resume }
  common.check %ok else { common.exit }
  return
}

// CHECK-LABEL: @narrowed_by_a_branch
// CHECK: scf.if
// CHECK-NOT: common.check
// CHECK: } else {
// CHECK: common.check
func.func @narrowed_by_a_branch(%n: i64) {
  %zero = arith.constant 0 : i64
  %positive = arith.cmpi sgt, %n, %zero : i64
  scf.if %positive {
    %nonzero = arith.cmpi ne, %n, %zero : i64
    common.check %nonzero else { common.exit }
  } else {
    %nonzero = arith.cmpi ne, %n, %zero : i64
    common.check %nonzero else { common.exit }
  }
  return
}
